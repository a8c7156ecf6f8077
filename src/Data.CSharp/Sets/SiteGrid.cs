using System.Runtime.InteropServices;
using FairCoverage.Data.Elements;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>
/// Finds the sites within reach of a point. Each cell of a sparse grid lists the sites whose reach touches it, so a
/// point looks at one list. The globe is embedded in space, where neither the poles nor the date line are special.
/// </summary>
internal sealed class SiteGrid
{
    private const double Slack = 1e-9;

    // Small cells make short lists, but put each site in more of them.
    private const int MostSitesForSmallCells = 2_000;

    private readonly Metric metric;
    private readonly List<Site> sites;
    private readonly Ball[] balls;
    private readonly double cellsPerUnit;
    private readonly Dictionary<long, List<int>> cells = [];

    private SiteGrid(Metric metric, List<Site> sites, int[] members)
    {
        this.metric = metric;
        this.sites = sites;
        balls = Array.ConvertAll(members, BallOf);

        // Cells stay far wider than the rounding error of a coordinate.
        double extent = 1e-100;
        foreach (Ball ball in balls)
            extent = Math.Max(extent, Math.Abs(ball.Center.X) + Math.Abs(ball.Center.Y) + Math.Abs(ball.Center.Z));
        double chord = Chord(members.Max(site => sites[site].Reach));
        double smallCell = metric == Metric.Plane ? chord / 4 : chord;
        cellsPerUnit = 1 / Math.Max(balls.Length <= MostSitesForSmallCells ? smallCell : 2 * chord, extent * Slack);
        for (int ball = 0; ball < balls.Length; ball++)
            Register(ball, chord + Margin(chord));
    }

    /// <summary>A grid for each group of sites whose reaches differ by less than a factor of 4.</summary>
    public static SiteGrid[] For(Metric metric, List<Site> sites) =>
        [
            .. Enumerable
                .Range(0, sites.Count)
                .GroupBy(site => Math.ILogB(sites[site].Reach) >> 1)
                .Select(members => new SiteGrid(metric, sites, [.. members])),
        ];

    /// <summary>Adds the sites within reach, ascending.</summary>
    public void AddSitesNear(ReadOnlySpan<double> position, SetCodes sets)
    {
        Point point = Embed(position);
        if (!cells.TryGetValue(Key(Cell(point.X), Cell(point.Y), Cell(point.Z)), out List<int>? candidates))
            return;

        Span<int> found = sets.Reserve(candidates.Count);
        int count = 0;
        foreach (int candidate in CollectionsMarshal.AsSpan(candidates))
        {
            ref Ball ball = ref balls[candidate];
            double x = ball.Center.X - point.X;
            double y = ball.Center.Y - point.Y;
            double z = ball.Center.Z - point.Z;
            double squared = (x * x) + (y * y) + (z * z);

            // Near or far is a coin toss, so it is counted without a branch. The rim is rare, and decided by the true
            // distance.
            bool isNear = squared <= ball.SurelyWithin;
            if (isNear != (squared <= ball.SurelyBeyond))
                isNear = Balls.Distance(metric, position, sites[ball.Site].Position) <= sites[ball.Site].Reach;
            found[count] = ball.Site;
            count += isNear ? 1 : 0;
        }

        sets.Advance(count);
    }

    // Two cells with one key only share a longer list.
    private static long Key(long x, long y, long z) =>
        unchecked((((x * 0x2545F4914F6CDD1D) + y) * 0x2545F4914F6CDD1D) + z);

    private double Chord(double reach) =>
        metric == Metric.Globe
            ? 2 * Balls.EarthRadiusKm * Math.Sin(Math.Min(Math.PI, reach / Balls.EarthRadiusKm) / 2)
            : reach;

    private double Margin(double chord) => Slack * (metric == Metric.Globe ? chord + 1 : chord);

    private Ball BallOf(int site)
    {
        double chord = Chord(sites[site].Reach);
        double margin = Margin(chord);
        double surelyWithin = chord > margin ? Math.Pow(chord - margin, 2) : -1;
        return new Ball(Embed(sites[site].Position), surelyWithin, Math.Pow(chord + margin, 2), site);
    }

    private long Cell(double coordinate) => (long)Math.Floor(coordinate * cellsPerUnit);

    private Point Embed(ReadOnlySpan<double> position)
    {
        if (metric != Metric.Globe)
            return new Point(position[0], position[1], metric == Metric.Space ? position[2] : 0);
        (double sinLat, double cosLat) = Math.SinCos(double.DegreesToRadians(position[0]));
        (double sinLon, double cosLon) = Math.SinCos(double.DegreesToRadians(position[1]));
        return new Point(
            Balls.EarthRadiusKm * cosLat * cosLon,
            Balls.EarthRadiusKm * cosLat * sinLon,
            Balls.EarthRadiusKm * sinLat
        );
    }

    private void Register(int ball, double reach)
    {
        Point center = balls[ball].Center;
        double depth = metric == Metric.Plane ? 0 : reach;
        for (long x = Cell(center.X - reach); x <= Cell(center.X + reach); x++)
        {
            for (long y = Cell(center.Y - reach); y <= Cell(center.Y + reach); y++)
            {
                for (long z = Cell(center.Z - depth); z <= Cell(center.Z + depth); z++)
                {
                    List<int> list = CollectionsMarshal.GetValueRefOrAddDefault(cells, Key(x, y, z), out _) ??= [];
                    if (list.Count == 0 || list[^1] != ball)
                        list.Add(ball);
                }
            }
        }
    }

    private readonly record struct Point(double X, double Y, double Z);

    /// <summary>A site, with the squared distances between which only the true distance decides.</summary>
    private readonly record struct Ball(Point Center, double SurelyWithin, double SurelyBeyond, int Site);
}
