using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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
    private readonly double[] target;
    private readonly float[] levelStep;
    private readonly float[] levelAfterLoss;
    private readonly float[] levels;
    private readonly float weightStep;

    public SwapScan(SwapTable table, PenaltyManager penalties, Problem problem, float[]? costs)
    {
        this.table = table;
        this.penalties = penalties;
        target = problem.Fairness.Target;
        Costs = costs;
        levelStep = [.. target.Select(share => (float)(table.CountUnit / share))];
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
        Vector512<float> bestScore = Vector512.Create(float.NegativeInfinity);
        Vector512<float> bestGain = bestScore;
        Vector512<float> never = bestScore;
        Vector512<int> bestScoreAt = default;
        Vector512<int> bestGainAt = default;
        int width = table.Width;
        int colors = table.ColorCount;
        float maxRatio = penalties.MaxRatio;
        float toLow = 1 / (1 + penalties.MaxRatio);
        bool hasWeightLine = table.HasWeightLine;
        float lowest = penalties.LowestLevel;
        float overBudget = penalties.OverBudget;
        float underBudget = penalties.UnderBudget;
        fixed (
            int* gain = table.Gain,
                allSole = table.Sole
        )
        fixed (
            float* step = levelStep,
                start = levelAfterLoss,
                level = levels,
                floor = penalties.Floor,
                over = penalties.Over,
                under = penalties.Under
        )
        fixed (
            float* closed = Closed,
                bias = Bias,
                costs = Costs
        )
        {
            for (int slot = NextSlot(-1); slot < SlotBias.Length; slot = NextSlot(slot))
            {
                int* sole = allSole + (slot * table.LineCount * width);
                (int lostWeight, float overspent) = Vacate(slot);
                float slotBias = SlotBias[slot];
                for (int first = 0; first < width; first += Lanes)
                {
                    Vector512<int> weight = default;
                    Vector512<float> least = Vector512.Create(float.MaxValue);
                    Vector512<float> most = default;
                    Vector512<float> penalty = default;
                    Vector512<float> off = default;
                    for (int color = 0, at = first; color < colors; color++, at += width)
                    {
                        Vector512<int> added = Vector512.Load(gain + at) + Vector512.Load(sole + at);
                        Vector512<float> reached =
                            (Vector512.ConvertToSingle(added) * step[color]) + Vector512.Create(start[color]);
                        reached.Store(level + (color * Lanes));
                        weight = weight + added;
                        least = Vector512.MinNative(least, reached);
                        most = Vector512.MaxNative(most, reached);
                    }

                    Vector512<float> low = Vector512.MaxNative(Vector512.Create(lowest), (least + most) * toLow);
                    Vector512<float> high = low * maxRatio;
                    for (int color = 0; color < colors; color++)
                    {
                        Vector512<float> reached = Vector512.Load(level + (color * Lanes));
                        Vector512<float> outside =
                            reached
                            - Vector512.MinNative(
                                high,
                                Vector512.MaxNative(reached, Vector512.MaxNative(low, Vector512.Create(floor[color])))
                            );
                        penalty += Vector512.MinNative(outside * over[color], outside * under[color]);
                        off = Vector512.MaxNative(off, Vector512.Abs(outside));
                    }

                    if (hasWeightLine)
                    {
                        weight =
                            Vector512.Load(gain + (colors * width) + first)
                            + Vector512.Load(sole + (colors * width) + first);
                    }
                    Vector512<float> change =
                        (Vector512.ConvertToSingle(weight - Vector512.Create(lostWeight)) * weightStep)
                        + Vector512.Load(closed + first);
                    Vector512<float> validChange = Vector512.ConditionalSelect(
                        Vector512.LessThanOrEqual(off, high * Rounding),
                        change,
                        never
                    );
                    if (costs != null)
                    {
                        Vector512<float> cost = Vector512.Load(costs + first);
                        Vector512<float> excess = cost + Vector512.Create(overspent);
                        penalty += Vector512.MinNative(excess * overBudget, excess * underBudget);
                        validChange = Vector512.ConditionalSelect(
                            Vector512.LessThanOrEqual(excess, cost * Rounding),
                            validChange,
                            never
                        );
                    }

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
            }
        }

        BestStep = FirstBest(bestScore, bestScoreAt);
        BestValid = FirstBest(bestGain, bestGainAt);
    }

    public void ScanScalar()
    {
        BestStep = BestValid = Swap.Nothing;
        for (int slot = NextSlot(-1); slot < SlotBias.Length; slot = NextSlot(slot))
        {
            (int lostWeight, float overspent) = Vacate(slot);
            int sole = slot * table.LineCount * table.Width;
            for (int candidate = 0; candidate <= table.None; candidate++)
            {
                int weight = 0;
                int at = candidate;
                float least = float.MaxValue;
                float most = 0;
                float penalty = 0;
                float off = 0;
                for (int color = 0; color < table.ColorCount; color++, at += table.Width)
                {
                    int added = table.Gain[at] + table.Sole[sole + at];
                    levels[color] = (added * levelStep[color]) + levelAfterLoss[color];
                    weight = weight + added;
                    least = float.MinNative(least, levels[color]);
                    most = float.MaxNative(most, levels[color]);
                }

                float low = float.MaxNative(penalties.LowestLevel, (least + most) * (1 / (1 + penalties.MaxRatio)));
                float high = low * penalties.MaxRatio;
                for (int color = 0; color < table.ColorCount; color++)
                {
                    float outside =
                        levels[color]
                        - float.MinNative(
                            high,
                            float.MaxNative(levels[color], float.MaxNative(low, penalties.Floor[color]))
                        );
                    penalty += float.MinNative(outside * penalties.Over[color], outside * penalties.Under[color]);
                    off = float.MaxNative(off, Math.Abs(outside));
                }

                if (table.HasWeightLine)
                    weight = table.Gain[at] + table.Sole[sole + at];
                float change = ((weight - lostWeight) * weightStep) + Closed[candidate];
                bool looksValid = off <= high * Rounding;
                if (Costs is not null)
                {
                    float excess = Costs[candidate] + overspent;
                    penalty += float.MinNative(excess * penalties.OverBudget, excess * penalties.UnderBudget);
                    looksValid &= excess <= Costs[candidate] * Rounding;
                }

                float score = change + penalty + Bias[candidate] + SlotBias[slot];
                if (score > BestStep.Score)
                    BestStep = new Swap(slot, candidate, score);
                if (looksValid && change > BestValid.Score)
                    BestValid = new Swap(slot, candidate, change);
            }
        }
    }

    /// <summary>Empty slots are all alike, so only the first is tried.</summary>
    private int NextSlot(int slot)
    {
        int[] sets = table.SetInSlot;
        for (slot++; slot < sets.Length && sets[slot] == table.None && Array.IndexOf(sets, table.None) < slot; )
            slot++;
        return slot;
    }

    /// <summary>Works out where the selection stands without the slot's set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int LostWeight, float Overspent) Vacate(int slot)
    {
        int lostWeight = 0;
        for (int color = 0; color < table.ColorCount; color++)
        {
            int lost = table.Loss(slot, color);
            levelAfterLoss[color] = (float)((table.Covered[color] - (lost * table.CountUnit)) / target[color]);
            lostWeight += lost;
        }

        return (
            table.HasWeightLine ? table.Loss(slot, table.ColorCount) : lostWeight,
            (float)(Overspent - (Costs?[table.SetInSlot[slot]] ?? 0))
        );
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
}
