namespace FairCoverage.Engine.Geometry;

/// <summary>
/// Evenly spaced centers: whole multiples of a step, or on the globe rings of latitude with so many centers each.
/// </summary>
internal sealed class Lattice
{
    private const double Earth = Balls.EarthRadiusKm;

    private readonly Embedding space;

    public Lattice(PointCloud cloud, int stepsPerRadius)
    {
        space = cloud.Space;
        double magnitude = space.Metric == Metric.Globe ? Earth : cloud.Grid.Magnitude;
        Step = Math.Max(space.Reach / stepsPerRadius, magnitude * 1e-12);
        Slack = (Step * Math.Sqrt(space.Freedom) / 2) + ((magnitude + space.Reach) * 1e-13);
    }

    public double Step { get; }

    /// <summary>
    /// Every possible center is within this distance of one on the lattice, rounding errors included.
    /// </summary>
    public double Slack { get; }

    /// <summary>The finest lattice, up to a limit, on which all the balls together hold about so many points.</summary>
    public static Lattice Affordable(PointCloud cloud, double memberships, int mostStepsPerRadius)
    {
        double unitBall = cloud.Space.Freedom == 2 ? Math.PI : 4 * Math.PI / 3;
        double steps = Math.Pow(memberships / cloud.Count / unitBall, 1.0 / cloud.Space.Freedom);
        return new Lattice(cloud, (int)Math.Clamp(steps, 1, mostStepsPerRadius));
    }

    /// <summary>The centers within the distance of a point.</summary>
    public IEnumerable<Position> Around(Position point, double distance) =>
        (space.Metric == Metric.Globe ? OnRings(point, distance) : InBox(point, distance)).Where(center =>
            (center - point).Length <= distance * (1 + 1e-9)
        );

    private IEnumerable<Position> InBox(Position point, double distance)
    {
        Position corner = point.Cube(Step);
        int span = (int)Math.Ceiling(distance / Step);
        int depth = space.Freedom == 3 ? span : 0;
        for (int z = -depth; z <= depth; z++)
        {
            for (int y = -span; y <= span; y++)
            {
                for (int x = -span; x <= span; x++)
                    yield return (corner + new Position(x, y, z)) * Step;
            }
        }
    }

    private IEnumerable<Position> OnRings(Position point, double distance)
    {
        (double latitude, double longitude) = Embedding.Radians(point);
        double angle = 2 * Math.Asin(Math.Min(1, distance / Earth / 2));
        double rings = Math.Ceiling(Math.PI * Earth / Step);
        double height = Math.PI / rings;
        double sideways =
            Math.Abs(latitude) + angle >= Math.PI / 2
                ? Math.PI
                : Math.Asin(Math.Min(1, Math.Sin(angle) / Math.Cos(latitude)));
        double RingOf(double at) => Math.Clamp(Math.Floor((at + (Math.PI / 2)) / height), 0, rings - 1);
        for (double ring = RingOf(latitude - angle); ring <= RingOf(latitude + angle); ring++)
        {
            // Spaced for the band's widest edge, so that Slack holds all over the band.
            double middle = ((ring + 0.5) * height) - (Math.PI / 2);
            double count = Math.Ceiling(Math.Tau * Math.Cos(Math.Max(0, Math.Abs(middle) - (height / 2))) / height);
            double width = Math.Tau / count;
            double first = Math.Floor((longitude - sideways) / width);
            double last = Math.Min(Math.Ceiling((longitude + sideways) / width), first + count - 1);
            for (double place = first; place <= last; place++)
                yield return Embedding.OnGlobe(middle, ((place % count) + count) % count * width);
        }
    }
}
