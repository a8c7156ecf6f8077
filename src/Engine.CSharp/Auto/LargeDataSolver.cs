using FairCoverage.Engine.Exact;
using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using FairCoverage.Engine.Search;
using static FairCoverage.Engine.Auto.LargeDataParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// For data on which every pass is slow: solve a sample, start the full LP from its answer, and search the full data
/// only where the LP leaves room for doubt. The sample only gives hints. Every figure and bound is from the full data.
/// </summary>
internal sealed class LargeDataSolver(Problem problem, Run run, EffortPlan plan)
{
    private readonly Cutoff cutoff = new(problem);
    private volatile Evaluation? best;
    private volatile Evaluation? colorBlind;
    private LagrangianBound? prices;
    private LagrangianBound? fullPrices;
    private WarmStart? hint;
    private double widening = 1;
    private double bound = problem.Instance.CoverableValue;

    /// <summary>True to end at the first valid selection.</summary>
    public bool StopsWhenValid { get; init; }

    private Evaluation Best => best!;

    private bool IsOver =>
        run.MustStop || bound < cutoff.ToBeat(Best) || IsWithinGap || (StopsWhenValid && Best.IsValid);

    private bool IsWithinGap => Best.IsValid && bound <= Best.Objective * (1 + run.Options.Gap);

    private long Pass => problem.Instance.MembershipCount + (4L * problem.Instance.RowCount);

    /// <summary>The memberships that a guessed part should have.</summary>
    private double PartSize => SmallEnough / 2 * Math.Sqrt(Math.Max(1, Pass / 15e6));

    public static bool Suits(Problem problem) =>
        problem.Instance is { MembershipCount: > 3 * SmallEnough / 2, RowCount: > FewestRows };

    /// <summary>A sample of a large problem, if one pays; otherwise the problem.</summary>
    public static Problem Thinned(Problem problem, Run run) =>
        Suits(problem) && Sample.Rate(problem) is { } rate
            ? Sample.Of(problem, rate, run.Random(long.MinValue))
            : problem;

    public static bool IsHard(Evaluation best, double bound) =>
        best.IsValid ? bound > best.Objective * (1 + WideGap) : bound >= 0;

    public Outcome Solve(int[]? start)
    {
        Offer(GreedyFill.Largest(problem));
        colorBlind = Best;
        run.Await(() => Improve(start));

        // If the steps are late they go on changing both. A bound holds together with any later selection, so it is
        // read first.
        double proven = Volatile.Read(ref bound);
        Evaluation found = Best;
        return new Outcome(found, IsWithinGap ? StopReason.Gap : run.SpentBy)
        {
            Bound = Math.Max(proven, found.IsValid ? found.Objective : double.NegativeInfinity),
            ColorBlind = found.IsValid && found.Objective >= colorBlind.Objective ? found : colorBlind,
        };
    }

    private void Improve(int[]? start)
    {
        Problem sample = Thinned(problem, run);
        int[] blind = AutoSolver.ColorBlind(sample, run).Sets;
        colorBlind = Offer(blind);
        if (start is not null)
            Offer(start);
        if (sample != problem)
            SolveSample(sample, start is null ? [blind] : [start, blind]);

        var choices = Choices.Implied(problem);
        var model = new LpModel(problem, asInPaper: false);
        if (model.LeavesNoChoice(choices))
        {
            // The greedy selection is then the only one that could be valid.
            bound = double.NegativeInfinity;
        }
        else
        {
            double[] size = problem.Instance.Totals.Value;
            double largest = choices.Open().Select(set => size[set]).OrderDescending().Take(choices.MaxMore).Sum();
            double sum = choices.Taken.Sum(set => size[set]) + largest;
            bound = Math.Min(bound, sum * (1 + problem.Instance.BoundSlack));
            Relax(model, choices);
            for (int round = 0; !IsOver && run.HasTimeFor(20 * Pass) && WantsRound(round); round++)
            {
                Search(round);
            }
        }

        if (!Best.IsValid && run.HasTimeFor(2 * Pass))
        {
            Offer(
                LeastRatioSearch
                    .Find(sample, run, [Evaluator.Evaluate(sample, Best.Sets)], run.Allowance(plan.Seconds / 4))
                    .Sets
            );
        }
    }

    private bool WantsRound(int round) =>
        round == 0
        || run.TimeLeft is not null
        || (IsHard(Best, bound) && round < (Best.IsValid ? HardRounds : RoundsForValidity));

    private Evaluation Offer(IEnumerable<int> sets)
    {
        Evaluation found = Evaluator.Evaluate(problem, sets);
        if (found.IsBetterThan(best))
            best = found;
        return found;
    }

    private void Report(string phase)
    {
        if (!run.MustStop)
            run.Report(phase, Best.IsValid ? Best.Objective : null, bound >= 0 ? bound : null);
    }

    private void SolveSample(Problem sample, int[][] starts)
    {
        Report("sampling");
        double share = run.HasTimeFor(40 * Pass) ? SampleTimeShare : HurriedSampleTimeShare;
        var solver = new SearchAndProof(
            sample,
            run.Inner(run.Options with { TimeLimit = run.TimeLeft * share, Gap = 0 }),
            starts
        );
        long allowance = Math.Min(run.Allowance(plan.Seconds * SampleWorkShare), 8 * Run.WorkPerSecond);
        solver.Advance(allowance, proofShare: 0);
        bool isHard = IsHard(solver.Best, solver.Bound);
        if (isHard)
            solver.Advance(HardSampleFactor * allowance, proofShare: 0);
        Offer(solver.Best.Sets);
        foreach (
            Evaluation other in solver.Elite.Take(OfferedElite).Skip(1).TakeWhile(_ => !Best.IsValid && !run.MustStop)
        )
        {
            Offer(other.Sets);
        }
        if (solver.Root is { Prices.Value: >= 0 } root)
            (prices, hint) = root;
        double rate = Math.Min(1, LargerSampleFactor * Sample.Rate(problem)!.Value);
        if ((isHard || rate <= TriflingRate) && prices is not null && run.HasTimeFor(40 * Pass))
            SolveLargerSample(rate, solver.Elite, HardSampleFactor * allowance);
    }

