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
    private Prover? prover;
    private double knownBound;
    private long lpWork;
    private long searchWorkAtLastGain;
    private long searchLength = FirstSearchWork;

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

    /// <summary>True to end at the first valid selection.</summary>
    public bool StopsWhenValid { get; init; }

    public bool IsOver =>
        IsProven
        || IsWithinGap
        || (StopsWhenValid && Best.IsValid)
        || run.MustStop
        || (!Best.IsValid && run.Elapsed > PausesAt);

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
            bool isStale = proofShare > 0 && search.Work > (StaleFactor * searchWorkAtLastGain) + Run.WorkPerSecond;
            double share = isStale ? Math.Max(proofShare, StaleProofShare) : proofShare;
            if (prover.CanAdvance && prover.Work < share * (prover.Work + search.Work))
                Prove(Math.Min(end - Work, 4 * searchLength));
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
            if (IsOver || lp.IsWithin(RootTolerance) || lp.Work >= allowance || run.Elapsed > until)
                break;
        }

        lpWork = lp.Work;
        Root = (lp.Best!, lp.StateForChildren(withRewards: false));
        prover = new Prover(problem, lp.Best!, Root.Value.State, run);
        search.Guide = lp.Best;
        search.Fractions = CoverageLp.WithWholeSum(lp.Y(), choices);
        search.Round(run.Options.Rounds ?? 1);
    }

    private void Search(long workLeft)
    {
        Report("searching");
        Evaluation before = Best;
        long setUp = Math.Min(10L * problem.Instance.MembershipCount, 2 * LongestSearchWork);
        searchLength = Math.Max(searchLength, setUp);
        int size = (int)Math.Clamp(workLeft / (searchLength + setUp) / 2 * 2, 2, SearchParameters.GenerationSize);
        search.Breed(searchLength, size);
        searchLength = Math.Min(2 * searchLength, LongestSearchWork);
        if (Best != before)
            searchWorkAtLastGain = search.Work;
    }

    private void Prove(long allowance)
    {
        Report("proving");
        if (prover!.Advance(Best, allowance) is { } found)
            search.Offer(found);
    }

    private void Report(string phase)
    {
        if (Reports)
            run.Report(phase, Best.IsValid ? Best.Objective : null, double.IsFinite(Bound) ? Bound : null);
    }
}
