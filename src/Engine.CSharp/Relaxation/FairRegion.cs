namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// The covered counts that the rules on colors allow, relaxed to real numbers: for some level t, each color has between
/// q·t and max_ratio·q·t, at least its floor, and at most its population.
/// </summary>
internal sealed class FairRegion
{
    private readonly double[] target;
    private readonly double[] ceiling;
    private readonly double maxRatio;
    private readonly double lowestLevel;
    private readonly double highestLevel = double.MaxValue;

    public FairRegion(Problem problem)
    {
        target = problem.Fairness.Target;
        maxRatio = problem.Fairness.MaxRatio;
        IsEverything = problem.IgnoresColors;
        Floor = [.. problem.Floors.Select(floor => (double)Math.Max(floor, 1))];
        ceiling = [.. problem.Instance.Population.Select(count => (double)count)];
        for (int color = 0; color < target.Length; color++)
        {
            lowestLevel = Math.Max(lowestLevel, Floor[color] / (maxRatio * target[color]));
            highestLevel = Math.Min(highestLevel, ceiling[color] / target[color]);
        }

        IsEmpty = !IsEverything && (lowestLevel > highestLevel * (1 + 1e-12) || ceiling.Contains(0));
    }

    /// <summary>True when colors are ignored.</summary>
    public bool IsEverything { get; }

    public bool IsEmpty { get; }

    /// <summary>The least count of each color. Never below 1, since an uncovered color has no ratio.</summary>
    public double[] Floor { get; }

    /// <summary>Moves the counts to the point of the region with the least Σ weight·(change)².</summary>
    public void Project(Span<double> counts, ReadOnlySpan<double> weights)
    {
        if (IsEverything)
            return;
        double low = lowestLevel;
        double high = highestLevel;
        for (int halving = 0; halving < 40; halving++)
        {
            double level = (low + high) / 2;
            double slope = 0;
            for (int color = 0; color < counts.Length; color++)
            {
                double least = target[color] * level;
                double most = least * maxRatio;
                if (counts[color] < least && least > Floor[color])
                    slope += weights[color] * target[color] * (least - counts[color]);
                else if (counts[color] > most && most < ceiling[color])
                    slope -= weights[color] * target[color] * maxRatio * (counts[color] - most);
            }

            if (slope >= 0)
                high = level;
            if (slope <= 0)
                low = level;
            if (slope == 0)
                break;
        }

        for (int color = 0; color < counts.Length; color++)
            counts[color] = Math.Min(Math.Max(counts[color], Least(color, low)), Most(color, low));
    }

    /// <summary>
    /// The least Σ price·count in the region. It is convex and piecewise linear in the level, so a corner attains it.
    /// </summary>
    public double LeastCost(ReadOnlySpan<double> prices)
    {
        if (IsEverything)
            return 0;
        double least = Math.Min(CostAt(lowestLevel, prices), CostAt(highestLevel, prices));
        for (int color = 0; color < prices.Length; color++)
        {
            double corner =
                prices[color] > 0 ? Floor[color] / target[color] : ceiling[color] / (maxRatio * target[color]);
            if (corner > lowestLevel && corner < highestLevel)
                least = Math.Min(least, CostAt(corner, prices));
        }

        return least;
    }

    private double Least(int color, double level) => Math.Max(Floor[color], target[color] * level);

    private double Most(int color, double level) => Math.Min(ceiling[color], maxRatio * target[color] * level);

    private double CostAt(double level, ReadOnlySpan<double> prices)
    {
        double cost = 0;
        for (int color = 0; color < prices.Length; color++)
            cost += prices[color] * (prices[color] > 0 ? Least(color, level) : Most(color, level));
        return cost;
    }
}
