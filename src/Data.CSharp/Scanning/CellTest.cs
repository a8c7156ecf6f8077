using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Scanning;

/// <summary>Decides a condition on the cells of a table, from any thread, and notes which values it met.</summary>
internal sealed class CellTest(CellCondition condition, TableScan scan)
{
    private readonly string[] texts = [.. condition.Texts.Select(text => Names.Clean(text))];
    private readonly double[] numbers = [.. condition.Numbers];
    private readonly bool[] wasMet = new bool[condition.IsRange ? 1 : condition.Values.Length];
    private readonly Occurrences assumedMissing = new();

    public CellCondition Condition => condition;

    /// <summary>True when a cell of text is an error.</summary>
    public bool NeedsNumbers => texts.Length == 0;

    /// <summary>Names a column to test.</summary>
    public Column Column(string name, string key, ColumnRole role) =>
        numbers.Length > 0 || condition.IsRange
            ? scan.Numbers(name, key, NumberKind.Any, role)
            : scan.Column(name, key, role);

    public bool Holds(RowCursor row, Column column)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        if (scan.Missing.IsBlank(cell))
        {
            if (!cell.IsEmpty && scan.Missing.AreAssumed)
                assumedMissing.Note(row, cell);
            return false;
        }

        if (row.Kind(column.Index) == CellKind.List)
            throw row.Place.Error($"There are lists in {column}, but a condition is on one value.", column.Key);
        int value = MatchText(cell);
        if (value < 0 && column is NumberColumn numeric && (NeedsNumbers || IsNumber(cell)))
            value = MatchNumber(numeric.NumberUnlessMissing(row));

        // Writing only once keeps the threads from fighting over the cache line.
        if (value >= 0 && !wasMet[value])
            wasMet[value] = true;
        return value >= 0;
    }

    /// <summary>Warns of words taken as missing, and of values that no cell had, which may be misspelled.</summary>
    /// <param name="cells">What was tested, such as <c>column "age"</c>.</param>
    /// <param name="rule">The key of the condition.</param>
    public void Warn(string cells, string rule)
    {
        assumedMissing.Warn(scan.Reading, "cell", count =>
            $"Took a value such as {Words.Quote(assumedMissing.Example)} as missing in {count} of {cells}, "
            + $"which meets no condition. {MissingValues.HowToKeep(assumedMissing.Example)}"
        );
        if (!wasMet.Contains(false))
            return;
        string wanted = condition.IsRange
            ? condition.ToString()
            : string.Join(" or ", condition.Values.Where((_, value) => !wasMet[value]));
        scan.Reading.Warn(
            scan.Place,
            $"{rule} asks for a value {(condition.IsRange ? "" : "of ")}{wanted}, which no row has in {cells}."
        );
    }

    private static bool IsNumber(ReadOnlySpan<char> cell) => double.IsFinite(NumberText.ParseEither(cell));

    private int MatchText(ReadOnlySpan<char> cell)
    {
        if (NeedsNumbers)
            return -1;
        cell = MissingValues.WithoutZeroDecimals(Names.Canonical(cell));
        for (int value = 0; value < texts.Length; value++)
        {
            if (cell.Equals(MissingValues.WithoutZeroDecimals(texts[value]), StringComparison.OrdinalIgnoreCase))
                return value;
        }

        return -1;
    }

    private int MatchNumber(double? cell)
    {
        if (cell is not { } number)
            return -1;
        if (condition.IsRange)
            return number < condition.AtLeast || number > condition.AtMost ? -1 : 0;
        return Array.IndexOf(numbers, number) is >= 0 and int value ? texts.Length + value : -1;
    }
}
