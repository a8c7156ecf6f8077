using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Sets;

/// <summary><c>from = "polygons"</c>.</summary>
internal sealed class PolygonSource(PolygonSets spec, TableScan scan) : MergingSource
{
    private readonly Place layer = new(spec.Table.Label);
    private PolygonTable? table;
    private PolygonIndex? index;
    private bool areDegrees;

    public override string NameOf(int set) => table!.Names[set];

    public override void Start(Positions? elements)
    {
        table = new PolygonTable(spec, scan.Reading);
        areDegrees = elements!.AreDegrees;
        List<(Polygon Polygon, int Set)> polygons = [.. table.All];

        // Plain x and y may well be degrees, or the layer a plane that its format can only call WGS 84.
        if (table.System.IsGeographic && elements is { AreDegrees: false, System.IsKnown: false })
        {
            scan.Reading.Warn(
                layer,
                $"This layer is in {table.System}, so x and y in {scan.Place} were taken as longitude and latitude."
            );
        }
        else
        {
            bool fitsDegrees = polygons.TrueForAll(each =>
                new Envelope(-360, 360, -90, 90).Covers(each.Polygon.EnvelopeInternal)
            );
            bool layerHasDegrees = table.System.IsKnown ? table.System.IsGeographic : areDegrees && fitsDegrees;
            SystemCheck.Compare(elements, new Positions(layer, layerHasDegrees, table.System), scan.Reading);
        }

        if (areDegrees)
        {
            polygons.AddRange([
                .. polygons.SelectMany(each => CopiesPastDateLine(each.Polygon).Select(copy => (copy, each.Set))),
            ]);
        }
        index = new PolygonIndex(polygons, scan.Reading.Cancellation);
    }

    public override void Read(RowCursor row, ReadOnlySpan<double> position, SetCodes sets)
    {
        if (areDegrees)
            index!.AddSetsAt(position[1], position[0], sets);
        else
            index!.AddSetsAt(position[0], position[1], sets);
    }

    public override MapData AddTo(MapData map) =>
        map with
        {
            Shapes = table,
            SetSystem = table!.System.IsKnown ? table.System : map.SetSystem,
        };

    public override Instance Finish(ColorPlan colors, IdIndex ids)
    {
        Instance instance = base.Finish(colors, ids);
        if (instance.MembershipCount > 0)
            return instance;
        const string Fault = "No element lies in any polygon.";
        if (table!.System.IsGeographic && !areDegrees)
        {
            throw layer.Error(
                $"{Fault} This layer is in {table.System}, "
                    + $"and x and y in {scan.Place} seem to be in another coordinate system. "
                    + "Convert the layer to theirs with ogr2ogr -t_srs.",
                "sets.file"
            );
        }
        scan.Reading.Warn(
            scan.Place,
            $"{Fault} Check that both tables are in one coordinate system, and that no coordinates are swapped."
        );
        return instance;
    }

    public override string[] FinishNames() => [.. table!.Names];

    // Longitudes may run on past 180, where the elements' start again at -180.
    private static IEnumerable<Polygon> CopiesPastDateLine(Polygon polygon)
    {
        if (polygon.EnvelopeInternal.MaxX >= 180)
            yield return (Polygon)DateLine.Turned(polygon, -360);
        if (polygon.EnvelopeInternal.MinX <= -180)
            yield return (Polygon)DateLine.Turned(polygon, 360);
    }
}
