using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FairCoverage.Engine.Presolve;
using static FairCoverage.Engine.Search.SwapTable;

namespace FairCoverage.Engine.Search;

/// <summary>A candidate to put into a slot.</summary>
internal readonly record struct Swap(int Slot, int Candidate, float Score)
{
    public static Swap Nothing => new(-1, -1, float.NegativeInfinity);

    public bool Exists => Slot >= 0;
}

/// <summary>
/// Scores every swap of a table. The scalar twin does the same operations, so it finds the same swaps.
/// </summary>
internal sealed unsafe class SwapScan
{
    /// <summary>
    /// Single precision may put a valid selection this far outside its band, as a share of its level.
    /// </summary>
    public const float Rounding = 4e-7f;

    private readonly SwapTable table;
    private readonly PenaltyManager penalties;
    private readonly LimitTally? limits;
    private readonly Edges[] bands;
    private readonly float[] levelStep;
    private readonly float[] levelAfterLoss;
    private readonly float[] levels;
    private readonly float weightStep;

    public SwapScan(SwapTable table, PenaltyManager penalties, float[]? costs, LimitTally? limits = null)
    {
        this.table = table;
        this.penalties = penalties;
        this.limits = limits;
        Costs = costs;
        bands =
        [
            .. table.Lines.Bands.Select(band => new Edges(
                band.First,
                band.End,
                band.ToLow,
                band.MaxRatio,
                band.Headroom
            )),
        ];
        levelStep = [.. table.Lines.Target.Select(share => (float)(table.CountUnit / share))];
        levelAfterLoss = new float[table.ColorCount];
        levels = new float[table.ColorCount * Lanes];
        weightStep = (float)((table.HasWeightLine ? table.WeightUnit : table.CountUnit) / penalties.Unit);
        Closed = new float[table.Width];
        Bias = new float[table.Width];
        SlotBias = new float[table.SetInSlot.Length];
        Closed.AsSpan(table.None).Fill(float.NegativeInfinity);
    }

    /// <summary>By candidate: negative infinity if it cannot be put in at all, else 0.</summary>
    public float[] Closed { get; }

    /// <summary>By candidate: added to the score of a step; negative infinity while it is tabu.</summary>
    public float[] Bias { get; }

    /// <summary>By slot: added to the score of a step; negative infinity while it is tabu.</summary>
    public float[] SlotBias { get; }

    /// <summary>By candidate, when there is a budget.</summary>
    public float[]? Costs { get; }

    /// <summary>What the selection costs beyond the budget; negative when some is left.</summary>
    public double Overspent { get; set; }

    /// <summary>After a scan: the allowed swap with the best penalized score.</summary>
    public Swap BestStep { get; private set; }

    /// <summary>
    /// After a scan: the swap, tabu or not, to the most valuable selection that looks valid. Its score is the change in
    /// weight.
    /// </summary>
    public Swap BestValid { get; private set; }

