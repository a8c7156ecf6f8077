using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Sets;

/// <summary><c>distance</c> and <c>within</c>: which rows of a table of pairs are near enough to count.</summary>
internal sealed class PairDistance
{
    private static readonly WordSet Infinite = new("inf", "+inf", "infinity", "∞");

    private readonly TableScan scan;
    private readonly Occurrences noDistance = new();

    public PairDistance(PairSets spec, TableScan scan)
    {
        this.scan = scan;
        Column = spec.Distance is null ? null : scan.Numbers(spec.Distance, "sets.distance");
        Column?.IsSkippable = false;
        Within = spec.Within.GetValueOrDefault();
    }

    /// <summary>Null when every pair counts.</summary>
    public NumberColumn? Column { get; }

    public double Within { get; }

    // Routing tools leave the distance out, or write NaN or inf, where there is no route.
    public bool IsNear(RowCursor row)
    {
        if (Column is null)
            return true;
        ReadOnlySpan<char> cell = row[Column.Index];
        if (Infinite.Contains(cell) && !scan.Missing.Lists(cell))
            return false;
        bool isBlank = cell.IsEmpty || (scan.Missing.AreAssumed && scan.Missing.Contains(cell));
        if (isBlank || Column.NumberUnlessMissing(row) is not { } distance)
        {
            noDistance.Note(row);
            return false;
        }

        return distance >= 0
            ? distance <= Within
            : throw row.Place.Error(
                $"{Column.Quoted(row)} is negative. "
                    + $"If it means that there is no route, set missing = [{Words.Quote(cell)}].",
                "sets.missing"
            );
    }

    public void Warn() =>
        noDistance.Warn(scan.Reading, "pair", pairs =>
            $"Took {pairs} with no distance as out of reach, starting here."
        );
}
