namespace FairCoverage.Engine.Presolve;

/// <summary>
/// An instance seen through a few open sets, after others have been taken. Rows that the open sets cannot tell apart
/// merge into one group, which usually leaves a small fraction of the data.
/// </summary>
internal sealed class Subproblem
{
    /// <summary>In <see cref="GroupOfRow"/>: the open sets cannot cover the row.</summary>
    public const int Untouched = -1;

    /// <summary>In <see cref="GroupOfRow"/>: a taken set covers the row.</summary>
    public const int AlreadyCovered = -2;

    /// <param name="instance">The whole instance.</param>
    /// <param name="open">The sets to keep. They are numbered by their position here.</param>
    /// <param name="taken">Sets whose rows count as covered.</param>
    /// <param name="rowKinds">If given, rows in several open sets merge only with rows of their own kind.</param>
    /// <param name="depth">The sets that it takes to cover a row.</param>
    public Subproblem(Instance instance, int[] open, IReadOnlyList<int> taken, int[]? rowKinds = null, int depth = 1)
    {
        int[]? needOfRow = depth > 1 ? [.. Enumerable.Repeat(depth, instance.RowCount)] : null;
        Sets = open;
        BaseCovered = new long[instance.ColorCount];
        GroupOfRow = GC.AllocateUninitializedArray<int>(instance.RowCount);
        Array.Fill(GroupOfRow, Untouched);
        foreach (int set in taken)
        {
            foreach (int row in instance.RowsBySet[set])
            {
                if (GroupOfRow[row] == AlreadyCovered || (needOfRow is not null && --needOfRow[row] > 0))
                    continue;
                GroupOfRow[row] = AlreadyCovered;
                BaseValue += instance.Amounts.Value[row];
                instance.Amounts.AddTo(BaseCovered, row);
            }

            Work += 2L * instance.RowsBySet[set].Length;
        }

        Lacking = needOfRow is null ? null : HoldersLacking(instance, needOfRow);
        int[] groupOfPart = Refine(instance, rowKinds, needOfRow, out int groupCount);
        FirstRow = new int[groupCount];
        Amounts = SumAmounts(instance, groupOfPart, groupCount);
        RowsBySet = ListGroups(instance, groupCount);
        SetsByGroup = RowsBySet.Transpose(groupCount);
        Need = needOfRow is null ? null : Array.ConvertAll(FirstRow, row => needOfRow[row]);
        Work += (12L * instance.RowCount) + (4L * SetsByGroup.Items.Length) + 2000;
    }

    /// <summary>For each open set, its index in the instance.</summary>
    public int[] Sets { get; }

    public int[] GroupOfRow { get; }

    /// <summary>One row of each group.</summary>
    public int[] FirstRow { get; }

    /// <summary>For each group the positions of its open sets, ascending.</summary>
    public SparseRows SetsByGroup { get; }

    /// <summary>For each open set its groups.</summary>
    public SparseRows RowsBySet { get; }

    public RowAmounts Amounts { get; }

    public int GroupCount => FirstRow.Length;

    /// <summary>For each group, how many open sets it takes to cover it. Null at depth 1.</summary>
    public int[]? Need { get; }

    /// <summary>For each untouched row, how many sets it takes beyond all the open ones. Null at depth 1.</summary>
    public int[]? Lacking { get; }

    /// <summary>The weight that the taken sets cover.</summary>
    public double BaseValue { get; }

    /// <summary>The elements that the taken sets cover, by color.</summary>
    public long[] BaseCovered { get; }

    /// <summary>What it took to build.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// Partition refinement: each open set splits every part into its own rows and the rest. It reads only the open
    /// sets' memberships and needs no hashing. Leaves part numbers in <see cref="GroupOfRow"/>, and returns their
    /// groups.
    /// </summary>
    private int[] Refine(Instance instance, int[]? rowKinds, int[]? needOfRow, out int groupCount)
    {
        // Rows with too few holders are hidden from the partition as covered ones are.
        int[] outOfReach = Lacking is null
            ? []
            : [.. Enumerable.Range(0, instance.RowCount).Where(row => Lacking[row] > 0)];
        foreach (int row in outOfReach)
            GroupOfRow[row] = AlreadyCovered;
        var parts = new Partition(GroupOfRow);
        foreach (int set in Sets)
        {
            parts.Split(instance.RowsBySet[set]);
            Work += 7L * instance.RowsBySet[set].Length;
        }

        if (needOfRow is not null)
        {
            IEnumerable<int> rows = Enumerable
                .Range(0, instance.RowCount)
                .Where(row => GroupOfRow[row] >= 0 && needOfRow[row] > 1);
            foreach (IGrouping<int, int> alike in rows.GroupBy(row => needOfRow[row]).ToArray())
                parts.Split([.. alike]);
            Work += 30L * instance.RowCount;
        }

        foreach (int row in outOfReach)
            GroupOfRow[row] = Untouched;
        if (rowKinds is not null)
            parts.SplitSharedBy(rowKinds);
        return parts.NumberByFirstRow(out groupCount);
    }

    private int[] HoldersLacking(Instance instance, int[] needOfRow)
    {
        int[] lacking = [.. needOfRow];
        foreach (int set in Sets)
        {
            foreach (int row in instance.RowsBySet[set])
                lacking[row]--;
        }

        return lacking;
    }

    private RowAmounts SumAmounts(Instance instance, int[] groupOfPart, int groupCount)
    {
        RowAmounts source = instance.Amounts;
        var value = new double[groupCount];
        var nextRow = GC.AllocateUninitializedArray<int>(instance.RowCount);
        Array.Fill(FirstRow, -1);
        int entries = 0;
        for (int row = instance.RowCount - 1; row >= 0; row--)
        {
            if (GroupOfRow[row] < 0)
                continue;
            int group = GroupOfRow[row] = groupOfPart[GroupOfRow[row]];
            value[group] += source.Value[row];
            nextRow[row] = FirstRow[group];
            FirstRow[group] = row;
            entries += source.Colors.Start[row + 1] - source.Colors.Start[row];
        }

        entries = (int)Math.Min(entries, (long)groupCount * instance.ColorCount);
        var start = new int[groupCount + 1];
        var colors = new int[entries];
        var counts = new long[entries];
        var place = new int[instance.ColorCount];
        Array.Fill(place, -1);
        for (int group = 0, next = 0; group < groupCount; start[++group] = next)
        {
            for (int row = FirstRow[group]; row >= 0; row = nextRow[row])
            {
                for (int at = source.Colors.Start[row]; at < source.Colors.Start[row + 1]; at++)
                {
                    int color = source.Colors.Items[at];
                    if (place[color] < start[group])
                        colors[place[color] = next++] = color;
                    counts[place[color]] += source.Counts[at];
                }
            }
        }

        return new RowAmounts(value, new SparseRows(start, colors), counts);
    }

    private SparseRows ListGroups(Instance instance, int groupCount)
    {
        var start = new int[Sets.Length + 1];
        var items = new List<int>(2 * groupCount);
        for (int position = 0; position < Sets.Length; start[++position] = items.Count)
        {
            foreach (int row in instance.RowsBySet[Sets[position]])
            {
                int group = GroupOfRow[row];
                if (group >= 0 && FirstRow[group] == row)
                    items.Add(group);
            }
        }

        return new SparseRows(start, [.. items]);
    }
}
