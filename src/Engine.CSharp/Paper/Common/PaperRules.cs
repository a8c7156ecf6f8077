namespace FairCoverage.Engine.Paper;

/// <summary>
/// What the paper's algorithms on named sets have in common: the rules that they keep, and how a bound becomes a claim.
/// </summary>
internal static class PaperRules
{
    public const string NothingValid = "No valid selection exists, so there is no optimum to compare with.";

    /// <summary>
    /// They keep exactly, at_most, require and forbid. Rounding would keep a budget or a floor only on average.
    /// </summary>
    public static string? Refusal(Problem problem)
    {
        if (problem.Rules.Budget is not null)
            return "It cannot keep a budget. Use auto or exact, or remove budget.";
        if (problem.Floors.Any(floor => floor > 0))
            return "It cannot keep min_covered. Use auto or exact, or remove min_covered.";
        foreach ((_, string name) in Additions.In(problem.Instance, problem.Rules))
            return $"It cannot keep {name}. Use auto or exact, or remove that.";
        return null;
    }

    /// <summary>The sets that are neither required nor forbidden.</summary>
    public static IEnumerable<int> FreeSets(Problem problem) =>
        Enumerable
            .Range(0, problem.Instance.SetCount)
            .Where(set => !problem.IsForbidden[set] && Array.BinarySearch(problem.Required, set) < 0);

    /// <summary>k, unless more sets than that are required.</summary>
    public static int MostSets(Problem problem) => Math.Max(problem.MaxSets, problem.Required.Length);

    /// <summary>A bound, rounded down to a possible objective.</summary>
    public static double Tightened(Problem problem, double bound) => problem.Instance.Precision.RoundDown(bound);

    /// <summary>The share of the optimum that an objective is proven to reach; null without a finite bound.</summary>
    public static double? Factor(double objective, double bound)
    {
        if (!double.IsFinite(bound))
            return null;
        return objective >= bound ? 1 : objective / bound;
    }
}
