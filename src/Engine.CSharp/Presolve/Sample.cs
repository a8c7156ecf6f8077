namespace FairCoverage.Engine.Presolve;

/// <summary>
/// A problem with the same sets and a fraction of the rows, each scaled up to stand for those left out.
/// </summary>
internal static class Sample
{
    private const double WantedMemberships = 400_000;
    private const double FewestRows = 30_000;

    /// <summary>
    /// A set that might be chosen must keep about this many rows, or its gain would be mostly chance.
    /// </summary>
    private const double FewestRowsOfASet = 100;

    /// <summary>The share of the rows to keep; null when too many are needed for a sample to pay.</summary>
    public static double? Rate(Problem problem)
    {
        Instance instance = problem.Instance;
        int place = Math.Min(instance.SetCount, 2 * Math.Min(problem.MaxSets, 200));
        int rowsOfASet = Enumerable
            .Range(0, instance.SetCount)
            .Select(set => instance.RowsBySet[set].Length)
            .OrderDescending()
            .ElementAt(place - 1);
        double rate = Math.Max(
            WantedMemberships / instance.MembershipCount,
            Math.Max(FewestRows / instance.RowCount, FewestRowsOfASet / rowsOfASet)
        );
        return rate <= 1 / 3.0 ? rate : null;
    }

    /// <summary>
    /// Systematic sampling in which a row's chance follows its share of the weight and of its colors, so that heavy
    /// rows and small colors are kept. Each color is counted off separately, since an error in its total would shift
    /// the ratio.
    /// </summary>
    public static Problem Of(Problem problem, double rate, Rng rng)
    {
        Instance instance = problem.Instance;
        RowAmounts amounts = instance.Amounts;
        double half = rate * instance.RowCount / 2;
        double chancePerWeight = instance.TotalValue > 0 ? half / instance.TotalValue : 0;
        double[] chancePerElement =
        [
            .. instance.Population.Select(count => half / instance.ColorCount / Math.Max(1, count)),
        ];
        List<int> start = [0];
        List<int> sets = [];
        List<int> colorStart = [0];
        List<int> colors = [];
        List<long> counts = [];
        List<double> values = [];
        double[] due = [.. instance.Population.Select(_ => rng.NextDouble())];
        for (int row = 0; row < instance.RowCount; row++)
        {
            double chance = double.MinNative(
                1,
                (chancePerWeight * amounts.Value[row]) + amounts.Priced(chancePerElement, row)
            );
            ref double turn = ref due[amounts.Colors[row] is [var color, ..] ? color : 0];
            if ((turn += chance) < 1)
                continue;
            turn--;
            long elements = 0;
            foreach (long count in amounts.CountsOf(row))
            {
                counts.Add((long)((count / chance) + rng.NextDouble()));
                elements += counts[^1];
            }

            values.Add(instance.IsUnweighted ? elements : amounts.Value[row] / chance);
            sets.AddRange(instance.SetsByRow[row]);
            colors.AddRange(amounts.Colors[row]);
            start.Add(sets.Count);
            colorStart.Add(colors.Count);
        }

        var kept = new RowAmounts([.. values], new SparseRows([.. colorStart], [.. colors]), [.. counts]);
        var sample = new Instance(
            [.. instance.ColorNames],
            [.. instance.SetNames],
            new SparseRows([.. start], [.. sets]),
            kept
        );

        // A little stricter, so that what is fair on the sample is likely to be fair on all the data.
        Rules rules = problem.Rules with { MaxRatio = 1 + (0.9m * (problem.Rules.MaxRatio - 1)) };
        if (rules.Proportions == Proportions.Population)
        {
            rules = rules with
            {
                Proportions = Proportions.Of(
                    instance
                        .ColorNames.Zip(instance.Population)
                        .ToDictionary(color => color.First, color => (decimal)color.Second)
                ),
            };
        }
        return new Problem(sample, rules, problem.IgnoresColors);
    }
}
