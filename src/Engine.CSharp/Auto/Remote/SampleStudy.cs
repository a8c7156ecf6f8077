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
            Run brief = newRun();
            first = AutoSolver.Solve(problem.Over(pilot, problem.Rules), brief.Inner(brief.Options with { Effort = brief.Options.Effort / PilotDivisor, TimeLimit = brief.TimeLeft / 2 }), null, plan);
            emphasis = Emphasis.Of(pilot, first.Selection.Sets);
        }

        (Instance rows, Planner) = remote.Sample(size, options.Seed, emphasis, control);
        Fetched += rows.RowCount;
        control.Announce?.Invoke("solving the sample");
        Sample = problem.Over(rows, problem.Rules);
        var model = new LpModel(problem, asInPaper: false);
        var implied = Choices.Implied(problem);
        Pricing = model.LeavesNoChoice(implied) ? null : new RemoteBound(model, Sample, newRun());

        var part = new Reduction(Sample, Candidates(first));
        int[]? start = first is null ? null : part.Within(first.Selection.Sets);
        Outcome found = AutoSolver.Solve(part.Problem, newRun(), start, plan);
        Selection = implied is { MaxMore: 0, IsDeadEnd: false } ? [.. implied.Taken] : part.InOriginal(found.Selection);
        ColorBlind = part.InOriginal(found.ColorBlind ?? found.Selection);
    }

    public Problem Sample { get; }

    public FocusPlanner Planner { get; }

    /// <summary>Null when the rules leave no choice, so that no selection but <see cref="Selection"/> can be valid.</summary>
    public RemoteBound? Pricing { get; }

    public int[] Selection { get; }

    public int[] ColorBlind { get; }

    /// <summary>The rows that came back.</summary>
    public long Fetched { get; }

    private int Places => problem.Rules.Exactly ?? problem.Rules.AtMost ?? 0;

    private long SizeAt(double effort)
    {
        RemoteTotals totals = remote.Rows.Totals;
        double wanted = Math.Max(SampleRows, SampleRowsPerChosenSet * Places) * Math.Sqrt(Math.Max(1, effort));
        return (long)Math.Min(wanted, 1 + ((double)SampleMemberships * totals.Rows / Math.Max(1, totals.Memberships)));
    }

    /// <summary>By the largest sets. Otherwise an <see cref="Emphasis"/> would change too little to pay for its pass.</summary>
    private bool MostRowsAreHeldTwice() =>
        remote.Rows.SetSizes.OrderDescending().Take(Places > 0 ? Places : FewestCandidates).Sum(size => (double)size)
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
        HashSet<int> kept =
        [
            .. Pricing.Ranked.Take(FewestCandidates + (CandidatesPerPlace * Pricing.Places)),
            .. choices.Open().OrderByDescending(set => Sample.Instance.Totals.Value[set]).Take(2 * Pricing.Places),
            .. first?.Selection.Sets ?? [],
            .. first?.ColorBlind?.Sets ?? [],
        ];
        foreach (int set in choices.Open().Except(kept))
            choices.Drop(set);
        return choices;
    }
}