    public long Work =>
        (table.FilledCount + 1L)
        * (((table.Width / Lanes) * (3 + (3 * table.LineCount)) / 2) + 8 + (2 * table.LineCount));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan()
    {
        Vector512<float> never = Vector512.Create(float.NegativeInfinity);
        Vector512<float> bestScore = never;
        Vector512<float> bestGain = never;
        Vector512<int> bestScoreAt = default;
        Vector512<int> bestGainAt = default;
        int width = table.Width;
        int weightLine = table.HasWeightLine ? table.ColorCount * width : -1;
        float overBudget = penalties.OverBudget;
        float underBudget = penalties.UnderBudget;
        float perMiss = penalties.PerMiss;
        fixed (
            int* gain = table.Gain,
                allSole = table.Sole
        )
        fixed (
            float* step = levelStep,
                start = levelAfterLoss,
                level = levels
        )
        fixed (
            float* floor = penalties.Floor,
                over = penalties.Over,
                under = penalties.Under
        )
        fixed (
            float* closed = Closed,
                bias = Bias,
                costs = Costs,
                addedMisses = limits?.Added
        )
        fixed (
            float* lowest = penalties.LowestLevel,
                slopes = penalties.Slopes
        )
        fixed (Edges* firstBand = bands)
        {
            Edges* endBand = firstBand + bands.Length;
            for (int slot = NextSlot(-1); slot < SlotBias.Length; slot = NextSlot(slot))
            {
                int* sole = allSole + (slot * table.LineCount * width);
                (int lostWeight, float overspent, float misses) = Vacate(slot);
                float slotBias = SlotBias[slot];
                for (int first = 0; first < width; first += Lanes)
                {
                    Vector512<int> weight = default;
                    Vector512<float> penalty = default;
                    Vector512<float> isInside = Vector512<float>.AllBitsSet;
                    for (Edges* band = firstBand; band < endBand; band++)
                    {
                        Vector512<int> sum = default;
                        Vector512<float> least = Vector512.Create(float.MaxValue);
                        Vector512<float> most = default;
                        for (int line = band->First, at = first + (line * width); line < band->End; line++, at += width)
                        {
                            Vector512<int> added = Vector512.Load(gain + at) + Vector512.Load(sole + at);
                            Vector512<float> reached =
                                (Vector512.ConvertToSingle(added) * step[line]) + Vector512.Create(start[line]);
                            reached.Store(level + (line * Lanes));
                            sum += added;
                            least = Vector512.MinNative(least, reached);
                            most = Vector512.MaxNative(most, reached);
                        }

                        Vector512<float> low = Vector512.MaxNative(
                            Vector512.Create(lowest[band - firstBand]),
                            (least + most) * band->ToLow
                        );
                        Vector512<float> high = (low * band->MaxRatio) + Vector512.Create(band->Headroom);
                        Vector512<float> off = default;
                        for (int line = band->First; line < band->End; line++)
                        {
                            Vector512<float> reached = Vector512.Load(level + (line * Lanes));
                            Vector512<float> bottom = Vector512.MaxNative(low, Vector512.Create(floor[line]));
                            Vector512<float> outside =
                                reached - Vector512.MinNative(high, Vector512.MaxNative(reached, bottom));
                            penalty += Vector512.MinNative(outside * over[line], outside * under[line]);
                            off = Vector512.MaxNative(off, Vector512.Abs(outside));
                        }

                        isInside &= Vector512.LessThanOrEqual(off, most * Rounding);
                        if (band == firstBand)
                            weight = sum;
                    }

                    for (int line = 0; slopes != null && line < table.ColorCount; line++)
                    {
                        penalty +=
                            (Vector512.Load(level + (line * Lanes)) - Vector512.Create(floor[line])) * slopes[line];
                    }

                    if (weightLine >= 0)
                        weight = Vector512.Load(gain + weightLine + first) + Vector512.Load(sole + weightLine + first);
                    Vector512<float> change =
                        (Vector512.ConvertToSingle(weight - Vector512.Create(lostWeight)) * weightStep)
                        + Vector512.Load(closed + first);
                    if (costs != null)
                    {
                        Vector512<float> cost = Vector512.Load(costs + first);
                        Vector512<float> excess = cost + Vector512.Create(overspent);
                        penalty += Vector512.MinNative(excess * overBudget, excess * underBudget);
                        isInside &= Vector512.LessThanOrEqual(excess, cost * Rounding);
                    }

                    if (addedMisses != null)
                    {
                        Vector512<float> missed = Vector512.Load(addedMisses + first) + Vector512.Create(misses);
                        penalty += missed * perMiss;
                        isInside &= Vector512.Equals(missed, default);
                    }

                    Vector512<float> validChange = Vector512.ConditionalSelect(isInside, change, never);
                    Vector512<float> score =
                        change + penalty + Vector512.Load(bias + first) + Vector512.Create(slotBias);
                    Vector512<int> here = Vector512.Create((slot * width) + first);
                    bestScoreAt = Vector512.ConditionalSelect(
                        Vector512.GreaterThan(score, bestScore).AsInt32(),
                        here,
                        bestScoreAt
                    );
                    bestGainAt = Vector512.ConditionalSelect(
                        Vector512.GreaterThan(validChange, bestGain).AsInt32(),
                        here,
                        bestGainAt
                    );
                    bestScore = Vector512.MaxNative(bestScore, score);
                    bestGain = Vector512.MaxNative(bestGain, validChange);
                }

                Refill(slot);
            }
        }

        BestStep = FirstBest(bestScore, bestScoreAt);
        BestValid = FirstBest(bestGain, bestGainAt);
    }

