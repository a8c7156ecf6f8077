using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Scanning;

/// <summary>
/// Which rows of a table are read: those that meet its <c>where</c>, find their partners and are complete.
/// </summary>
internal sealed class RowChoice
{
    private readonly TableSource source;
    private readonly List<NumberColumn> numbers;
    private readonly TableScan scan;
    private readonly (CellTest Test, Column Column)[] tests;
    private readonly Occurrences undecided = new();
    private readonly Occurrences incomplete = new();
    private (CellTest Test, Column Column)[] ownTests = [];
    private (CellTest Test, Column Column)[] joinedTests = [];
    private NumberColumn[] needed = [];
    private bool anyMeets;
    private bool keptAny;

    /// <param name="source">The table's options.</param>
    /// <param name="numbers">Its columns of numbers, which are all named by the time that it is read.</param>
    /// <param name="scan">The table.</param>
    public RowChoice(TableSource source, List<NumberColumn> numbers, TableScan scan)
    {
        this.source = source;
        this.numbers = numbers;
        this.scan = scan;

        // Texts come first, so that a row which they rule out may have anything where numbers are compared.
        tests = [.. source.Where.Select(Bind).OrderBy(each => each.Test.NeedsNumbers)];
    }

    /// <summary>The parts of <c>where</c>.</summary>
    public IReadOnlyList<(CellTest Test, Column Column)> Tests => tests;

    /// <summary>The columns in which a row with no number is left out.</summary>
    public IReadOnlyList<NumberColumn> Needed => needed;

    /// <summary>Called once the columns are found.</summary>
    public void Start()
    {
        ownTests = Array.FindAll(tests, each => scan.Table.OriginOf(each.Column.Index) is null);
        joinedTests = [.. tests.Except(ownTests)];
        needed =
        [
            .. numbers.Where(column =>
                column.IsNeeded
                && (source.SkipIncomplete || scan.Table.OriginOf(column.Index) is { Source.SkipIncomplete: true })
            ),
        ];
    }

    // A row that its own cells rule out needs no partner.
    public bool Keeps(RowCursor row)
    {
        if (!Meets(row, ownTests) || !row.FindsPartners() || !Meets(row, joinedTests))
            return false;

        // Writing only once keeps the threads from fighting over the cache line.
        if (!anyMeets)
            anyMeets = true;
        foreach (NumberColumn column in needed)
        {
            if (!column.IsMissing(row))
                continue;
            incomplete.Note(row, column.ToString());
            return false;
        }

        if (!keptAny)
            keptAny = true;
        return true;
    }

    public void Finish()
    {
        if (incomplete.Count > 0 && !keptAny)
        {
            throw incomplete.First.Error(
                "No row is complete, so skip_incomplete leaves nothing to read. "
                    + $"This one has no number in {incomplete.Example}.",
                scan.Key("skip_incomplete")
            );
        }
        incomplete.Warn(scan.Reading, "incomplete row", rows =>
            $"Left out {rows}, starting here with no number in {incomplete.Example}."
        );
        if (!anyMeets && tests.Length > 0)
        {
            throw scan.Place.Error(
                $"No row has {string.Join(" and ", source.Where)}, so where leaves nothing to read.",
                scan.Key("where")
            );
        }
        undecided.Warn(scan.Reading, "row", rows =>
            $"where left out {rows} with an empty cell, starting here in {undecided.Example}."
        );
        foreach ((CellTest test, Column column) in tests)
            test.Warn(column.ToString(), "where");
    }

    private bool Meets(RowCursor row, (CellTest Test, Column Column)[] conditions)
    {
        foreach ((CellTest test, Column column) in conditions)
        {
            if (test.Holds(row, column))
                continue;
            if (row[column.Index].IsEmpty)
                undecided.Note(row, column.ToString());
            return false;
        }

        return true;
    }

    private (CellTest Test, Column Column) Bind(ColumnCondition part)
    {
        var test = new CellTest(part.Condition, scan);
        return (test, test.Column(part.Column, scan.Key("where"), ColumnRole.Optional));
    }
}
