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
    public const decimal MaxAmount = 1e18m;

    /// <summary>Each set keeps a count for each color.</summary>
    private const long MaxSetsTimesColors = 100_000_000;

    public static List<RuleError> Errors(Instance instance, Rules rules) =>
        [
            .. Size(instance, rules),
            .. NamedSets(instance, rules),
            .. Costs(instance, rules),
            .. Objective(instance, rules),
            .. NotRemote(instance, rules),
            .. instance.UnitCount == 0 ? [] : ColorRuleCheck.Errors(instance, rules),
            .. instance.Balls is null
                ? Limits(instance, rules).Concat(Apart(instance, rules))
                : NotAnywhere(instance, rules),
        ];

    private static IEnumerable<RuleError> NotRemote(Instance instance, Rules rules)
    {
        if (instance.Remote is not { } remote)
            yield break;
        if (rules.Goal != Goal.MostCovered)
            yield return new("objective.goal", remote.Refusal("A goal other than most_covered"));
        if (rules.Depth > 1)
            yield return new("objective.depth", remote.Refusal("depth"));
    }

    private static IEnumerable<RuleError> Size(Instance instance, Rules rules)
    {
        if (rules is { Exactly: not null, AtMost: not null })
            yield return new("select.at_most", "Give either exactly or at_most, not both.");
        if (rules is { Exactly: null, AtMost: null, Budget: null, Goal: Goal.MostCovered or Goal.WorstOff })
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
                    "Sites placed anywhere have no names. "
                        + "Use candidate sites (from = \"radius\") to require or forbid some."
                );
                continue;
            }

            foreach (string name in names.Where(name => instance.IndexOfSet(name) < 0))
                yield return UnknownSet(key, name, instance);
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
            yield return new("select.budget", "Sites placed anywhere have no costs. Use exactly or at_most.");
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

    private static IEnumerable<RuleError> Objective(Instance instance, Rules rules)
    {
        if (instance.UnitCount == 0)
        {
            yield return new(
                "elements",
                instance.HasHoldout
                    ? "The holdout leaves no elements to solve on. Use a smaller share."
                    : "The data has no elements."
            );
        }
        if (!double.IsFinite(instance.TotalValue * 1e100))
            yield return new("elements.weight", "The weights sum to more than 1e208. Scale them down.");
        if (!Enum.IsDefined(rules.Goal))
            yield return new("objective.goal", "There is no such goal.");
        if (rules is { Goal: Goal.LeastCost, Costs: null } && instance.Balls is null)
            yield return new("objective.goal", "least_cost needs the cost of each set. Add costs under [sets].");
        if (rules.Cover is < 0 or > 1)
        {
            yield return new(
                "objective.cover",
                Invariant($"cover must be between 0 and 1, not {rules.Cover}. For 80%, write 0.8.")
            );
        }
        if (rules.Depth < 1)
            yield return new("objective.depth", Invariant($"depth must be 1 or more, not {rules.Depth}."));
    }

    private static IEnumerable<RuleError> Limits(Instance instance, Rules rules)
    {
        foreach (SetLimit limit in rules.Limits)
        {
            if (limit is { AtLeast: null, AtMost: null })
                yield return new(limit.Key, "A limit needs at_least, at_most or both.");
            if (limit.AtLeast < 0 || limit.AtMost < 0)
            {
                yield return new(limit.Key, "at_least and at_most must be 0 or more.");
            }
            else if (limit.AtLeast > limit.AtMost)
            {
                yield return new(
                    limit.Key,
                    Invariant($"at_least is {limit.AtLeast}, which is above at_most, {limit.AtMost}.")
                );
            }
            foreach (string name in limit.Sets.Where(name => instance.IndexOfSet(name) < 0))
                yield return UnknownSet(limit.Key, name, instance);
        }
    }

    private static IEnumerable<RuleError> Apart(Instance instance, Rules rules)
    {
        const string Key = "select.apart";
        if (rules.Apart is not { } apart)
            yield break;
        if (!(apart >= 0 && double.IsFinite(apart)))
            yield return new(Key, "apart must be a finite number that is not negative.");
        if (rules.Sites is not { } sites)
        {
            yield return new(Key, "apart needs sets that have positions, as those of from = \"radius\" do.");
            yield break;
        }

        int dimension = sites.Metric == Metric.Space ? 3 : 2;
        bool IsPlaced(string name) =>
            sites.Positions.GetValueOrDefault(name) is { } position
            && position.Count == dimension
            && position.All(double.IsFinite);
        string[] unplaced = [.. instance.SetNames.Where(name => !IsPlaced(name))];
        if (unplaced.Length > 0)
        {
            yield return new(
                Key,
                Invariant($"apart needs {dimension} finite coordinates for {Spelling.List(unplaced)}.")
            );
        }
    }

    private static IEnumerable<RuleError> NotAnywhere(Instance instance, Rules rules) =>
        Additions
            .In(instance, rules)
            .Select(addition => new RuleError(
                addition.Key,
                $"Sites placed anywhere cannot keep {addition.Name}. "
                    + "Remove it, or list candidate sites (from = \"radius\")."
            ));

    private static RuleError UnknownSet(string key, string name, Instance instance) =>
        new(key, $"There is no set \"{name}\".{Spelling.Hint(name, instance.SetNames)}");
}
