using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Layers;

/// <summary>
/// Tells the holes of a shapefile's polygon from its outlines. The library trusts the order and the direction of the
/// rings, but the format allows any order, and some programs draw every ring the other way round.
/// </summary>
internal static class RingNesting
{
    /// <summary>A ring is a hole if the smallest one around it is an outline that runs the other way.</summary>
    public static MultiPolygon Mend(MultiPolygon shape)
    {
        List<LinearRing> rings =
        [
            .. shape
                .Geometries.Cast<Polygon>()
                .SelectMany(part => part.Holes.Prepend(part.Shell))
                .Where(ring => !ring.IsEmpty),
        ];
        if (rings.Count < 2 || !rings.Exists(ring => ring.IsCCW))
            return shape;

        List<LinearRing> larger = [];
        Dictionary<LinearRing, List<LinearRing>> holesOf = new(ReferenceEqualityComparer.Instance);
        foreach (LinearRing ring in rings.OrderByDescending(ring => Area.OfRing(ring.CoordinateSequence)))
        {
            LinearRing? around = larger.FindLast(other => Surrounds(other, ring));
            if (
                around is not null
                && holesOf.TryGetValue(around, out List<LinearRing>? holes)
                && around.IsCCW != ring.IsCCW
            )
                holes.Add(ring);
            else
                holesOf[ring] = [];
            larger.Add(ring);
        }

        return new MultiPolygon([
            .. larger.Where(holesOf.ContainsKey).Select(shell => new Polygon(shell, [.. holesOf[shell]])),
        ]);
    }

    // Rings may touch, so the first corner that is not on the other decides.
    private static bool Surrounds(LinearRing outer, LinearRing inner) =>
        outer.EnvelopeInternal.Covers(inner.EnvelopeInternal)
        && inner
            .Coordinates.Select(corner => RayCrossingCounter.LocatePointInRing(corner, outer.CoordinateSequence))
            .FirstOrDefault(location => location != Location.Boundary, Location.Interior) == Location.Interior;
}
