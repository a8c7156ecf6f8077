namespace FairCoverage.Data.Elements;

/// <summary>One row of the elements, as it is committed.</summary>
internal readonly ref struct Element
{
    /// <summary>The row's number in the <see cref="IdIndex"/>.</summary>
    public required int Row { get; init; }

    /// <summary>The color of the first count. Further counts are for the colors after it.</summary>
    public required int FirstColor { get; init; }

    public required ReadOnlySpan<long> Counts { get; init; }

    /// <summary>The sum of the counts, which may be 0.</summary>
    public required long Total { get; init; }

    /// <summary>The weight of all the row's elements together.</summary>
    public required double Value { get; init; }

    public required ReadOnlySpan<double> Position { get; init; }

    /// <summary>The sets that the row itself names, ascending.</summary>
    public required ReadOnlySpan<int> Sets { get; init; }

    public required uint SetsHash { get; init; }
}
