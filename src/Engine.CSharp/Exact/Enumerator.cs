using System.Runtime.CompilerServices;
using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using static FairCoverage.Engine.Exact.ProofParameters;

namespace FairCoverage.Engine.Exact;

/// <summary>
/// Tries every way to fill the last few places, depth first. It prunes with marginal gains at the LP's color prices,
/// which is often tighter than the LP where sets overlap much, and with how far each color can still reach.
/// </summary>
internal sealed class Enumerator
{
    private readonly Problem problem;
    private readonly Choices choices;
    private readonly Cutoff cutoff;
    private readonly Run run;
    private readonly Subproblem sub;
    private readonly Gains gains;
    private readonly LimitTally? limits;
    private readonly long[] sizes;
    private readonly Level[] levels;
    private readonly double[] colorPrices;
    private readonly double[] costs;
    private readonly double constant;
    private readonly double costPrice;
    private readonly int[] path;
    private readonly long[] reach;
    private readonly long[] largest;
    private readonly int colorCount;
    private Wanted wanted;
    private double needed;
    private long work;
    private long limit;
    private long nextClockCheck;

    public Enumerator(LpModel model, Choices choices, LagrangianBound prices, Cutoff cutoff, Run run)
    {
        problem = model.Problem;
        this.choices = choices;
        this.cutoff = cutoff;
        this.run = run;
        colorCount = model.Instance.ColorCount;
        colorPrices = prices.ColorPrices;
        costPrice = prices.CostPrice;
        sub = new Subproblem(model.Instance, choices.Open(), choices.Taken, depth: problem.Depth);
        limits = problem.Limits is { } all ? new LimitTally(all, sub.Sets, choices.Taken, 0) : null;
        sizes = [.. sub.Sets.Select(set => problem.SetSizes[set])];
        gains = Gains.For(sub, model.Instance, colorPrices, choices.MaxMore);
        costs = [.. sub.Sets.Select(set => problem.Rules.Budget is null ? 0 : (double)problem.Costs![set])];
        levels = [.. Enumerable.Range(0, choices.MaxMore + 1).Select(_ => new Level(sub.Sets.Length, colorCount))];
        path = new int[choices.MaxMore];
        reach = new long[colorCount];
        largest = new long[choices.MaxMore + 1];
        work = sub.Work + Size(choices, colorCount);

        double magnitude =
            model.Instance.TotalValue
            + colorPrices.Select((price, color) => Math.Abs(price) * model.Instance.Units[color]).Sum();
        magnitude += costPrice * (double)(problem.Rules.Budget ?? 0);
        constant = (model.Instance.BoundSlack * magnitude) - model.Region.LeastCost(colorPrices);
    }

    /// <summary>The wanted selections that were found; only the best of them, unless all are to be listed.</summary>
    public List<int[]> Found { get; } = [];

    public long Work => work + gains.Work + (limits?.Work ?? 0);

    /// <summary>The numbers that an enumerator holds.</summary>
    public static long Size(Choices choices, int colorCount) =>
        (choices.MaxMore + 1L) * choices.OpenCount * (colorCount + 3);

