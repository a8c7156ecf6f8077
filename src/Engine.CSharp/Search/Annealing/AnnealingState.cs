using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Search;

/// <summary>
/// An annealer's selection, in slots, with its weight and its penalty kept up to date. Sets are positions in the space.
/// </summary>
internal sealed unsafe class AnnealingState
{
    private const int Lanes = SwapTable.Lanes;

    private readonly Problem problem;
    private readonly Subproblem sub;
    private readonly ColorLines lines;
    private readonly WholeAmounts amounts;
    private readonly int[] weights;
    private readonly int[] kept;
    private readonly BandWalls walls;
    private readonly LimitTally? limits;
    private readonly int[] bestSlots;
    private readonly int[] tally;
    private readonly long[] covered;
    private readonly double[] costs;
    private readonly float[]? costLanes;
    private double overspent;
    private double perCost;
    private double perMiss;
    private long bestValue = -1;
    private int count;

    public AnnealingState(AnnealingSpace space, Neighborhood around)
    {
        problem = space.Problem;
        sub = space.Sub;
        lines = space.Lines;
        amounts = space.Amounts;
        weights = amounts.Weight;
        kept = around.Kept;
        None = sub.Sets.Length;
        Width = (None + Lanes) / Lanes * Lanes;
        walls = new BandWalls(
            problem,
            lines,
            sub.BaseCovered,
            amounts.CountUnit,
            amounts.CountUnit * problem.Instance.MeanWeight / amounts.WeightUnit
        );
        limits = problem.Limits is { } all ? new LimitTally(all, sub.Sets, problem.Required, Width) : null;
        tally = new int[walls.Width];
        covered = new long[problem.Instance.ColorCount];
        Closed = new float[Width];
        Closed.AsSpan(None + 1).Fill(float.NegativeInfinity);
        costs = new double[Width];
        if (problem.Rules.Budget is { } budget)
        {
            for (int set = 0; set < None; set++)
                costs[set] = (double)problem.Costs![sub.Sets[set]];
            costLanes = Array.ConvertAll(costs, cost => (float)cost);
            overspent = (double)(problem.Required.Sum(set => problem.Costs![set]) - budget) - (1e-12 * (double)budget);
        }

        HasRules = lines.Count > 0 || limits is not null || costLanes is not null;
        Lacking = sub.Need is { } need ? [.. need] : [.. Enumerable.Repeat(1, sub.GroupCount)];
        Stakes = new int[2 * sub.GroupCount];
        for (int group = 0; group < sub.GroupCount; group++)
            Change(group, 0);

        int spare = SearchParameters.SpareSlots + (around.Start.Length / 8);
        SetInSlot =
        [
            .. around.Start.Select(space.PositionOf),
            .. Enumerable.Repeat(None, Math.Clamp(problem.MaxSets - kept.Length - around.Start.Length, 0, spare)),
        ];
        bestSlots = [.. SetInSlot];
        count = problem.Required.Length;
        foreach (int set in kept.Except(problem.Required).Select(space.PositionOf).Concat(SetInSlot))
            Shift(set, +1);
        SetWorth = (Value + 1.0) / Math.Max(1, count);
        perMiss = SetWorth;
        perCost = SetWorth / (costs.Average() + 1e-9);
        Work += (10L * sub.GroupCount) + (10L * Width);
    }

    /// <summary>What an empty slot holds.</summary>
    public int None { get; }

    /// <summary>The sets and <see cref="None"/>, padded to whole vectors.</summary>
    public int Width { get; }

    public int[] SetInSlot { get; }

    /// <summary>By set: negative infinity while it is chosen, else 0.</summary>
    public float[] Closed { get; }

    /// <summary>By group, the sets that it still needs; negative when it has spare ones.</summary>
    public int[] Lacking { get; }

    /// <summary>
    /// At 2·group, what one more of its sets would gain; at 2·group + 1, what one fewer would (0 or less).
    /// </summary>
    public int[] Stakes { get; }

    public long Value { get; private set; }

    /// <summary>The mean weight of a set at the start.</summary>
    public double SetWorth { get; }

    /// <summary>False when every selection of the right size has no penalty.</summary>
    public bool HasRules { get; }

    /// <summary>Whether the selection as it stands has enough sets.</summary>
    public bool HasEnough => count >= problem.MinSets;

