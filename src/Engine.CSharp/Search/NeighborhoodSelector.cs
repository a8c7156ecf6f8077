using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using static FairCoverage.Engine.Search.SearchParameters;

namespace FairCoverage.Engine.Search;

/// <summary>
/// Picks, at random, which sets of a selection one search may replace and which sets it may try instead.
/// </summary>
internal sealed class NeighborhoodSelector(Problem problem)
{
    private readonly int[] open = Choices.Implied(problem).Open();
    private readonly int lines = new ColorLines(problem).Count + 1;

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

        int free = FreeSlots(movable.Length, lines, rng);
        int width = Width(free, lines, reach, rng);

        int[] kept = [.. problem.Required, .. movable[free..]];
        var seen = new HashSet<int>(selection);
        foreach (int set in problem.Limits is null ? [] : kept)
            seen.UnionWith([.. problem.Limits!.Conflicts[set]]);
        var candidates = new List<int>(movable[..free]);
        void Fill(IEnumerable<int> sets, double share) =>
            candidates.AddRange(
                sets.Where(seen.Add).Take((int)Math.Ceiling(share * (width - candidates.Count))).ToArray()
            );

        if (open.Length - movable.Length + free > width)
        {
            Fill(favored.Where(set => !problem.IsForbidden[set]), EliteCandidateShare);
            if (guide is not null)
                Fill(Roughly([.. guide.Ranked.Take(4 * width)], rng), PricedCandidateShare);
            Fill(
                Roughly(ByGain([.. kept, .. movable.Take(free).Where(_ => rng.Next(4) > 0)], guide, 8 * width), rng),
                GainCandidateShare
            );
            Fill(Enumerable.Range(0, width).Select(_ => open[rng.Next(open.Length)]), 1);
        }

        Fill(open, 1);
        return new Neighborhood(kept, movable[..free], [.. candidates]);
    }

    /// <summary>
    /// About <paramref name="usualSize"/> chosen sets around one or two random places, and every set among them.
    /// </summary>
    public (Neighborhood Region, long Work) Region(int[] selection, int usualSize, Rng rng)
    {
        int free = (usualSize / 2) + rng.Next(usualSize);
        Instance instance = problem.Instance;
        var isSeen = new bool[instance.SetCount];
        var isReached = new bool[instance.RowCount];
        var isMovable = new bool[instance.SetCount];
        foreach (int set in selection.Except(problem.Required))
            isMovable[set] = true;
        List<int> found = [];
        List<int> start = [];
        void Meet(int set)
        {
            if (isSeen[set])
                return;
            isSeen[set] = true;
            found.Add(set);
            if (isMovable[set])
                start.Add(set);
        }

        long work = instance.RowCount + instance.SetCount;
        for (int seeds = 1 + rng.Next(2); seeds > 0; seeds--)
            Meet(open[rng.Next(open.Length)]);
        for (int next = 0; start.Count < free && found.Count < MostCandidates && next < 2 * open.Length; next++)
        {
            if (next >= found.Count)
                Meet(open[rng.Next(open.Length)]);
            foreach (int row in instance.RowsBySet[found[Math.Min(next, found.Count - 1)]])
            {
                work++;
                if (isReached[row])
                    continue;
                isReached[row] = true;
                work += instance.SetsByRow[row].Length;
                foreach (int set in instance.SetsByRow[row])
                    Meet(set);
            }
        }

        int[] candidates = [.. found.Where(set => isMovable[set] || Array.BinarySearch(open, set) >= 0)];
        return (new Neighborhood([.. selection.Except(start)], [.. start], candidates), work + (100L * found.Count));
    }

    /// <summary>The whole selection, and every set that the rules leave open.</summary>
    public Neighborhood Whole(int[] selection) => new(problem.Required, [.. selection.Except(problem.Required)], open);

    /// <summary>A ranking with each rank moved by a random factor.</summary>
    public static int[] Roughly(int[] ranked, Rng rng)
    {
        int[] sets = [.. ranked];
        var keys = new double[sets.Length];
        for (int rank = 0; rank < keys.Length; rank++)
            keys[rank] = rank * (RankNoiseFloor + rng.NextDouble());
        Array.Sort(keys, sets);
        return sets;
    }

    private static int FreeSlots(int movable, int lines, Rng rng)
    {
        int fitting = (int)Math.Sqrt(TableSize / (CandidatesPerSlot * lines));
        int free = Math.Min(movable, Math.Clamp(fitting, FewestFreeSlots, MostFreeSlots));
        bool isSmallSearch = free > 1.5 * FewestFreeSlots && rng.NextDouble() < SmallSearchShare;
        return isSmallSearch ? FewestFreeSlots + rng.Next(free - FewestFreeSlots) : free;
    }

    /// <summary>The number of candidates: with the empty one, a whole number of vectors.</summary>
    private static int Width(int free, int lines, int reach, Rng rng)
    {
        int fitting = Math.Max(4 * SwapTable.Lanes, TableSize / (lines * (free + 1)));
        int drawn = (int)Math.Min(reach, fitting * Math.Pow(LeastWidthShare, rng.NextDouble()));
        int fewest = SwapTable.Lanes + Math.Max(free, Math.Min(reach, 4 * free));
        return Math.Max(drawn, fewest) | (SwapTable.Lanes - 1);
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
        bool[] isCovered = Evaluator.CoveredRows(problem, given);
        for (int row = 0; row < worth.Length; row++)
            worth[row] = isCovered[row] ? 0 : worth[row];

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
