using FairCoverage.Engine.Geometry;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// What an element of each color is worth beyond its weight, and how finely its counts are told apart.
/// </summary>
internal sealed record ColorPrices(double[] Prices, long[] Units, double ValuePerElement)
{
    private const int Steps = 40;

    /// <summary>
    /// Raises the prices of the colors that greedy neglects until it is about fair. Also returns greedy's best
    /// selection, and its first, which ignores colors.
    /// </summary>
    public static (ColorPrices Prices, Option Best, Option ColorBlind) Tune(
        Problem problem,
        BallPool pool,
        long work,
        Run run
    )
    {
        var goal = new FitnessFunction(problem);
        var options = new CellOptions(pool, problem.MaxSets, run);
        int[] all = [.. Enumerable.Range(0, pool.Count)];
        double perElement = problem.Instance.MeanWeight;
        double[] prices = new double[pool.Cloud.ColorCount];
        (Fitness Fitness, Option Option, double[] Prices) best = (Fitness.Worst, Option.Empty(prices.Length), prices);
        Option colorBlind = best.Option;
        for (int step = 0; step == 0 || (step < Steps && options.Work < work && !run.MustStop); step++)
        {
            Option option = options.Greedy(all, prices).LastOrDefault(best.Option);
            if (step == 0)
                colorBlind = option;
            Fitness fitness = goal.Judge(option.Value, option.Covered).Fitness;
            if (fitness.IsBetterThan(best.Fitness))
                best = (fitness, option, prices);
            if (step == 0 && fitness.IsValid)
                break;

            double total = Math.Max(1, option.Covered.Sum());
            double stepSize = 2 * perElement / Math.Sqrt(step + 1);
            double Neglect(int color) =>
                1 - (option.Covered[color] / Math.Max(problem.Floors[color], total * problem.Fairness.Target[color]));
            prices = [.. prices.Select((price, color) => price + (stepSize * Math.Max(-0.5, Neglect(color))))];
        }

        // Rounding must be well inside the tolerance, or it would merge fair vectors with unfair ones.
        double unit = best.Option.Covered.Sum() * Math.Clamp((problem.Fairness.MaxRatio - 1) / 8, 0.0005, 0.005);
        return (
            new ColorPrices(
                best.Prices,
                [.. problem.Fairness.Target.Select(target => Math.Max(1, (long)(unit * target)))],
                perElement
            ),
            best.Option,
            colorBlind
        );
    }

    public double Worth(Option option)
    {
        double worth = option.Value;
        for (int color = 0; color < Prices.Length; color++)
            worth += Prices[color] * option.Covered[color];
        return worth;
    }

    public double[] Shaken(Rng rng)
    {
        double spread = 2 * ValuePerElement * rng.NextDouble();
        return [.. Prices.Select(price => price + (spread * (rng.NextDouble() - 0.5)))];
    }
}
