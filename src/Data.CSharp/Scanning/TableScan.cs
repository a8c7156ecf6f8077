using FairCoverage.Data.Cells;
using FairCoverage.Data.Formats;
using FairCoverage.Data.Joins;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Scanning;

/// <summary>One pass over a table: name the columns, then run.</summary>
internal sealed class TableScan(TableSource source, string section, Reading reading) : IDisposable
{
    private readonly List<Column> columns = [];
    private readonly List<NumberColumn> numberColumns = [];

    // The table reads ahead of the commits, on any thread. Its warnings are kept apart, so that their order is fixed.
    private readonly Reading ofTable = new(reading.Threads, reading.Cancellation, reading.Queries);
    private Table? table;
    private RowChoice? choice;

    public Reading Reading => reading;

    public MissingValues Missing { get; } = new(source.Missing);

    public Place Place => new(source.Label);

    /// <summary>The table, which is opened on first use with the help of the columns named so far.</summary>
    public Table Table => table ??= Open();

    /// <summary>Null if every row is read. Known once the table is open.</summary>
    public RowChoice? Choice => choice;

    /// <summary>Columns that may be read later, which help to find the header and the sheet.</summary>
    public IReadOnlyList<string> AlsoWanted { get; init; } = [];

    public string Key(string name) => $"{section}.{name}";

    public Column Column(string name, string key, ColumnRole role)
    {
        columns.Add(new Column(name, key, role));
        return columns[^1];
    }

    public NumberColumn Numbers(
        string name,
        string key,
        NumberKind kind = NumberKind.Any,
        ColumnRole role = ColumnRole.Value
    )
    {
        var column = new NumberColumn(name, key, kind, role, section, Missing)
        {
            CanStateMark = source is not SqlTable,
        };
        columns.Add(column);
        numberColumns.Add(column);
        return column;
    }

    /// <summary>Finds the columns named so far, or reports all that are missing.</summary>
    public void Bind()
    {
        const int MostErrors = 20;
        if (Table.Header.Count > Limits.Columns)
        {
            throw Table.HeaderPlace.PastLimit(
                Limits.Columns,
                "columns",
                "List the memberships in one column, or as pairs."
            );
        }
        var index = new HeaderIndex(Table);
        List<InputError> errors =
        [
            .. columns
                .Where(column => column.Index < 0)
                .Select(index.Bind)
                .OfType<InputError>()
                .Distinct()
                .Take(MostErrors),
        ];
        if (errors.Count > 0)
            throw new InputException(errors);
    }

    /// <summary>Reads the rows, for as long as <paramref name="wantsMore"/> says so.</summary>
    public void Run(Func<IRowBatch> newBatch, Func<bool>? wantsMore = null)
    {
        Bind();
        var filter = new RowFilter(Table, columns, source.TotalsRow, choice, section);
        choice?.Start();
        using IEnumerator<RowBlock> blocks = Blocks(wantsMore).GetEnumerator();
        new BlockPipeline(blocks, filter, newBatch, reading).Run();
        reading.Include(ofTable);
        filter.Warn(reading);
        Table.Finish(reading);
        choice?.Finish();
        foreach (NumberColumn column in numberColumns)
            column.Warn(reading);
    }

    public void Dispose() => table?.Dispose();

    private Table Open()
    {
        bool leavesRowsOut = source.Where.Count + source.Joins.Count > 0 || source.SkipIncomplete;
        choice = leavesRowsOut ? new RowChoice(source, numberColumns, this) : null;
        List<string> wanted =
        [
            .. columns.Select(column => column.Name),
            .. source.Joins.SelectMany(join => join.On).Select(key => key.Mine),
            .. AlsoWanted,
        ];
        table = FileErrors.Guard(Place, Key("file"), () => TableFormats.Open(source, section, wanted, ofTable));
        reading.Include(ofTable);

        // A key loses its prefix before the join, and a joined column after it.
        ILookup<bool, ColumnPrefix> byPresence = source.StripPrefix.ToLookup(prefix =>
            new HeaderIndex(table).Find(prefix.Column).Count > 0
        );
        StripPrefixes(byPresence[true]);
        foreach ((int index, JoinSpec join) in source.Joins.Index())
        {
            table = new JoinedTable(
                table,
                join,
                new TableScan(join.Table, Key($"join.{index + 1}"), reading) { AlsoWanted = wanted }
            );
        }
        StripPrefixes(byPresence[false]);
        return table;
    }

    private void StripPrefixes(IEnumerable<ColumnPrefix> prefixes)
    {
        foreach (ColumnPrefix prefix in prefixes)
            table = new PrefixlessTable(table!, prefix, Key("strip_prefix"));
    }

    // Each table of a join may write its numbers in its own way.
    private void ChooseMarks(RowBlock firstRows)
    {
        foreach (
            IGrouping<ColumnOrigin?, NumberColumn> group in numberColumns.GroupBy(column =>
                Table.OriginOf(column.Index)
            )
        )
        {
            ColumnOrigin origin = group.Key ?? new ColumnOrigin(source, Table.SuggestsDecimalComma);
            NumberColumn.ChooseMarks(
                [.. group],
                (origin.Source as FileTable)?.DecimalMark,
                origin.SuggestsDecimalComma,
                firstRows
            );
        }
    }

    private IEnumerable<RowBlock> Blocks(Func<bool>? wantsMore)
    {
        List<int> used = [.. new HashSet<int>(columns.ConvertAll(column => column.Index))];
        using IEnumerator<RowBlock> blocks = Table.Blocks(used).GetEnumerator();
        for (
            bool isFirst = true;
            wantsMore?.Invoke() != false && FileErrors.Guard(Place, Key("file"), blocks.MoveNext);
            isFirst = false
        )
        {
            if (isFirst)
                ChooseMarks(blocks.Current);
            yield return blocks.Current;
        }
    }
}
