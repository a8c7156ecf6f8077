using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>Reads the cost of every set.</summary>
internal static class CostTable
{
    public static Dictionary<string, decimal> Read(CostsSpec spec, Instance instance, Reading reading)
    {
        using var scan = new TableScan(spec.Table, "sets.costs", reading);
        Column setColumn = scan.Column(spec.Set, scan.Key("set"), ColumnRole.SetName);
        NumberColumn costColumn = scan.Numbers(spec.Cost, scan.Key("cost"));
        var costs = new Dictionary<string, decimal>(StringComparer.Ordinal);
        var unknown = new UnmatchedIds();
        scan.Run(() =>
            new RecordBatch<Cost>(
                row => new Cost(Names.Clean(setColumn.Required(row)), costColumn.ExactAmount(row)),
                (cost, place) =>
                {
                    // A table of pairs may repeat a set's cost on each of its rows.
                    if (instance.IndexOfSet(cost.Set) < 0)
                        unknown.NumberOf(cost.Set, place);
                    else if (!costs.TryAdd(cost.Set, cost.Amount) && costs[cost.Set] != cost.Amount)
                        throw place.Error(
                            $"The set {Words.Quote(cost.Set)} has another cost further up. Keep one of them."
                        );
                }
            )
        );

        string[] unpriced = [.. instance.SetNames.Where(name => !costs.ContainsKey(name))];
        if (unpriced.Length > 0)
            throw scan.Place.Error(
                $"There is no cost for {Words.Count(unpriced.Length, "set")}: {Words.List(unpriced)}. "
                    + $"Add a row for each.{unknown.Cause(unpriced)}"
            );
        if (unknown.Count > 0)
            reading.Warn(unknown.First, $"Left out the cost of {unknown.Summary("name")} that no set has.");
        return costs;
    }

    private sealed record Cost(string Set, decimal Amount);
}
