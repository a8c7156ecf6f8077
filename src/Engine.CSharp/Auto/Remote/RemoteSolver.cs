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
    private readonly RemoteElements remote = problem.Instance.Remote!;
    private readonly Cutoff cutoff = new(problem);
    private Evaluation? best;
    private Evaluation? colorBlind;
    private LagrangianBound? prices;
    private double bound = problem.Instance.CoverableValue;
    private long work;
    private int roundsWithoutGain;

    private Evaluation Best => best!;

    private bool IsWithinGap => Best.IsValid && bound <= Best.Objective * (1 + run.Options.Gap);

    private bool IsOver => run.MustStop || cutoff.Tighten(bound) < cutoff.ToBeat(Best) || IsWithinGap;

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
        };
    }

    private void Improve(CancellationTokenSource timed)
    {
        var control = new PassControl(Report, timed.Token);
        (Instance rows, FocusPlanner planner) = remote.Sample(SampleSize(), run.Options.Seed, control);
        Report("solving the sample");
        Problem sample = problem.Over(rows, problem.Rules);
        Outcome guess = AutoSolver.Solve(sample, PartRun(0, SampleTimeShare), null, plan);
        var model = new LpModel(problem, asInPaper: false);
        var implied = Choices.Implied(problem);
        RemoteBound? pricing = model.LeavesNoChoice(implied)
            ? null
            : new RemoteBound(model, sample, PartRun(0, SampleTimeShare));
        int[] start = implied is { MaxMore: 0, IsDeadEnd: false } ? [.. implied.Taken] : guess.Selection.Sets;
        Evaluation blind = guess.ColorBlind ?? guess.Selection;
        Search(FirstFocus(planner, start, blind.Sets, pricing), start, 0, control);

        // With no choice left, the start was the only selection that could be valid.
        if (pricing is null)
            bound = double.NegativeInfinity;

        // A result needs one view, so only now may the time limit cut a query short.
        if (run.TimeLeft?.TotalMilliseconds is < int.MaxValue and double left)
            timed.CancelAfter((int)Math.Max(0, left) + 1);
        for (int round = 1; pricing is not null && !IsOver; round++)
        {
            if (int.IsPow2(round))
                Prove(pricing, control);
            if (IsOver || !MayGoOn(round))
                break;
            Search(NextFocus(planner, pricing, round), Best.Sets, round, control);
        }

        double blindSoFar = Evaluator.Evaluate(sample, colorBlind!.Sets).Objective;
        if (!run.MustStop && blindSoFar < blind.Objective * (1 - ColorBlindTolerance))
            OfferColorBlind(remote.LookAt(blind.Sets, control).Evaluate(problem, blind.Sets));
        if (!run.MustStop && !IsLargestFirst(problem.Contributions(Best)))
            best = remote.LookAt(Best.Sets, control).Evaluate(problem, Best.Sets);
    }

    private static bool IsLargestFirst(IReadOnlyList<Contribution> added) =>
        added.Zip(added.Skip(1)).All(pair => pair.Second.Value <= pair.First.Value * (1 + OrderTolerance));

    private long SampleSize()
    {
        RemoteTotals totals = remote.Rows.Totals;
        long places = problem.Rules.Exactly ?? problem.Rules.AtMost ?? 0;
        double wanted =
            Math.Max(SampleRows, SampleRowsPerChosenSet * places) * Math.Sqrt(Math.Max(1, run.Options.Effort));
        return (long)Math.Min(wanted, 1 + ((double)SampleMemberships * totals.Rows / Math.Max(1, totals.Memberships)));
    }

    private bool MayGoOn(int round) =>
        round < MostRounds * Math.Max(1, run.Options.Effort)
        && (!Best.IsValid || run.TimeLeft is not null || roundsWithoutGain < StaleRounds * run.Options.Effort)
        && (work + PassWork < run.Allowance(plan.Seconds) || (!Best.IsValid && round < RoundsForValidity));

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

    private Focus FirstFocus(FocusPlanner planner, int[] selection, int[] blind, RemoteBound? pricing)
    {
        int[] ranked = pricing?.Ranked ?? [];
        int[] outsiders = [.. ranked.Intersect(blind).Union(ranked).Except(selection)];
        return AllInDoubt(planner, selection) ?? planner.Around(planner.LargestFirst(selection), outsiders);
    }

    /// <summary>Shuffles the selection and the ranking more with each round, so that other sets are tried.</summary>
    private Focus NextFocus(FocusPlanner planner, RemoteBound pricing, int round)
    {
        int[] inside = planner.LargestFirst(Best.Sets);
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
        work += PassWork + (WorkPerGroup * view.Rows.RowCount);
        roundsWithoutGain++;
        Offer(view, start);
        Report("searching");

        var choices = new Choices(problem);
        HashSet<int> open = [.. focus.Open];
        foreach (int set in choices.Open().Where(set => !open.Contains(set)))
        {
            if (focus.Leading.Contains(set))
                choices.Take(set);
            else
                choices.Drop(set);
        }

        bool holdsAllBetter =
            !focus.Leading.Except(inDoubt.Taken).Any() && !inDoubt.Taken.Union(inDoubt.Open()).Except(focus.Sets).Any();
        var part = new Reduction(problem.Over(view), choices);
        Outcome found = AutoSolver.Solve(
            part.Problem,
            PartRun(round, holdsAllBetter ? 1 : SampleTimeShare),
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
        LagrangianBound found = pricing.Prove(remote.Rows, PartRun(0, SampleTimeShare), control);
        work += PassWork;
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
