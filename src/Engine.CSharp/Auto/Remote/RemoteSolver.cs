using FairCoverage.Engine.Exact;
using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using FairCoverage.Engine.Search;
using static FairCoverage.Engine.Auto.RemoteParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// For elements that stay in a SQL engine: solve a sample, search a view of all the rows around its answer, and price
/// every set for a bound. The sample only gives hints. Every figure and bound is from all the rows.
/// </summary>
internal sealed class RemoteSolver(Problem problem, Run run, EffortPlan plan)
{
    private const string SearchedPart =
        "The elements stay in the SQL engine, where only some of the sets are searched at a time. "
        + "More effort, more time or a higher fetch_rows may find a valid selection.";

    private readonly RemoteElements remote = problem.Instance.Remote!;
    private readonly Cutoff cutoff = new(problem);
    private Evaluation? best;
    private Evaluation? colorBlind;
    private LagrangianBound? prices;
    private double bound = problem.Instance.CoverableValue;
    private long work;
    private long fetched;
    private int roundsWithoutGain;

    private Evaluation Best => best!;

    private bool IsWithinGap => Best.IsValid && bound <= Best.Objective * (1 + run.Options.Gap);

    private bool IsProven => cutoff.Tighten(bound) < cutoff.ToBeat(Best);

    private bool IsOver => run.MustStop || IsProven || IsWithinGap;

    private long WorkLeft =>
        run.Allowance(plan.Seconds * (LargeDataSolver.IsHard(Best, bound) ? HardFactor : 1)) - work;

    private bool HasWorkForAPass => WorkLeft > PassWork;

    private double RowsLeft =>
        (run.Options.Effort * Math.Max(TriflingRows, FetchedShare * remote.Rows.Totals.Rows)) - fetched;

    private long PassWork => WorkPerMembership * (remote.Rows.Totals.Memberships + remote.Rows.Totals.Rows);

    /// <exception cref="OperationCanceledException">No selection had been checked on all the rows yet.</exception>
    public Outcome Solve()
    {
        using var timed = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        try
        {
            Improve(timed);
        }
        catch (OperationCanceledException) when (best is not null)
        {
            // What has been checked and proven so far stands.
        }

        return new Outcome(Best, IsWithinGap ? StopReason.Gap : run.SpentBy)
        {
            Bound = Math.Max(bound, Best.IsValid ? Best.Objective : double.NegativeInfinity),
            ColorBlind = Best.IsValid && Best.Objective >= colorBlind?.Objective ? Best : colorBlind,
            Warnings = Best.IsValid || IsProven ? [] : [SearchedPart],
        };
    }

    private void Improve(CancellationTokenSource timed)
    {
        var control = new PassControl(Report, timed.Token);
        var study = new SampleStudy(problem, plan, () => PartRun(0, StepTimeShare), control);
        (FocusPlanner planner, RemoteBound? pricing) = (study.Planner, study.Pricing);
        fetched = study.Fetched;
        Search(FirstFocus(study), study.Selection, 0, control);
        if (pricing is null)
            bound = double.NegativeInfinity;

        // A result needs one view, so only now may the time limit cut a query short.
        if (run.TimeLeft?.TotalMilliseconds is < int.MaxValue and double left)
            timed.CancelAfter((int)Math.Max(0, left) + 1);
        for (int round = 1; pricing is not null && !IsOver; round++)
        {
            if (round == 1 || (int.IsPow2(round) && HasWorkForAPass))
                Prove(pricing, control);
            if (IsOver || !MayGoOn(round))
                break;
            planner.Pages = PagesFor(round);
            Search(NextFocus(planner, pricing, round), Best.Sets, round, control);
        }

        double OnSample(int[] sets) => Evaluator.Evaluate(study.Sample, sets).Objective;
        if (!run.MustStop && OnSample(colorBlind!.Sets) < OnSample(study.ColorBlind) * (1 - ColorBlindTolerance))
            OfferColorBlind(remote.LookAt(study.ColorBlind, control).Evaluate(problem, study.ColorBlind));
        if (!run.MustStop && PassWork < run.Allowance(plan.Seconds) && !IsLargestFirst(problem.Contributions(Best)))
            best = remote.LookAt(Best.Sets, control).Evaluate(problem, Best.Sets);
    }

    private static bool IsLargestFirst(IReadOnlyList<Contribution> added) =>
        added.Zip(added.Skip(1)).All(pair => pair.Second.Value <= pair.First.Value * (1 + OrderTolerance));

    private bool MayGoOn(int round)
    {
        double effort = run.Options.Effort;
        if (round >= MostRounds * Math.Max(1, effort))
            return false;

        if (!Best.IsValid)
            return HasWorkForAPass || round < LargeDataParameters.RoundsForValidity;
        return run.TimeLeft is not null
            || (HasWorkForAPass && roundsWithoutGain < StaleRounds * effort && RowsLeft > 0);
    }

    /// <summary>A small fetch_rows leaves a view little to choose from, so later ones take several queries.</summary>
    private long PagesFor(int round)
    {
        double wanted = Math.Min(Math.Pow(PageGrowth, round), MostPages);
        double byRows = Best.IsValid ? RowsLeft / remote.Rows.FetchRows : wanted;
        return (long)Math.Max(1, Math.Min(wanted, Math.Min(byRows, WorkLeft / PassWork)));
    }

