using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Sets;

/// <summary>An edge of a polygon, from its lower end to its upper.</summary>
internal readonly record struct PolygonEdge(double LowX, double LowY, double HighX, double HighY)
{
    // Far more than the relative rounding error of the two products that give a side.
    private const double Doubt = 1e-14;

    public static List<PolygonEdge> AllOf(Polygon polygon)
    {
        List<PolygonEdge> edges = new(polygon.NumPoints);
        foreach (LinearRing ring in polygon.Holes.Prepend(polygon.Shell))
        {
            Coordinate[] corners = ring.Coordinates;
            for (int at = 1; at < corners.Length; at++)
            {
                Coordinate from = corners[at - 1];
                Coordinate to = corners[at];
                edges.Add(from.Y <= to.Y ? new(from.X, from.Y, to.X, to.Y) : new(to.X, to.Y, from.X, from.Y));
            }
        }

        return edges;
    }

    /// <summary>Whether a point is in or on a polygon, decided with exact signs.</summary>
    /// <param name="x">The point's x.</param>
    /// <param name="y">The point's y.</param>
    /// <param name="edges">All that a ray may meet on its way from the point to the right.</param>
    /// <param name="endsInside">Whether the ray is inside the polygon once it is past them.</param>
    public static bool Covers(double x, double y, ReadOnlySpan<PolygonEdge> edges, bool endsInside)
    {
        bool isInside = endsInside;
        foreach (ref readonly PolygonEdge edge in edges)
        {
            double across = (edge.HighX - edge.LowX) * (y - edge.LowY);
            double up = (edge.HighY - edge.LowY) * (x - edge.LowX);
            bool isLeft = across > up;
            if (Math.Abs(across - up) <= Doubt * (Math.Abs(across) + Math.Abs(up)))
            {
                int side = CGAlgorithmsDD.OrientationIndex(edge.LowX, edge.LowY, edge.HighX, edge.HighY, x, y);
                if (side == 0 && new Envelope(edge.LowX, edge.HighX, edge.LowY, edge.HighY).Intersects(x, y))
                    return true;
                isLeft = side > 0;
            }

            // Either way is a coin toss, so it is counted without a branch.
            isInside ^= isLeft & edge.Crosses(y);
        }

        return isInside;
    }

    /// <summary>A corner counts for the edge above it only, so that a ray through it crosses once.</summary>
    public bool Crosses(double y) => y >= LowY & y < HighY;
}
