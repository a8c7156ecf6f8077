using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Sql.Queries;
using static System.FormattableString;

namespace FairCoverage.Sql.Pushdown;

/// <summary>Refuses ids that are empty or used twice, since each row is counted as an element of its own.</summary>
internal static class IdCheck
{
    /// <summary>The engine holds every id that it compares, and so many take it a few hundred MB.</summary>
    private const long MostIds = 10_000_000;

    /// <summary>A row's id as text.</summary>
    public static string IdOf(SqlRows table, IEnumerable<Column> columns) =>
        columns.Select(column => TextOf(table, column)).Aggregate((one, other) => $"concat({one}, '/', {other})");

    public static void Run(IdColumns id, ElementKinds elements, TableScan scan)
    {
        var table = (SqlRows)scan.Table;
        long slices = 1 + ((elements.KeptRows - 1) / MostIds);

        // A hash takes the same room however long the ids are, but two ids may share one.
        if (
            FirstFault(id, elements, table, slices, byHash: true) is not null
            && FirstFault(id, elements, table, slices, byHash: false) is var (text, rows)
        )
        {
            throw scan.Place.Error(
                text.Length == 0
                    ? $"A cell in {id} is empty. Fill it in, or leave such rows out."
                    : $"The id {Words.Quote(text)} in {id} is used by {Words.Number(rows)} rows. "
                        + "Remove the repeats, or give id a list of columns that tell the rows apart. "
                        + "If its rows are one element, group them in a query.",
                id.Key
            );
        }

        if (slices > 1)
        {
            scan.Reading.Warn(
                scan.Place,
                $"One id in {slices} was checked for repeats, and has none. Each row counts as an element."
            );
        }
    }

    private static (string Id, long Rows)? FirstFault(
        IdColumns id,
        ElementKinds elements,
        SqlRows table,
        long slices,
        bool byHash
    )
    {
        Dialect dialect = table.Dialect;
        var select = new Select(table.Relation);
        elements.Filter(select);
        string[] parts = [.. id.Columns.Select(column => select.Let(TextOf(table, column)))];
        string hasGap = string.Join(" OR ", parts.Select(part => $"{part} = ''"));
        string text = parts is [var only]
            ? only
            : select.Let($"CASE WHEN {hasGap} THEN '' ELSE {IdOf(table, id.Columns)} END");
        string hash = select.Let($"CASE WHEN {text} = '' THEN 0 ELSE {dialect.WideHash([text])} END");

        // The rows of one id share a hash, so a slice by hash has all of them or none.
        if (slices > 1)
            select.Where(Invariant($"{hash} <= {long.MaxValue / slices}"));
        int key = select.Key(byHash ? hash : text);
        int rows = select.Count();
        string isEmpty = byHash ? $"{hash} = 0" : $"{text} = ''";
        string faulty = $"{dialect.Write(select)}\nHAVING count(*) > 1 OR {isEmpty}\n{dialect.Page(1, 0)}";
        string name = byHash ? "looking for repeated ids" : "finding the id that is repeated";
        return table.Runner.Pass(faulty, name, table.Control).ToList() is [var fault]
            ? (fault.Text(key), fault.Whole(rows))
            : null;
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
