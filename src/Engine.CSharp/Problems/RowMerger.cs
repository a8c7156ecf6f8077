using System.Numerics;
using System.Runtime.InteropServices;

namespace FairCoverage.Engine;

/// <summary>A hash table from ascending lists of sets to rows, which keep the order of their first arrival.</summary>
internal sealed class RowMerger
{
    private readonly List<int> start = [0];
    private readonly List<int> items = [];
    private readonly List<double> values = [];
    private readonly List<int> firstTally = [];
    private readonly List<Tally> tallies = [];

    // Hash in the high half, row + 1 in the low half, so that a miss never touches the row itself.
    private ulong[] slots = new ulong[64];

    public void Add(ReadOnlySpan<int> sets, int color, long count, double value)
    {
        int row = RowOf(sets);
        CollectionsMarshal.AsSpan(values)[row] += value;
        Count(row, color, count);
    }

    /// <summary>Adds a row of another instance, under new sets.</summary>
    public void Add(ReadOnlySpan<int> sets, RowAmounts amounts, int source)
    {
        int row = RowOf(sets);
        CollectionsMarshal.AsSpan(values)[row] += amounts.Value[source];
        for (int at = amounts.Colors.Start[source]; at < amounts.Colors.Start[source + 1]; at++)
            Count(row, amounts.Colors.Items[at], amounts.Counts[at]);
    }

    public Instance ToInstance(string[] colorNames, string[] setNames)
    {
        var colorStart = new int[values.Count + 1];
        var colors = new int[tallies.Count];
        var counts = new long[tallies.Count];
        int next = 0;
        for (int row = 0; row < values.Count; row++)
        {
            for (int at = firstTally[row]; at >= 0; at = tallies[at].Next, next++)
                (colors[next], counts[next]) = (tallies[at].Color, tallies[at].Count);
            colorStart[row + 1] = next;
        }

        var amounts = new RowAmounts([.. values], new SparseRows(colorStart, colors), counts);
        return new Instance(colorNames, setNames, new SparseRows([.. start], [.. items]), amounts);
    }

    private static uint Hash(ReadOnlySpan<int> sets)
    {
        ulong hash = (ulong)sets.Length;
        foreach (int set in sets) hash = (BitOperations.RotateLeft(hash, 29) ^ (uint)set) * 0x9E3779B97F4A7C15;
        return (uint)(hash >> 32);
    }

    private void Count(int row, int color, long count)
    {
        Span<Tally> all = CollectionsMarshal.AsSpan(tallies);
        int at = firstTally[row];
        while (at >= 0 && all[at].Color != color) at = all[at].Next;
        if (at >= 0)
        {
            all[at].Count += count;
            return;
        }

        tallies.Add(new Tally { Color = color, Count = count, Next = firstTally[row] });
        firstTally[row] = tallies.Count - 1;
    }

    private int RowOf(ReadOnlySpan<int> sets)
    {
        uint hash = Hash(sets);
        int mask = slots.Length - 1;
        int slot = (int)hash & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask)
        {
            if (slots[slot] >> 32 != hash) continue;
            int row = (int)(uint)slots[slot] - 1;
            if (CollectionsMarshal.AsSpan(items)[start[row]..start[row + 1]].SequenceEqual(sets)) return row;
        }

        items.AddRange(sets);
        start.Add(items.Count);
        values.Add(0);
        firstTally.Add(-1);
        slots[slot] = ((ulong)hash << 32) | (uint)values.Count;
        if (values.Count > slots.Length / 2) Grow();
        return values.Count - 1;
    }

    private void Grow()
    {
        ulong[] old = slots;
        slots = new ulong[old.Length * 2];
        int mask = slots.Length - 1;
        foreach (ulong entry in old)
        {
            if (entry == 0) continue;
            int slot = (int)(entry >> 32) & mask;
            while (slots[slot] != 0) slot = (slot + 1) & mask;
            slots[slot] = entry;
        }
    }

    private struct Tally
    {
        public long Count;
        public int Color;
        public int Next;
    }
}
