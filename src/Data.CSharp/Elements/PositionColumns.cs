using FairCoverage.Data.Layers;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Elements;

/// <summary>Reads the position of an element or a site.</summary>
internal sealed class PositionColumns
{
    private readonly NumberColumn[] columns;
    private readonly TableScan scan;

    public PositionColumns(CoordinateColumns spec, TableScan scan)
    {
        this.scan = scan;
        Metric = spec.Metric;
        NumberColumn Axis(string name, string key) =>
            scan.Numbers(name, scan.Key(key), Metric == Metric.Globe ? NumberKind.Degrees : NumberKind.Any);
        columns = spec switch
        {
            LatLonColumns globe => [Axis(globe.Lat, "lat"), Axis(globe.Lon, "lon")],
            XyzColumns { Z: { } z } space => [Axis(space.X, "x"), Axis(space.Y, "y"), Axis(z, "z")],
            XyzColumns plane => [Axis(plane.X, "x"), Axis(plane.Y, "y")],
            _ => throw new ArgumentOutOfRangeException(nameof(spec)),
        };
    }

    public Metric Metric { get; }

    public int Dimension => columns.Length;

    /// <summary>What the positions mean, once the columns are found.</summary>
    public Positions Describe() => new(scan.Place, Metric == Metric.Globe, scan.Table.SystemOf(columns[0].Index));

    public void Read(RowCursor row, Span<double> position)
    {
        for (int axis = 0; axis < columns.Length; axis++)
        {
            position[axis] = columns[axis].Number(row);
            if (Math.Abs(position[axis]) > Limits.Amount)
                throw row.Place.Error(
                    $"{columns[axis].Quoted(row)} is past the limit of 1e18 for a coordinate. Use a larger unit."
                );
        }

        if (Metric == Metric.Globe && (Math.Abs(position[0]) > 90 || Math.Abs(position[1]) > 180))
            throw OutOfRange(row, position[0], position[1]);
    }

    private static string Advice(double lat, double lon)
    {
        if (Math.Abs(lat) <= 180 && Math.Abs(lon) <= 90)
            return "lat and lon may be swapped.";
        if (Math.Abs(lat) <= 90 && lon is > 180 and <= 360)
            return "If longitudes run from 0 to 360, subtract 360 from those above 180.";
        return "If the columns are projected (meters or feet), give them as x and y, with radius in the same unit.";
    }

    private InputException OutOfRange(RowCursor row, double lat, double lon)
    {
        bool isLatitude = Math.Abs(lat) > 90;
        NumberColumn column = columns[isLatitude ? 0 : 1];
        string range = isLatitude ? "a latitude (-90 to 90)" : "a longitude (-180 to 180)";
        return row.PlaceOf(column.Index).Error($"{column.Quoted(row)} is not {range}. {Advice(lat, lon)}", column.Key);
    }
}