    public long Work { get; set; }

    public long LimitWork => limits?.Work ?? 0;

    /// <summary>The most valuable selection met that looked valid; failing that, the last.</summary>
    public int[] Best =>
        [.. kept, .. (bestValue < 0 ? SetInSlot : bestSlots).Where(set => set != None).Select(set => sub.Sets[set])];

    public ReadOnlySpan<int> GroupsOf(int set) => set == None ? [] : sub.RowsBySet[set];

    /// <summary>Adds a set or removes it, leaving the slots to the caller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(int set, int sign)
    {
        ReadOnlySpan<int> groups = GroupsOf(set);
        foreach (int group in groups)
            Change(group, sign);
        Work += (3 + Math.Min(lines.Count, 3)) * groups.Length;
        Mark(set, sign);
    }

    /// <summary>The part of <see cref="Shift"/> that is not about groups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int set, int sign)
    {
        if (set == None)
            return;
        Closed[set] = sign > 0 ? float.NegativeInfinity : 0;
        count += sign;
        overspent += sign * costs[set];
        if (sign > 0)
            limits?.Add(set);
        else
            limits?.Remove(set);
    }

    /// <summary>Gives a group one more chosen set, or one fewer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change(int group, int sign)
    {
        int before = Lacking[group];
        int after = Lacking[group] = before - sign;
        int weight = weights[group];
        int turn = before + after == 1 ? sign : 0;
        Value += turn * weight;
        Stakes[2 * group] = weight & -(after == 1 ? 1 : 0);
        Stakes[(2 * group) + 1] = -weight & -(after == 0 ? 1 : 0);
        if (tally.Length == 0)
            return;
        for (int at = amounts.Start[group]; at < amounts.Start[group + 1]; at++)
            tally[amounts.Line[at]] += turn * amounts.Count[at];
    }

    /// <summary>Never negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Penalty() =>
        HasRules
            ? walls.Penalty(tally) + (float)((Math.Max(0, overspent) * perCost) + ((limits?.Misses ?? 0) * perMiss))
            : 0;

    /// <summary>
    /// The penalty once each of a vector of sets is added, given what they add to the first line, and to each next one
    /// a width on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<float> Penalties(int firstSet, int* added)
    {
        Work += 4 + (2 * lines.Count);
        Vector512<float> penalty = walls.Penalties(tally, added, Width);
        if (costLanes is not null)
        {
            penalty +=
                Vector512.MaxNative(default, Vector512.Create(costLanes, firstSet) + Vector512.Create((float)overspent))
                * (float)perCost;
        }
        if (limits is not null)
        {
            penalty +=
                (Vector512.Create(limits.Added, firstSet) + Vector512.Create((float)limits.Misses)) * (float)perMiss;
        }
        return penalty;
    }

    /// <summary>
    /// Raises the penalties of the rules that are broken and lowers the others, so that a wall is passed so often.
    /// </summary>
    public void Adapt(double passRate)
    {
        if (!HasRules)
            return;
        walls.Adapt(tally, passRate);
        perMiss = Math.Clamp(perMiss * (limits?.Misses > 0 ? 1.05 : 0.99), 0.01 * SetWorth, 1e6 * SetWorth);
        perCost = Math.Clamp(perCost * (overspent > 0 ? 1.02 : 0.98), 1e-20, 1e20);
        Work += 100 + (100L * lines.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RecordIfBest()
    {
        if (Value <= bestValue || (HasRules && !LooksValid()))
            return;
        bestValue = Value;
        SetInSlot.CopyTo(bestSlots, 0);
        Work += SetInSlot.Length / 8;
    }

    /// <summary>Lets a run that is about to leave its start return something else.</summary>
    public void ForgetBest() => bestValue = -1;

    private bool LooksValid()
    {
        if (overspent > 0 || limits?.Misses > 0)
            return false;

        // A color with no line only has to be covered at all, which is left to the evaluator.
        Array.Fill(covered, 1);
        for (int line = 0; line < lines.Count; line++)
            covered[lines.Colors[line]] = sub.BaseCovered[lines.Colors[line]] + (long)(tally[line] * amounts.CountUnit);
        Work += 20 + (4 * lines.Count);
        return problem.ViolationOf(0, 0, covered).KeepsColors;
    }
}
