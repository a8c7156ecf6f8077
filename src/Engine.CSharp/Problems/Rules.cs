using System.Collections.ObjectModel;

namespace FairCoverage.Engine;

/// <summary>What makes one valid selection better than another.</summary>
public enum Goal
{
    /// <summary>It covers more weight.</summary>
    MostCovered,

    /// <summary>It has fewer sets.</summary>
    FewestSets,

    /// <summary>It costs less.</summary>
    LeastCost,

    /// <summary>The least covered share of any color's own population is greater, over all attributes.</summary>
    WorstOff,
}

/// <summary>The rules on the colors of one further attribute.</summary>
public sealed record AttributeRules
{
    /// <summary>The share of the covered elements that each color should have.</summary>
    public Proportions Proportions { get; init; } = Proportions.Equal;

    /// <summary>As <see cref="Rules.MaxRatio"/>. With null, the same default.</summary>
    public decimal? MaxRatio { get; init; }

    /// <summary>For some colors, the least share of that color's own population to cover.</summary>
    public IReadOnlyDictionary<string, decimal> MinCovered { get; init; } = ReadOnlyDictionary<string, decimal>.Empty;
}

/// <summary>How many may be chosen among some sets.</summary>
/// <param name="Sets">Their names.</param>
public sealed record SetLimit(IReadOnlyList<string> Sets)
{
    /// <summary>The fewest.</summary>
    public int? AtLeast { get; init; }

    /// <summary>The most.</summary>
    public int? AtMost { get; init; }

    /// <summary>
    /// What messages call these sets, as in "the sets with borough = Queens". By default they are listed.
    /// </summary>
    public string? Name { get; init; }

    /// <summary>The key that an error about this limit names.</summary>
    public string Key { get; init; } = "select.limit";
}

/// <summary>Where the sets are, for <see cref="Rules.Apart"/>.</summary>
/// <param name="Metric">How coordinates are read.</param>
/// <param name="Positions">The coordinates of every set, by name.</param>
public sealed record SitePositions(Metric Metric, IReadOnlyDictionary<string, IReadOnlyList<double>> Positions);

/// <summary>What a valid selection must keep to. Numbers are decimals, so that validity is decided exactly.</summary>
public sealed record Rules
{
    /// <summary>A max_ratio that drops the rule: the ratio is only reported, and a color may go uncovered.</summary>
    public const decimal NoMaxRatio = decimal.MaxValue;

    private readonly decimal? maxRatio;

    /// <summary>Choose this many sets.</summary>
    public int? Exactly { get; init; }

    /// <summary>Choose no more than this many sets.</summary>
    public int? AtMost { get; init; }

    /// <summary>The most that the chosen sets may cost together.</summary>
    public decimal? Budget { get; init; }

    /// <summary>The cost of every set, by name. Needed with <see cref="Budget"/>.</summary>
    public IReadOnlyDictionary<string, decimal>? Costs { get; init; }

    /// <summary>Sets that must be chosen.</summary>
    public IReadOnlyList<string> Require { get; init; } = [];

    /// <summary>Sets that must not be chosen.</summary>
    public IReadOnlyList<string> Forbid { get; init; } = [];

    /// <summary>The share of the covered elements that each color should have.</summary>
    public Proportions Proportions { get; init; } = Proportions.Equal;

    /// <summary>
    /// The greatest allowed max(covered / share) / min(covered / share) over the colors. By default 1.05, or
    /// <see cref="NoMaxRatio"/> under <see cref="Goal.WorstOff"/>.
    /// </summary>
    public decimal MaxRatio
    {
        get => maxRatio ?? DefaultMaxRatio;
        init => maxRatio = value;
    }

    /// <summary>For some colors, the least share of that color's own population to cover.</summary>
    public IReadOnlyDictionary<string, decimal> MinCovered { get; init; } = ReadOnlyDictionary<string, decimal>.Empty;

    /// <summary>The rules of further attributes, by name. One that is left out has the defaults.</summary>
    public IReadOnlyDictionary<string, AttributeRules> By { get; init; } =
        ReadOnlyDictionary<string, AttributeRules>.Empty;

    /// <summary>What to look for. With fewest sets or least cost, the number of sets may be left open.</summary>
    public Goal Goal { get; init; }

    /// <summary>The least share of the total weight to cover.</summary>
    public decimal? Cover { get; init; }

    /// <summary>An element is covered only when this many chosen sets hold it.</summary>
    public int Depth { get; init; } = 1;

    /// <summary>How many may be chosen among some of the sets.</summary>
    public IReadOnlyList<SetLimit> Limits { get; init; } = [];

    /// <summary>
    /// The least distance between two chosen sites, unless both are required. Needs <see cref="Sites"/>.
    /// </summary>
    public double? Apart { get; init; }

    /// <summary>Where the sets are.</summary>
    public SitePositions? Sites { get; init; }

    private decimal DefaultMaxRatio => Goal == Goal.WorstOff ? NoMaxRatio : 1.05m;

    /// <summary>The rules on one group of colors, with the default filled in.</summary>
    internal AttributeRules On(ColorGroup group)
    {
        if (group.Attribute is null)
        {
            return new AttributeRules
            {
                Proportions = Proportions,
                MaxRatio = MaxRatio,
                MinCovered = MinCovered,
            };
        }
        AttributeRules given = By.GetValueOrDefault(group.Attribute) ?? new();
        return given with { MaxRatio = given.MaxRatio ?? DefaultMaxRatio };
    }

    /// <summary>These rules with those on each group of colors changed.</summary>
    internal Rules WithColorRules(ColorLayout colors, Func<ColorGroup, AttributeRules, AttributeRules> change)
    {
        AttributeRules own = change(colors.Own, On(colors.Own));
        return this with
        {
            Proportions = own.Proportions,
            MaxRatio = own.MaxRatio!.Value,
            MinCovered = own.MinCovered,
            By = colors.Groups.Skip(1).ToDictionary(group => group.Attribute!, group => change(group, On(group))),
        };
    }
}
