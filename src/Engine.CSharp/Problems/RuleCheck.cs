using static System.FormattableString;

namespace FairCoverage.Engine;

/// <summary>Something wrong with the rules.</summary>
/// <param name="Key">The rule, as a model file names it, such as <c>select.exactly</c>.</param>
/// <param name="Message">What is wrong and what to change.</param>
public sealed record RuleError(string Key, string Message);

/// <summary>The rules do not fit the instance, or the algorithm does not apply to them.</summary>
public sealed class InvalidProblemException : Exception
{
    internal InvalidProblemException(IReadOnlyList<RuleError> errors)
        : base(string.Join('\n', errors.Select(error => $"{error.Key}: {error.Message}"))) => Errors = errors;

    /// <summary>Everything that is wrong.</summary>
    public IReadOnlyList<RuleError> Errors { get; }
}

/// <summary>Finds rules that are mistakes. Rules that merely cannot be met are for the solver to report.</summary>
internal static class RuleCheck
{
    private const decimal MaxAmount = 1e18m;

    /// <summary>Each set keeps a count for each color.</summary>
    private const long MaxSetsTimesColors = 100_000_000;

    public static List<RuleError> Errors(Instance instance, Rules rules) =>
        [
            .. Size(instance, rules),
            .. NamedSets(instance, rules),
            .. Costs(instance, rules),
            .. Colors(instance, rules),
        ];

    private static IEnumerable<RuleError> Size(Instance instance, Rules rules)
    {
        if (rules is { Exactly: not null, AtMost: not null })
            yield return new("select.at_most", "Give either exactly or at_most, not both.");
        if (rules is { Exactly: null, AtMost: null, Budget: null })
            yield return new("select", "Say how many sets to choose with exactly or at_most, or give a budget.");
        if (instance is { Balls: null, SetCount: 0 })
            yield return new("sets", "The data has no sets. Check the column or file that should name them.");

        if ((long)instance.SetCount * instance.ColorCount > MaxSetsTimesColors)
        {
            yield return new(
                "elements.color",
                Invariant($"{instance.SetCount:N0} sets times {instance.ColorCount} colors is past the ")
                    + Invariant($"limit of {MaxSetsTimesColors:N0}. Use fewer of either.")
            );
        }

        (string key, int? size) = rules.Exactly is null
            ? ("select.at_most", rules.AtMost)
            : ("select.exactly", rules.Exactly);
        if (size < 1)
            yield return new(key, Invariant($"The number of sets must be 1 or more, not {size}."));
        if (instance.SetCount > 0 && size > instance.SetCount)
        {
            yield return new(
                key,
                Invariant($"Cannot choose {size} sets: the data has only {instance.SetCount}. ")
                    + Invariant($"Choose {instance.SetCount} or fewer.")
            );
        }
    }

    private static IEnumerable<RuleError> NamedSets(Instance instance, Rules rules)
    {
        foreach (
            (string key, IReadOnlyList<string> names) in new[]
            {
                ("select.require", rules.Require),
                ("select.forbid", rules.Forbid),
            }
        )
        {
            if (instance.Balls is not null && names.Count > 0)
            {
                yield return new(
                    key,
                    "Balls that may lie anywhere have no names. "
                        + "Use candidate sites (from = \"radius\") to require or forbid some."
                );
                continue;
            }

            foreach (string name in names.Where(name => instance.IndexOfSet(name) < 0))
                yield return new(key, $"There is no set \"{name}\".{Spelling.Hint(name, instance.SetNames)}");
        }

        foreach (string name in rules.Require.Intersect(rules.Forbid))
        {
            yield return new(
                "select.forbid",
                $"Set \"{name}\" is both required and forbidden. Remove it from one list."
            );
        }
    }

    private static IEnumerable<RuleError> Costs(Instance instance, Rules rules)
    {
        if (rules.Budget is < 0 or > MaxAmount)
            yield return new("select.budget", "The budget must be between 0 and 1e18.");
        if (instance.Balls is not null && (rules.Budget is not null || rules.Costs is not null))
        {
            yield return new("select.budget", "Balls that may lie anywhere have no costs. Use exactly or at_most.");
            yield break;
        }

        if (rules.Costs is not { } costs)
        {
            if (rules.Budget is not null)
                yield return new("select.budget", "A budget needs the cost of each set. Add costs under [sets].");
            yield break;
        }

        string[] missing = [.. instance.SetNames.Where(name => !costs.ContainsKey(name))];
        if (missing.Length > 0)
        {
            yield return new(
                "sets.costs",
                Invariant($"No cost is given for {missing.Length} of the sets: {Spelling.List(missing)}. ")
                    + "Give every set a cost."
            );
        }
        string[] outside = [.. costs.Where(cost => cost.Value is < 0 or > MaxAmount).Select(cost => cost.Key)];
        if (outside.Length > 0)
        {
            yield return new(
                "sets.costs",
                $"A cost must be between 0 and 1e18, and is not for {Spelling.List(outside)}."
            );
        }
    }

    private static IEnumerable<RuleError> Colors(Instance instance, Rules rules)
    {
        IReadOnlyList<string> colors = instance.ColorNames;
        if (instance.ElementCount == 0)
        {
            yield return new("elements", "The data has no elements.");
            yield break;
        }

        if (!double.IsFinite(instance.TotalValue * 1e100))
            yield return new("elements.weight", "The weights sum to more than 1e208. Scale them down.");
        if (rules.MaxRatio < 1)
        {
            yield return new(
                "fairness.max_ratio",
                Invariant($"max_ratio must be 1 or more, not {rules.MaxRatio}. For a tolerance of 5%, write 1.05.")
            );
        }
        foreach ((string color, decimal share) in rules.MinCovered)
        {
            if (!colors.Contains(color))
                yield return UnknownColor("fairness.min_covered", color, colors);
            if (share is < 0 or > 1)
            {
                yield return new(
                    "fairness.min_covered",
                    Invariant($"The share of \"{color}\" to cover must be between 0 and 1, not {share}.")
                );
            }
        }

        const string Key = "fairness.proportions";
        if (rules.Proportions == Proportions.Population)
        {
            foreach (string color in colors.Where((_, index) => instance.Population[index] == 0))
            {
                yield return new(
                    Key,
                    $"Color \"{color}\" has no elements, so it has no share of the population. Leave it out."
                );
            }
        }

        if (rules.Proportions.Shares is not { } shares)
            yield break;
        foreach (string color in shares.Keys.Except(colors))
            yield return UnknownColor(Key, color, colors);
        string[] unnamed = [.. colors.Except(shares.Keys)];
        if (unnamed.Length > 0)
            yield return new(Key, $"The proportions leave out {Spelling.List(unnamed)}. Give every color a number.");
        string[] outside = [.. shares.Where(share => share.Value is <= 0 or > MaxAmount).Select(share => share.Key)];
        if (outside.Length > 0)
        {
            yield return new(
                Key,
                $"A proportion must be above 0 and at most 1e18, and is not for {Spelling.List(outside)}."
            );
        }
        else if (!shares.Values.All(decimal.IsInteger) && Math.Abs(shares.Values.Sum() - 1) > 0.01m)
        {
            yield return new(
                Key,
                Invariant($"The proportions add up to {shares.Values.Sum()}. ")
                    + "Make them add up to 1, or write whole numbers as ratios."
            );
        }
    }

    private static RuleError UnknownColor(string key, string color, IReadOnlyList<string> colors) =>
        new(key, $"There is no color \"{color}\".{Spelling.Hint(color, colors)} The data has {Spelling.List(colors)}.");
}
