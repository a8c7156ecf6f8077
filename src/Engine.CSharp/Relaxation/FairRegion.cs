namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// The covered counts that the rules on colors allow, relaxed to real numbers: a product of one region for each band.
/// </summary>
internal sealed class FairRegion
{
    private readonly BandRegion[] bands;

    public FairRegion(Problem problem)
    {
        IsEverything = problem.IgnoresColors;
        bands = IsEverything ? [] : [.. problem.Fairness.Bands.Select(band => new BandRegion(problem, band))];
        IsEmpty = bands.Any(band => band.IsEmpty);

        BandCount = Math.Max(1, bands.Count(band => band.Binds));
        TypicalPrice = new double[problem.Instance.ColorCount];
        foreach ((BandRegion region, Band band) in bands.Zip(problem.Fairness.Bands))
        {
            foreach (int color in band.Group.Colors)
            {
                TypicalPrice[color] =
                    (region.Binds ? 1 : 1e-3)
                    * Math.Sqrt(1 / (BandCount * band.Group.Count * problem.Fairness.Target[color]));
            }
        }
    }

    /// <summary>True when colors are ignored.</summary>
    public bool IsEverything { get; }

    public bool IsEmpty { get; }

    /// <summary>The bands that can hold a selection back, and at least 1.</summary>
    public int BandCount { get; }

    /// <summary>About how large each color's price may turn out, before anything is known.</summary>
    public double[] TypicalPrice { get; }

    /// <summary>Moves the counts to the point of the region with the least Σ weight·(change)².</summary>
    public void Project(Span<double> counts, ReadOnlySpan<double> weights)
    {
        foreach (BandRegion band in bands)
            band.Project(counts, weights);
    }

    /// <summary>The least Σ price·count in the region.</summary>
    public double LeastCost(ReadOnlySpan<double> prices)
    {
        double cost = 0;
        foreach (BandRegion band in bands)
            cost += band.LeastCost(prices);
        return cost;
    }
}
