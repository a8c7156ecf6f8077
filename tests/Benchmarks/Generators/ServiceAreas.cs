using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Generators;

/// <summary>
/// Uniform points, and 1,000 sites that each have a circle and a ragged polygon of about the same area. A point is in
/// some seven of either.
/// </summary>
internal static class ServiceAreas
{
    public const string PointTable = "points.csv";
    public const string SiteTable = "sites.csv";
    public const string Layer = "areas.geojson";
    public const double Reach = 5000;

    private const int Sites = 1000;
    private const int Corners = 200;
    private const double Side = 100_000;

    public static void Write(int points, string folder)
    {
        var rng = new Rng(Families.Seed);
        using StreamWriter table = Families.NewTable(folder, PointTable, "x,y");
        for (int point = 0; point < points; point++)
            table.WriteLine($"{Side * rng.NextDouble():F1},{Side * rng.NextDouble():F1}");

        using StreamWriter sites = Families.NewTable(folder, SiteTable, "site,x,y");
        using StreamWriter layer = Families.NewTable(folder, Layer, """{"type":"FeatureCollection","features":[""");
        for (int site = 1; site <= Sites; site++)
        {
            double x = Side * rng.NextDouble();
            double y = Side * rng.NextDouble();
            sites.WriteLine($"s{site},{x:F1},{y:F1}");
            layer.Write($$"""{"type":"Feature","properties":{"site":"s{{site}}"},"geometry":{"type":"Polygon",""");
            layer.WriteLine($"\"coordinates\":[[{Ring(x, y, rng)}]]}}}}{(site < Sites ? "," : "]}")}");
        }
    }

    // Five arms, as along roads, and a jagged rim.
    private static string Ring(double x, double y, Rng rng)
    {
        double phase = Math.Tau * rng.NextDouble();
        List<string> corners = [];
        for (int corner = 0; corner < Corners; corner++)
        {
            double angle = Math.Tau * corner / Corners;
            double reach = Reach * (0.9 + (0.25 * Math.Cos((5 * angle) + phase)) + (0.2 * rng.NextDouble()));
            corners.Add($"[{x + (reach * Math.Cos(angle)):F1},{y + (reach * Math.Sin(angle)):F1}]");
        }

        return string.Join(',', corners.Append(corners[0]));
    }
}
