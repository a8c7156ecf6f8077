using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FairCoverage.Engine.Presolve;
using static FairCoverage.Engine.Search.SearchParameters;

namespace FairCoverage.Engine.Search;

/// <summary>The part of a selection that one search may change.</summary>
/// <param name="Kept">Sets that stay chosen.</param>
/// <param name="Start">The other sets of the starting selection.</param>
/// <param name="Candidates">The sets that may be swapped in and out, those of the start included.</param>
internal sealed record Neighborhood(int[] Kept, int[] Start, int[] Candidates);

/// <summary>Takes the best swap again and again, valid or not, and forbids undoing it for a while.</summary>
internal sealed class TabuSearch
{
    private readonly Problem problem;
    private readonly Neighborhood around;
    private readonly Rng rng;
    private readonly SwapTable table;
    private readonly PenaltyManager penalties;
    private readonly SwapScan scan;
    private readonly LimitTally? limits;
    private readonly DoubleSwapSearch? doubleSwaps;
    private readonly int[] tabuUntil;
    private readonly int[] slotTabuUntil;
    private readonly int[] recentlyRemoved;
    private readonly int[] bestSlots;
    private readonly int minFilled;
    private readonly int tenure;
    private readonly int slotTenure;
    private readonly float noise;
    private decimal overspent;
    private int step;
    private int lastFairStep;
    private long work;

    /// <summary>The most that a selection covered which kept every rule but perhaps cover.</summary>
    private double bestValue = double.NegativeInfinity;
    private (Violation Violation, double Value) recorded = (Violation.Worst, 0);

    public TabuSearch(Problem problem, Neighborhood around, PenaltyManager penalties, Rng rng)
    {
        this.problem = problem;
        this.around = around;
        this.penalties = penalties;
        this.rng = rng;
        var sub = new Subproblem(problem.Instance, around.Candidates, around.Kept, depth: problem.Depth);
        int slotCount = Math.Min(problem.MaxSets - around.Kept.Length, around.Start.Length + SpareSlots);
        table = new SwapTable(sub, problem, slotCount);
        float[]? costs = null;
        if (problem.Rules.Budget is { } budget)
        {
            costs = new float[table.Width];
            for (int candidate = 0; candidate < table.None; candidate++)
                costs[candidate] = (float)CostOf(candidate);
            overspent = around.Kept.Sum(set => problem.Costs![set]) - budget;
        }

        limits = problem.Limits is { } all ? new LimitTally(all, around.Candidates, around.Kept, table.Width) : null;
        scan = new SwapScan(table, penalties, costs, limits);
        tabuUntil = new int[table.Width];
        slotTabuUntil = new int[slotCount];
        work = sub.Work;
        doubleSwaps = table.ColorCount > 1 ? new DoubleSwapSearch(table, penalties) : null;
        minFilled = problem.MinSets - around.Kept.Length;
        tenure = Math.Min((int)(Tenure * (0.5 + rng.NextDouble())), (table.None - around.Start.Length) / 3);
        slotTenure = (int)(around.Start.Length * SlotTenureShare * (0.5 + rng.NextDouble()));
        recentlyRemoved = new int[(2 * tenure) + 2];
        Array.Fill(recentlyRemoved, table.None);
        for (int slot = 0; slot < around.Start.Length; slot++)
            Put(slot, Array.IndexOf(around.Candidates, around.Start[slot]));

        // A little noise, renewed whenever a set is released, breaks ties and cycles.
        noise = (float)(
            Noise
            * penalties.Emphasis
            * (table.Value - sub.BaseValue)
            / penalties.Unit
            / Math.Max(1, around.Start.Length)
        );
        for (int candidate = 0; candidate <= table.None; candidate++)
            Release(candidate);
        bestSlots = [.. table.SetInSlot];
        Inspect();
    }

    public long Work => work + table.Work + (doubleSwaps?.Work ?? 0) + (limits?.Work ?? 0);

