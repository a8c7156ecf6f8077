using System.Diagnostics;
using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Comparisons;

/// <summary>
/// The baseline that anyone could write: no tables, one thread, no colors. It makes a swap, and undoes it if refused.
/// </summary>
internal sealed class PlainAnnealer(Instance instance, int k)
{
    private const int Coolings = 3;
    private const double FarSwapShare = 0.4;

    // Temperatures, as shares of what a chosen set covers on average.
    private const double Hot = 0.05;
    private const double Cold = 0.0005;

    private readonly Random random = new(1);
    private readonly int[] holders = new int[instance.RowCount];
    private readonly bool[] isChosen = new bool[instance.SetCount];
    private double value;

    /// <summary>The most weight that it covered in this time.</summary>
    public double Run(TimeSpan time)
    {
        int[] chosen = [.. Enumerable.Range(0, instance.SetCount).OrderBy(_ => random.Next()).Take(k)];
        Array.ForEach(chosen, Add);
        double best = value;
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < time)
        {
            double progress = clock.Elapsed / time * Coolings % 1;
            double temperature = best / k * Hot * Math.Pow(Cold / Hot, progress);
            for (int step = 0; step < 1000; step++)
            {
                TrySwap(ref chosen[random.Next(k)], temperature);
                best = Math.Max(best, value);
            }
        }

        return best;
    }

    private void TrySwap(ref int slot, double temperature)
    {
        int entering = Propose(slot);
        if (isChosen[entering])
            return;
        double before = value;
        Remove(slot);
        Add(entering);
        if (value - before >= temperature * Math.Log(random.NextDouble()))
        {
            slot = entering;
            return;
        }

        Remove(entering);
        Add(slot);
    }

    private int Propose(int leaving)
    {
        ReadOnlySpan<int> rows = instance.RowsBySet[leaving];
        if (rows.IsEmpty || random.NextDouble() < FarSwapShare)
            return random.Next(instance.SetCount);
        ReadOnlySpan<int> sets = instance.SetsByRow[rows[random.Next(rows.Length)]];
        return sets[random.Next(sets.Length)];
    }

    private void Add(int set)
    {
        isChosen[set] = true;
        double[] weights = instance.Amounts.Value;
        foreach (int row in instance.RowsBySet[set])
            value += holders[row]++ == 0 ? weights[row] : 0;
    }

    private void Remove(int set)
    {
        isChosen[set] = false;
        double[] weights = instance.Amounts.Value;
        foreach (int row in instance.RowsBySet[set])
            value -= --holders[row] == 0 ? weights[row] : 0;
    }
}
