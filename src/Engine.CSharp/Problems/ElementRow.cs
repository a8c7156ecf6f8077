using System.Collections.ObjectModel;

namespace FairCoverage.Engine;

/// <summary>Like elements for <see cref="InstanceBuilder"/>, with all that can be said of them.</summary>
/// <param name="Sets">The sets that hold them, in any order.</param>
public sealed record ElementRow(IEnumerable<string> Sets)
{
    /// <summary>Their own color.</summary>
    public string Color { get; init; } = ColorLayout.All;

    /// <summary>How many they are, or their survey weight. It is rounded to six decimals.</summary>
    public decimal Count { get; init; } = 1;

    /// <summary>The value of one of them.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>Their color under each further attribute. They count for no color of one that is left out.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}
