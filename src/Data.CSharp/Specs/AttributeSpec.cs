namespace FairCoverage.Data;

/// <summary>A color for the numbers from one value up to that of the next bin.</summary>
/// <param name="Color">The color.</param>
/// <param name="Least">The least number that has it.</param>
public sealed record Bin(string Color, double Least);

/// <summary>A <c>[fairness.by.NAME]</c> of a model: a further way to color the elements.</summary>
/// <param name="Name">The attribute, and by default its column.</param>
public sealed record AttributeSpec(string Name)
{
    /// <summary>The columns whose values, joined with "/", are the color.</summary>
    public IReadOnlyList<string> Color { get; init; } = [];

    /// <summary>For a column of numbers: the colors that they fall into.</summary>
    public IReadOnlyList<Bin> Bins { get; init; } = [];

    /// <summary>Instead of <see cref="Color"/>: a column of counts for each color.</summary>
    public IReadOnlyList<string> ColorCounts { get; init; } = [];

    /// <summary>A color for what <see cref="ColorCounts"/> leave of the row's count.</summary>
    public string? Rest { get; init; }

    /// <summary>Whether a row with no value counts for no color here. Otherwise it is an error.</summary>
    public bool SkipMissing { get; init; }

    /// <summary>The number of colors that are known before any row is read.</summary>
    internal int NamedColors => Bins.Count + ColorCounts.Count + (Rest is null ? 0 : 1);

    internal string Key(string name) => $"fairness.by.{Name}.{name}";
}
