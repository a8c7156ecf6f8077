using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Generators;

/// <summary>
/// Weighted points and 100 sites, uniform in a 30 by 30 square: the family of Cordeau, Furini and Ljubić.
/// </summary>
internal static class Points
{
    private const int Sites = 100;
    private const double Side = 30;

    public static void Write(int points, string folder)
    {
        var rng = new Rng(Families.Seed);
        string Position() => $"{Side * rng.NextDouble():F5},{Side * rng.NextDouble():F5}";

        using StreamWriter sites = Families.NewTable(folder, "sites.csv", "site,x,y");
        for (int site = 1; site <= Sites; site++)
            sites.WriteLine($"s{site},{Position()}");

        using StreamWriter table = Families.NewTable(folder, "points.csv", "x,y,demand");
        for (int point = 0; point < points; point++)
            table.WriteLine($"{Position()},{1 + rng.Next(100)}");

        Families.WriteModel(
            folder,
            $"Ten of a hundred sites for {points:N0} synthetic points",
            """
            [elements]
            file = "points.csv"
            weight = "demand"
            x = "x"
            y = "y"

            [sets]
            from = "radius"
            file = "sites.csv"
            id = "site"
            x = "x"
            y = "y"
            radius = 5.5

            [select]
            exactly = 10
            """
        );
    }
}
