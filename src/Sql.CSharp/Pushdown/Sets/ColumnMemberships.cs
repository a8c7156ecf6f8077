using System.Globalization;
using FairCoverage.Data;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;

namespace FairCoverage.Sql.Pushdown;

/// <summary><c>from = "columns"</c>.</summary>
internal sealed class ColumnMemberships(ColumnsSource columns, TableScan scan)
    : CellMemberships(columns, [.. columns.Columns.Select(column => new[] { column })], scan)
{
    protected override string TokenOf(Column[] group, string label)
    {
        string text = TextOf(group[0]);
        string token = $"concat({label}, {text})";
        if (columns.Yes is not { IsRange: true } range)
        {
            return $"CASE WHEN {text} IN ({(columns.Yes is null ? "'', '0', 'false'" : "''")}) "
                + $"THEN '' ELSE {token} END";
        }

        // A matrix of distances has too many numbers to list, so one that is in range stands for all such.
        string number = Dialect.ToNumber(Table.Columns[group[0].Index]);
        IEnumerable<string> misses =
        [
            .. range.AtLeast is { } least ? [$"{number} < {Dialect.Literal(least)}"] : Array.Empty<string>(),
            .. range.AtMost is { } most ? [$"{number} > {Dialect.Literal(most)}"] : Array.Empty<string>(),
            .. Scan.Missing.Numbers.Select(missing => $"{number} = {Dialect.Literal(missing)}"),
        ];
        return $"CASE WHEN {number} IS NULL THEN {token} WHEN {string.Join(" OR ", misses)} THEN '' "
            + $"ELSE concat({label}, "
            + $"{Dialect.Literal(Example(range).ToString("R", CultureInfo.InvariantCulture))}) END";
    }

    protected override void Read(GroupCursor row, int group, SetCodes codes) => columns.Read(row, [], codes);

    /// <summary>A number in the range that is not listed as missing, if there is one.</summary>
    private double Example(CellCondition range)
    {
        double number = range.AtLeast ?? range.AtMost!.Value;
        while (Scan.Missing.Contains(number))
            number = range.AtLeast is null ? Math.BitDecrement(number) : Math.BitIncrement(number);
        return number;
    }
}
