using System.Runtime.CompilerServices;
using static FairCoverage.Engine.Search.AnnealerParameters;

namespace FairCoverage.Engine.Search;

/// <summary>
/// Moves for local sets: mostly Metropolis swaps with a set that is nearly the same, scored on the rows in which the
/// two differ, and now and then a jump of a set that adds little.
/// </summary>
internal sealed unsafe class NearMoves : IAnnealingMoves
{
    private const int Draws = 1024;

    /// <summary>
    /// Logarithms of uniform numbers: a move is taken if it gains more than one of these times the temperature.
    /// </summary>
    private static readonly float[] Allowed =
    [
        .. Enumerable.Range(0, Draws).Select(at => (float)Math.Log((at + 0.5) / Draws)),
    ];

    private static readonly NearList NoSwaps = new([], new SparseRows([0], []));

    private readonly AnnealingSpace space;
    private readonly AnnealingState state;
    private readonly Rng rng;
    private readonly int[] targets;
    private readonly NearSwaps.Scratch scratch;
    private readonly NearList[] swapsOfSlot;

    /// <param name="space">The space.</param>
    /// <param name="state">The selection to change.</param>
    /// <param name="targets">The sets of the instance that a jump may land on from afar.</param>
    /// <param name="rng">The source of chance.</param>
    public NearMoves(AnnealingSpace space, AnnealingState state, int[] targets, Rng rng)
    {
        this.space = space;
        this.state = state;
        this.rng = rng;
        this.targets = [.. targets.Select(space.PositionOf).Where(set => set >= 0)];
        scratch = new NearSwaps.Scratch(space.Sub);
        swapsOfSlot = [.. state.SetInSlot.Select(SwapsOf)];
    }

    public (double Hot, double Cold) Rates => (NearHotRate, NearColdRate);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Epoch(float temperature)
    {
        int changed = 0;
        long work = 0;
        float penalty = state.Penalty();
        fixed (int* stakes = state.Stakes)
        {
            for (int step = 0; step < NearSwapsPerEpoch; step++)
            {
                ulong bits = rng.NextBits();
                int slot = (int)(((bits >> 40) * (ulong)swapsOfSlot.Length) >> 24);
                NearList swaps = swapsOfSlot[slot];
                if (swaps.Sets.Length == 0)
                    continue;
                int index = (int)((((bits >> 20) & 0xFFFFF) * (ulong)swaps.Sets.Length) >> 20);
                ReadOnlySpan<int> changes = swaps.Changes[index];
                int gain = 0;
                foreach (int change in changes)
                    gain += stakes[(uint)change];
                work += changes.Length / 2;

                // What the new penalty may be. It is never negative, so most swaps are refused on their weight alone.
                float bearable = gain + penalty - (temperature * Allowed[bits % Draws]);
                if (
                    bearable < 0
                    || state.Closed[swaps.Sets[index]] < 0
                    || !TrySwap(slot, swaps.Sets[index], changes, bearable)
                )
                {
                    continue;
                }
                penalty = state.Penalty();
                changed += gain != 0 ? 1 : 0;
            }
        }

        state.Work += work + (24 * NearSwapsPerEpoch);
        Jump(temperature);
        return (double)changed / NearSwapsPerEpoch;
    }

    private NearList SwapsOf(int set) => set == state.None ? NoSwaps : space.Near!.Of(set, scratch);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySwap(int slot, int set, ReadOnlySpan<int> changes, float bearable)
    {
        int old = state.SetInSlot[slot];
        Apply(old, set, changes, +1);
        if (state.Penalty() > bearable)
        {
            Apply(set, old, changes, -1);
            return false;
        }

        Settle(slot, set);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(int leaving, int entering, ReadOnlySpan<int> changes, int direction)
    {
        foreach (int change in changes)
            state.Change(change >> 1, direction * (1 - (2 * (change & 1))));
        state.Mark(leaving, -1);
        state.Mark(entering, +1);
        state.Work += 50 + ((4 + Math.Min(space.Lines.Count, 4)) * changes.Length);
    }

    private void Settle(int slot, int set)
    {
        state.SetInSlot[slot] = set;
        swapsOfSlot[slot] = SwapsOf(set);
        state.RecordIfBest();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Jump(float temperature)
    {
        int slot = LeastUsefulSlot();
        int old = state.SetInSlot[slot];
        float bar = (temperature * Allowed[rng.Next(Draws)]) - state.Penalty() - SumOfStakes(old, side: 1);
        int best = old;
        state.Shift(old, -1);
        for (int tried = state.HasEnough ? -1 : 0; tried < JumpProposals && targets.Length > 0; tried++)
        {
            int set = tried < 0 ? state.None : Propose(old);
            float score = state.Closed[set] + SumOfStakes(set, side: 0);
            if (set == old || score <= bar || (score -= PenaltyWith(set)) <= bar)
                continue;
            best = set;
            bar = score;
        }

        state.Shift(best, +1);
        Settle(slot, best);
    }

    private int LeastUsefulSlot()
    {
        int best = 0;
        int leastLoss = int.MaxValue;
        for (int rival = 0; rival < JumpRivals; rival++)
        {
            int slot = rng.Next(swapsOfSlot.Length);
            int loss = -SumOfStakes(state.SetInSlot[slot], side: 1);
            if (loss >= leastLoss)
                continue;
            best = slot;
            leastLoss = loss;
        }

        return best;
    }

    private int Propose(int old)
    {
        ReadOnlySpan<int> groups = state.GroupsOf(old);
        if (groups.IsEmpty || rng.NextDouble() >= OverlappingProposalShare)
            return targets[rng.Next(targets.Length)];
        ReadOnlySpan<int> sets = space.Sub.SetsByGroup[groups[rng.Next(groups.Length)]];
        return sets[rng.Next(sets.Length)];
    }

    private float PenaltyWith(int set)
    {
        if (!state.HasRules)
            return 0;
        state.Shift(set, +1);
        float penalty = state.Penalty();
        state.Shift(set, -1);
        return penalty;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SumOfStakes(int set, int side)
    {
        ReadOnlySpan<int> groups = state.GroupsOf(set);
        int[] stakes = state.Stakes;
        int sum = 0;
        foreach (int group in groups)
            sum += stakes[(2 * group) + side];
        state.Work += 40 + groups.Length;
        return sum;
    }
}
