namespace FairCoverage.Engine.Geometry;

/// <summary>Where a selection stands: valid ones rank by value, and the others by how near they come.</summary>
internal readonly record struct Fitness(double Value, double Unfairness)
{
    public static Fitness Worst { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsValid => Unfairness == 0;

    public bool IsBetterThan(Fitness other) =>
        Unfairness < other.Unfairness || (Unfairness == other.Unfairness && Value > other.Value);
}

/// <summary>The rules on colors, for searches that keep a tally of covered elements.</summary>
internal sealed class FitnessFunction(Problem problem)
{
    private readonly double[] perTarget = [.. problem.Fairness.Target.Select(target => 1 / target)];

    /// <summary>
    /// The fitness of a tally, and by how many elements it misses the rules. A color's elements count as
    /// the total that they would be the right share of.
    /// </summary>
    public (Fitness Fitness, double Excess) Judge(double value, ReadOnlySpan<long> covered)
    {
        if (problem.IgnoresColors)
            return (new Fitness(value, 0), 0);
        double least = double.MaxValue;
        double most = 0;
        double shortfall = 0;
        int missing = 0;
        for (int color = 0; color < covered.Length; color++)
        {
            double level = covered[color] * perTarget[color];
            if (level < least)
                least = level;
            if (level > most)
                most = level;
            if (covered[color] == 0)
                missing++;
            shortfall += Math.Max(0, problem.Floors[color] - covered[color]) * perTarget[color];
        }

        double excess = shortfall + Math.Max(0, most - (problem.Fairness.MaxRatio * least));
        bool isValid = shortfall == 0 && excess <= 1e-9 * most && problem.Fairness.Holds(covered);
        return (
            new Fitness(value, isValid ? 0 : missing + Math.Max(1e-15, excess / (most + shortfall + 1e-9))),
            excess
        );
    }
}
