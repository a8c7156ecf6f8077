using FairCoverage.Data.Cells;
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
    private readonly TotalColumnCheck? totalColumn;
    private readonly DegreesCheck? degrees;
    private long elementCount;

    public ElementReader(ElementsSpec spec, TableScan scan)
    {
        this.spec = spec;
        this.scan = scan;
        columns = new ElementColumns(spec, scan);
        totalColumn = spec.ColorCounts.Count > 1 ? new TotalColumnCheck(spec.ColorCounts) : null;
        degrees = spec.Coordinates is XyzColumns plane ? new DegreesCheck(plane) : null;
        Ids = new IdIndex(columns.Id);
    }

    public IdIndex Ids { get; }

    public (Instance Instance, MapData? Map) Read(SetSource sets)
    {
        scan.Bind();
        sets.Start();
        scan.Run(() => new ElementBatch(columns, sets, this));
        if (Ids.Count == 0)
            throw scan.Table.HeaderPlace.Error("The table has no rows below its header.");
        if (elementCount == 0)
            throw scan.Place.Error("The table has no elements: every row has a count of 0 or no color.");
        if (spec.Table.TotalsRow != TotalsRow.Keep)
            unlabeledTotal.Warn(scan.Reading);
        totalColumn?.Warn(scan.Place, scan.Reading);
        if (sets.Radius is { } radius)
            degrees?.Warn(radius, scan.Place, scan.Reading);

        ColorOrder colors = columns.FinishColors();
        Instance instance = sets.Finish(colors, Ids);
        return (
            instance,
            columns.Position is { } position ? sample.ToMap(position.Metric, sets, instance, colors) : null
        );
    }

    /// <summary>Adds a row's counts to the number of elements, and returns their sum.</summary>
    public long Count(ReadOnlySpan<long> counts, double weight, in Place place)
    {
        long before = elementCount;
        foreach (long count in counts)
        {
            elementCount += count;
            if (elementCount > Limits.Elements)
                throw place.PastLimit(
                    Limits.Elements,
                    "elements in all",
                    "Check that the counts are not ids, or count in a larger unit."
                );
        }

        unlabeledTotal.Add(elementCount - before, weight, place);
        totalColumn?.Add(counts, elementCount - before);
        return elementCount - before;
    }

    /// <summary>Notes where an element is, with the handle that its source gave it.</summary>
    public void Locate(in Element element, int handle)
    {
        sample.Offer(element, handle);
        degrees?.Add(element.Position);
    }
}
