namespace FairCoverage.Engine;

/// <summary>The rules beyond the paper's question, for the methods that must refuse them by name.</summary>
internal static class Additions
{
    /// <summary>Those that a model uses: the key of each, and what a message calls it.</summary>
    public static IEnumerable<(string Key, string Name)> In(Instance instance, Rules rules)
    {
        foreach (AttributeColors attribute in instance.Attributes)
            yield return ($"fairness.by.{attribute.Name}", $"[fairness.by.{attribute.Name}]");
        if (rules.Goal != Goal.MostCovered)
            yield return ("objective.goal", $"the goal {NameOf(rules.Goal)}");
        if (rules.Cover > 0)
            yield return ("objective.cover", "cover");
        if (rules.Depth > 1)
            yield return ("objective.depth", "depth");
        if (rules.Limits.Count > 0)
            yield return (rules.Limits[0].Key, "[[select.limit]]");
        if (rules.Apart > 0)
            yield return ("select.apart", "apart");
        if (rules.MaxRatio == Rules.NoMaxRatio && rules.Goal != Goal.WorstOff)
            yield return ("fairness.max_ratio", "max_ratio = inf");
    }

    public static string NameOf(Goal goal) =>
        goal switch
        {
            Goal.FewestSets => "fewest_sets",
            Goal.LeastCost => "least_cost",
            Goal.WorstOff => "worst_off",
            _ => "most_covered",
        };
}
