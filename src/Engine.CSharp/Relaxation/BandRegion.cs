namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// The counts that the rules on one group of colors allow. Each color has at least its floor and at most its
/// population. Under a limit on the ratio there is also some level t at which each has between q·t and max_ratio·q·t.
/// </summary>
internal sealed class BandRegion
{
    private const int Halvings = 40;

    private readonly Band band;
    private readonly double[] target;
    private readonly double[] floor;
    private readonly double[] ceiling;
    private readonly bool hasLevel;
    private readonly double lowestLevel;
    private readonly double highestLevel = double.MaxValue;

    public BandRegion(Problem problem, Band band)
    {
        this.band = band;
        target = problem.Fairness.Target;
        hasLevel = band.IsLimited && band.Group.Count > 1;

        // A color that is not covered has no ratio.
        floor = [.. problem.Floors.Select(least => (double)Math.Max(least, band.IsLimited ? 1 : 0))];
        ceiling = [.. problem.Instance.Units.Select(count => (double)count)];
        foreach (int color in band.Group.Colors)
        {
            lowestLevel = Math.Max(lowestLevel, floor[color] / (band.MaxRatio * target[color]));
            highestLevel = Math.Min(highestLevel, ceiling[color] / target[color]);
            IsEmpty |= floor[color] > ceiling[color];
            Binds |= hasLevel || problem.Floors[color] > 0;
        }

        IsEmpty |= hasLevel && lowestLevel > highestLevel * (1 + 1e-12);
    }

    public bool IsEmpty { get; }

    /// <summary>False when it asks at most that something be covered.</summary>
    public bool Binds { get; }

    public void Project(Span<double> counts, ReadOnlySpan<double> weights)
    {
        double low = lowestLevel;
        double high = highestLevel;
        for (int halving = 0; hasLevel && halving < Halvings; halving++)
        {
            double level = (low + high) / 2;
            double slope = 0;
            for (int color = band.First; color < band.End; color++)
            {
                double least = target[color] * level;
                double most = least * band.MaxRatio;
                if (counts[color] < least && least > floor[color])
                    slope += weights[color] * target[color] * (least - counts[color]);
                else if (counts[color] > most && most < ceiling[color])
                    slope -= weights[color] * target[color] * band.MaxRatio * (counts[color] - most);
            }

            if (slope >= 0)
                high = level;
            if (slope <= 0)
                low = level;
            if (slope == 0)
                break;
        }

        for (int color = band.First; color < band.End; color++)
            counts[color] = Math.Min(Math.Max(counts[color], Least(color, low)), Most(color, low));
    }

    /// <summary>The cost is convex and piecewise linear in the level, so a corner attains the least.</summary>
    public double LeastCost(ReadOnlySpan<double> prices)
    {
        double least = Math.Min(CostAt(lowestLevel, prices), CostAt(highestLevel, prices));
        for (int color = band.First; hasLevel && color < band.End; color++)
        {
            double corner =
                prices[color] > 0 ? floor[color] / target[color] : ceiling[color] / (band.MaxRatio * target[color]);
            if (corner > lowestLevel && corner < highestLevel)
                least = Math.Min(least, CostAt(corner, prices));
        }

        return least;
    }

    private double Least(int color, double level) =>
        hasLevel ? Math.Max(floor[color], target[color] * level) : floor[color];

    private double Most(int color, double level) =>
        hasLevel ? Math.Min(ceiling[color], band.MaxRatio * target[color] * level) : ceiling[color];

    private double CostAt(double level, ReadOnlySpan<double> prices)
    {
        double cost = 0;
        for (int color = band.First; color < band.End; color++)
            cost += prices[color] * (prices[color] > 0 ? Least(color, level) : Most(color, level));
        return cost;
    }
}
