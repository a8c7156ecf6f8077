using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using static FairCoverage.Engine.Auto.RemoteParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>What a sample of remote rows suggests: a selection, one that ignores colors, and prices.</summary>
internal sealed class SampleStudy
{
    private readonly Problem problem;
    private readonly RemoteElements remote;

    /// <param name="problem">The problem, whose elements are remote.</param>
    /// <param name="plan">How to solve.</param>
    /// <param name="newRun">Gives a run for each step.</param>
    /// <param name="control">For the passes.</param>
    public SampleStudy(Problem problem, EffortPlan plan, Func<Run> newRun, PassControl control)
    {
        this.problem = problem;
        remote = problem.Instance.Remote!;
        SolveOptions options = newRun().Options;
        long size = Math.Min(SizeAt(options.Effort), remote.Rows.FetchRows);
        Outcome? first = null;
        Emphasis? emphasis = null;
        if (size >= PilotDivisor * FewestPilotRows && MostRowsAreHeldTwice())
        {
            Instance pilot = remote.Rows.Sample(size / PilotDivisor, ~options.Seed, null, control);
            Fetched = pilot.RowCount;
            control.Announce?.Invoke("solving a first sample");
            first = FirstGuess(problem.Over(pilot, problem.Rules), plan, newRun);
            emphasis = Emphasis.Of(pilot, first.Selection.Sets);
        }

        (Instance rows, Planner) = remote.Sample(size, options.Seed, emphasis, control);
        Fetched += rows.RowCount;
        control.Announce?.Invoke("solving the sample");
        Sample = problem.Over(rows, problem.Rules);
        var model = new LpModel(problem, asInPaper: false);
        var implied = Choices.Implied(problem);
        Pricing = model.LeavesNoChoice(implied) ? null : new RemoteBound(model, Sample, newRun());

        if (first is null && LargeDataSolver.Thinned(Sample, newRun()) is var thin && thin != Sample)
            first = FirstGuess(thin, plan, newRun);
        var part = new Reduction(Sample, Candidates(first));
        int[]? start = first is null ? null : part.Within(first.Selection.Sets);
        Outcome found =
            first is not null && IsHard(first)
                ? SolveThoroughly(part.Problem, start, plan, newRun())
                : AutoSolver.Solve(part.Problem, newRun(), start, plan);
        Selection = implied is { MaxMore: 0, IsDeadEnd: false } ? [.. implied.Taken] : part.InOriginal(found.Selection);
        ColorBlind = part.InOriginal(found.ColorBlind ?? found.Selection);
    }

    public Problem Sample { get; }

    public FocusPlanner Planner { get; }

    /// <summary>
    /// Null when the rules leave no choice, so that no selection but <see cref="Selection"/> can be valid.
    /// </summary>
    public RemoteBound? Pricing { get; }

    public int[] Selection { get; }

    public int[] ColorBlind { get; }

    /// <summary>The rows that came back.</summary>
    public long Fetched { get; }

    private int Places => problem.Rules.Exactly ?? problem.Rules.AtMost ?? 0;

    /// <summary>
    /// Steps are cheap on so few rows, so this is where a selection that is hard to find is looked for.
    /// </summary>
    private static Outcome FirstGuess(Problem small, EffortPlan plan, Func<Run> newRun)
    {
        Outcome brief = AutoSolver.Solve(small, Scaled(newRun(), 1.0 / PilotDivisor), null, plan);
        return IsHard(brief) ? SolveThoroughly(small, brief.Selection.Sets, plan, newRun()) : brief;
    }

    private static bool IsHard(Outcome found) => LargeDataSolver.IsHard(found.Selection, found.Bound);

    private static Outcome SolveThoroughly(Problem part, int[]? start, EffortPlan plan, Run run) =>
        AutoSolver.Solve(part, Scaled(run, 1 / PartEffort), start, plan with { EndsEarly = false, ProofShare = 0 });

    private static Run Scaled(Run run, double factor) =>
        run.Inner(run.Options with { Effort = run.Options.Effort * factor });

    private long SizeAt(double effort)
    {
        RemoteTotals totals = remote.Rows.Totals;
        double wanted = Math.Max(SampleRows, SampleRowsPerChosenSet * Places) * Math.Sqrt(Math.Max(1, effort));
        return (long)Math.Min(wanted, 1 + ((double)SampleMemberships * totals.Rows / Math.Max(1, totals.Memberships)));
    }

    /// <summary>
    /// By the largest sets. Otherwise an <see cref="Emphasis"/> would change too little to pay for its pass.
    /// </summary>
    private bool MostRowsAreHeldTwice() =>
        remote.Rows.SetSizes.OrderDescending().Take(Places > 0 ? Places : int.MaxValue).Sum(size => (double)size)
        >= 2.0 * problem.Instance.UnitCount;

    /// <summary>
    /// A large sample is searched among the sets that its LP ranks highest, and the largest. None is fixed, since which
    /// of the largest to leave out is what later views cannot change.
    /// </summary>
    private Choices Candidates(Outcome? first)
    {
        var choices = new Choices(Sample);
        if (Pricing is null || !LargeDataSolver.Suits(Sample))
            return choices;
        return HeuristicFixing.Among(
            Sample,
            [
                .. Pricing.Ranked.Take(LargeDataParameters.CandidatesFor(Pricing.Places)),
                .. choices.Open().OrderByDescending(set => Sample.Instance.Totals.Value[set]).Take(2 * Pricing.Places),
                .. first?.Selection.Sets ?? [],
                .. first?.ColorBlind?.Sets ?? [],
            ]
        );
    }
}
