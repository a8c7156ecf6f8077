using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Scanning;
using FairCoverage.Engine;

namespace FairCoverage.Data.Elements;

/// <summary>Reads the table of elements into a <see cref="SetSource"/>, and keeps what spans its batches.</summary>
internal sealed class ElementReader
{
    private readonly ElementsSpec spec;
    private readonly TableScan scan;
    private readonly ElementColumns columns;
    private readonly MapSample sample = new();
    private readonly UnlabeledTotal unlabeledTotal = new();
    private readonly DegreesCheck? degrees;
    private readonly MeanWeights? weights;

    public ElementReader(ElementsSpec spec, int mostDecimals, TableScan scan)
    {
        this.spec = spec;
        this.scan = scan;
        columns = new ElementColumns(spec, mostDecimals, scan);
        degrees = spec.Coordinates is XyzColumns plane ? new DegreesCheck(plane) : null;
        weights = spec.Weight is null ? null : new MeanWeights(columns.Colorings.Length);
        Ids = new IdIndex(columns.Id);
        Repeats = spec.MergeRepeatedIds ? new RepeatedRows(Ids) : null;
        Unit = new CountUnit(columns.Colorings.Length);
        Attributes = new AttributeTallies(columns.Attributes, Unit);
        Holdout = spec.Holdout is null ? null : new HoldoutSplit(spec.Holdout, columns.Colorings);
    }

    public IdIndex Ids { get; }

    public RepeatedRows? Repeats { get; }

    public CountUnit Unit { get; }

    public AttributeTallies Attributes { get; }

    public HoldoutSplit? Holdout { get; }

    /// <summary>As <see cref="LoadedData.WeightSpreads"/>, once the table is read.</summary>
    public double[] WeightSpreads => weights?.Spreads() ?? [];

    /// <summary>Hands each element to the source, with none of the checks on the table as a whole.</summary>
    public void Scan(SetSource sets)
    {
        scan.Bind();
        sets.Start(columns.Position?.Describe());
        scan.Run(() => new ElementBatch(columns, sets, this));
    }

    public (Instance Instance, MapData? Map) Read(SetSource sets)
    {
        Scan(sets);
        if (Ids.Count == 0)
            throw scan.Table.HeaderPlace.Error("The table has no rows below its header.");
        if (!Unit.HasElements)
            throw scan.Place.Error("The table has no elements: every row has a count of 0 or no color.");
        if (Holdout is { PickedAny: false })
            throw scan.Place.Error("holdout sets no row aside. Use a larger share, or none.", scan.Key("holdout"));
        if (spec.Table.TotalsRow != TotalsRow.Keep)
            unlabeledTotal.Warn(scan.Reading);
        if (sets.Radius is { } radius)
            degrees?.Warn(radius, scan.Place, scan.Reading);

        var colors = ColorPlan.Of(columns.Colorings, Unit.Decimals, weights?.AreAllOne ?? true);
        Instance instance = sets.Finish(colors, Ids);
        if (instance.Holdout is { } unseen)
            CheckSeenColors(instance, unseen);
        return (instance, columns.Position is { } position ? sample.ToMap(position, sets, instance, colors) : null);
    }

    /// <summary>Takes note of an element, with the handle that its source gave it.</summary>
    public void Note(in Element element, double weight, int handle, in Place place)
    {
        double count = Unit.Elements(element.Total);
        columns.Own.Counts?.Use(element.Counts, element.Total);
        unlabeledTotal.Add(count, weight, place);
        weights?.Add(element, weight, Unit);
        if (element.Position.IsEmpty)
            return;
        if (!element.IsHeldOut)
            sample.Offer(element, count, handle);
        degrees?.Add(element.Position);
    }

    private void CheckSeenColors(Instance seen, Instance unseen)
    {
        for (int color = 0; color < seen.ColorCount; color++)
        {
            if (seen.Units[color] == 0 && unseen.Units[color] > 0)
                throw scan.Place.Error(
                    $"holdout sets aside every row of the color {seen.Colors.Describe(color)}. "
                        + "Merge so small a color with another, or use a smaller share or another seed.",
                    scan.Key("holdout")
                );
        }
    }
}
