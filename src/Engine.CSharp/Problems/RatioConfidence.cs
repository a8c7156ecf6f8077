namespace FairCoverage.Engine;

/// <summary>
/// A 95% interval for a ratio, from rows that are independent draws. The ratio is the greatest quotient of two colors'
/// levels, so each pair gets a normal interval for the logarithm of its quotient, by linearization. The upper end can
/// only fail through the truly greatest pair. The lower end can fail through any, so it is widened by Bonferroni's
/// rule.
/// </summary>
internal static class RatioConfidence
{
    private const double EachEnd = 0.025;

    /// <summary>
    /// Rows added to each color's variance, as in Agresti and Coull's interval. Without them a small color that happens
    /// to be covered whole would seem certain.
    /// </summary>
    private const double PseudoRows = 2;

    public static RatioInterval Of(Problem unseen, ColorGroup group, bool[] isCovered, long[] covered)
    {
        if (group.Count == 1)
            return new RatioInterval(1, covered[group.First] > 0 ? 1 : null);
        double[,] covariance = LogLevelCovariance(unseen, group, isCovered, covered);
        double LogLevel(int color) => Math.Log(covered[color] / unseen.Fairness.Target[color]);

        double lowQuantile = UpperQuantile(EachEnd / (group.Count * (group.Count - 1) / 2));
        double highQuantile = UpperQuantile(EachEnd);
        double low = 0;
        double high = 0;
        int[] seen = [.. group.Colors.Where(color => covered[color] > 0)];
        foreach (int one in seen)
        {
            foreach (int other in seen.Where(other => other != one))
            {
                int i = one - group.First;
                int j = other - group.First;
                double error = Math.Sqrt(Math.Max(0, covariance[i, i] + covariance[j, j] - (2 * covariance[i, j])));
                double difference = LogLevel(one) - LogLevel(other);
                low = Math.Max(low, difference - (lowQuantile * error));
                high = Math.Max(high, difference + (highQuantile * error));
            }
        }

        return new RatioInterval(Math.Exp(low), seen.Length == group.Count ? Math.Exp(high) : null);
    }

    private static double[,] LogLevelCovariance(Problem unseen, ColorGroup group, bool[] isCovered, long[] covered)
    {
        Instance instance = unseen.Instance;
        bool isTargetEstimated = unseen.Rules.On(group).Proportions == Proportions.Population;
        var covariance = new double[group.Count, group.Count];
        var squaredCounts = new double[group.Count];
        var influences = new List<(int Place, double Size)>();
        for (int row = 0; row < instance.RowCount; row++)
        {
            influences.Clear();
            ReadOnlySpan<int> colors = instance.Amounts.Colors[row];
            for (int at = 0; at < colors.Length; at++)
            {
                int color = colors[at];
                if (color < group.First || color >= group.End || covered[color] == 0)
                    continue;
                double count = instance.Amounts.CountsOf(row)[at];
                double onCovered = isCovered[row] ? count / covered[color] : 0;
                double onTarget = isTargetEstimated ? count / instance.Units[color] : 0;
                influences.Add((color - group.First, onCovered - onTarget));
                squaredCounts[color - group.First] += count * count;
            }

            foreach ((int i, double one) in influences)
            {
                foreach ((int j, double other) in influences)
                    covariance[i, j] += one * other;
            }
        }

        foreach (int color in group.Colors.Where(color => covered[color] > 0))
        {
            // The count of the row that an element is likely to be in, which large weights raise above the mean.
            double typical = squaredCounts[color - group.First] / instance.Units[color];
            covariance[color - group.First, color - group.First] += PseudoRows * Math.Pow(typical / covered[color], 2);
        }

        return covariance;
    }

    /// <summary>
    /// The normal deviate with this chance above it, to within 0.00045 (Abramowitz and Stegun, 26.2.23).
    /// </summary>
    private static double UpperQuantile(double chance)
    {
        double t = Math.Sqrt(-2 * Math.Log(chance));
        return t
            - (
                (2.515517 + (t * (0.802853 + (t * 0.010328))))
                / (1 + (t * (1.432788 + (t * (0.189269 + (t * 0.001308))))))
            );
    }
}
