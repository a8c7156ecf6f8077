namespace FairCoverage.Engine.Rounding;

/// <summary>What one dependent rounding of a point covers in expectation, proven from the point alone.</summary>
/// <param name="Objective">The expected objective is at least this.</param>
/// <param name="Least">For each color, the expected number covered is at least this.</param>
/// <param name="Most">And at most this.</param>
internal sealed record ExpectedCoverage(double Objective, double[] Least, double[] Most)
{
    /// <summary>A row is covered with chance at least 1 − Π(1 − y), by negative correlation, and at most Σy.</summary>
    public static ExpectedCoverage Of(Instance instance, double[] y)
    {
        double objective = 0;
        double[] least = new double[instance.ColorCount];
        double[] most = new double[instance.ColorCount];
        double[] missed = Missed(instance, y);
        for (int row = 0; row < instance.RowCount; row++)
        {
            double sum = 0;
            foreach (int set in instance.SetsByRow[row])
                sum += y[set];
            objective += instance.Amounts.Value[row] * (1 - missed[row]);
            ReadOnlySpan<int> colors = instance.Amounts.Colors[row];
            for (int at = 0; at < colors.Length; at++)
            {
                least[colors[at]] += instance.Amounts.CountsOf(row)[at] * (1 - missed[row]);
                most[colors[at]] += instance.Amounts.CountsOf(row)[at] * Math.Min(1, sum);
            }
        }

        return new ExpectedCoverage(objective, least, most);
    }

    /// <summary>Π(1 − y) over the sets of each row.</summary>
    public static double[] Missed(Instance instance, double[] y)
    {
        var missed = new double[instance.RowCount];
        for (int row = 0; row < missed.Length; row++)
        {
            missed[row] = 1;
            foreach (int set in instance.SetsByRow[row])
                missed[row] *= 1 - y[set];
        }

        return missed;
    }

    /// <summary>A bound on the ratio of the expected counts; null when a color may never be covered.</summary>
    public double? Ratio(double[] target)
    {
        if (Least.Any(count => count <= 0))
            return null;
        double ratio = 1;
        for (int high = 0; high < target.Length; high++)
        {
            for (int low = 0; low < target.Length; low++)
            {
                if (low != high)
                    ratio = Math.Max(ratio, Most[high] / target[high] / (Least[low] / target[low]));
            }
        }

        return ratio;
    }
}
