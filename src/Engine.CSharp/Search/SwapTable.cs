using System.Runtime.CompilerServices;
using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Search;

/// <summary>
/// A selection held in slots, with all that is needed to score every swap without reading the data: putting a candidate
/// into a slot adds Gain[candidate] + Sole[slot, candidate] and removes the same sum for the slot's own set.
/// </summary>
/// <remarks>
/// Both tables have one line for each measure: each color that counts, then the weight unless it is their sum.
/// </remarks>
internal sealed unsafe class SwapTable
{
    public const int Lanes = 16;

    private readonly Subproblem sub;
    private readonly int[] amountStart;
    private readonly int[] amountLine;
    private readonly int[] amount;
    private readonly Cover[] covers;
    private readonly int[] slotOfCandidate;

    public SwapTable(Subproblem sub, Problem problem, int slotCount)
    {
        this.sub = sub;
        Lines = new ColorLines(problem);
        ColorCount = Lines.Count;
        HasWeightLine = Lines.HasWeightLine;
        LineCount = ColorCount + (HasWeightLine ? 1 : 0);
        None = sub.Sets.Length;
        Width = (None + Lanes) / Lanes * Lanes;
        Gain = new int[LineCount * Width];
        Sole = new int[slotCount * LineCount * Width];
        SetInSlot = new int[slotCount];
        Array.Fill(SetInSlot, None);
        covers = new Cover[sub.GroupCount];
        slotOfCandidate = [.. Enumerable.Repeat(-1, None)];
        Value = sub.BaseValue;
        Covered = [.. sub.BaseCovered];

        var whole = new WholeAmounts(sub, problem, Lines);
        CountUnit = whole.CountUnit;
        WeightUnit = whole.WeightUnit;
        amountStart = new int[sub.GroupCount + 1];
        amountLine = new int[sub.Amounts.Counts.Length + sub.GroupCount];
        amount = new int[amountLine.Length];
        for (int group = 0, next = 0; group < sub.GroupCount; amountStart[++group] = next)
        {
            for (int at = whole.Start[group]; at < whole.Start[group + 1]; at++)
            {
                amountLine[next] = whole.Line[at] * Width;
                amount[next++] = whole.Count[at];
            }

            if (HasWeightLine)
            {
                amountLine[next] = ColorCount * Width;
                amount[next++] = whole.Weight[group];
            }
            for (int at = amountStart[group]; at < next && (sub.Need?[group] ?? 1) == 1; at++)
            {
                foreach (int set in sub.SetsByGroup[group])
                    Gain[amountLine[at] + set] += amount[at];
            }
        }

        Work = Sole.Length + (2L * sub.SetsByGroup.Items.Length * LineCount) + (10L * sub.GroupCount);
    }

    public ColorLines Lines { get; }

    public int ColorCount { get; }

    public bool HasWeightLine { get; }

    public int LineCount { get; }

    /// <summary>The length of a line: the candidates, <see cref="None"/>, and padding.</summary>
    public int Width { get; }

    /// <summary>The empty candidate, which an unused slot holds.</summary>
    public int None { get; }

    /// <summary>How many elements one step of a color line stands for.</summary>
    public double CountUnit { get; }

    public double WeightUnit { get; }

    /// <summary>By line and candidate: what it would cover as one more set.</summary>
    public int[] Gain { get; }

    /// <summary>By slot, line and candidate: how much more it would cover in place of this slot's set.</summary>
    public int[] Sole { get; }

    public int[] SetInSlot { get; }

    public int FilledCount { get; private set; }

    public double Value { get; private set; }

    public long[] Covered { get; }

    public long Work { get; private set; }

    public int Loss(int slot, int line) =>
        Sole[(((slot * LineCount) + line) * Width) + SetInSlot[slot]] + Gain[(line * Width) + SetInSlot[slot]];

    /// <summary>Replaces the set in a slot; either may be <see cref="None"/>.</summary>
    public void Put(int slot, int candidate)
    {
        if (SetInSlot[slot] != None)
            Shift(slot, SetInSlot[slot], -1);
        if (candidate != None)
            Shift(slot, candidate, +1);
        SetInSlot[slot] = candidate;
    }

