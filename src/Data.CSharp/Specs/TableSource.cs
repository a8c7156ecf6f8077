using System.Data.Common;

namespace FairCoverage.Data;

/// <summary>What to do with a row that looks like the total of the others.</summary>
public enum TotalsRow
{
    /// <summary>Stop with an error that names the row.</summary>
    Refuse,

    /// <summary>Leave it out, with a warning.</summary>
    Skip,

    /// <summary>Read it like any other row.</summary>
    Keep,
}

/// <summary>Where a table comes from.</summary>
public abstract record TableSource
{
    private protected TableSource() { }

    /// <summary>The key <c>totals_row</c>.</summary>
    public TotalsRow TotalsRow { get; init; }

    /// <summary>
    /// The key <c>missing</c>: the values that mean an empty cell. By default NA, N/A, NULL and the like.
    /// </summary>
    public IReadOnlyList<string>? Missing { get; init; }

    /// <summary>The key <c>where</c>: only the rows that meet all of these are read.</summary>
    public IReadOnlyList<ColumnCondition> Where { get; init; } = [];

    /// <summary>The key <c>join</c>: tables whose columns are added, in this order.</summary>
    public IReadOnlyList<JoinSpec> Joins { get; init; } = [];

    /// <summary>
    /// The key <c>unmatched = "skip"</c>, for a table that is joined or that has pairs or edges: rows that find no
    /// partner are left out with a warning.
    /// </summary>
    public bool SkipUnmatched { get; init; }

    /// <summary>The key <c>strip_prefix</c>: starts to drop from the cells of some columns.</summary>
    public IReadOnlyList<ColumnPrefix> StripPrefix { get; init; } = [];

    /// <summary>
    /// The key <c>skip_incomplete</c>: rows with no count, weight or position are left out with a warning.
    /// </summary>
    public bool SkipIncomplete { get; init; }

    /// <summary>What messages call the table.</summary>
    internal string Label =>
        this switch
        {
            FileTable file => file.Path,
            SqlTable query => query.Name,
            _ => ((ReaderTable)this).Name,
        };

    /// <summary>A copy with the keys that every kind of table has, for languages that cannot copy a record.</summary>
    internal TableSource WithRowKeys(
        TotalsRow totalsRow,
        IReadOnlyList<string>? missing,
        IReadOnlyList<ColumnCondition> where,
        IReadOnlyList<JoinSpec> joins,
        bool skipUnmatched,
        IReadOnlyList<ColumnPrefix> stripPrefix,
        bool skipIncomplete
    ) =>
        this with
        {
            TotalsRow = totalsRow,
            Missing = missing,
            Where = where,
            Joins = joins,
            SkipUnmatched = skipUnmatched,
            StripPrefix = stripPrefix,
            SkipIncomplete = skipIncomplete,
        };
}

/// <summary>
/// A table in any of the formats that are read, or a folder of part files. An option left null is detected.
/// </summary>
/// <param name="Path">The file or folder.</param>
public sealed record FileTable(string Path) : TableSource
{
    /// <summary>The key <c>sheet</c>: the sheet of a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The key <c>encoding</c>, such as "utf-8", "utf-16" or "windows-1252".</summary>
    public string? Encoding { get; init; }

    /// <summary>The key <c>delimiter</c>: the character between cells.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The key <c>decimal</c>: a point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The key <c>header_row</c>: the line that names the columns, counted from 1; 0 for none.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>The key <c>header_rows</c>: 2 if two lines name the columns together.</summary>
    public int? HeaderRows { get; init; }

    /// <summary>The key <c>first_row</c>: the line on which the data starts.</summary>
    public int? FirstRow { get; init; }

    /// <summary>The key <c>layer</c>: the layer of a GeoPackage, or the shapefile in a zip archive.</summary>
    public string? Layer { get; init; }

    /// <summary>Reads only so many rows of each Parquet file, to judge the size of the rest.</summary>
    internal int? ProbedRows { get; init; }
}

/// <summary>The result of a database query, or any other <see cref="DbDataReader"/>.</summary>
/// <param name="Name">What messages call the table.</param>
/// <param name="Open">
/// Starts a new reader, which is disposed after use. It is called once for each use of the table in a model.
/// </param>
public sealed record ReaderTable(string Name, Func<DbDataReader> Open) : TableSource;
