using System.Globalization;
using FairCoverage.Data;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Sql.Queries;
using static System.FormattableString;

namespace FairCoverage.Sql.Pushdown;

/// <summary>The rows that the model cannot tell apart, but for their sets and the size of their numbers.</summary>
/// <param name="Keys">By column, as the engine wrote them.</param>
/// <param name="Row">One of them.</param>
/// <param name="Sums">The reply, with any further sums over them.</param>
internal sealed record RowKind(Dictionary<int, string> Keys, GroupCursor Row, Reply Sums);

/// <summary>
/// Groups a table by the cells that the model interprets. The readers' own code then decides what each kind of row
/// means, and later passes are sent its decisions as tables of numbers. So no rule on cells is written twice.
/// </summary>
internal sealed class RowGrouping
{
    /// <summary>Joins the cells of several columns.</summary>
    public const string Joint = "\u001F";

    private const string NumberMark = "n";
    private const string TextMark = "t";

    private readonly TableScan scan;
    private readonly SqlRows table;
    private readonly QueryRunner runner;

    /// <summary>
    /// For each column, the numbers at which its meaning may change; null where every value may differ.
    /// </summary>
    private readonly SortedDictionary<int, SortedSet<double>?> stepsByColumn = [];

    /// <param name="scan">The table, with its columns found.</param>
    /// <param name="runner">Runs the queries.</param>
    public RowGrouping(TableScan scan, QueryRunner runner)
    {
        this.scan = scan;
        this.runner = runner;
        table = (SqlRows)scan.Table;
        scan.Choice?.Start();
        foreach ((CellTest test, Column column) in scan.Choice?.Tests ?? [])
        {
            if (test.NeedsNumbers)
            {
                AddNumber(
                    column,
                    [
                        .. test.Condition.Numbers,
                        .. new[] { test.Condition.AtLeast, test.Condition.AtMost }.OfType<double>(),
                    ]
                );
            }
            else
            {
                AddLabel(column);
            }
        }
    }

    /// <summary>Those that were added.</summary>
    public IEnumerable<SqlColumn> Columns => stepsByColumn.Keys.Select(index => table.Columns[index]);

    /// <summary>Those that <c>where</c> and <c>skip_incomplete</c> look at.</summary>
    public IEnumerable<Column> Choosing =>
        scan.Choice is { } choice ? choice.Tests.Select(each => each.Column).Concat(choice.Needed) : [];

    private Dialect Dialect => runner.Dialect;

    public static string Joined(Dialect dialect, IEnumerable<string> texts) =>
        texts.Aggregate((one, other) => $"concat({one}, {dialect.Literal(Joint)}, {other})");

    public void AddLabel(Column column) => stepsByColumn[OneValue(column)] = null;

    /// <summary>Adds a column in which only the order of a number among some others matters.</summary>
    public void AddNumber(Column column, IEnumerable<double> steps)
    {
        stepsByColumn.TryAdd(OneValue(column), []);
        stepsByColumn[column.Index]?.UnionWith(steps.Concat(scan.Missing.Numbers));
    }

    /// <summary>The column as a double; null where it has none.</summary>
    public string NumberOf(Select select, Column column) => select.Let(Dialect.ToNumber(table.Columns[column.Index]));

    /// <summary>The kinds, the most common first.</summary>
    /// <param name="select">A query on the table, with any further sums.</param>
    /// <param name="name">Of the pass.</param>
    /// <param name="most">The most kinds.</param>
    /// <param name="tooMany">The error past that, given the column with the most values.</param>
    public List<RowKind> Fetch(Select select, string name, int most, Func<string, InputException> tooMany)
    {
        (int Column, int Key, int? Least)[] outputs =
        [
            .. stepsByColumn.Select(each =>
                (
                    each.Key,
                    select.Key(KeyOf(select, each.Key)),
                    each.Value is null
                        ? (int?)null
                        : select.Aggregate($"min({select.Let(Dialect.ToNumber(table.Columns[each.Key]))})")
                )
            ),
        ];
        int count = select.Count();
        List<RowKind> kinds = [];
        foreach (Reply reply in runner.Groups(select, name, table.Control).Where(reply => reply.Whole(count) > 0))
        {
            var kind = new RowKind([], new GroupCursor(scan.Place, table.Columns.Count, reply.Whole(count)), reply);
            foreach ((int column, int key, int? least) in outputs)
                Show(kind, column, reply.Text(key), least is null ? null : reply.Number(least.Value));
            kinds.Add(kind);
            if (kinds.Count > most)
            {
                throw tooMany(
                    table.Header[
                        stepsByColumn.Keys.MaxBy(column => kinds.DistinctBy(each => each.Keys[column]).Count())
                    ]
                );
            }
        }

        return
        [
            .. kinds
                .OrderByDescending(kind => kind.Row.Repeats)
                .ThenBy(kind => string.Join(Joint, kind.Keys.Values), StringComparer.Ordinal),
        ];
    }

