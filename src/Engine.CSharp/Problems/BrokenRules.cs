using static System.FormattableString;

namespace FairCoverage.Engine;

/// <summary>Names the rules that a selection does not keep, and says how.</summary>
internal static class BrokenRules
{
    /// <summary>A count with as many decimals as it has.</summary>
    public static string Count(Instance instance, decimal units) =>
        Invariant($"{instance.Colors.Exact(units):#,0.######}");

    public static IEnumerable<BrokenRule> OnCoverage(Problem problem, double objective, long[] covered)
    {
        Instance instance = problem.Instance;
        foreach (Band band in problem.IgnoresColors ? [] : problem.Fairness.Bands)
        {
            string? attribute = band.Group.Attribute;
            if (!band.Holds(covered))
                yield return new("max_ratio", OnRatio(instance, band, covered)) { Attribute = attribute };
            foreach (int color in band.Group.Colors.Where(color => covered[color] < problem.Floors[color]))
            {
                string message =
                    $"{Count(instance, covered[color])} of {instance.Colors.Describe(color)} are covered, "
                    + $"fewer than the {Count(instance, problem.Floors[color])} needed.";
                yield return new("min_covered", message) { Attribute = attribute };
            }
        }

        if (objective < problem.LeastCover)
        {
            double percent = Math.Floor(objective / instance.TotalValue * 1e6) / 1e4;
            yield return new(
                "cover",
                Invariant(
                    $"{percent:0.####}% is covered, less than the {problem.Rules.Cover * 100:0.##########}% needed."
                )
            );
        }
    }

    /// <summary>Each with about how many sets would have to change.</summary>
    public static IEnumerable<(BrokenRule Rule, double Size)> OnSets(
        Problem problem,
        int[] sets,
        int count,
        decimal? cost
    )
    {
        Rules rules = problem.Rules;
        IReadOnlyList<string> names = problem.Instance.SetNames;
        if (rules.Exactly is { } exactly && count != exactly)
            yield return (new("exactly", Invariant($"The number of sets is {count}, not {exactly}.")), 1);
        if (count > rules.AtMost)
            yield return (new("at_most", Invariant($"The number of sets is {count}, more than {rules.AtMost}.")), 1);

        string[] missing = [.. problem.Required.Except(sets).Select(set => names[set])];
        if (missing.Length > 0)
            yield return (new("require", $"Required but not chosen: {Spelling.List(missing)}."), 1);
        string[] forbidden = [.. sets.Where(set => problem.IsForbidden[set]).Select(set => names[set])];
        if (forbidden.Length > 0)
            yield return (new("forbid", $"Forbidden but chosen: {Spelling.List(forbidden)}."), 1);
        if (cost > rules.Budget)
        {
            yield return (
                new("budget", Invariant($"The sets cost {cost}, over the budget of {rules.Budget}.")),
                Overspending(cost.Value - rules.Budget.Value, rules.Budget.Value)
            );
        }
        if (problem.Limits is not { } limits)
            yield break;

        foreach ((SetGroup group, int chosen) in limits.Groups.Zip(limits.CountByGroup(sets)))
        {
            if (group.Miss(chosen) == 0)
                continue;
            string allowed =
                chosen < group.Least
                    ? Invariant($"at least {group.Least} must be")
                    : Invariant($"at most {group.Most} may be");
            yield return (
                new(
                    "limit",
                    Invariant($"Of {group.Name}, {chosen} {(chosen == 1 ? "is" : "are")} chosen, but {allowed}.")
                ),
                group.Miss(chosen)
            );
        }

        if (limits.ConflictsIn(sets) is [var (one, other), .. var more])
        {
            string others = more.Count == 0 ? "" : Invariant($" So are {more.Count} more pairs.");
            yield return (
                new(
                    "apart",
                    Invariant($"\"{names[one]}\" and \"{names[other]}\" are less than {rules.Apart} apart.{others}")
                ),
                more.Count + 1
            );
        }
    }

    /// <summary>The size of going over a budget: 0 if it is kept, else between 1 and 2.</summary>
    public static double Overspending(decimal excess, decimal budget) =>
        excess <= 0 ? 0 : 1 + ((double)excess / (double)(excess + Math.Abs(budget)));

    private static string OnRatio(Instance instance, Band band, long[] covered)
    {
        string by = band.Group.Attribute is { } name ? $" by {name}" : "";
        if (band.Ratio(covered) is { } ratio)
            return Invariant($"The ratio{by} is {ratio.ToDouble():0.########}, above the limit of {band.Limit}.");
        string[] uncovered =
        [
            .. band.Group.Colors.Where(color => covered[color] == 0).Select(color => instance.Colors.Names[color]),
        ];
        return $"No element of {Spelling.List(uncovered)}{(by == "" ? "" : $" ({band.Group.Attribute})")} is covered.";
    }
}
