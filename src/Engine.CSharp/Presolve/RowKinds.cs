namespace FairCoverage.Engine.Presolve;

/// <summary>
/// Rows are of one kind when their weight and counts are in the same proportions. Merging those leaves the paper's LP
/// as it is.
/// </summary>
internal static class RowKinds
{
    /// <summary>A hash for each row. A collision would only merge two kinds, which keeps every bound valid.</summary>
    public static int[] Of(Instance instance)
    {
        RowAmounts amounts = instance.Amounts;
        var kinds = new int[instance.RowCount];
        for (int row = 0; row < kinds.Length; row++)
        {
            ReadOnlySpan<long> counts = amounts.CountsOf(row);
            double total = 0;
            foreach (long count in counts)
                total += count;
            ulong hash = Rng.Mix(BitConverter.DoubleToUInt64Bits(amounts.Value[row] / total));
            for (int at = 0; at < counts.Length; at++)
            {
                hash += Rng.Mix(
                    BitConverter.DoubleToUInt64Bits(counts[at] / total) + (ulong)amounts.Colors[row][at] + 1
                );
            }
            kinds[row] = (int)hash;
        }

        return kinds;
    }
}