    /// <summary>A number for each row that follows from some of the columns; 0 for a kind that is not listed.</summary>
    public string Lookup(Select select, IEnumerable<Column> columns, IEnumerable<(RowKind Kind, long Number)> numbers)
    {
        int[] indices = [.. columns.Select(column => column.Index).Distinct()];
        Dictionary<string, long> byKey = [];
        foreach ((RowKind kind, long number) in numbers)
            byKey[string.Join(Joint, indices.Select(index => kind.Keys[index]))] = number;
        return select.Let(Dialect.Lookup(Joined(Dialect, indices.Select(index => KeyOf(select, index))), byKey));
    }

    /// <summary>
    /// Leaves out the rows of some kinds, which those columns tell from the others. A kind that is new stays in, and
    /// so shows that the table has changed.
    /// </summary>
    public void LeaveOut(Select select, IEnumerable<Column> columns, IReadOnlyList<RowKind> kinds)
    {
        if (kinds.Count > 0)
            select.Where($"{Lookup(select, columns, kinds.Select(kind => (kind, 1L)))} = 0");
    }

    /// <summary>True where the engine has a number for this kind of row.</summary>
    public bool HasNumber(RowKind kind, Column column) =>
        stepsByColumn[column.Index] is null
            ? Dialect.IsPlainNumber(kind.Keys[column.Index])
            : kind.Keys[column.Index].StartsWith(NumberMark, StringComparison.Ordinal);

    private int OneValue(Column column) =>
        table.Columns[column.Index].IsList
            ? throw scan.Place.Error($"There are lists in {column}, where one value is needed.", column.Key)
            : column.Index;

    private string KeyOf(Select select, int index)
    {
        SqlColumn column = table.Columns[index];
        if (stepsByColumn[index] is not { } steps)
            return select.Let(Dialect.ToText(column.Sql));
        string number = select.Let(Dialect.ToNumber(column));
        IEnumerable<string> ranges = steps.Select(
            (step, at) =>
                Invariant($"WHEN {number} < {Dialect.Literal(step)} THEN '{NumberMark}{2 * at}' ")
                + Invariant($"WHEN {number} = {Dialect.Literal(step)} THEN '{NumberMark}{(2 * at) + 1}'")
        );
        return select.Let(
            $"CASE WHEN {number} IS NULL THEN concat('{TextMark}', "
                + $"{Dialect.ToText(column.Sql)}) {string.Join(' ', ranges)} ELSE '{NumberMark}' END"
        );
    }

    private void Show(RowKind kind, int index, string key, double? least)
    {
        SqlColumn column = table.Columns[index];
        if (key.Contains(Joint, StringComparison.Ordinal) || runner.Garbles(key))
        {
            throw scan.Place.Error(
                $"{Words.Quote(key)} in column {Words.Quote(column.Name)} has a control character or is not "
                    + "UTF-8. Clean it in the query."
            );
        }
        kind.Keys[index] = key;
        if (least is null)
            kind.Row.Set(index, column.AsCell(key), column.CellKind);
        else if (key.StartsWith(NumberMark, StringComparison.Ordinal))
            kind.Row.Set(index, least.Value.ToString(CultureInfo.InvariantCulture), CellKind.Number);
        else
            kind.Row.Set(index, key[TextMark.Length..], CellKind.Text);
    }
}
