namespace FairCoverage.Engine.Geometry;

/// <summary>
/// Puts every metric in three dimensions with straight-line distance. The globe becomes a sphere and its distances
/// become chords, so the date line and the poles are places like any other.
/// </summary>
internal sealed class Embedding(Metric metric, double radius)
{
    private const double Earth = Balls.EarthRadiusKm;

    public Metric Metric { get; } = metric;

    /// <summary>
    /// The radius of a ball as a straight line. A ball that holds the whole globe gets room to spare.
    /// </summary>
    public double Reach { get; } = metric == Metric.Globe ? Chord(radius) : radius;

    /// <summary>The number of directions in which a center can move.</summary>
    public int Freedom => Metric == Metric.Space ? 3 : 2;

    /// <summary>The number of axes along which positions differ.</summary>
    public int Axes => Metric == Metric.Plane ? 2 : 3;

    public static Position OnGlobe(double latitudeRadians, double longitudeRadians)
    {
        (double up, double across) = Math.SinCos(latitudeRadians);
        (double sin, double cos) = Math.SinCos(longitudeRadians);
        return new Position(across * cos, across * sin, up) * Earth;
    }

    public static (double Latitude, double Longitude) Radians(Position at) =>
        (Math.Atan2(at.Z, double.Hypot(at.X, at.Y)), Math.Atan2(at.Y, at.X));

    public Position PositionOf(ReadOnlySpan<double> coordinates) =>
        Metric == Metric.Globe
            ? OnGlobe(double.DegreesToRadians(coordinates[0]), double.DegreesToRadians(coordinates[1]))
            : new Position(coordinates[0], coordinates[1], Metric == Metric.Space ? coordinates[2] : 0);

    public double[] CoordinatesOf(Position at)
    {
        if (Metric != Metric.Globe)
            return Metric == Metric.Space ? [at.X, at.Y, at.Z] : [at.X, at.Y];
        (double latitude, double longitude) = Radians(at);
        return [double.RadiansToDegrees(latitude), double.RadiansToDegrees(longitude)];
    }

    /// <summary>The nearest place where a center may lie, or the fallback if there is none.</summary>
    public Position Project(Position at, Position fallback)
    {
        Position placed = Metric switch
        {
            Metric.Globe => at * (Earth / at.Length),
            Metric.Plane => at with { Z = 0 },
            _ => at,
        };
        return double.IsFinite(placed.X + placed.Y + placed.Z) ? placed : fallback;
    }

    /// <summary>A random place up to about the given distance away along each axis.</summary>
    public Position Near(Position at, double distance, Rng rng) => Project(at + (RandomStep(rng) * distance), at);

    /// <summary>
    /// A center whose ball has both points just inside its boundary, or their middle if they are too far apart.
    /// </summary>
    public Position Touching(Position first, Position second, Rng rng)
    {
        Position half = (second - first) * 0.5;
        Position middle = first + half;
        Position normal = Metric switch
        {
            Metric.Plane => new(0, 0, 1),
            Metric.Globe => middle,
            _ => RandomStep(rng),
        };
        Position aside = half.Cross(normal);
        double offset = Math.Sqrt(Math.Max(0, (Reach * Reach * (1 - 1e-6)) - half.SquaredLength));
        return Project(middle + (aside * ((rng.Next(2) == 0 ? offset : -offset) / aside.Length)), first);
    }

    private static double Chord(double arc) =>
        arc >= Math.PI * Earth ? 3 * Earth : 2 * Earth * Math.Sin(arc / Earth / 2);

    private static Position RandomStep(Rng rng) =>
        (new Position(rng.NextDouble(), rng.NextDouble(), rng.NextDouble()) * 2) - Position.Diagonal(1);
}
