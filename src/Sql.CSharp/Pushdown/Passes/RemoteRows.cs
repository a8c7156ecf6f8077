using FairCoverage.Engine;

namespace FairCoverage.Sql.Pushdown;

/// <summary>The solver's passes, in SQL.</summary>
internal sealed class RemoteRows(RemoteTable table) : IRemoteRows
{
    public RemoteTotals Totals { get; } =
        new(table.Elements.KeptRows, table.Catalog.Listed, table.Totals.IsUnweighted, table.Totals.HasWholeValues);

    public long FetchRows => table.Runner.FetchRows;

    public long[] SetSizes => table.Catalog.Sizes;

    public Instance Sample(long rows, long seed, Emphasis? emphasis, PassControl control) =>
        new SamplePass(table, rows, seed).Run(emphasis, control);

    public Instance View(Focus focus, PassControl control) => new ViewPass(table, focus).Run(control);

    public PricedSets Price(Multipliers multipliers, PassControl control) => PricePass.Run(table, multipliers, control);
}
