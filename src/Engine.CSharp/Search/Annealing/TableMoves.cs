using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FairCoverage.Engine.Search.AnnealerParameters;

namespace FairCoverage.Engine.Search;

/// <summary>
/// Moves for sets that overlap little. A table holds what each set would add. A step takes one set out, and fills its
/// place by a Boltzmann draw among all sets. Only those that could win on weight alone have their colors looked at.
/// </summary>
internal sealed unsafe class TableMoves : IAnnealingMoves
{
    private const int Lanes = SwapTable.Lanes;
    private const int Draws = 2048;

    /// <summary>Gumbel's distribution: the greatest of scores with this noise added is a Boltzmann draw.</summary>
    private static readonly float[] Noise = ShuffledNoise();

    private readonly SparseRows setsByGroup;
    private readonly WholeAmounts amounts;
    private readonly AnnealingState state;
    private readonly Rng rng;

    /// <summary>By set: a line for the weight, and then one for each color.</summary>
    private readonly int[] gains;

    public TableMoves(AnnealingSpace space, AnnealingState state, Rng rng)
    {
        this.state = state;
        this.rng = rng;
        setsByGroup = space.Sub.SetsByGroup;
        amounts = space.Amounts;
        gains = new int[(space.Lines.Count + 1) * state.Width];
        for (int group = 0; group < state.Lacking.Length; group++)
        {
            if (state.Lacking[group] == 1)
                Post(group, +1);
        }
    }

    public (double Hot, double Cold) Rates => (TableHotRate, TableColdRate);

    public double Epoch(float temperature)
    {
        int changed = 0;
        for (int step = 0; step < TableStepsPerEpoch; step++)
            changed += Step(temperature) ? 1 : 0;
        return (double)changed / TableStepsPerEpoch;
    }

    private static float[] ShuffledNoise()
    {
        float[] noise = [.. Enumerable.Range(0, Draws).Select(at => (float)-Math.Log(-Math.Log((at + 0.5) / Draws)))];
        new Rng(0).Shuffle<float>(noise);
        return [.. noise, .. noise[..Lanes]];
    }

    /// <summary>True if it changed the weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(float temperature)
    {
        int slot = rng.Next(state.SetInSlot.Length);
        int old = state.SetInSlot[slot];
        long before = state.Value;
        float bar = (temperature * Noise[rng.Next(Draws)]) - state.Penalty();
        Shift(old, -1);
        state.Closed[state.None] = state.HasEnough ? 0 : float.NegativeInfinity;
        state.Closed[old] = float.NegativeInfinity;
        int best = Draw(old, bar + (before - state.Value), temperature);
        state.Closed[old] = 0;
        Shift(state.SetInSlot[slot] = best, +1);
        state.RecordIfBest();
        state.Work += 60 + (3 * state.Width / Lanes / 2);
        return state.Value != before;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Draw(int old, float bar, float temperature)
    {
        int best = old;
        int offset = rng.Next(Draws);
        int width = state.Width;
        fixed (int* gain = gains)
        fixed (
            float* noise = Noise,
                closed = state.Closed
        )
        {
            for (int first = 0; first < width; first += Lanes)
            {
                Vector512<float> luck = Vector512.Load(noise + ((offset + first) & (Draws - 1))) * temperature;
                Vector512<float> score =
                    Vector512.ConvertToSingle(Vector512.Load(gain + first)) + Vector512.Load(closed + first) + luck;
                if (!Vector512.GreaterThanAny(score, Vector512.Create(bar)))
                    continue;
                score -= state.Penalties(first, gain + width + first);
                ulong above = Vector512.GreaterThan(score, Vector512.Create(bar)).ExtractMostSignificantBits();
                for (; above != 0; above &= above - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(above);
                    if (score[lane] <= bar)
                        continue;
                    bar = score[lane];
                    best = first + lane;
                }
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int set, int sign)
    {
        int[] lacking = state.Lacking;
        foreach (int group in state.GroupsOf(set))
        {
            if (lacking[group] == 1 || lacking[group] - sign == 1)
                Post(group, lacking[group] == 1 ? -1 : +1);
        }

        state.Shift(set, sign);
    }

    /// <summary>Adds a group that one more set would cover to the gains of its sets, or takes it out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Post(int group, int sign)
    {
        ReadOnlySpan<int> sets = setsByGroup[group];
        fixed (int* gain = gains)
        {
            int change = sign * amounts.Weight[group];
            foreach (int set in sets)
                gain[(uint)set] += change;
            for (int at = amounts.Start[group]; at < amounts.Start[group + 1]; at++)
            {
                int* line = gain + ((amounts.Line[at] + 1L) * state.Width);
                change = sign * amounts.Count[at];
                foreach (int set in sets)
                    line[(uint)set] += change;
            }
        }

        state.Work += (8 + sets.Length) * (1 + amounts.Start[group + 1] - amounts.Start[group]);
    }
}
