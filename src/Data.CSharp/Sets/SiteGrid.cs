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
    private readonly double radius;
    private readonly List<double[]> sites;
    private readonly Point[] points;
    private readonly double surelyWithin;
    private readonly double surelyBeyond;
    private readonly double cellsPerUnit;
    private readonly Dictionary<long, List<int>> cells = [];

    public SiteGrid(Metric metric, double radius, List<double[]> sites)
    {
        this.metric = metric;
        this.radius = radius;
        this.sites = sites;
        points = [.. sites.Select(site => Embed(site))];

        double chord =
            metric == Metric.Globe
                ? 2 * Balls.EarthRadiusKm * Math.Sin(Math.Min(Math.PI, radius / Balls.EarthRadiusKm) / 2)
                : radius;
        double margin = Slack * (metric == Metric.Globe ? chord + 1 : chord);
        surelyWithin = chord > margin ? Math.Pow(chord - margin, 2) : -1;
        surelyBeyond = Math.Pow(chord + margin, 2);

        // Cells stay far wider than the rounding error of a coordinate.
        double extent = 1e-100;
        foreach (Point point in points)
            extent = Math.Max(extent, Math.Abs(point.X) + Math.Abs(point.Y) + Math.Abs(point.Z));
        double smallCell = metric == Metric.Plane ? chord / 4 : chord;
        cellsPerUnit = 1 / Math.Max(sites.Count <= MostSitesForSmallCells ? smallCell : 2 * chord, extent * Slack);
        for (int site = 0; site < points.Length; site++)
            Register(site, chord + margin);
    }

    /// <summary>Adds the sites within reach, ascending.</summary>
    public void AddSitesNear(ReadOnlySpan<double> position, SetCodes sets)
    {
        Point point = Embed(position);
        if (!cells.TryGetValue(Key(Cell(point.X), Cell(point.Y), Cell(point.Z)), out List<int>? candidates))
            return;

        Span<int> found = sets.Reserve(candidates.Count);
        int count = 0;
        foreach (int site in CollectionsMarshal.AsSpan(candidates))
        {
            double x = points[site].X - point.X;
            double y = points[site].Y - point.Y;
            double z = points[site].Z - point.Z;
            double squared = (x * x) + (y * y) + (z * z);

            // Near or far is a coin toss, so it is counted without a branch. The rim is rare, and decided by the true
            // distance.
            bool isNear = squared <= surelyWithin;
            if (isNear != (squared <= surelyBeyond))
                isNear = Balls.Distance(metric, position, sites[site]) <= radius;
            found[count] = site;
            count += isNear ? 1 : 0;
        }

        sets.Advance(count);
    }

    // Two cells with one key only share a longer list.
    private static long Key(long x, long y, long z) =>
        unchecked((((x * 0x2545F4914F6CDD1D) + y) * 0x2545F4914F6CDD1D) + z);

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

    private void Register(int site, double reach)
    {
        Point center = points[site];
        double depth = metric == Metric.Plane ? 0 : reach;
        for (long x = Cell(center.X - reach); x <= Cell(center.X + reach); x++)
        {
            for (long y = Cell(center.Y - reach); y <= Cell(center.Y + reach); y++)
            {
                for (long z = Cell(center.Z - depth); z <= Cell(center.Z + depth); z++)
                {
                    List<int> list = CollectionsMarshal.GetValueRefOrAddDefault(cells, Key(x, y, z), out _) ??= [];
                    if (list.Count == 0 || list[^1] != site)
                        list.Add(site);
                }
            }
        }
    }

    private readonly record struct Point(double X, double Y, double Z);
}
