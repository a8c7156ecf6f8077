namespace FairCoverage.Engine.Rounding;

/// <summary>
/// The step that dependent and pipage rounding share: move weight between two fractional sets, keeping their sum,
/// until one of them is 0 or 1. They differ only in how they pick the direction.
/// </summary>
internal sealed class PairRounding
{
    /// <summary>
    /// What is left at the end within this of 0 or 1 is the error of the LP, not a fraction of a set.
    /// </summary>
    private const double Slack = 1e-6;

    public PairRounding(double[] y)
    {
        Y = new double[y.Length];
        var fractional = new List<int>();
        for (int set = 0; set < y.Length; set++)
        {
            Y[set] = Math.Clamp(y[set], 0, 1);
            if (IsFractional(set))
                fractional.Add(set);
        }

        Fractional = [.. fractional];
    }

    /// <summary>
    /// True to raise <paramref name="first"/> by <paramref name="rise"/>, false to lower it by <paramref name="fall"/>.
    /// </summary>
    public delegate bool Direction(int first, int second, double rise, double fall);

    /// <summary>The point as it is being rounded.</summary>
    public double[] Y { get; }

    /// <summary>The fractional sets, in the order in which they will be paired.</summary>
    public int[] Fractional { get; }

    /// <summary><paramref name="takesLast"/> decides on the fraction that is left when the sum is not whole.</summary>
    public int[] Round(Direction raisesFirst, Func<double, bool> takesLast)
    {
        int held = -1;
        foreach (int next in Fractional)
        {
            if (held >= 0)
            {
                double sum = Y[held] + Y[next];
                double high = Math.Min(1, sum);
                double low = sum - high;
                (Y[held], Y[next]) = raisesFirst(held, next, high - Y[held], Y[held] - low) ? (high, low) : (low, high);
            }

            if (held < 0 || !IsFractional(held))
                held = IsFractional(next) ? next : -1;
        }

        if (held >= 0)
            Y[held] = Y[held] > 1 - Slack || (Y[held] > Slack && takesLast(Y[held])) ? 1 : 0;

        var chosen = new List<int>();
        for (int set = 0; set < Y.Length; set++)
        {
            if (Y[set] == 1)
                chosen.Add(set);
        }

        return [.. chosen];
    }

    private bool IsFractional(int set) => Y[set] is > 0 and < 1;
}
