using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Sql.Queries;
using static System.FormattableString;

namespace FairCoverage.Sql.Pushdown;

/// <summary>Refuses ids that are empty or used twice, since each row is counted as an element of its own.</summary>
internal static class IdCheck
{
    /// <summary>The engine holds every id that it compares, and so many take it about 500 MB.</summary>
    private const long MostIds = 10_000_000;

    /// <summary>A row's id as text.</summary>
    public static string IdOf(SqlRows table, IEnumerable<Column> columns) =>
        columns.Select(column => TextOf(table, column)).Aggregate((one, other) => $"concat({one}, '/', {other})");

    public static void Run(IdColumns id, ElementKinds elements, TableScan scan)
    {
        var table = (SqlRows)scan.Table;
        Dialect dialect = table.Dialect;
        var select = new Select(table.Relation);
        elements.Filter(select);
        string isEmpty = string.Join(" OR ", id.Columns.Select(column => $"{select.Let(TextOf(table, column))} = ''"));
        string text = select.Let(id.Columns.Count == 1 ? select.Let(TextOf(table, id.Columns[0])) : $"CASE WHEN {isEmpty} THEN '' ELSE {IdOf(table, id.Columns)} END");

        // The rows of one id share a hash, so a slice by hash has all of them or none.
        long slices = 1 + ((elements.KeptRows - 1) / MostIds);
        if (slices > 1)
            select.Where(Invariant($"{text} = '' OR {dialect.Hash([text])} < {Dialect.HashRange / slices}"));
        int key = select.Key(text);
        int rows = select.Count();
        string faulty = $"{dialect.Write(select)}\nHAVING count(*) > 1 OR {text} = ''\n{dialect.Page(1, 0)}";
        if (table.Runner.Pass(faulty, "looking for repeated ids", table.Control).ToList() is [var fault])
        {
            throw scan.Place.Error(
                fault.Text(key).Length == 0
                    ? $"A cell in {id} is empty. Fill it in, or leave such rows out."
                    : $"The id {Words.Quote(fault.Text(key))} in {id} is used by {Words.Number(fault.Whole(rows))} rows. "
                        + "Remove the repeats, or give id a list of columns that tell the rows apart. "
                        + "If its rows are one element, group them in a query.",
                id.Key
            );
        }

        if (slices > 1)
            scan.Reading.Warn(scan.Place, $"One id in {slices} was checked for repeats, and has none. Each row counts as an element.");
    }

    private static string TextOf(SqlRows table, Column column)
    {
        SqlColumn typed = table.Columns[column.Index];
        string text = table.Dialect.ToText(typed.Sql);
        return typed.Kind switch
        {
            ValueKind.Text => table.Dialect.Trim(text),
            ValueKind.Real or ValueKind.ShortReal => table.Dialect.Without(text, "[.]0+$"),
            _ => text,
        };
    }
}