    /// <summary>The most valuable valid selection seen; failing that, the nearest to valid.</summary>
    public int[] Best =>
        [
            .. around.Kept,
            .. bestSlots.Where(candidate => candidate != table.None).Select(candidate => around.Candidates[candidate]),
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(long allowance, Run run)
    {
        Func<Swap, Swap, float> visit = Visit;
        for (long end = Work + allowance; Work < end && ((++step & 7) != 0 || !run.MustStop); )
        {
            ReleaseExpired();
            scan.Closed[table.None] = table.FilledCount > minFilled ? 0 : float.NegativeInfinity;
            scan.Overspent = (double)overspent;
            if (Vector128.IsHardwareAccelerated)
                scan.Scan();
            else
                scan.ScanScalar();
            work += scan.Work + 150;

            bool beatsBest =
                scan.BestValid.Exists
                && table.Value + (scan.BestValid.Score * penalties.Unit) > bestValue + (1e-9 * Math.Abs(table.Value));
            if (beatsBest && Try(scan.BestValid))
                continue;
            if (scan.BestStep.Exists)
                Take(scan.BestStep);
            if (
                doubleSwaps?.Work < DoubleSwapShare * Work
                && step - lastFairStep > DoubleSwapPatience
                && step > 2 * table.FilledCount
            )
            {
                doubleSwaps.Find(scan.Closed, GainToBeat(), visit);
            }
        }
    }

    /// <summary>
    /// The scan works in single precision, so what looks like a record is taken only if it really is one.
    /// </summary>
    private bool Try(Swap swap)
    {
        int removed = table.SetInSlot[swap.Slot];
        double before = bestValue;
        Put(swap.Slot, swap.Candidate);
        Inspect();
        if (bestValue > before)
            Forbid(swap.Slot, removed);
        else
            Put(swap.Slot, removed);
        return bestValue > before;
    }

    private void Take(Swap swap)
    {
        int removed = table.SetInSlot[swap.Slot];
        Put(swap.Slot, swap.Candidate);
        Forbid(swap.Slot, removed);
        bool isFair = Inspect();
        if (isFair)
            lastFairStep = step;
        penalties.Adapt(
            table.Covered,
            isFair,
            overspent <= 0,
            keepsLimits: !(limits?.Misses > 0),
            lead: table.Value - bestValue
        );
    }

    private float GainToBeat() => (float)((bestValue - table.Value) / penalties.Unit) + 1e-3f;

    /// <summary>Makes two swaps to record where they lead, and comes back.</summary>
    private float Visit(Swap first, Swap second)
    {
        int firstRemoved = table.SetInSlot[first.Slot];
        int secondRemoved = table.SetInSlot[second.Slot];
        Put(first.Slot, first.Candidate);
        Put(second.Slot, second.Candidate);
        Inspect();
        Put(second.Slot, secondRemoved);
        Put(first.Slot, firstRemoved);
        return GainToBeat();
    }

    private void Put(int slot, int candidate)
    {
        int removed = table.SetInSlot[slot];
        table.Put(slot, candidate);
        if (removed != table.None)
            limits?.Remove(removed);
        if (candidate != table.None)
            limits?.Add(candidate);
        scan.Closed[removed] = 0;
        scan.Closed[candidate] = float.NegativeInfinity;
        if (scan.Costs is not null)
            overspent += CostOf(candidate) - CostOf(removed);
    }

    private decimal CostOf(int candidate) => candidate == table.None ? 0 : problem.Costs![around.Candidates[candidate]];

    private void Forbid(int slot, int removed)
    {
        slotTabuUntil[slot] = step + 1 + rng.Next(slotTenure + 1) + (slotTabuUntil.Length > 2 ? 1 : 0);
        scan.SlotBias[slot] = float.NegativeInfinity;
        tabuUntil[removed] = step + 2 + (removed == table.None ? 1 : (tenure / 2) + rng.Next(tenure + 1));
        scan.Bias[removed] = float.NegativeInfinity;
        recentlyRemoved[step % recentlyRemoved.Length] = removed;
    }

    private void ReleaseExpired()
    {
        for (int slot = 0; slot < slotTabuUntil.Length; slot++)
        {
            if (slotTabuUntil[slot] == step)
                scan.SlotBias[slot] = 0;
        }

        foreach (int candidate in recentlyRemoved)
        {
            if (tabuUntil[candidate] == step)
                Release(candidate);
        }
    }

    private void Release(int candidate) => scan.Bias[candidate] = noise * (float)rng.NextDouble();

    /// <summary>
    /// Remembers the selection if it is the best so far. Returns whether it keeps the rules on colors.
    /// </summary>
    private bool Inspect()
    {
        double onSets =
            (limits?.Misses ?? 0)
            + (scan.Costs is null ? 0 : BrokenRules.Overspending(overspent, problem.Rules.Budget!.Value));
        Violation violation = problem.ViolationOf(onSets, table.Value, table.Covered);
        double tie = problem.Instance.Precision.Error * table.Value;
        if (onSets == 0 && violation.KeepsColors && table.Value > bestValue + tie)
            bestValue = table.Value;

        int order = violation.CompareTo(recorded.Violation);
        if (order < 0 || (order == 0 && table.Value > recorded.Value + tie))
        {
            recorded = (violation, table.Value);
            penalties.Record(table.Covered);
            table.SetInSlot.CopyTo(bestSlots, 0);
        }

        return violation.KeepsColors;
    }
}
