using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using static System.FormattableString;

namespace FairCoverage.Data.Colors;

/// <summary><c>color_counts</c> and <c>rest</c>: a row has a count for each color.</summary>
/// <param name="names">The columns.</param>
/// <param name="rest">The color of the remainder, if there is one.</param>
/// <param name="section">The table of the model that names them.</param>
/// <param name="missing">What takes a row with a blank cell; with null, that is an error.</param>
/// <param name="scan">The elements.</param>
internal sealed class ColorCounts(
    IReadOnlyList<string> names,
    string? rest,
    string section,
    MissingColors? missing,
    TableScan scan
)
{
    private readonly NumberColumn[] columns =
    [
        .. names.Select(name =>
            scan.Numbers(
                name,
                $"{section}.color_counts",
                NumberKind.Count,
                missing is { Skips: true } ? ColumnRole.Optional : ColumnRole.Value
            )
        ),
    ];
    private readonly TotalColumnCheck? totalColumn = names.Count > 1 && rest is null ? new(names) : null;

    /// <summary>One for each color but the rest.</summary>
    public IReadOnlyList<NumberColumn> Columns => columns;

    /// <summary>The number of colors.</summary>
    public int Width { get; } = names.Count + (rest is null ? 0 : 1);

    /// <summary>Reads a count for each color. Only <c>rest</c> needs the counts that make up the row's total.</summary>
    public void Read(RowCursor row, ReadOnlySpan<Count> total, int mostDecimals, Span<Count> counts)
    {
        Column? blank = null;
        for (int at = 0; at < columns.Length; at++)
        {
            bool isBlank = missing is not null && scan.Missing.IsBlank(row[columns[at].Index]);
            counts[at] = isBlank ? default : columns[at].Count(row, mostDecimals);
            if (isBlank)
                blank = columns[at];
        }

        if (blank is not null)
            missing!.Skip(row, blank);
        if (rest is not null)
            counts[^1] = blank is null ? Remainder(row, Sum(total), Sum(counts[..^1]), mostDecimals) : default;
    }

    /// <summary>Sees each row's counts and their sum, in the table's order.</summary>
    public void Use(ReadOnlySpan<long> units, long sum) => totalColumn?.Add(units, sum);

    public ColorOrder Finish()
    {
        missing?.Warn();
        totalColumn?.Warn(scan.Place, scan.Reading);
        return ColorOrder.AsListed([
            .. columns.Select(column => column.Name).Append(rest).OfType<string>().Select(name => Names.Clean(name)),
        ]);
    }

    private static decimal Sum(ReadOnlySpan<Count> counts)
    {
        decimal sum = 0;
        foreach (Count count in counts)
            sum += count.Exact;
        return sum;
    }

    private Count Remainder(RowCursor row, decimal total, decimal parts, int mostDecimals)
    {
        if (parts <= total)
            return Count.Of(total - parts);

        // Parts that sum to the total may each have been rounded up.
        decimal excess = parts - total;
        decimal halfUnit = 0.5m / Engine.ColorLayout.UnitsAt(mostDecimals);
        int rounded = columns.Count(column =>
            decimal.Round(column.ExactAmount(row), mostDecimals) != column.ExactAmount(row)
        );
        if (rounded > 0 && excess <= (rounded + 1) * halfUnit)
            return default;
        throw row.Place.Error(
            Invariant($"color_counts sum to {parts}, more than the row's count of {total}, ")
                + $"so the rest, {Words.Quote(rest)}, would be negative. List only parts of the count.",
            $"{section}.rest"
        );
    }
}
