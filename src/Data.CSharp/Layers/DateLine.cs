using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace FairCoverage.Data.Layers;

/// <summary>Shapes in degrees that have parts on both sides of the 180th meridian.</summary>
internal static class DateLine
{
    private const double NearLine = 90;

    /// <summary>The centroid, which for Fiji or the Aleutians must not fall on the far side of the globe.</summary>
    public static Coordinate? Centroid(Geometry shape)
    {
        Geometry[] parts = [.. Enumerable.Range(0, shape.NumGeometries).Select(shape.GetGeometryN)];
        bool isCut =
            Array.Exists(parts, IsFarWest)
            && Array.Exists(parts, IsFarEast)
            && Array.TrueForAll(parts, part => IsFarWest(part) || IsFarEast(part));
        if (isCut)
            shape = shape.Factory.BuildGeometry(parts.Select(part => IsFarWest(part) ? Turned(part, 360) : part));
        Coordinate? center = shape.Centroid.Coordinate;
        return center is { X: > 180 and <= 360 } ? new Coordinate(center.X - 360, center.Y) : center;
    }

    /// <summary>The shape, moved east by so many degrees.</summary>
    public static Geometry Turned(Geometry shape, double degrees) =>
        AffineTransformation.TranslationInstance(degrees, 0).Transform(shape);

    /// <summary>Whether an edge seems meant to cross the line, though it is read as going the long way round.</summary>
    public static bool IsCrossedBy(Polygon polygon)
    {
        Coordinate[] corners = polygon.ExteriorRing.Coordinates;
        return corners.Zip(corners.Skip(1)).Any(edge => Math.Abs(edge.First.X - edge.Second.X) is > 180 and < 360);
    }

    private static bool IsFarWest(Geometry part) => part.EnvelopeInternal.MaxX < -NearLine;

    private static bool IsFarEast(Geometry part) => part.EnvelopeInternal.MinX > NearLine;
}
