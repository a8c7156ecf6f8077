namespace FairCoverage.Engine;

/// <summary>What each row stands for: its total weight, and a count for each color that it has.</summary>
internal sealed class RowAmounts(double[] value, SparseRows colors, long[] counts)
{
    public double[] Value { get; } = value;

    public SparseRows Colors { get; } = colors;

    /// <summary>Parallel to the items of <see cref="Colors"/>; never 0.</summary>
    public long[] Counts { get; } = counts;

    public ReadOnlySpan<long> CountsOf(int row) =>
        Counts.AsSpan(Colors.Start[row], Colors.Start[row + 1] - Colors.Start[row]);

    /// <summary>Adds the row's counts to a tally by color, and returns their sum.</summary>
    public long AddTo(Span<long> tally, int row)
    {
        long total = 0;
        for (int at = Colors.Start[row]; at < Colors.Start[row + 1]; at++)
        {
            tally[Colors.Items[at]] += Counts[at];
            total += Counts[at];
        }

        return total;
    }

    /// <summary>The row's counts, each times the price of its color.</summary>
    public double Priced(ReadOnlySpan<double> prices, int row)
    {
        double total = 0;
        for (int at = Colors.Start[row]; at < Colors.Start[row + 1]; at++)
            total += prices[Colors.Items[at]] * Counts[at];
        return total;
    }
}
