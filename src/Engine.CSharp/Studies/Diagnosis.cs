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
        List<string> onSets =
        [
            .. OnSets(problem, choices),
            .. problem.Limits is { } limits ? LimitDiagnosis.Obstacles(problem, limits) : [],
        ];
        if (onSets.Count > 0 || problem.IgnoresColors || problem.Instance.IsRemote)
            return onSets;
        choices.Propagate();
        List<string> onWeight = [.. OnWeight(problem, choices)];
        return onWeight.Count > 0 ? onWeight : [.. OnColors(problem, choices)];
    }

    /// <summary>The reason when there is no plain obstacle.</summary>
    public static string Summary(Problem problem, Evaluation nearest, bool isProven)
    {
        string rules = string.Join(" and ", RulesInWords(problem).DefaultIfEmpty("the rules"));
        string verdict = isProven
            ? $"No allowed selection keeps {rules}."
            : $"No selection that keeps {rules} was found.";
        return nearest.BrokenRules.FirstOrDefault(broken => broken.Rule != "max_ratio") is { } other
            ? $"{verdict} In the nearest one found: {other.Message}"
            : verdict;
    }

    private static IEnumerable<string> RulesInWords(Problem problem)
    {
        foreach (Band band in problem.Fairness.Bands.Where(band => band.IsLimited && band.Group.Count > 1))
        {
            string by = band.Group.Attribute is { } name ? $" by {name}" : "";
            yield return Invariant($"a ratio{by} of at most {band.Limit}");
        }

        if (problem.Floors.Any(floor => floor > 0))
            yield return "min_covered";
        if (problem.LeastCover > 0)
            yield return Invariant($"cover = {problem.Rules.Cover}");
        if (problem.Rules.Limits.Count > 0)
            yield return "the limits";
        if (problem.Rules.Apart > 0)
            yield return Invariant($"apart = {problem.Rules.Apart}");
    }

    private static bool MustCoverSomething(Problem problem) =>
        problem.LeastObjective > 0 || problem.Fairness.Bands.Any(band => band.IsLimited);

    private static IEnumerable<string> OnWeight(Problem problem, Choices choices)
    {
        if (problem.Depth > problem.MaxSets && MustCoverSomething(problem))
        {
            yield return Invariant(
                $"depth is {problem.Depth}, but only {problem.MaxSets} sets may be chosen, so nothing can be covered."
            );
        }
        if (problem.LeastCover == 0)
            yield break;
        double most = Evaluator.Evaluate(problem, [.. choices.Taken, .. choices.Open()]).Objective;
        double percent = Math.Floor(most / problem.Instance.TotalValue * 1e6) / 1e4;
        if (most < problem.LeastCover)
        {
            yield return Invariant($"cover is {problem.Rules.Cover}, ")
                + Invariant($"but all the sets that may be chosen cover only {percent:0.####}% together.");
        }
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

        int fewest = Math.Max(choices.MinMore, choices.Taken.Count == 0 && MustCoverSomething(problem) ? 1 : 0);
        decimal least = choices.Spent + choices.Open().Select(set => problem.Costs![set]).Order().Take(fewest).Sum();
        if (choices.Spent > budget)
            yield return Invariant($"The required sets cost {choices.Spent}, over the budget of {budget}.");
        else if (least > budget)
            yield return Invariant($"The cheapest allowed selection costs {least}, over the budget of {budget}.");
    }

    private static IEnumerable<string> OnColors(Problem problem, Choices choices)
    {
        Instance instance = problem.Instance;

        int[] open = choices.Open();
        long[] given =
            choices.Taken.Count == 0
                ? new long[instance.ColorCount]
                : Evaluator.Evaluate(problem, choices.Taken).Covered;
        long[] reachable =
            problem.Depth > 1 || problem.Floors.Any(floor => floor > 0)
                ? Evaluator.Evaluate(problem, [.. choices.Taken, .. open]).Covered
                : instance.Units;
        for (int color = 0; color < instance.ColorCount; color++)
        {
            string name = instance.Colors.Describe(color);
            bool isLimited = problem.Fairness.Bands.First(band => color < band.End).IsLimited;
            // Added as decimals, since the counts of many overlapping sets can pass what a long holds.
            decimal added = open.Select(set => instance.Totals.CountsOf(set)[color])
                .OrderDescending()
                .Take(choices.MaxMore)
                .Sum(count => (decimal)count);
            decimal most = Math.Min(reachable[color], given[color] + added);
            if (most == 0 && isLimited)
            {
                yield return problem.Depth > 1
                    ? Invariant($"No element of color {name} is in {problem.Depth} of the sets that may be chosen.")
                    : $"No set that may be chosen reaches color {name}.";
            }
            else if (most < problem.Floors[color])
            {
                yield return $"min_covered asks for {BrokenRules.Count(instance, problem.Floors[color])} of {name}, "
                    + $"but the sets that may be chosen cover at most {BrokenRules.Count(instance, most)}.";
            }
        }
    }
}
