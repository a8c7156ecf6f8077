using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Tables;

/// <summary>A table to open, with the columns that the model names, which help to find its header.</summary>
/// <param name="File">The file and its options.</param>
/// <param name="Section">The part of the model that names it, such as "elements".</param>
/// <param name="Wanted">The names of the columns that will be read.</param>
/// <param name="Reading">The load that it belongs to.</param>
internal sealed record TableRequest(FileTable File, string Section, IReadOnlyList<string> Wanted, Reading Reading)
{
    public Place Place => new(File.Path);

    public string Key(string name) => $"{Section}.{name}";
}

/// <summary>An open table of any format, to be read once.</summary>
internal abstract class Table : IDisposable
{
    /// <summary>The names of the columns, trimmed.</summary>
    public abstract IReadOnlyList<string> Header { get; }

    public abstract Place HeaderPlace { get; }

    /// <summary>
    /// True for text with another delimiter than a comma, which is how places with a decimal comma save it.
    /// </summary>
    public virtual bool SuggestsDecimalComma => false;

    /// <summary>False when only the columns asked for are read, so that a row cannot be seen to be blank.</summary>
    public virtual bool HasAllCells => true;

    /// <summary>The rows of labels that were left out below the header.</summary>
    public virtual IReadOnlyList<HeadRow> CaptionRows => [];

    /// <summary>The sheet that was chosen, if there was a choice.</summary>
    public virtual string? SheetName => null;

    public static InputException TooManyRows(Place place) =>
        place.PastLimit(Limits.Rows, "rows in a table", "Group like rows first, and read their number through count.");

    public static InputException CellTooLong(Place place) =>
        place.PastLimit(
            Limits.CellLength,
            "characters in a cell",
            "Check that the file is a table, and that each quote is closed."
        );

    /// <summary>
    /// The rows below the header. The other columns than the first and <paramref name="columns"/> may read as empty.
    /// </summary>
    public abstract IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns);

    public abstract void Dispose();

    /// <summary>The columns in order, with the first one, where a totals row has its label.</summary>
    protected static int[] WithLabelColumn(IReadOnlyList<int> columns) => [.. columns.Append(0).Distinct().Order()];
}
