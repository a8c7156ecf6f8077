using System.Numerics;
using System.Runtime.InteropServices;

namespace FairCoverage.Engine;

/// <summary>A hash table from ascending lists of sets to rows, which keep the order of their first arrival.</summary>
/// <param name="merges">False keeps each addition as a row of its own.</param>
internal sealed class RowMerger(bool merges = true)
{
    private const int None = -1;

    private readonly PagedList<int> items = new();
    private readonly PagedList<Row> rows = new();
    private readonly PagedList<Tally> laterTallies = new();
    private readonly HashSlots slots = new();

    public int MembershipCount => items.Count;

    /// <summary>Sorts a list of sets and moves the distinct ones to its front. Returns their number.</summary>
    public static int SortDistinct(Span<int> sets)
    {
        int at = 1;
        while (at < sets.Length && sets[at - 1] < sets[at])
            at++;
        if (at >= sets.Length)
            return sets.Length;

        sets.Sort();
        int length = 1;
        for (at = 1; at < sets.Length; at++)
        {
            if (sets[at] != sets[length - 1])
                sets[length++] = sets[at];
        }

        return length;
    }

    public static uint Hash(ReadOnlySpan<int> sets)
    {
        const ulong Odd = 0x9E3779B97F4A7C15;
        ulong hash = (ulong)sets.Length;
        foreach (ulong two in MemoryMarshal.Cast<int, ulong>(sets))
            hash = (BitOperations.RotateLeft(hash, 29) ^ two) * Odd;
        hash = (BitOperations.RotateLeft(hash, 29) ^ (sets.IsEmpty ? 0 : (uint)sets[^1])) * Odd;
        return (uint)(hash >> 32);
    }

    /// <summary>Announces a list that will be added soon.</summary>
    public void Expect(uint hash) => slots.Prefetch(hash);

    /// <summary>
    /// Adds counts for consecutive colors, at least one of them above 0, and returns the row that they went to.
    /// </summary>
    public int Add(ReadOnlySpan<int> sets, uint hash, int firstColor, ReadOnlySpan<long> counts, double value)
    {
        int index = RowOf(sets, hash);
        ref Row row = ref rows[index];
        row.Value += value;
        for (int at = 0; at < counts.Length; at++)
            Count(ref row, firstColor + at, counts[at]);
        return index;
    }

    /// <summary>Adds to a row's count of one more color, such as that of a further attribute.</summary>
    public void AddCount(int row, int color, long count) => Count(ref rows[row], color, count);

    /// <summary>
    /// Changes the unit of the counts so far. Toward fewer decimals they are rounded, and stay above 0.
    /// </summary>
    public void Rescale(int fromDecimals, int toDecimals)
    {
        long factor = ColorLayout.UnitsAt(Math.Abs(toDecimals - fromDecimals));
        long Scaled(long count) =>
            toDecimals > fromDecimals ? count * factor : Math.Max(Math.Sign(count), (count + (factor / 2)) / factor);
        for (int index = 0; index < rows.Count; index++)
            rows[index].First.Count = Scaled(rows[index].First.Count);
        for (int index = 0; index < laterTallies.Count; index++)
            laterTallies[index].Count = Scaled(laterTallies[index].Count);
    }

    /// <summary>Adds a row of another instance, under new sets.</summary>
    public void Add(ReadOnlySpan<int> sets, RowAmounts amounts, int source)
    {
        ref Row row = ref rows[RowOf(sets, Hash(sets))];
        row.Value += amounts.Value[source];
        for (int at = amounts.Colors.Start[source]; at < amounts.Colors.Start[source + 1]; at++)
            Count(ref row, amounts.Colors.Items[at], amounts.Counts[at]);
    }

    /// <summary>The instance.</summary>
    /// <param name="layout">Its colors, and the unit of the counts that were added.</param>
    /// <param name="setNames">Its sets.</param>
    /// <param name="newColors">If given, what was added as color c becomes color newColors[c].</param>
    /// <param name="isUnweighted">True derives each row's weight from its count, free of the rounding of a sum.</param>
    public Instance ToInstance(
        ColorLayout layout,
        string[] setNames,
        int[]? newColors = null,
        bool isUnweighted = false
    )
    {
        var start = new int[rows.Count + 1];
        var values = new double[rows.Count];
        var colorStart = new int[rows.Count + 1];
        int tallyCount = laterTallies.Count;
        for (int index = 0; index < rows.Count; index++)
            tallyCount += rows[index].First.Count > 0 ? 1 : 0;
        var colors = new int[tallyCount];
        var counts = new long[tallyCount];
        int next = 0;
        for (int index = 0; index < rows.Count; index++)
        {
            ref Row row = ref rows[index];
            for (
                Tally tally = row.First;
                tally.Count > 0;
                tally = tally.Next == None ? default : laterTallies[tally.Next], next++
            )
            {
                colors[next] = newColors?[tally.Color] ?? tally.Color;
                counts[next] = tally.Count;
            }
            if (next - colorStart[index] > 1)
                Array.Sort(colors, counts, colorStart[index], next - colorStart[index]);
            start[index + 1] = row.Start + row.Length;
            values[index] = row.Value;
            colorStart[index + 1] = next;
        }

        var amounts = new RowAmounts(values, new SparseRows(colorStart, colors), counts);
        if (isUnweighted && layout.Decimals > 0)
            amounts.WeighByCount(layout);
        return new Instance(layout, setNames, new SparseRows(start, items.ToArray()), amounts);
    }

    private void Count(ref Row row, int color, long count)
    {
        if (count == 0)
            return;
        ref Tally tally = ref row.First;
        if (tally.Count == 0)
            tally.Color = color;
        while (tally.Color != color && tally.Next != None)
            tally = ref laterTallies[tally.Next];
        if (tally.Color == color)
        {
            tally.Count += count;
            return;
        }

        tally.Next = laterTallies.Count;
        laterTallies.Add(
            new Tally
            {
                Color = color,
                Count = count,
                Next = None,
            }
        );
    }

    private int RowOf(ReadOnlySpan<int> sets, uint hash)
    {
        HashSlots.Probe probe = slots.Find(hash);
        while (merges && probe.Next(out int index))
        {
            ref Row row = ref rows[index];
            if (row.Length == sets.Length && items.Matches(row.Start, sets))
                return index;
        }

        rows.Add(
            new Row
            {
                Start = items.Count,
                Length = sets.Length,
                First = new Tally { Next = None },
            }
        );
        items.AddRange(sets);
        return merges ? slots.Add(probe) : rows.Count - 1;
    }

    // Most rows have one color, so the first tally lives in the row.
    private struct Row
    {
        public double Value;
        public Tally First;
        public int Start;
        public int Length;
    }

    private struct Tally
    {
        public long Count;
        public int Color;
        public int Next;
    }
}
