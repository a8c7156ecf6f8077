using FairCoverage.Engine.Presolve;
using static System.FormattableString;

namespace FairCoverage.Engine.Studies;

/// <summary>
/// The part of <see cref="Diagnosis"/> that finds limits at odds with each other or with the number of sets.
/// </summary>
internal static class LimitDiagnosis
{
    public static IEnumerable<string> Obstacles(Problem problem, SetLimits limits)
    {
        var choices = Choices.Implied(problem);
        List<string> alone = [.. limits.Groups.SelectMany(group => OfOne(choices, group))];
        return alone.Count > 0 ? alone : OfSeveral(problem, limits, choices);
    }

    private static IEnumerable<string> OfOne(Choices choices, SetGroup group)
    {
        int required = group.Sets.Count(set => choices[set] == Choice.Taken);
        int allowed = group.Sets.Count(set => choices[set] != Choice.Dropped);
        if (required > group.Most)
        {
            yield return Invariant(
                $"Of {group.Name}, at most {group.Most} may be chosen, but {required} are required."
            );
        }
        if (allowed < group.Least)
        {
            yield return Invariant(
                $"Of {group.Name}, at least {group.Least} must be chosen, but the other rules leave only {allowed}."
            );
        }
    }

    private static IEnumerable<string> OfSeveral(Problem problem, SetLimits limits, Choices choices)
    {
        (int[] sets, int count)[] lower =
        [
            .. limits
                .Groups.Where(group => group.Least > 0)
                .OrderByDescending(group => (double)group.Least / group.Sets.Length)
                .Select(group => (group.Sets, group.Least)),
        ];
        (int needed, HashSet<int> inside) = SumOverDisjoint(lower);
        needed += choices.Taken.Count(set => !inside.Contains(set));
        if (needed > problem.MaxSets && choices.Taken.Count <= problem.MaxSets)
        {
            yield return Invariant($"The limits and required sets ask for at least {needed} sets together, ")
                + Invariant($"but only {problem.MaxSets} may be chosen.");
        }

        int[] allowed = [.. choices.Taken, .. choices.Open()];
        (int most, HashSet<int> capped) = SumOverDisjoint(
            limits
                .Groups.Where(group => group.Most < group.Sets.Length)
                .OrderBy(group => (double)group.Most / group.Sets.Length)
                .Select(group => (group.Sets, group.Most))
        );
        most += allowed.Count(set => !capped.Contains(set));
        if (most < problem.MinSets && capped.Count > 0)
        {
            yield return Invariant(
                $"The limits allow at most {most} sets together, but {problem.MinSets} must be chosen."
            );
        }

        // Each clique holds one chosen site at most.
        HashSet<int> left = [.. allowed];
        int apart = 0;
        foreach (int[] clique in limits.Cliques.OrderByDescending(clique => clique.Length).Where(left.Overlaps))
        {
            left.ExceptWith(clique);
            apart++;
        }

        apart += left.Count;
        if (apart < problem.MinSets && problem.Rules.Apart > 0)
        {
            yield return Invariant($"At most {apart} of the allowed sites can be {problem.Rules.Apart} apart, ")
                + Invariant($"but {problem.MinSets} must be chosen.");
        }
    }

    /// <summary>
    /// Takes each group that shares no set with those before it. Returns the sum of their counts, and their sets.
    /// </summary>
    private static (int Sum, HashSet<int> Sets) SumOverDisjoint(IEnumerable<(int[] Sets, int Count)> groups)
    {
        HashSet<int> seen = [];
        int sum = 0;
        foreach ((int[] sets, int count) in groups.Where(group => !seen.Overlaps(group.Sets)))
        {
            seen.UnionWith(sets);
            sum += count;
        }

        return (sum, seen);
    }
}
