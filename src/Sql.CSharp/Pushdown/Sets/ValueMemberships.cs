using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;

namespace FairCoverage.Sql.Pushdown;

/// <summary><c>from = "values"</c>.</summary>
internal sealed class ValueMemberships(ValuesSource values, TableScan scan)
    : CellMemberships(values, values.Groups, scan)
{
    protected override string TokenOf(Column[] group, string label) =>
        $"concat({label}, {RowGrouping.Joined(Dialect, group.Select(TextOf))})";

    protected override void Read(GroupCursor row, int group, SetCodes codes) => values.ReadGroup(row, group, codes);
}