    private Run PartRun(int round, double timeShare) =>
        run.Inner(
            run.Options with
            {
                Seed = run.Options.Seed + round,
                Effort = run.Options.Effort * PartEffort,
                TimeLimit = run.TimeLeft * timeShare,
                Gap = 0,
            }
        );

    private void Report(string phase) =>
        run.Report(
            phase,
            best is { IsValid: true } ? best.Objective : null,
            prices is null || bound < 0 ? null : bound
        );

    /// <summary>Where the sample's selection and its LP disagree, both choices are left open.</summary>
    private Focus FirstFocus(SampleStudy study)
    {
        (FocusPlanner planner, RemoteBound? pricing, int[] selection) = (study.Planner, study.Pricing, study.Selection);
        int[] inside = planner.LargestFirst(selection);
        int[] ranked = pricing?.Ranked ?? [];
        int[] outsiders = [.. ranked.Intersect(study.ColorBlind).Union(ranked).Except(selection)];
        return AllInDoubt(planner, selection)
            ?? planner.Around(pricing?.ByShare(inside) ?? inside, pricing?.ByShare(outsiders) ?? []);
    }

    /// <summary>Shuffles the selection and the ranking more with each round, so that other sets are tried.</summary>
    private Focus NextFocus(FocusPlanner planner, RemoteBound pricing, int round)
    {
        int[] inside = pricing.ByShare(planner.LargestFirst(Best.Sets));
        int[] outsiders = [.. pricing.Ranked.Except(Best.Sets)];
        Rng rng = run.Random(round);
        for (int shuffle = 1; shuffle < round; shuffle++)
        {
            inside = [.. NeighborhoodSelector.Roughly([-1, .. inside], rng).Where(set => set >= 0)];
            outsiders = [.. NeighborhoodSelector.Roughly([-1, .. outsiders], rng).Where(set => set >= 0)];
        }

        return AllInDoubt(planner, Best.Sets) ?? planner.Around(inside, outsiders);
    }

    /// <summary>The sets that the rules and the prices leave a better selection to choose from.</summary>
    private Choices InDoubt()
    {
        var choices = Choices.Implied(problem);
        prices?.Fix(choices, cutoff.ToBeat(Best));
        choices.Propagate();
        return choices;
    }

    /// <summary>A focus that holds the selection and every better one, if that fits.</summary>
    private Focus? AllInDoubt(FocusPlanner planner, int[] selection)
    {
        Choices choices = InDoubt();
        int[] leading = planner.LargestFirst(choices.Taken.Intersect(selection));
        var focus = new Focus(leading, [.. choices.Taken.Union(choices.Open()).Union(selection).Except(leading)]);
        return planner.Fits(focus) ? focus : null;
    }

    private void Search(Focus focus, int[] start, int round, PassControl control)
    {
        Choices inDoubt = InDoubt();
        focus = focus with { Open = [.. focus.Open.Union(problem.Required).Except(focus.Leading)] };
        RemoteView view = remote.Look(focus, control);
        work += (PassWork * (1 + (view.Rows.RowCount / remote.Rows.FetchRows))) + (WorkPerGroup * view.Rows.RowCount);
        fetched += view.Rows.RowCount;
        roundsWithoutGain++;
        Offer(view, start);
        Report("searching");

        Choices choices = HeuristicFixing.Among(problem, [.. focus.Open], kept: [.. focus.Leading]);

        bool holdsAllBetter =
            !focus.Leading.Except(inDoubt.Taken).Any() && !inDoubt.Taken.Union(inDoubt.Open()).Except(focus.Sets).Any();
        var part = new Reduction(problem.Over(view), choices);
        Outcome found = AutoSolver.Solve(
            part.Problem,
            PartRun(round, holdsAllBetter ? 1 : StepTimeShare),
            part.Within(start),
            plan
        );
        Offer(view, part.InOriginal(found.Selection));
        Offer(view, part.InOriginal(found.ColorBlind ?? found.Selection));
        if (holdsAllBetter)
            bound = Math.Min(bound, found.Bound);
    }

    private void Prove(RemoteBound pricing, PassControl control)
    {
        Report("fitting multipliers");
        LagrangianBound found = pricing.Prove(remote.Rows, PartRun(0, StepTimeShare), control);
        work += PassWork;
        fetched += problem.Instance.SetCount;
        if (prices is null || found.Value < prices.Value)
            prices = found;
        bound = Math.Min(bound, found.Value);
    }

    private void Offer(RemoteView view, int[] sets)
    {
        // Where the rules cannot be kept, the nearest selection may lack a leading set.
        if (!view.Focus.Holds(sets))
            return;
        Evaluation found = view.Evaluate(problem, sets);
        if (found.IsBetterThan(best))
        {
            best = found;
            roundsWithoutGain = 0;
        }

        OfferColorBlind(found);
    }

    private void OfferColorBlind(Evaluation found)
    {
        if (
            colorBlind is null
            || (-found.Violation.Sets, found.Objective).CompareTo((-colorBlind.Violation.Sets, colorBlind.Objective))
                > 0
        )
        {
            colorBlind = found;
        }
    }
}
