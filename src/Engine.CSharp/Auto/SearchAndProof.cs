using FairCoverage.Engine.Exact;
using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using FairCoverage.Engine.Search;
using static FairCoverage.Engine.Auto.AutoParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// The LP, the search and the proof for one problem, given turns until the work is spent or nothing is left to prove.
/// </summary>
internal sealed class SearchAndProof
{
    private readonly Problem problem;
    private readonly Run run;
    private readonly Cutoff cutoff;
    private readonly MemeticSearch search;
    private readonly GainHistory gains = new();
    private readonly ProofForecast forecast = new();
    private Prover? prover;
    private double knownBound;
    private long lpWork;

    private SearchPortfolio? portfolio;

    /// <param name="problem">The problem.</param>
    /// <param name="run">The run.</param>
    /// <param name="starts">Selections to start from; at least one.</param>
    /// <param name="bound">A bound that is already proven.</param>
    public SearchAndProof(
        Problem problem,
        Run run,
        IEnumerable<IEnumerable<int>> starts,
        double bound = double.PositiveInfinity
    )
    {
        this.problem = problem;
        this.run = run;
        knownBound = Math.Min(bound, problem.Instance.CoverableValue);
        search = new MemeticSearch(problem, run);
        cutoff = new Cutoff(problem);
        foreach (IEnumerable<int> start in starts)
            search.Offer(Evaluator.Evaluate(problem, start));
    }

    public Problem Problem => problem;

    public Run Run => run;

    public Evaluation Best => search.Best;

    /// <summary>Good selections that differ from each other, best first.</summary>
    public IReadOnlyList<Evaluation> Elite => search.Members;

    /// <summary>Proven for every valid selection; negative infinity when there is none.</summary>
    public double Bound =>
        Math.Max(
            Best.IsValid ? Best.Objective : double.NegativeInfinity,
            Math.Min(cutoff.Tighten(knownBound), prover?.Bound(Best) ?? double.PositiveInfinity)
        );

    public bool IsProven => Bound < cutoff.ToBeat(Best);

    public bool IsWithinGap => Best.IsValid && Bound <= Best.Objective * (1 + run.Options.Gap);

    /// <summary>Where the first LP ended; null until it has run.</summary>
    public (LagrangianBound Prices, WarmStart State)? Root { get; private set; }

    public long Work => lpWork + search.Work + (prover?.Work ?? 0);

    /// <summary>True for the one whose progress the caller sees.</summary>
    public bool Reports { get; init; }

    /// <summary>With nothing valid by this time, it pauses.</summary>
    public TimeSpan? PausesAt { get; set; }

    /// <summary>Null to choose them by the shape of the problem.</summary>
    public MethodShares? Methods { get; init; }

    /// <summary>True to end at the first valid selection.</summary>
    public bool StopsWhenValid { get; init; }

    /// <summary>
    /// The least work, for a selection of usual size, after which a search that has stopped gaining may end. Null to go
    /// on.
    /// </summary>
    public double? Patience { get; init; }

    public bool IsOver =>
        IsProven
        || IsWithinGap
        || (StopsWhenValid && Best.IsValid)
        || run.MustStop
        || (!Best.IsValid && run.Elapsed > PausesAt);

    /// <summary>
    /// True once the search has had its patience, and has gained next to nothing for a good part of its work.
    /// </summary>
    private bool HasSettled =>
        Best.IsValid
        && search.Work + Math.Max(0, lpWork - SlowRootWork)
            >= Patience * Math.Sqrt(Math.Max(Best.Sets.Length, UsualSets / 2.0) / UsualSets)
        && search.Work >= SettledFactor * gains.WorkToNear(Best.Objective, NegligibleGain);

    /// <summary>Takes in a selection and a bound from another method.</summary>
    public void Learn(Evaluation? selection, double bound)
    {
        if (selection is not null)
            search.Offer(selection);
        knownBound = Math.Min(knownBound, bound);
    }