    /// <summary>The instance's indices of the sets in the slots.</summary>
    public IEnumerable<int> Selection() =>
        SetInSlot.Where(candidate => candidate != None).Select(candidate => sub.Sets[candidate]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int slot, int candidate, int sign)
    {
        FilledCount += sign;
        if (sub.Need is not null)
        {
            ShiftDeep(slot, candidate, sign);
            return;
        }

        int block = LineCount * Width;
        long touched = 0;

        fixed (
            int* gain = Gain,
                sole = Sole,
                start = sub.SetsByGroup.Start,
                sets = sub.SetsByGroup.Items,
                lines = amountLine,
                amounts = amount
        )
        {
            foreach (int group in sub.RowsBySet[candidate])
            {
                ref Cover cover = ref covers[group];
                (int others, int otherSlots) =
                    sign > 0 ? (cover.Count, cover.SlotSum) : (cover.Count - 1, cover.SlotSum - slot);
                cover.Count = cover.Count + sign;
                cover.SlotSum = cover.SlotSum + (sign * slot);
                if (others > 1)
                    continue;

                int* first = sets + start[group];
                int* end = sets + start[group + 1];
                for (int at = amountStart[group]; at < amountStart[group + 1]; at++)
                {
                    int change = sign * amounts[at];
                    int* falls = (others == 0 ? gain : sole + (otherSlots * block)) + lines[at];
                    int* rises = sole + (slot * block) + lines[at];
                    for (int* set = first; set < end; set++)
                        falls[*set] -= change;
                    for (int* set = first; set < end && others == 0; set++)
                        rises[*set] += change;
                    touched += end - first + 8;
                }

                if (others > 0)
                    continue;
                Count(group, sign);
            }
        }

        Work += touched + (3L * sub.RowsBySet[candidate].Length);
    }

    /// <summary>As <see cref="Shift"/>, where a group may need several sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShiftDeep(int slot, int candidate, int sign)
    {
        foreach (int group in sub.RowsBySet[candidate])
            Post(group, -1);
        slotOfCandidate[candidate] = sign > 0 ? slot : -1;
        foreach (int group in sub.RowsBySet[candidate])
        {
            covers[group].Count += sign;
            if (covers[group].Count == sub.Need![group] - (sign > 0 ? 0 : 1))
                Count(group, sign);
            Post(group, +1);
        }

        Work += 6L * sub.RowsBySet[candidate].Length;
    }

    /// <summary>
    /// Adds a group's part to the tables, or takes it out. One set short, it is a gain for any candidate, but not in
    /// place of one of its holders. Just covered, it is lost with any holder, unless the candidate holds it too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Post(int group, int sign)
    {
        int spare = covers[group].Count - sub.Need![group];
        if (spare is not (0 or -1))
            return;
        if (spare < 0)
            AddToLines(Gain, 0, group, sign);
        foreach (int holder in sub.SetsByGroup[group])
        {
            if (slotOfCandidate[holder] >= 0)
                AddToLines(Sole, slotOfCandidate[holder] * LineCount * Width, group, spare < 0 ? -sign : sign);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToLines(int[] table, int first, int group, int sign)
    {
        ReadOnlySpan<int> sets = sub.SetsByGroup[group];
        for (int at = amountStart[group]; at < amountStart[group + 1]; at++)
        {
            Span<int> line = table.AsSpan(first + amountLine[at], Width);
            int change = sign * amount[at];
            foreach (int set in sets)
                line[set] += change;
            Work += sets.Length + 8;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(int group, int sign)
    {
        RowAmounts exact = sub.Amounts;
        Value += sign * exact.Value[group];
        for (int at = exact.Colors.Start[group]; at < exact.Colors.Start[group + 1]; at++)
            Covered[exact.Colors.Items[at]] += sign * exact.Counts[at];
    }

    /// <summary>How many slots cover a group. When it is one, the sum of their numbers says which.</summary>
    private struct Cover
    {
        public int Count;
        public int SlotSum;
    }
}