    /// <summary>
    /// The best of a small sample is partly fair by chance, and a search that keeps most of it cannot mend that. So
    /// this one fixes no set.
    /// </summary>
    private void SolveLargerSample(double rate, IReadOnlyList<Evaluation> starts, long allowance)
    {
        Problem sample = Sample.Of(problem, rate, run.Random(-1));
        HashSet<int> candidates =
        [
            .. prices!.Ranked.Take(CandidatesFor(Best.Sets.Length)),
            .. starts.SelectMany(start => start.Sets),
        ];
        var part = new Reduction(sample, HeuristicFixing.Among(sample, candidates));
        var solver = new SearchAndProof(
            part.Problem,
            run.Inner(run.Options with { TimeLimit = run.TimeLeft * SampleTimeShare, Gap = 0 }),
            starts.Select(start => part.Within(start.Sets))
        );
        solver.Advance(allowance, proofShare: 0);
        foreach (Evaluation found in solver.Elite.Take(OfferedElite).TakeWhile(_ => !run.MustStop))
            Offer(part.InOriginal(found));
    }

    private void Relax(LpModel model, Choices choices)
    {
        if (IsOver || !run.HasTimeFor(2 * ColumnGeneration.SetUpWork(problem.Instance)))
            return;
        Report("relaxing");
        Memory.Reclaim();
        TimeSpan? until = run.Elapsed + (run.TimeLeft / AutoParameters.RootTimeDivisor);
        long allowance = AutoSolver.Allowance(problem, run, plan.Seconds * LpWorkShare);
        var lp = new ColumnGeneration(model, choices, hint);
        do
        {
            lp.Round(run, allowance - lp.Work);
            bound = Math.Min(bound, cutoff.Tighten(lp.Best!.Value));
            Report("relaxing");
        } while (
            !IsOver
            && !lp.IsWithin(LpTolerance)
            && lp.Work < allowance
            && !(run.Elapsed > until)
            && run.HasTimeFor(ColumnGeneration.SetUpWork(problem.Instance))
        );
        prices = fullPrices = lp.Best;
    }

    /// <summary>
    /// Solves what the LP's prices leave open if that is small, which also lowers the bound; otherwise a guessed part.
    /// </summary>
    private void Search(int round)
    {
        Report("searching");
        Memory.Reclaim();
        var choices = Choices.Implied(problem);
        fullPrices?.Fix(choices, cutoff.ToBeat(Best));
        choices.Propagate();
        long MembershipsOf(Choices part) => part.Open().Sum(set => (long)problem.Instance.RowsBySet[set].Length);
        bool isWhole = MembershipsOf(choices) <= SmallEnough;
        if (!isWhole)
        {
            Choices guessed = HeuristicFixing.Around(problem, Best.Sets, Ranking(round), (long)(PartSize * widening));

            // A guess that saves less than half is not worth what it may miss.
            isWhole = guessed.Taken.Count <= choices.Taken.Count && 2 * MembershipsOf(guessed) > MembershipsOf(choices);
            choices = isWhole ? choices : guessed;
        }

        if (!run.HasTimeFor(10 * Pass))
            return;

        var part = new Reduction(problem, choices);

        // The guess counts memberships before rows merge, so the part may have come out far smaller than was meant.
        widening *= Math.Clamp(PartSize / (1 + part.Problem.Instance.MembershipCount), 1, MostWidening);
        TimeSpan? limit = isWhole ? null : TimeForGuessedPart();
        Run inner = run.Inner(
            run.Options with
            {
                Seed = run.Options.Seed + round,
                TimeLimit = limit,
                Gap = isWhole ? run.Options.Gap : 0,
            }
        );
        int[] start = part.Within(Best.Sets);
        bool keepsBest = start.Length == Best.Sets.Length && !choices.Taken.Except(Best.Sets).Any();
        var solver = new SearchAndProof(part.Problem, inner, [keepsBest ? start : GreedyFill.Of(part.Problem, inner)]);
        solver.Advance(AutoSolver.Allowance(problem, inner, plan.Seconds / 3), isWhole ? plan.ProofShare : 0);
        Offer(part.InOriginal(solver.Best));
        if (isWhole)
            bound = Math.Min(bound, solver.Bound);
    }

    /// <summary>With time to spare, half of it is kept for other guesses.</summary>
    private TimeSpan? TimeForGuessedPart()
    {
        TimeSpan? most = run.TimeLeft * 0.9;
        return most?.TotalSeconds > 4 ? most / 2 : most;
    }

    /// <summary>
    /// The open sets by price. Later rounds shuffle them a little, so that they free and try other sets.
    /// </summary>
    private int[] Ranking(int round)
    {
        int[] ranked = prices?.Ranked
            ?? [.. Choices.Implied(problem).Open().OrderByDescending(set => problem.Instance.Totals.Value[set])];
        return round == 0 ? ranked : NeighborhoodSelector.Roughly(ranked, run.Random(round));
    }
}
