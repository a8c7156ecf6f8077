namespace FairCoverage.Engine;

/// <summary>Lists of indices in compressed sparse row form.</summary>
internal sealed class SparseRows(int[] start, int[] items)
{
    public int[] Start { get; } = start;

    public int[] Items { get; } = items;

    public int Count => Start.Length - 1;

    public ReadOnlySpan<int> this[int row] => Items.AsSpan(Start[row], Start[row + 1] - Start[row]);

    public static SparseRows Of(IEnumerable<int[]> rows)
    {
        List<int> start = [0];
        List<int> items = [];
        foreach (int[] row in rows)
        {
            items.AddRange(row);
            start.Add(items.Count);
        }

        return new SparseRows([.. start], [.. items]);
    }

    public SparseRows Transpose(int columnCount)
    {
        var start = new int[columnCount + 1];
        foreach (int column in Items)
            start[column + 1]++;
        for (int column = 0; column < columnCount; column++)
            start[column + 1] += start[column];

        int[] next = start[..columnCount];
        int[] items = GC.AllocateUninitializedArray<int>(Items.Length);
        for (int row = 0; row < Count; row++)
        {
            foreach (int column in this[row])
                items[next[column]++] = row;
        }

        return new SparseRows(start, items);
    }
}
