using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Elements;

/// <summary>The column that names a row, or several whose cells are joined with "/".</summary>
internal sealed class IdColumns(Column[] columns)
{
    public IReadOnlyList<Column> Columns => columns;

    public string Key => columns[0].Key;

    /// <summary>Null if there is no first column.</summary>
    public static IdColumns? Of(
        string? first,
        IReadOnlyList<string> further,
        string key,
        ColumnRole role,
        TableScan scan
    ) => first is null ? null : new([.. further.Prepend(first).Select(name => scan.Column(name, key, role))]);

    public ReadOnlySpan<char> Required(RowCursor row)
    {
        ReadOnlySpan<char> id = columns[0].Required(row);
        for (int at = 1; at < columns.Length; at++)
            id = string.Concat(id, "/", columns[at].Required(row));
        return Names.Canonical(id);
    }

    /// <summary>For a row that is left out, and so may have empty cells.</summary>
    public ReadOnlySpan<char> AsItIs(RowCursor row)
    {
        ReadOnlySpan<char> id = row[columns[0].Index];
        for (int at = 1; at < columns.Length; at++)
            id = string.Concat(id, "/", row[columns[at].Index]);
        return Names.Canonical(id);
    }

    public override string ToString() => string.Join(" and ", columns.AsEnumerable());
}
