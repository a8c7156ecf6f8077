namespace FairCoverage.Engine;

/// <summary>What each set covers by itself.</summary>
internal sealed class SetTotals
{
    private readonly long[] counts;
    private readonly int colorCount;

    public SetTotals(SparseRows setsByRow, RowAmounts amounts, int setCount, ColorLayout colors)
    {
        colorCount = colors.Names.Length;
        counts = new long[checked(setCount * colorCount)];
        Value = new double[setCount];
        for (int row = 0; row < setsByRow.Count; row++)
        {
            ReadOnlySpan<int> sets = setsByRow[row];
            double value = amounts.Value[row];
            foreach (int set in sets)
                Value[set] += value;
            for (int at = amounts.Colors.Start[row]; at < amounts.Colors.Start[row + 1]; at++)
            {
                int color = amounts.Colors.Items[at];
                long count = amounts.Counts[at];
                foreach (int set in sets)
                    counts[(set * colorCount) + color] += count;
            }
        }

        Size = new long[setCount];
        for (int set = 0; set < setCount; set++)
        {
            foreach (long count in CountsOf(set)[..colors.Own.Count])
                Size[set] += count;
        }
    }

    public double[] Value { get; }

    /// <summary>In units of the count.</summary>
    public long[] Size { get; }

    /// <summary>The set's elements by color: ν in the paper.</summary>
    public ReadOnlySpan<long> CountsOf(int set) => counts.AsSpan(set * colorCount, colorCount);
}
