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

    /// <summary>Adds the row's counts to a tally by color.</summary>
    public void AddTo(Span<long> tally, int row)
    {
        for (int at = Colors.Start[row]; at < Colors.Start[row + 1]; at++)
            tally[Colors.Items[at]] += Counts[at];
    }

    /// <summary>The sum of the row's counts over one group of colors.</summary>
    public long CountIn(ColorGroup group, int row)
    {
        long total = 0;
        for (int at = Colors.Start[row]; at < Colors.Start[row + 1]; at++)
            total += Colors.Items[at] >= group.First && Colors.Items[at] < group.End ? Counts[at] : 0;
        return total;
    }

    /// <summary>Gives every element the weight 1, free of the rounding that sums of fractional counts have.</summary>
    public void WeighByCount(ColorLayout layout)
    {
        for (int row = 0; row < Value.Length; row++)
            Value[row] = layout.Worth(CountIn(layout.Own, row));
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
