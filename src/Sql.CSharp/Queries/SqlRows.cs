using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Sql.Queries;

/// <summary>
/// A user's query as a table, with its rows numbered from 1. The engine turns the cells into text, as it does when the
/// rows stay there, so that both ways read alike.
/// </summary>
internal sealed class SqlRows : Table
{
    private readonly Reading reading;
    private readonly long? expectedRows;

    /// <param name="connection">The engine.</param>
    /// <param name="query">The query.</param>
    /// <param name="place">What messages call it.</param>
    /// <param name="section">Its part of the model.</param>
    /// <param name="reading">The load.</param>
    public SqlRows(Connection connection, string query, Place place, string section, Reading reading)
    {
        this.reading = reading;
        expectedRows = section == "elements" ? reading.Queries.Elements?.Rows : null;
        Runner = new QueryRunner(connection, place, section, reading.Queries);
        QueryText text = Runner.Guard(() => connection.Prepare(query, reading), reading.Cancellation);
        Columns =
        [
            .. Runner
                .Guard(() => connection.Describe(text, reading.Cancellation), reading.Cancellation)
                .Select((column, position) => Dialect.Column(position, column.Name, column.Type)),
        ];
        Relation = Dialect.RowsOf(text, Columns.Count);
        Header = [.. Columns.Select(column => Names.Clean(column.Name))];
    }

    public QueryRunner Runner { get; }

    public Dialect Dialect => Runner.Dialect;

    public IReadOnlyList<SqlColumn> Columns { get; }

    public Relation Relation { get; }

    public override IReadOnlyList<string> Header { get; }

    public override Place HeaderPlace => Runner.Place;

    public override bool HasAllCells => false;

    /// <summary>For the passes of the load itself.</summary>
    public PassControl Control => new(reading.Queries.Announce, reading.Cancellation);

    /// <summary>The number of rows; null if there are more than so many, which the engine then need not read.</summary>
    public long? CountUpTo(long most)
    {
        var rows = new Select(Relation);
        rows.Key("1");
        string first = $"{Dialect.Write(rows)}\n{Dialect.Page(Math.Min(most, long.MaxValue - 1) + 1, 0)}";
        long count = Runner.Read($"SELECT count(*) FROM ({first}) AS t", reading.Cancellation).Single().Whole(0);
        if (count > most)
            return null;
        reading.Queries.CountPass();
        return count;
    }

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns)
    {
        if (Header.Count == 0)
            yield break;
        int[] read = WithLabelColumn(columns);
        var select = new Select(Relation);
        int[] outputs = Array.ConvertAll(read, column => select.Key(TextOf(Columns[column])));
        using IEnumerator<Reply> rows = Runner
            .Pass(Dialect.Write(select), $"reading {HeaderPlace}", Control)
            .GetEnumerator();
        long count = 0;
        bool AddRow(CellBlock block)
        {
            bool hasRow = rows.MoveNext();
            if (hasRow ? ++count > expectedRows : count < expectedRows)
                throw Runner.Changed();
            for (int at = 0; hasRow && at < read.Length; at++)
                AddCell(block, Columns[read[at]], rows.Current.Text(outputs[at]));
            return hasRow;
        }

        foreach (RowBlock block in CellBlock.Fill(HeaderPlace.File, 1, Header.Count, read, AddRow))
            yield return block;
    }

    public override void Dispose() { }

    private static void AddCell(CellBlock block, SqlColumn column, string text)
    {
        if (!column.IsList)
        {
            block.Append(column.AsCell(text));
            block.EndCell(column.CellKind);
            return;
        }

        block.Append(
            column.Kind == ValueKind.Text
                ? text
                : string.Join(RowCursor.ListSeparator, text.Split(RowCursor.ListSeparator).Select(column.AsCell))
        );
        block.Append(text.Length == 0 ? [] : [RowCursor.ListSeparator]);
        block.EndCell(CellKind.List);
    }

    private string TextOf(SqlColumn column) =>
        column.IsList
            ? Dialect.Join(Dialect.ToTexts(column.Sql), Dialect.Literal(RowCursor.ListSeparator.ToString()))
            : Dialect.ToText(column.Sql);
}
