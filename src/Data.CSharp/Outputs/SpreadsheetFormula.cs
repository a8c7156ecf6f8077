using System.Buffers;

namespace FairCoverage.Data.Outputs;

/// <summary>Which cells of a CSV file a spreadsheet would run.</summary>
internal static class SpreadsheetFormula
{
    /// <summary>The apostrophe, which guards a cell, is among these so that reading can undo it.</summary>
    public static readonly SearchValues<char> FirstCharacters = SearchValues.Create("=+-@\t\r\n'＝＋－＠");

    public static bool Starts(ReadOnlySpan<char> cell) =>
        cell.TrimStart(' ') is [var first, ..] && FirstCharacters.Contains(first);
}
