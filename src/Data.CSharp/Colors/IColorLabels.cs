using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Colors;

/// <summary>The colors of one attribute in their final order.</summary>
/// <param name="Names">Their names.</param>
/// <param name="Positions">For each color as it was numbered while reading, its position among the names.</param>
internal sealed record ColorOrder(string[] Names, int[] Positions)
{
    public static ColorOrder AsListed(string[] names) => new(names, [.. Enumerable.Range(0, names.Length)]);
}

/// <summary>Gives each row one color.</summary>
internal interface IColorLabels
{
    IReadOnlyList<Column> Columns { get; }

    /// <summary>A code for the row's color, or <see cref="Vocabulary.Nothing"/>. Called from any thread.</summary>
    int Code(RowCursor row, TextList pending, TextList scratch);

    /// <summary>The color of a code. Called for each row that has one, in the table's order.</summary>
    int Use(int code, TextList pending, in Place place, long rows = 1);

    ColorOrder Finish();
}
