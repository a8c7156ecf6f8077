using FairCoverage.Engine.Presolve;
using static System.FormattableString;

namespace FairCoverage.Engine.Studies;

/// <summary>Says why no selection is valid, in the terms of the rules.</summary>
internal static class Diagnosis
{
    /// <summary>Reasons that can be seen without solving. Each one alone proves that no selection is valid.</summary>
    public static List<string> Obstacles(Problem problem)
    {
        if (problem.Instance.Balls is not null)
            return [];
        var choices = new Choices(problem);
        List<string> onSets = [.. OnSets(problem, choices)];
        return onSets.Count > 0 || problem.IgnoresColors ? onSets : [.. OnColors(problem, choices)];
    }

    /// <summary>The reason when there is no plain obstacle.</summary>
    public static string Summary(Problem problem, Evaluation nearest, bool isProven)
    {
        string rules =
            Invariant($"a ratio of at most {problem.Rules.MaxRatio}")
            + (problem.Floors.Any(floor => floor > 0) ? " and min_covered" : "");
        string verdict = isProven
            ? $"No allowed selection keeps {rules}."
            : $"No selection that keeps {rules} was found.";
        return nearest.BrokenRules.FirstOrDefault(broken => broken.Rule != "max_ratio") is { } other
            ? $"{verdict} In the nearest one found: {other.Message}"
            : verdict;
    }

    private static IEnumerable<string> OnSets(Problem problem, Choices choices)
    {
        if (choices.Taken.Count > problem.MaxSets)
        {
            yield return Invariant(
                $"{choices.Taken.Count} sets are required, but only {problem.MaxSets} may be chosen."
            );
        }
        if (choices.OpenCount < choices.MinMore)
        {
            yield return Invariant($"Only {choices.OpenCount + choices.Taken.Count} sets are not forbidden, ")
                + Invariant($"but {problem.MinSets} must be chosen.");
        }
        if (problem.Rules.Budget is not { } budget)
            yield break;

        int fewest = Math.Max(choices.MinMore, choices.Taken.Count == 0 ? 1 : 0);
        decimal least = choices.Spent + choices.Open().Select(set => problem.Costs![set]).Order().Take(fewest).Sum();
        if (choices.Spent > budget)
            yield return Invariant($"The required sets cost {choices.Spent}, over the budget of {budget}.");
        else if (least > budget)
            yield return Invariant($"The cheapest allowed selection costs {least}, over the budget of {budget}.");
    }

    private static IEnumerable<string> OnColors(Problem problem, Choices choices)
    {
        Instance instance = problem.Instance;
        choices.DropUnaffordable();
        int[] open = choices.Open();
        long[] given =
            choices.Taken.Count == 0
                ? new long[instance.ColorCount]
                : Evaluator.Evaluate(problem, choices.Taken).Covered;
        IReadOnlyList<long> reachable = problem.Floors.Any(floor => floor > 0)
            ? Evaluator.Evaluate(problem, [.. choices.Taken, .. open]).Covered
            : instance.Population;
        for (int color = 0; color < instance.ColorCount; color++)
        {
            string name = instance.ColorNames[color];
            // Added as decimals, since the counts of many overlapping sets can pass what a long holds.
            decimal added = open.Select(set => instance.Totals.CountsOf(set)[color])
                .OrderDescending()
                .Take(choices.MaxMore)
                .Sum(count => (decimal)count);
            decimal most = Math.Min(reachable[color], given[color] + added);
            if (most == 0)
            {
                yield return $"No set that may be chosen reaches color \"{name}\".";
            }
            else if (most < problem.Floors[color])
            {
                yield return Invariant($"min_covered asks for {problem.Floors[color]:N0} of \"{name}\", ")
                    + Invariant($"but the sets that may be chosen cover at most {most:N0}.");
            }
        }
    }
}
