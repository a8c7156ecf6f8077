using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;

namespace FairCoverage.Engine.Search;

/// <summary>
/// Picks, at random, which sets of a selection one search may replace and which sets it may try instead.
/// </summary>
internal sealed class NeighborhoodSelector(Problem problem)
{
    /// <summary>Numbers in a swap table that still fit a core's cache.</summary>
    private const int TableSize = 300_000;

    private readonly int[] open = new Choices(problem).Open();

    /// <summary>What one pick takes, roughly.</summary>
    public long Work =>
        (200L * Math.Min(open.Length, 4000)) + (3L * problem.Instance.RowCount) + problem.Instance.MembershipCount;

    /// <param name="selection">Where to start.</param>
    /// <param name="favored">Sets to try in any case.</param>
    /// <param name="guide">The LP's prices.</param>
    /// <param name="reach">The most sets to try.</param>
    /// <param name="rng">The source of chance.</param>
    public Neighborhood Around(int[] selection, IEnumerable<int> favored, LagrangianBound? guide, int reach, Rng rng)
    {
        int[] movable = [.. selection.Except(problem.Required)];
        rng.Shuffle<int>(movable);
        int lines = SwapTable.ColorsThatCount(problem) + 1;
        int free = Math.Min(movable.Length, Math.Clamp((int)Math.Sqrt(TableSize / (8.0 * lines)), 8, 128));
        if (free > 12 && rng.NextDouble() < 0.4)
            free = 8 + rng.Next(free - 8);
        int width = (int)
            Math.Min(reach, Math.Max(64, TableSize / (lines * (free + 1))) * Math.Pow(0.2, rng.NextDouble()));
        width = Math.Max(width, 16 + Math.Max(free, Math.Min(reach, 4 * free))) | (SwapTable.Lanes - 1);

        int[] kept = [.. problem.Required, .. movable[free..]];
        var seen = new HashSet<int>(selection);
        var candidates = new List<int>(movable[..free]);
        void Fill(IEnumerable<int> sets, double share) =>
            candidates.AddRange(
                sets.Where(seen.Add).Take((int)Math.Ceiling(share * (width - candidates.Count))).ToArray()
            );

        if (open.Length - movable.Length + free > width)
        {
            Fill(favored.Where(set => !problem.IsForbidden[set]), 0.4);
            if (guide is not null)
                Fill(Roughly([.. guide.Ranked.Take(4 * width)], rng), 0.8);
            Fill(
                Roughly(ByGain([.. kept, .. movable.Take(free).Where(_ => rng.Next(4) > 0)], guide, 8 * width), rng),
                0.9
            );
            Fill(Enumerable.Range(0, width).Select(_ => open[rng.Next(open.Length)]), 1);
        }

        Fill(open, 1);
        return new Neighborhood(kept, movable[..free], [.. candidates]);
    }

    /// <summary>A ranking with each rank moved by a random factor.</summary>
    public static int[] Roughly(int[] ranked, Rng rng)
    {
        int[] sets = [.. ranked];
        var keys = new double[sets.Length];
        for (int rank = 0; rank < keys.Length; rank++)
            keys[rank] = rank * (0.25 + rng.NextDouble());
        Array.Sort(keys, sets);
        return sets;
    }

    /// <summary>Promising open sets by the priced worth of what they would add to the given ones.</summary>
    private int[] ByGain(int[] given, LagrangianBound? guide, int count)
    {
        Instance instance = problem.Instance;
        var worth = new float[instance.RowCount];
        double[] prices = guide is { Value: >= 0 } ? guide.ColorPrices : new double[instance.ColorCount];
        for (int row = 0; row < worth.Length; row++)
        {
            worth[row] = (float)(
                (instance.Amounts.Value[row] + instance.Amounts.Priced(prices, row)) / instance.TotalValue
            );
        }
        foreach (int set in given)
        {
            foreach (int row in instance.RowsBySet[set])
                worth[row] = 0;
        }

        int[] sets = guide is null ? [.. open] : guide.Ranked[..Math.Min(count, guide.Ranked.Length)];
        var keys = new double[sets.Length];
        for (int at = 0; at < sets.Length; at++)
        {
            float gain = 0;
            foreach (int row in instance.RowsBySet[sets[at]])
                gain += worth[row];
            keys[at] =
                guide?.CostPrice > 0
                    ? ((double)problem.Costs![sets[at]] * guide.CostPrice / instance.TotalValue) - gain
                    : -gain;
        }

        Array.Sort(keys, sets);
        return sets;
    }
}
