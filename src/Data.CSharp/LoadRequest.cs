using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;

namespace FairCoverage.Data;

/// <summary>
/// What one pass over the elements reads, with the number of decimals that their counts are rounded to.
/// </summary>
internal sealed record LoadRequest(ElementsSpec Elements, SetsSpec Sets, int MostDecimals)
{
    public SetSource NewSource(TableScan scan)
    {
        SetSource source = Sets switch
        {
            ListSets list => new ListSource(list, scan),
            ColumnSets columns => new ColumnsSource(columns, scan),
            ColumnRangeSets range => new ColumnsSource(range, scan),
            ValueSets values => new ValuesSource(values, scan),
            PairSets pairs => new PairsSource(pairs, scan),
            EndpointSets endpoints => new EndpointsSource(endpoints, scan),
            NeighborSets neighbors => new NeighborsSource(neighbors, scan),
            RadiusSets radius => new RadiusSource(radius, scan),
            PolygonSets polygons => new PolygonSource(polygons, scan),
            AnywhereSets anywhere => new AnywhereSource(Elements.Coordinates!.Metric, anywhere.Radius, scan.Reading),
            _ => throw new InvalidOperationException("There are no other kinds of sets."),
        };
        return Elements.MergeRepeatedIds && source is MergingSource own ? new RepeatedSource(own, scan.Place) : source;
    }
}
