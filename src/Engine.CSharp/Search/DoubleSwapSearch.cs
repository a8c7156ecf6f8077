using System.Runtime.CompilerServices;
using static FairCoverage.Engine.Search.SearchParameters;

namespace FairCoverage.Engine.Search;

/// <summary>
/// Looks for two swaps whose changes to the colors cancel, so that together they land inside a band that no single swap
/// hits. The narrower the band, the more this matters; at ratio 1 it is a single line.
/// </summary>
/// <remarks>
/// The two changes are simply added, which is wrong where the four sets overlap, so the caller checks each pair.
/// </remarks>
internal sealed class DoubleSwapSearch
{
    private readonly SwapTable table;
    private readonly PenaltyManager penalties;
    private readonly double[] target;
    private readonly float[] worth;
    private readonly float[] keys;
    private readonly float[] levelChange;
    private readonly float[] weightChange;
    private readonly float[] levelAfter;
    private readonly int[] places;
    private int count;

    public DoubleSwapSearch(SwapTable table, PenaltyManager penalties)
    {
        this.table = table;
        this.penalties = penalties;
        target = table.Lines.Target;
        keys = new float[2 * DoubleSwapShortlist];
        places = new int[2 * DoubleSwapShortlist];
        worth = new float[table.Width];
        levelChange = new float[DoubleSwapShortlist * table.ColorCount];
        weightChange = new float[DoubleSwapShortlist];
        levelAfter = new float[table.ColorCount];
    }

    public long Work { get; private set; }

    /// <summary>
    /// Offers each pair that seems to land and gain more than <paramref name="needed"/>, in the penalties' unit.
    /// </summary>
    /// <param name="closed">As in <see cref="SwapScan.Closed"/>.</param>
    /// <param name="needed">The gain to beat.</param>
    /// <param name="visit">
    /// Checks a pair, leaves the table as it was, and returns the gain to beat from then on.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(float[] closed, float needed, Func<Swap, Swap, float> visit)
    {
        Shortlist(closed);
        int colors = table.ColorCount;
        int width = table.Width;
        for (int first = 0, visits = 0; first < count && visits < DoubleSwapVisits; first++)
        {
            for (int color = 0; color < colors; color++)
            {
                levelAfter[color] =
                    (float)table.Lines.Level(table.Covered, color) + levelChange[(first * colors) + color];
            }
            for (int second = 0; second < first && visits < DoubleSwapVisits; second++)
            {
                float gain = weightChange[first] + weightChange[second];
                if (gain <= needed || !Lands(second))
                    continue;
                Swap one = new(places[first] / width, places[first] % width, gain);
                Swap other = new(places[second] / width, places[second] % width, gain);
                if (one.Slot != other.Slot && one.Candidate != other.Candidate)
                {
                    needed = visit(one, other);
                    visits = visits + 1;
                }
            }

            Work += first * (2L + colors) / 2;
        }
    }

    /// <summary>Whether this swap, after the first, leaves every band inside its ratio and above its floors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Lands(int second)
    {
        foreach (LineBand band in table.Lines.Bands)
        {
            float least = float.MaxValue;
            float most = 0;
            for (int line = band.First; line < band.End; line++)
            {
                float level = levelAfter[line] + levelChange[(second * table.ColorCount) + line];
                if (level * (1 + SwapScan.Rounding) < penalties.Floor[line])
                    return false;
                least = float.MinNative(least, level);
                most = float.MaxNative(most, level);
            }

            if (band.IsLimited && most > least * band.MaxRatio * (1 + SwapScan.Rounding))
                return false;
        }

        return true;
    }

    private bool IsPartOfWeight(int line) =>
        table.HasWeightLine ? line == table.ColorCount : line < table.Lines.Bands[0].End;

    /// <summary>Keeps the swaps that are best at the colors' prices, whatever they do to the ratio.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shortlist(float[] closed)
    {
        int lines = table.LineCount;
        int width = table.Width;
        float worst = float.PositiveInfinity;
        count = 0;
        for (int slot = 0; slot < table.SetInSlot.Length; slot++)
        {
            if (table.SetInSlot[slot] == table.None)
                continue;
            closed.CopyTo(worth, 0);
            for (int line = 0; line < lines; line++)
            {
                float price = PriceOf(line);
                int lost = table.Loss(slot, line);
                ReadOnlySpan<int> gain = table.Gain.AsSpan(line * width, table.None);
                ReadOnlySpan<int> sole = table.Sole.AsSpan(((slot * lines) + line) * width, table.None);
                for (int candidate = 0; candidate < gain.Length; candidate++)
                    worth[candidate] += price * (gain[candidate] + sole[candidate] - lost);
            }

            for (int candidate = 0; candidate < table.None; candidate++)
            {
                if (!(-worth[candidate] < worst))
                    continue;
                keys[count] = -worth[candidate];
                places[count++] = (slot * width) + candidate;
                if (count == keys.Length)
                    worst = KeepBest();
            }
        }

        KeepBest();
        for (int rank = 0; rank < count; rank++)
            Measure(rank);
        Work += (long)table.FilledCount * width * (lines + 1);
    }

    private float KeepBest()
    {
        Array.Sort(keys, places, 0, count);
        Work += 40L * count;
        count = Math.Min(count, DoubleSwapShortlist);
        return keys[DoubleSwapShortlist - 1];
    }

    private float PriceOf(int line)
    {
        if (line == table.ColorCount)
            return (float)(table.WeightUnit / penalties.Unit);
        return (float)(
            table.CountUnit
            * (
                (IsPartOfWeight(line) ? 1 : 0)
                + (
                    (((penalties.Over[line] + penalties.Under[line]) / 2) + (penalties.Slopes?[line] ?? 0))
                    / target[line]
                )
            )
        );
    }

    private void Measure(int rank)
    {
        (int slot, int candidate) = Math.DivRem(places[rank], table.Width);
        double weight = 0;
        for (int line = 0; line < table.LineCount; line++)
        {
            int at = (line * table.Width) + candidate;
            double change =
                table.Gain[at] + table.Sole[(slot * table.LineCount * table.Width) + at] - table.Loss(slot, line);
            if (line < table.ColorCount)
                levelChange[(rank * table.ColorCount) + line] = (float)(change * table.CountUnit / target[line]);
            if (IsPartOfWeight(line))
                weight += change * (table.HasWeightLine ? table.WeightUnit : table.CountUnit);
        }

        weightChange[rank] = (float)(weight / penalties.Unit);
    }
}
