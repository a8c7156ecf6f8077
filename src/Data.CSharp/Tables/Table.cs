using FairCoverage.Data.Cells;
using FairCoverage.Data.Layers;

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

/// <summary>A joined table, and what its form says of its numbers.</summary>
internal sealed record ColumnOrigin(TableSource Source, bool SuggestsDecimalComma);

/// <summary>An open table of any format, to be read once.</summary>
internal abstract class Table : IDisposable
{
    public const string HowToReadMore =
        "Elements can stay in a SQL engine instead: give a query, or Parquet with fetch_rows.";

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

    /// <summary>With a header of two lines, the two parts of each name.</summary>
    public virtual IReadOnlyList<string[]> NameParts => [];

    /// <summary>True when the header may well be the first row of data.</summary>
    public virtual bool HeaderLooksLikeData => false;

    /// <summary>The coordinate system of the rows' shapes; null if they have none.</summary>
    public virtual CoordinateSystem? System => null;

    public static InputException TooManyRows(Place place) =>
        place.PastLimit(Limits.Rows, "rows in a table", HowToReadMore);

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

    /// <summary>Makes the rows give their <see cref="RowCursor.Shape"/>.</summary>
    public virtual void AskForShapes() { }

    /// <summary>The system of a column of positions, if they are taken from shapes.</summary>
    public virtual CoordinateSystem SystemOf(int column) => CoordinateSystem.Unknown;

    /// <summary>The table that a join takes the column from; null for one of this table's own.</summary>
    public virtual ColumnOrigin? OriginOf(int column) => null;

    /// <summary>Called after the last row, for what only all the rows together show.</summary>
    public virtual void Finish(Reading reading) { }

    public abstract void Dispose();

    /// <summary>The columns in order, with the first one, where a totals row has its label.</summary>
    protected static int[] WithLabelColumn(IReadOnlyList<int> columns) => [.. columns.Append(0).Distinct().Order()];
}
