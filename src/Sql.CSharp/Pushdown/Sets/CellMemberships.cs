using System.Globalization;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;
using FairCoverage.Sql.Queries;
using static System.FormattableString;

namespace FairCoverage.Sql.Pushdown;

/// <summary>
/// Sets that follow from the cells of some groups of columns. A token is a group's position and its cells.
/// </summary>
internal abstract class CellMemberships : Memberships
{
    private readonly MergingSource source;
    private readonly IReadOnlyList<Column[]> groups;

    protected CellMemberships(MergingSource source, IReadOnlyList<Column[]> groups, TableScan scan)
        : base(scan)
    {
        this.source = source;
        this.groups = groups;
        if (groups.SelectMany(group => group).FirstOrDefault(column => Table.Columns[column.Index].IsList) is { } lists)
            throw scan.Place.Error($"There are lists in {lists}. Read it with from = \"list\".", lists.Key);
    }

    public sealed override IEnumerable<string> Inputs =>
        groups.SelectMany(group => group).Select(column => Dialect.Hashable(Table.Columns[column.Index])).Distinct();

    public sealed override string ListOf(Select select) =>
        select.Let(Dialect.ListOf(groups.Select((group, at) => TokenOf(group, Invariant($"'{at}:'")))));

    public sealed override int SetOf(string token, long times, bool isAmongOthers)
    {
        string[] parts = token.Split(':', 2);
        int at = int.Parse(parts[0], CultureInfo.InvariantCulture);
        string[] cells = groups[at].Length == 1 ? [parts[1]] : parts[1].Split(RowGrouping.Joint);
        if (cells.Length != groups[at].Length)
            throw Scan.Place.Error($"{Words.Quote(parts[1])} has a control character. Clean it in the query.");
        GroupCursor row = NewRow(times);
        foreach ((Column column, string cell) in groups[at].Zip(cells))
        {
            SqlColumn typed = Table.Columns[column.Index];
            row.Set(column.Index, typed.AsCell(cell), typed.CellKind);
        }

        var codes = new SetCodes();
        Read(row, at, codes);
        return OnlySet(source, codes, token);
    }

    public sealed override string[] Finish() => source.FinishNames();

    /// <summary>The label and then the cells; empty where that plainly means no set.</summary>
    protected abstract string TokenOf(Column[] group, string label);

    protected abstract void Read(GroupCursor row, int group, SetCodes codes);

    protected string TextOf(Column column) => Dialect.ToText(Table.Columns[column.Index].Sql);
}