    /// <summary>True if it finished: then <see cref="Found"/> leaves none out.</summary>
    public bool Exhaust(Wanted wanted, long allowance)
    {
        this.wanted = wanted;
        needed = wanted.Objective;
        limit = Work + allowance;
        Level root = levels[0];
        root.Value = sub.BaseValue;
        root.Count = sub.Sets.Length;
        root.Frequency = choices.Taken.Sum(set => (double)problem.SetSizes[set]);
        root.Room = problem.Rules.Budget is { } budget
            ? (double)(budget - choices.Spent) + (1e-12 * (double)budget)
            : 0;
        sub.BaseCovered.CopyTo(root.Covered, 0);
        for (int set = 0; set < root.Count; set++)
            root.Sets[set] = set;
        return Visit(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Visit(int depth)
    {
        Level here = levels[depth];
        if (depth >= choices.MinMore && here.Value >= needed && !(limits?.Misses > 0))
            Consider(depth);
        int places = path.Length - depth;
        int mustFill = choices.MinMore - depth;
        if (places == 0 || here.Count == 0 || here.Count < mustFill || limits?.LargestLack() > places)
            return true;
        if (Found.Count > MostListedAtOnce)
            return false;
        if (Work > nextClockCheck && (Work > limit || run.MustStop))
            return false;
        if (Work > nextClockCheck)
            nextClockCheck = Math.Min(limit, Work + 1_000_000);

        Measure(here);
        if (here.Count < mustFill || !ColorsCanReach(here, places) || !FrequencyCanReach(here, places))
            return true;
        double standing = constant + here.Value + (costPrice * here.Room);
        for (int color = 0; color < colorCount; color++)
            standing += colorPrices[color] * here.Covered[color];

        // Sets are tried in falling order of worth, each with only the later ones to follow it.
        for (int rank = 0; rank < here.Count && here.Count - rank >= mustFill; rank++)
        {
            double first = standing - here.Loss[rank];
            if (first + here.Best(rank + 1, places - 1, mustFill - 1) < needed)
                break;
            int set = here.Sets[rank];
            Level next = levels[depth + 1];
            path[depth] = set;
            next.Value = here.Value + here.Weight[set];
            next.Room = here.Room - costs[set];
            next.Count = 0;
            next.Frequency = here.Frequency + sizes[set];
            for (int color = 0; color < colorCount; color++)
                next.Covered[color] = here.Covered[color] + here.Counts[(set * colorCount) + color];
            if (places == 1)
            {
                if (next.Value >= needed && (limits is null || limits.Misses + limits.Added[set] == 0))
                    Consider(depth + 1);
                continue;
            }

            double allButOne = first + here.Best(rank + 1, places - 2, mustFill - 2);
            for (
                int later = rank + 1;
                later < here.Count && (later < rank + places || allButOne - here.Loss[later] >= needed);
                later++
            )
            {
                next.Sets[next.Count++] = here.Sets[later];
            }
            gains.Push(set);
            limits?.Add(set);
            bool finished = Visit(depth + 1);
            limits?.Remove(set);
            gains.Pop(set);
            if (!finished)
                return false;
        }

        return true;
    }

    /// <summary>Finds what each affordable set would add, and sorts them by it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(Level here)
    {
        int kept = 0;
        for (int rank = 0; rank < here.Count; rank++)
        {
            int set = here.Sets[rank];
            if (costs[set] > here.Room || limits?.Blocks(set) == true)
                continue;
            (here.Weight[set], double worth) = gains.Of(set, here.Counts.AsSpan(set * colorCount, colorCount));
            here.Sets[kept] = set;
            here.Loss[kept++] = (costPrice * costs[set]) - worth;
        }

        here.Count = kept;
        Array.Sort(here.Loss, here.Sets, 0, kept);
        work += 60 + (kept * (20L + (3 * colorCount)));
    }

    /// <summary>
    /// No color can gain more than its largest gains, and the weakest color caps the others of its band.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ColorsCanReach(Level here, int places)
    {
        // Where a row needs several sets, they may add more together than each by itself.
        if (problem.IgnoresColors || problem.Depth > 1)
            return true;
        double[] target = problem.Fairness.Target;
        foreach (Band band in problem.Fairness.Bands)
        {
            double level = double.MaxValue;
            for (int color = band.First; color < band.End; color++)
            {
                reach[color] = here.Covered[color] + SumOfLargest(here, here.Counts, colorCount, color, places);
                if (reach[color] < Math.Max(band.IsLimited ? 1 : 0, problem.Floors[color]))
                    return false;
                level = Math.Min(level, reach[color] / target[color]);
            }

            double total = 0;
            for (int color = band.First; color < band.End; color++)
            {
                double cap = band.IsLimited ? level * target[color] * band.MaxRatio * (1 + 1e-12) : double.MaxValue;
                if (here.Covered[color] > cap)
                    return false;
                total += Math.Min(reach[color], cap);
            }

            if (band.First == 0 && problem.Instance.WeightIsUnits && total < needed)
                return false;
        }

        return true;
    }

    private bool FrequencyCanReach(Level here, int places) =>
        wanted.Frequency == 0 || here.Frequency + SumOfLargest(here, sizes, 1, 0, places) >= wanted.Frequency;

    /// <summary>Of the numbers at set·stride + offset, for the sets of a level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long SumOfLargest(Level here, long[] numbers, int stride, int offset, int places)
    {
        Array.Clear(largest);
        for (int rank = 0; rank < here.Count; rank++)
        {
            long number = numbers[(here.Sets[rank] * stride) + offset];
            int at = places;
            for (; at > 0 && largest[at - 1] < number; at--)
                largest[at] = largest[at - 1];
            largest[at] = number;
        }

        long sum = 0;
        for (int at = 0; at < places; at++)
            sum += largest[at];
        return sum;
    }

    private void Consider(int depth)
    {
        Level here = levels[depth];
        work += 10 + (3 * colorCount);
        if (here.Frequency < wanted.Frequency || !problem.ViolationOf(0, here.Value, here.Covered).KeepsColors)
            return;
        int[] added = [.. path.Take(depth).Select(set => sub.Sets[set])];
        if (problem.Rules.Budget is { } budget && choices.Spent + added.Sum(set => problem.Costs![set]) > budget)
            return;
        if (!wanted.ListsAll)
        {
            Found.Clear();
            needed = cutoff.ToBeat(here.Value);
        }

        Found.Add([.. choices.Taken, .. added]);
    }

    /// <summary>One depth of the search: the selection so far, and the sets that may extend it.</summary>
    private sealed class Level(int setCount, int colorCount)
    {
        public double Value { get; set; }

        public double Frequency { get; set; }

        /// <summary>What is left of the budget.</summary>
        public double Room { get; set; }

        public long[] Covered { get; } = new long[colorCount];

        public int Count { get; set; }

        public int[] Sets { get; } = new int[setCount];

        /// <summary>
        /// By rank: the set's priced cost less its worth, so that ascending order puts the best first.
        /// </summary>
        public double[] Loss { get; } = new double[setCount];

        public double[] Weight { get; } = new double[setCount];

        public long[] Counts { get; } = new long[setCount * colorCount];

        /// <summary>
        /// The most that sets from a rank on can add in so many places, of which some must be filled.
        /// </summary>
        public double Best(int rank, int places, int mustFill)
        {
            double sum = 0;
            for (
                int place = 0;
                place < places && rank + place < Count && (place < mustFill || Loss[rank + place] < 0);
                place++
            )
            {
                sum -= Loss[rank + place];
            }
            return sum;
        }
    }
}
