using FairCoverage.Engine.Presolve;
using static FairCoverage.Engine.Relaxation.LpParameters;

namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// Solves the LP under some choices by iterating on the few sets that matter, and pricing all the others after each
/// round. Every round gives a bound for the whole LP, so the caller may stop after any.
/// </summary>
internal sealed class ColumnGeneration
{
    private const int TooLargeToHoldTwice = 2_000_000;

    private readonly LpModel model;
    private readonly Choices choices;

    // A set is let go only once, or the working set could cycle.
    private readonly HashSet<int> letGo = [];
    private WorkingLp lp;
    private double balance;
    private int iterations;
    private LagrangianBound? latest;

    /// <summary>The choices must leave at least one set to take, and must not be a dead end.</summary>
    public ColumnGeneration(LpModel model, Choices choices, WarmStart? start = null, WorkingLp? earlier = null)
    {
        this.model = model;
        this.choices = new Choices(choices);
        if (start is null)
        {
            start = ColdStart.Of(model, choices);
            Work = 60L * choices.OpenCount * (model.Instance.ColorCount + 1);
        }
        balance = start.Balance;
        lp = Build([.. start.Sets.Where(set => choices[set] == Choice.Open)], start, earlier);
    }

    /// <summary>The lowest bound so far; null before the first round.</summary>
    public LagrangianBound? Best { get; private set; }

    public PrimalEstimate Estimate { get; private set; }

    public WorkingLp Working => lp;

    public long Work { get; private set; }

    public WarmStart State =>
        new(lp.Sub.Sets, lp.Y[..lp.Sub.Sets.Length], [.. lp.ColorPrices], [.. lp.RowPrices], balance);

    /// <summary>The state without the sets that are far from being used.</summary>
    public WarmStart StateForChildren(bool withRewards)
    {
        double keep = Threshold(latest!) - (NearThreshold * Math.Abs(Threshold(latest!)));
        int[] kept =
        [
            .. Enumerable
                .Range(0, lp.Sub.Sets.Length)
                .Where(position => lp.Y[position] > 0 || latest!.Prices[lp.Sub.Sets[position]] >= keep),
        ];
        return State with
        {
            Sets = [.. kept.Select(position => lp.Sub.Sets[position])],
            Y = [.. kept.Select(position => lp.Y[position])],
            RewardShares = withRewards ? WarmStart.RewardSharesOf(lp, model) : null,
        };
    }

    /// <summary>What building a working LP and pricing it may take, during which the clock is not read.</summary>
    public static long SetUpWork(Instance instance) => (40L * instance.MembershipCount) + (200L * instance.RowCount);

    public bool IsWithin(double tolerance) =>
        Best is not null
        && Estimate.Violation <= tolerance
        && Math.Abs(Best.Value - Estimate.Value) <= tolerance * Math.Max(Best.Value, 1e-6 * model.Unit);

    /// <summary>How far each set of the instance is chosen.</summary>
    public double[] Y()
    {
        var y = new double[model.Instance.SetCount];
        foreach (int set in choices.Taken)
            y[set] = 1;
        for (int position = 0; position < lp.Sub.Sets.Length; position++)
            y[lp.Sub.Sets[position]] = lp.Y[position];
        return y;
    }

    public void Round(Run run, long workLeft = long.MaxValue)
    {
        if (latest is not null)
            Regroup(latest);
        int longest = Math.Min(LongestRound, FirstRound + (iterations / RoundGrowthDivisor));
        int length = (int)Math.Clamp(workLeft / lp.WorkPerIteration, ShortestRound, longest);
        WarmStart before = State;
        StepSizes.Set(lp, model, balance);
        lp.Iterate(length, run);
        iterations += length;
        if (lp.IsFinite)
        {
            balance = StepSizes.Rebalanced(balance, lp, before);
        }
        else
        {
            // Single precision overflowed, as it can when counts span many powers of ten. Start afresh with no prices.
            lp = Build(
                [.. before.Sets],
                before with
                {
                    ColorPrices = new double[before.ColorPrices.Length],
                    RowPrices = new double[before.RowPrices.Length],
                },
                null
            );
        }

        if (lp.Rows.EntrySet.Length >= TooLargeToHoldTwice)
            Memory.Reclaim();
        latest = Pricing.Price(lp, model, choices);
        if (Best is null || latest.Value < Best.Value)
            Best = latest;
        Estimate = PrimalEstimate.Of(lp, model);
        Work += ((length + 12) * lp.WorkPerIteration) + Pricing.Work(lp, model.Instance, choices);
    }

    private WorkingLp Build(List<int> sets, WarmStart start, WorkingLp? earlier)
    {
        int fewest = Math.Max(1, choices.MinMore);
        if (sets.Count < fewest)
            sets.AddRange([.. choices.Open().Except(sets).Take(fewest - sets.Count)]);
        sets.Sort();
        var built = new WorkingLp(model, choices, [.. sets]);
        start.Apply(built, model, earlier);
        Work += built.Sub.Work + (15 * built.WorkPerIteration);
        return built;
    }

    /// <summary>The price that a set must pass to displace a working set, or to fill a free place.</summary>
    private double Threshold(LagrangianBound bound)
    {
        double[] prices = Array.ConvertAll(lp.Sub.Sets, set => bound.Prices[set]);
        Array.Sort(prices);
        double lastPlace = choices.MaxMore <= prices.Length ? prices[^choices.MaxMore] : double.NegativeInfinity;
        return Math.Max(lastPlace, choices.MinMore == 0 ? 0 : Math.Min(0, prices[^choices.MinMore]));
    }

    /// <summary>
    /// Brings in the outside sets that the bound counts or nearly counts, and lets go of unused sets priced far below.
    /// </summary>
    private void Regroup(LagrangianBound bound)
    {
        int[] working = lp.Sub.Sets;
        if (working.Length == choices.OpenCount)
            return;
        double threshold = Threshold(bound);
        bool IsOutside(int set) => Array.BinarySearch(working, set) < 0;

        // While most of the gap lies inside the working LP, rebuilding it would not pay.
        double outsideGap = bound.Ranked.Take(bound.Counted).Where(IsOutside).Sum(set => bound.Prices[set] - threshold);
        if (outsideGap <= Math.Max(0, OutsideGapShare * (bound.Value - Estimate.Value)))
            return;

        List<int> entering =
        [
            .. bound
                .Ranked.TakeWhile(set => bound.Prices[set] > threshold)
                .Where(IsOutside)
                .Take((working.Length / 2) + SpareEnteringSets),
        ];
        double keep = threshold - (NearThreshold * Math.Abs(threshold));
        entering.AddRange(
            working.Where((set, position) => lp.Y[position] > 0 || bound.Prices[set] >= keep || letGo.Contains(set))
        );
        letGo.UnionWith(working.Except(entering));
        if (lp.Rows.EntrySet.Length < TooLargeToHoldTwice)
        {
            lp = Build(entering, State, lp);
            return;
        }

        WarmStart state = State with { RewardShares = WarmStart.RewardSharesOf(lp, model) };
        lp = null!;
        Memory.Reclaim();
        lp = Build(entering, state, null);
    }
}
