using static System.FormattableString;

namespace FairCoverage.Engine;

/// <summary>The part of <see cref="RuleCheck"/> that is about colors, for each attribute.</summary>
internal static class ColorRuleCheck
{
    public static IEnumerable<RuleError> Errors(Instance instance, Rules rules)
    {
        string[] attributes = [.. instance.Attributes.Select(attribute => attribute.Name)];
        foreach (string name in rules.By.Keys.Except(attributes))
        {
            yield return new(
                $"fairness.by.{name}",
                $"The elements have no attribute \"{name}\".{Spelling.Hint(name, attributes)}"
            );
        }

        foreach (ColorGroup group in instance.Colors.Groups)
        {
            string table = group.Attribute is { } name ? $"fairness.by.{name}" : "fairness";
            if (group.Count == 0)
            {
                yield return new(table, "No element has a color of this attribute.");
                continue;
            }

            AttributeRules own = rules.On(group);
            string[] colors = instance.Colors.NamesOf(group);
            if (own.MaxRatio < 1)
            {
                yield return new(
                    $"{table}.max_ratio",
                    Invariant($"max_ratio must be 1 or more, not {own.MaxRatio}. For a tolerance of 5%, write 1.05.")
                );
            }
            foreach (RuleError error in MinCovered($"{table}.min_covered", own.MinCovered, colors))
                yield return error;
            foreach (
                RuleError error in Shares(
                    $"{table}.proportions",
                    own.Proportions,
                    colors,
                    instance.Units[group.First..group.End]
                )
            )
            {
                yield return error;
            }
        }
    }

    private static IEnumerable<RuleError> MinCovered(
        string key,
        IReadOnlyDictionary<string, decimal> shares,
        string[] colors
    )
    {
        foreach ((string color, decimal share) in shares)
        {
            if (!colors.Contains(color))
                yield return UnknownColor(key, color, colors);
            if (share is < 0 or > 1)
            {
                yield return new(
                    key,
                    Invariant($"The share of \"{color}\" to cover must be between 0 and 1, not {share}.")
                );
            }
        }
    }

    private static IEnumerable<RuleError> Shares(
        string key,
        Proportions proportions,
        string[] colors,
        long[] population
    )
    {
        if (proportions == Proportions.Population)
        {
            foreach (string color in colors.Where((_, index) => population[index] == 0))
            {
                yield return new(
                    key,
                    $"Color \"{color}\" has no elements, so it has no share of the population. Leave it out."
                );
            }
        }

        if (proportions.Shares is not { } shares)
            yield break;
        foreach (string color in shares.Keys.Except(colors))
            yield return UnknownColor(key, color, colors);
        string[] unnamed = [.. colors.Except(shares.Keys)];
        if (unnamed.Length > 0)
            yield return new(key, $"The proportions leave out {Spelling.List(unnamed)}. Give every color a number.");
        string[] outside =
        [
            .. shares.Where(share => share.Value is <= 0 or > RuleCheck.MaxAmount).Select(share => share.Key),
        ];
        if (outside.Length > 0)
        {
            yield return new(
                key,
                $"A proportion must be above 0 and at most 1e18, and is not for {Spelling.List(outside)}."
            );
        }
        else if (!shares.Values.All(decimal.IsInteger) && Math.Abs(shares.Values.Sum() - 1) > 0.01m)
        {
            yield return new(
                key,
                Invariant($"The proportions add up to {shares.Values.Sum()}. ")
                    + "Make them add up to 1, or write whole numbers as ratios."
            );
        }
    }

    private static RuleError UnknownColor(string key, string color, IReadOnlyList<string> colors) =>
        new(key, $"There is no color \"{color}\".{Spelling.Hint(color, colors)} The data has {Spelling.List(colors)}.");
}