    public void ScanScalar()
    {
        BestStep = Swap.Nothing;
        BestValid = Swap.Nothing;
        for (int slot = NextSlot(-1); slot < SlotBias.Length; slot = NextSlot(slot))
        {
            (int lostWeight, float overspent, float misses) = Vacate(slot);
            int sole = slot * table.LineCount * table.Width;
            for (int candidate = 0; candidate <= table.None; candidate++)
            {
                (int weight, float penalty, bool looksValid) = ScoreColors(sole, candidate);
                int weightAt = (table.ColorCount * table.Width) + candidate;
                if (table.HasWeightLine)
                    weight = table.Gain[weightAt] + table.Sole[sole + weightAt];
                float change = ((weight - lostWeight) * weightStep) + Closed[candidate];
                if (Costs is not null)
                {
                    float excess = Costs[candidate] + overspent;
                    penalty += float.MinNative(excess * penalties.OverBudget, excess * penalties.UnderBudget);
                    looksValid &= excess <= Costs[candidate] * Rounding;
                }

                if (limits is not null)
                {
                    float missed = limits.Added[candidate] + misses;
                    penalty += missed * penalties.PerMiss;
                    looksValid &= missed == 0;
                }

                float score = change + penalty + Bias[candidate] + SlotBias[slot];
                if (score > BestStep.Score)
                    BestStep = new Swap(slot, candidate, score);
                if (looksValid && change > BestValid.Score)
                    BestValid = new Swap(slot, candidate, change);
            }

            Refill(slot);
        }
    }

    private (int Weight, float Penalty, bool IsInside) ScoreColors(int sole, int candidate)
    {
        int weight = 0;
        float penalty = 0;
        bool isInside = true;
        foreach ((int index, Edges band) in bands.Index())
        {
            float least = float.MaxValue;
            float most = 0;
            for (int line = band.First; line < band.End; line++)
            {
                int at = (line * table.Width) + candidate;
                int added = table.Gain[at] + table.Sole[sole + at];
                levels[line] = (added * levelStep[line]) + levelAfterLoss[line];
                weight += band.First == 0 ? added : 0;
                least = float.MinNative(least, levels[line]);
                most = float.MaxNative(most, levels[line]);
            }

            float low = float.MaxNative(penalties.LowestLevel[index], (least + most) * band.ToLow);
            float high = (low * band.MaxRatio) + band.Headroom;
            for (int line = band.First; line < band.End; line++)
            {
                float bottom = float.MaxNative(low, penalties.Floor[line]);
                float outside = levels[line] - float.MinNative(high, float.MaxNative(levels[line], bottom));
                penalty += float.MinNative(outside * penalties.Over[line], outside * penalties.Under[line]);
                isInside &= Math.Abs(outside) <= most * Rounding;
            }
        }

        for (int line = 0; penalties.Slopes is not null && line < table.ColorCount; line++)
            penalty += (levels[line] - penalties.Floor[line]) * penalties.Slopes[line];
        return (weight, penalty, isInside);
    }

    /// <summary>Empty slots are all alike, so only the first is tried.</summary>
    private int NextSlot(int slot)
    {
        int[] sets = table.SetInSlot;
        for (slot++; slot < sets.Length && sets[slot] == table.None && Array.IndexOf(sets, table.None) < slot; )
            slot++;
        return slot;
    }

    /// <summary>
    /// Works out where the selection stands without the slot's set. <see cref="Refill"/> must follow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int LostWeight, float Overspent, float Misses) Vacate(int slot)
    {
        ColorLines lines = table.Lines;
        int lostWeight = table.HasWeightLine ? table.Loss(slot, table.ColorCount) : 0;
        int linesOfWeight = table.HasWeightLine ? 0 : bands[0].End;
        for (int line = 0; line < table.ColorCount; line++)
        {
            int lost = table.Loss(slot, line);
            levelAfterLoss[line] = (float)(
                (table.Covered[lines.Colors[line]] - (lost * table.CountUnit)) / lines.Target[line]
            );
            lostWeight += line < linesOfWeight ? lost : 0;
        }

        int set = table.SetInSlot[slot];
        if (set != table.None)
            limits?.Remove(set);
        return (lostWeight, (float)(Overspent - (Costs?[set] ?? 0)), limits?.Misses ?? 0);
    }

    private void Refill(int slot)
    {
        if (limits is not null && table.SetInSlot[slot] != table.None)
            limits.Add(table.SetInSlot[slot]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Swap FirstBest(Vector512<float> scores, Vector512<int> places)
    {
        float best = float.NegativeInfinity;
        int first = -1;
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (scores[lane] > best || (scores[lane] == best && places[lane] + lane < first))
            {
                best = scores[lane];
                first = places[lane] + lane;
            }
        }

        return first < 0 ? Swap.Nothing : new Swap(first / table.Width, first % table.Width, best);
    }

    /// <summary>A <see cref="LineBand"/> with all that the scan needs of it at hand.</summary>
    private readonly record struct Edges(int First, int End, float ToLow, float MaxRatio, float Headroom);
}
