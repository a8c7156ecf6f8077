using System.Runtime.InteropServices;

namespace FairCoverage.Engine.Presolve;

/// <summary>
/// A problem with the same sets and a fraction of the rows, each scaled up to stand for those left out.
/// </summary>
internal static class Sample
{
    private const double WantedMemberships = 400_000;
    private const decimal ToleranceShare = 0.9m;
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
    /// rows and small colors are kept. Each mix of colors is counted off separately, since an error in its total would
    /// shift the ratio.
    /// </summary>
    public static Problem Of(Problem problem, double rate, Rng rng)
    {
        Instance instance = problem.Instance;
        RowAmounts amounts = instance.Amounts;
        (double chancePerWeight, double[] chancePerElement) = Emphasis.Chances(
            instance.TotalValue,
            instance.Units,
            rate * instance.RowCount
        );
        List<int> start = [0];
        List<int> sets = [];
        List<int> colorStart = [0];
        List<int> colors = [];
        List<long> counts = [];
        List<double> values = [];
        var due = new Dictionary<ulong, double>();
        for (int row = 0; row < instance.RowCount; row++)
        {
            double chance = double.MinNative(
                1,
                (chancePerWeight * amounts.Value[row]) + amounts.Priced(chancePerElement, row)
            );
            ulong stratum = 0;
            foreach (
                int color in amounts.Colors[row].Length <= instance.Colors.Groups.Length ? amounts.Colors[row] : []
            )
            {
                stratum = HoldoutPicker.Stratum(stratum, color);
            }
            ref double turn = ref CollectionsMarshal.GetValueRefOrAddDefault(due, stratum, out bool isKnown);
            if (!isKnown)
                turn = rng.NextDouble();
            if ((turn += chance) < 1)
                continue;
            turn--;
            // One draw for the row, so that its attributes agree on how many it stands for.
            double draw = rng.NextDouble();
            foreach (long count in amounts.CountsOf(row))
                counts.Add((long)((count / chance) + draw));
            values.Add(amounts.Value[row] / chance);
            sets.AddRange(instance.SetsByRow[row]);
            colors.AddRange(amounts.Colors[row]);
            start.Add(sets.Count);
            colorStart.Add(colors.Count);
        }

        var kept = new RowAmounts([.. values], new SparseRows([.. colorStart], [.. colors]), [.. counts]);
        if (instance.IsUnweighted)
            kept.WeighByCount(instance.Colors);
        var sample = new Instance(instance.Colors, [.. instance.SetNames], new SparseRows([.. start], [.. sets]), kept);
        return problem.Over(
            sample,
            problem.Rules.WithColorRules(instance.Colors, (group, rules) => ForSample(instance, group, rules))
        );
    }

    /// <summary>
    /// The targets of all the data, and a little stricter, so that what is fair on the sample is likely to be fair on
    /// all.
    /// </summary>
    private static AttributeRules ForSample(Instance instance, ColorGroup group, AttributeRules rules)
    {
        if (rules.MaxRatio != Rules.NoMaxRatio)
            rules = rules with { MaxRatio = 1 + (ToleranceShare * (rules.MaxRatio - 1)) };
        if (rules.Proportions != Proportions.Population)
            return rules;
        Dictionary<string, decimal> population = group.Colors.ToDictionary(
            color => instance.Colors.Names[color],
            color => (decimal)instance.Units[color]
        );
        return rules with { Proportions = Proportions.Of(population) };
    }
}
