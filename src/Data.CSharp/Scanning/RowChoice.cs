using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Scanning;

/// <summary>The <c>where</c> of a table.</summary>
internal sealed class RowChoice
{
    private readonly IReadOnlyList<ColumnCondition> conditions;
    private readonly TableScan scan;
    private readonly (CellTest Test, Column Column)[] tests;
    private readonly Occurrences undecided = new();
    private bool keptAny;

    public RowChoice(IReadOnlyList<ColumnCondition> conditions, TableScan scan)
    {
        this.conditions = conditions;
        this.scan = scan;

        // Texts come first, so that a row which they rule out may have anything where numbers are compared.
        tests = [.. conditions.Select(Bind).OrderBy(each => each.Test.NeedsNumbers)];
    }

    public bool Keeps(RowCursor row)
    {
        foreach ((CellTest test, Column column) in tests)
        {
            if (test.Holds(row, column))
                continue;
            if (row[column.Index].IsEmpty)
                undecided.Note(row, column.ToString());
            return false;
        }

        if (!keptAny)
            keptAny = true;
        return true;
    }

    public void Finish()
    {
        if (!keptAny)
            throw scan.Place.Error(
                $"No row has {string.Join(" and ", conditions)}, so where leaves nothing to read.",
                scan.Key("where")
            );
        undecided.Warn(scan.Reading, "row", rows =>
            $"where left out {rows} with an empty cell, starting here in {undecided.Example}."
        );
        foreach ((CellTest test, Column column) in tests)
            test.Warn(column.ToString(), "where");
    }

    private (CellTest Test, Column Column) Bind(ColumnCondition part)
    {
        var test = new CellTest(part.Condition, scan);
        return (test, test.Column(part.Column, scan.Key("where"), ColumnRole.Optional));
    }
}
