using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// The groups that lie in two or more working sets, in blocks of 16 of like length, stored so that one vector holds the
/// same entry of each row of a block. A group in one set needs no variable: it is covered as far as that set is chosen.
/// </summary>
internal sealed class PackedRows
{
    public const int Lanes = 16;

    public PackedRows(Subproblem sub, int colorCount, double unit)
    {
        SetCount = sub.Sets.Length;
        Group = SharedGroupsByLength(sub);
        BlockCount = Group.Length / Lanes;
        RowOfGroup = new int[sub.GroupCount];
        Array.Fill(RowOfGroup, -1);
        EntryStart = new int[BlockCount + 1];
        for (int block = 0; block < BlockCount; block++)
            EntryStart[block + 1] = checked(EntryStart[block] + (Lanes * sub.SetsByGroup[Group[block * Lanes]].Length));

        // Padding points at one set past the last, whose y is always 0.
        EntrySet = GC.AllocateUninitializedArray<int>(EntryStart[BlockCount]);
        Array.Fill(EntrySet, SetCount);
        Value = new float[Group.Length];
        ColumnStart = new int[SetCount + 1];
        Need = sub.Need is { } need ? Array.ConvertAll(Group, group => group < 0 ? 1f : need[group]) : null;
        for (int row = 0; row < Group.Length && Group[row] >= 0; row++)
        {
            RowOfGroup[Group[row]] = row;
            Value[row] = (float)(sub.Amounts.Value[Group[row]] / unit);
            int entry = FirstEntry(row);
            foreach (int set in sub.SetsByGroup[Group[row]])
            {
                EntrySet[entry] = set;
                ColumnStart[set + 1]++;
                entry += Lanes;
            }
        }

        ColumnEntry = ListColumns();
        (ColorStart, Color, Counts) = PackCounts(sub, colorCount);
    }

    public int SetCount { get; }

    public int BlockCount { get; }

    /// <summary>The group of each row; -1 for padding.</summary>
    public int[] Group { get; }

    /// <summary>The row of each group; -1 for a group in one set.</summary>
    public int[] RowOfGroup { get; }

    public float[] Value { get; }

    /// <summary>The sets that it takes to cover each row. Null at depth 1.</summary>
    public float[]? Need { get; }

    public int[] EntryStart { get; }

    public int[] EntrySet { get; }

    /// <summary>
    /// For each block, its range in <see cref="Color"/>. Each of those colors has one vector in <see cref="Counts"/>.
    /// </summary>
    public int[] ColorStart { get; }

    public int[] Color { get; }

    public float[] Counts { get; }

    public int[] ColumnStart { get; }

    /// <summary>For each set its entries, padded to whole vectors with one entry past the last.</summary>
    public int[] ColumnEntry { get; }

    /// <summary>The row's later entries follow at steps of <see cref="Lanes"/>.</summary>
    public int FirstEntry(int row) => EntryStart[row / Lanes] + (row % Lanes);

    public static int Padded(int count) => (count + Lanes - 1) / Lanes * Lanes;

    private static int[] SharedGroupsByLength(Subproblem sub)
    {
        var place = new int[sub.Sets.Length + 2];
        for (int group = 0; group < sub.GroupCount; group++)
            place[sub.SetsByGroup[group].Length]++;
        int shared = 0;
        for (int length = place.Length - 1; length >= 2; length--)
        {
            int ofThisLength = place[length];
            place[length] = shared;
            shared += ofThisLength;
        }

        var order = new int[Padded(shared)];
        order.AsSpan(shared).Fill(-1);
        for (int group = 0; group < sub.GroupCount; group++)
        {
            int length = sub.SetsByGroup[group].Length;
            if (length >= 2)
                order[place[length]++] = group;
        }

        return order;
    }

    private int[] ListColumns()
    {
        for (int set = 0; set < SetCount; set++)
            ColumnStart[set + 1] = ColumnStart[set] + Padded(ColumnStart[set + 1]);
        int[] entries = GC.AllocateUninitializedArray<int>(ColumnStart[SetCount]);
        Array.Fill(entries, EntrySet.Length);
        int[] next = ColumnStart[..SetCount];
        for (int entry = 0; entry < EntrySet.Length; entry++)
        {
            if (EntrySet[entry] < SetCount)
                entries[next[EntrySet[entry]]++] = entry;
        }

        return entries;
    }

    private (int[] Start, int[] Color, float[] Counts) PackCounts(Subproblem sub, int colorCount)
    {
        var start = new int[BlockCount + 1];
        if (colorCount == 0)
            return (start, [], []);
        int most = (int)Math.Min((long)BlockCount * colorCount, sub.Amounts.Counts.Length);
        var colors = new int[most];
        var counts = new float[checked(most * Lanes)];
        var place = new int[colorCount];
        Array.Fill(place, -1);
        for (int block = 0, next = 0; block < BlockCount; start[++block] = next)
        {
            for (int lane = 0; lane < Lanes && Group[(block * Lanes) + lane] is >= 0 and var group; lane++)
            {
                for (int at = sub.Amounts.Colors.Start[group]; at < sub.Amounts.Colors.Start[group + 1]; at++)
                {
                    int color = sub.Amounts.Colors.Items[at];
                    if (place[color] < start[block])
                        colors[place[color] = next++] = color;
                    counts[(place[color] * Lanes) + lane] = sub.Amounts.Counts[at];
                }
            }
        }

        return (start, colors, counts);
    }
}
