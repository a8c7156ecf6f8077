using System.Globalization;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;

namespace FairCoverage.Data.Sets;

/// <summary>The polygons of each set of <c>from = "polygons"</c>, with x as the longitude.</summary>
internal sealed class PolygonTable
{
    // A corner that is nearer to its neighbors' line than this share of the polygon's size does not show on a map.
    private const double DrawingTolerance = 0.002;

    private readonly OrderedDictionary<string, List<Polygon>> polygons = [];
    private readonly Occurrences shapeless = new();
    private readonly Occurrences crossing = new();
    private int rows;

    public PolygonTable(PolygonSets spec, Reading reading)
    {
        using var scan = new TableScan(spec.Table, "sets", reading);
        IdColumns? id = IdColumns.Of(spec.Id, spec.FurtherId, "sets.id", ColumnRole.SetName, scan);
        System = scan.Table.System
            ?? throw scan.Place.Error(
                "This table has no shapes. Give the polygons as GeoJSON, a shapefile or a GeoPackage.",
                "sets.file"
            );
        scan.Table.AskForShapes();
        Feature Parse(RowCursor row) => new(id?.Required(row).ToString(), PolygonsOf(row, spec.Table.SkipIncomplete));
        scan.Run(() => new RecordBatch<Feature>(Parse, Add, () => rows++));
        shapeless.Warn(reading, "incomplete row", count => $"Left out {count} with no shape, starting here.");
        crossing.Warn(reading, "polygon", count =>
            $"Found {count} with an edge that spans over 180 degrees, starting here, and read it as going the long way "
            + "round. If it crosses the date line, cut it there with ogr2ogr -wrapdateline."
        );
        if (polygons.Count == 0)
            throw scan.Place.Error("The layer has no polygons.");
    }

    public CoordinateSystem System { get; }

    public IReadOnlyList<string> Names => polygons.Keys;

    public IEnumerable<(Polygon Polygon, int Set)> All =>
        polygons.Values.SelectMany((parts, set) => parts.Select(polygon => (polygon, set)));

    /// <summary>All of a set as one shape, whose parts do not overlap.</summary>
    public Geometry ShapeOf(string set)
    {
        var whole = new MultiPolygon([.. polygons[set]]);
        if (whole.NumGeometries == 1 || whole.IsValid)
            return whole;
        Geometry union = OverlayNGRobust.Union(polygons[set].Select(GeometryFixer.Fix));
        return new MultiPolygon([.. PolygonExtracter.GetPolygons(union).Cast<Polygon>()]);
    }

    public IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>> OutlinesOf(string set, Metric metric)
    {
        double[] PositionOf(Coordinate corner) => metric == Metric.Globe ? [corner.Y, corner.X] : [corner.X, corner.Y];
        IReadOnlyList<double>[] Simplified(LinearRing ring) =>
            Array.ConvertAll(
                DouglasPeuckerLineSimplifier.Simplify(
                    ring.Coordinates,
                    DrawingTolerance * ring.EnvelopeInternal.MaxExtent
                ),
                PositionOf
            );
        return [.. polygons[set].SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell)).Select(Simplified)];
    }

    private List<Polygon> PolygonsOf(RowCursor row, bool skipsIncomplete)
    {
        if (row.Shape is not { IsEmpty: false } shape)
        {
            return skipsIncomplete
                ? []
                : throw row.Place.Error(
                    "This feature has no shape. Set skip_incomplete = true to leave such rows out.",
                    "sets.skip_incomplete"
                );
        }

        List<Polygon> parts =
        [
            .. PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Where(polygon => !polygon.IsEmpty),
        ];
        if (parts.Count == 0)
            throw row.Place.Error(
                $"This feature is a {shape.GeometryType}, not a polygon. Leave it out with where, "
                    + "or read points with from = \"radius\".",
                "sets.from"
            );
        if (!Array.TrueForAll(shape.Coordinates, corner => Math.Abs(corner.X) + Math.Abs(corner.Y) <= Limits.Amount))
            throw row.Place.Error(
                "A corner of this polygon is no number, or is past the limit of 1e18 for a coordinate."
            );
        if (System.IsGeographic && parts.Exists(DateLine.IsCrossedBy))
            crossing.Note(row);
        return parts;
    }

    private void Add(Feature feature, Place place)
    {
        rows++;
        string name = feature.Name ?? rows.ToString(CultureInfo.InvariantCulture);
        if (feature.Parts.Count == 0)
            shapeless.Note(place);
        else if (!polygons.TryAdd(name, feature.Parts))
            polygons[name].AddRange(feature.Parts);
        if (polygons.Count > Limits.Sets)
            throw SetNames.TooMany(place, "sets.file");
    }

    private sealed record Feature(string? Name, List<Polygon> Parts);
}
