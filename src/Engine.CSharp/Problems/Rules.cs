using System.Collections.ObjectModel;

namespace FairCoverage.Engine;

/// <summary>What a valid selection must keep to. Numbers are decimals, so that validity is decided exactly.</summary>
public sealed record Rules
{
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

    /// <summary>The greatest allowed max(covered / share) / min(covered / share) over the colors.</summary>
    public decimal MaxRatio { get; init; } = 1.05m;

    /// <summary>For some colors, the least share of that color's own population to cover.</summary>
    public IReadOnlyDictionary<string, decimal> MinCovered { get; init; } = ReadOnlyDictionary<string, decimal>.Empty;
}
