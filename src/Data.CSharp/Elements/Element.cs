namespace FairCoverage.Data.Elements;

/// <summary>How many units of a row have one color.</summary>
internal readonly record struct Tally(int Color, long Units);

/// <summary>One row of the elements, as it is committed.</summary>
internal readonly ref struct Element
{
    /// <summary>The row's number in the <see cref="IdIndex"/>.</summary>
    public required int Row { get; init; }

    /// <summary>The color of the first count. Further counts are for the colors after it.</summary>
    public required int FirstColor { get; init; }

    /// <summary>Those of its own colors, in the <see cref="CountUnit"/>.</summary>
    public required ReadOnlySpan<long> Counts { get; init; }

    /// <summary>The sum of the counts, which may be 0.</summary>
    public required long Total { get; init; }

    /// <summary>Its counts above 0 under the further attributes.</summary>
    public required ReadOnlySpan<Tally> Further { get; init; }

    public required bool IsHeldOut { get; init; }

    /// <summary>The weight of all the row's elements together.</summary>
    public required double Value { get; init; }

    /// <summary>Its name, while its row is at hand and the table has names.</summary>
    public ReadOnlySpan<char> Id { get; init; }

    public ReadOnlySpan<double> Position { get; init; }

    /// <summary>The sets that the row itself names, ascending.</summary>
    public ReadOnlySpan<int> Sets { get; init; }

    public uint SetsHash { get; init; }
}
