using System.Globalization;
using FairCoverage.Data.Cells;

namespace FairCoverage.Data;

/// <summary>What a cell must hold: one of some values, or a number in a range. A missing cell meets none.</summary>
public sealed record CellCondition
{
    /// <summary>Texts, which match regardless of case and padding.</summary>
    public IReadOnlyList<string> Texts { get; init; } = [];

    /// <summary>Numbers, which match by value. With no <see cref="Texts"/>, a cell of text is an error.</summary>
    public IReadOnlyList<double> Numbers { get; init; } = [];

    /// <summary>Instead of values: the least number, inclusive.</summary>
    public double? AtLeast { get; init; }

    /// <summary>Instead of values: the greatest number, inclusive.</summary>
    public double? AtMost { get; init; }

    internal bool IsRange => AtLeast is not null || AtMost is not null;

    /// <summary>The values as messages show them, the texts first.</summary>
    internal string[] Values => [.. Texts.Select(text => Words.Quote(text)), .. Numbers.Select(Shown)];

    /// <summary>Why no cell could meet it; null if one could.</summary>
    internal string? Fault
    {
        get
        {
            bool hasValues = Texts.Count + Numbers.Count > 0;
            if (hasValues == IsRange)
                return "A condition has either values, or at_least and at_most.";
            if (!Numbers.Append(AtLeast ?? 0).Append(AtMost ?? 0).All(double.IsFinite))
                return "The numbers of a condition must be finite.";
            if (Texts.Any(text => Names.Trim(text).IsEmpty))
                return "An empty cell meets no condition. List the values to match instead.";
            return AtLeast > AtMost ? "at_least is above at_most. Swap them." : null;
        }
    }

    /// <summary>The words that follow a column's name, such as <c>= "north"</c> or <c>from 4 to 5</c>.</summary>
    public override string ToString() =>
        (AtLeast, AtMost) switch
        {
            ({ } least, { } most) => $"from {Shown(least)} to {Shown(most)}",
            ({ } least, null) => $"at least {Shown(least)}",
            (null, { } most) => $"at most {Shown(most)}",
            _ => "= " + string.Join(" or ", Values),
        };

    private static string Shown(double number) => number.ToString(CultureInfo.InvariantCulture);
}

/// <summary>One part of a <c>where</c>.</summary>
/// <param name="Column">The column.</param>
/// <param name="Condition">What its cell must hold.</param>
public sealed record ColumnCondition(string Column, CellCondition Condition)
{
    /// <summary>Words such as <c>borough = "Queens"</c>.</summary>
    public override string ToString() => $"{Column} {Condition}";
}