    /// <summary>Goes on for about this much more work.</summary>
    /// <param name="allowance">The work.</param>
    /// <param name="proofShare">
    /// The share of it for the proof while the search still gains; later the proof gets more.
    /// </param>
    public void Advance(long allowance, double proofShare)
    {
        long end = Work + allowance;
        Relax(allowance / RootWorkDivisor);
        while (prover is not null && !IsOver && Work < end)
        {
            bool isProofInReach = prover.CanAdvance && forecast.WorkToReach(cutoff.ToBeat(Best)) <= WorkLeft(end);
            if (HasSettled && !isProofInReach)
                return;
            if (prover.CanAdvance && prover.Work < ProofShare(proofShare, isProofInReach) * (prover.Work + search.Work))
                Prove(Math.Min(end - Work, portfolio!.TurnWork));
            else
                Search(end - Work);
        }
    }

    /// <summary>Solves the first LP with at most this much work, unless that has been done.</summary>
    public void Relax(long allowance)
    {
        if (prover is not null || IsOver || !run.HasTimeFor(ColumnGeneration.SetUpWork(problem.Instance)))
            return;
        var model = new LpModel(problem, asInPaper: false);
        var choices = Choices.Implied(problem);
        if (model.LeavesNoChoice(choices))
        {
            // A valid selection is always counted in the bound, so nothing else needs to be.
            Learn(
                Evaluator.Evaluate(problem, choices.Taken) is { IsValid: true } only ? only : null,
                double.NegativeInfinity
            );
            return;
        }

        Report("relaxing");
        var lp = new ColumnGeneration(model, choices);
        TimeSpan? until = run.Elapsed + (run.TimeLeft / RootTimeDivisor);
        for (int round = 0; round < RootRounds; round++)
        {
            lp.Round(run, allowance - lp.Work);
            knownBound = Math.Min(knownBound, lp.Best!.Value);
            double tolerance =
                Patience is not null && lp.Work > SlowRootWork * run.Options.Effort ? SlowRootTolerance : RootTolerance;
            if (IsOver || lp.IsWithin(tolerance) || lp.Work >= allowance || run.Elapsed > until)
                break;
        }

        lpWork = lp.Work;
        Root = (lp.Best!, lp.StateForChildren(withRewards: false));
        prover = new Prover(problem, lp.Best!, Root.Value.State, run);
        search.Guide = lp.Best;
        search.Fractions = CoverageLp.WithWholeSum(lp.Y(), choices);
        search.Round(run.Options.Rounds ?? 1);
        portfolio = new SearchPortfolio(problem, run, search, Methods);
        gains.Record(0, Best);
        forecast.Record(LeastForecastWork / 100, lp.Best!.Value);
    }

    private double WorkLeft(long end) =>
        Math.Min(end - Work, (run.TimeLeft?.TotalSeconds * run.Threads * Run.WorkPerSecond) ?? double.MaxValue);

    private double ProofShare(double usual, bool isInReach)
    {
        if (usual == 0)
            return 0;
        bool isStale = HasSettled || search.Work > (StaleFactor * gains.LastWork) + Run.WorkPerSecond;

        // A slightly lower bound is worth less than ending soon, or than the late gains of a search among many sets.
        if (!isInReach && Best.IsValid && (Patience is not null || Best.Sets.Length >= PortfolioParameters.ManySets))
            return usual * (isStale ? 1 : DistantProofFactor);
        return isStale ? Math.Max(usual, StaleProofShare) : usual;
    }

    private void Search(long workLeft)
    {
        Report("searching");
        Evaluation before = Best;
        portfolio!.TakeTurn(workLeft);
        if (Best != before)
            gains.Record(search.Work, Best);
    }

    private void Prove(long allowance)
    {
        Report("proving");
        if (prover!.Advance(Best, allowance) is { } found)
            search.Offer(found);
        forecast.Record(prover.Work, prover.RawBound);
    }

    private void Report(string phase)
    {
        if (Reports)
            run.Report(phase, Best.IsValid ? Best.Objective : null, double.IsFinite(Bound) ? Bound : null);
    }
}
