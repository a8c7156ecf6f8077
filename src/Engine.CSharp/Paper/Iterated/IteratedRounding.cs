namespace FairCoverage.Engine.Paper;

/// <summary>
/// The paper's loop on an extreme point: drop the sets at 0, take those at 1, and round the last χ + 1 up. What is
/// left of an extreme point after fixing variables is again one, so the loop needs no further solve. The rows hold
/// the sets only through their number and one total a color, so by the rank lemma at most χ + 1 are fractional.
/// </summary>
internal static class IteratedRounding
{
    private const double Tolerance = 1e-9;
    private const int MaxCompletions = 20;

    /// <summary>
    /// First the paper's selection, with every fractional set rounded up; then some that round up only as many as
    /// make <paramref name="k"/> sets. Nothing if the point is not extreme.
    /// </summary>
    public static IEnumerable<int[]> Round(double[] y, int colorCount, int k)
    {
        int[] support = [.. Enumerable.Range(0, y.Length).Where(set => y[set] > Tolerance)];
        int[] whole = [.. support.Where(set => y[set] > 1 - Tolerance)];
        int[] fractional = [.. support.Except(whole).OrderByDescending(set => y[set])];
        if (fractional.Length > colorCount + 1 || support.Length > k + colorCount)
            return [];
        if (support.Length <= k)
            return [support];
        return Subsets(fractional, k - whole.Length)
            .Take(MaxCompletions)
            .Select(int[] (some) => [.. whole, .. some])
            .Prepend(support);
    }

    private static IEnumerable<int[]> Subsets(int[] items, int size) =>
        size <= 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(0, items.Length - size + 1)
                .SelectMany(first =>
                    Subsets(items[(first + 1)..], size - 1).Select(int[] (rest) => [items[first], .. rest])
                );
}
