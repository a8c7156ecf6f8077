using FairCoverage.Engine.Search;
using static FairCoverage.Engine.Auto.AutoParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// Relax, round, search, and prove as far as the effort goes. The algorithm "exact" is this with another plan.
/// </summary>
internal static class AutoSolver
{
    public static Outcome Solve(Problem problem, Run run, int[]? start = null) =>
        Solve(problem, run, start, EffortPlan.Auto);

    public static Outcome Solve(Problem problem, Run run, int[]? start, EffortPlan plan)
    {
        if (problem.Instance.IsRemote)
            return new RemoteSolver(problem, run, plan).Solve();
        if (problem.Rules.Goal != Goal.MostCovered)
            return new GoalSearch(problem, run, plan).Solve(start);
        if (LargeDataSolver.Suits(problem))
            return new LargeDataSolver(problem, run, plan).Solve(start);

        bool colorsMatter = new ColorLines(problem).Count > 0;
        (int[] first, double bound) = colorsMatter
            ? ColorBlind(problem, run)
            : (GreedyFill.Of(problem, run), double.PositiveInfinity);
        var solver = new SearchAndProof(problem, run, start is null ? [first] : [start, first], bound)
        {
            Reports = true,
            Patience = plan.Patience(run.Options),
            PausesAt = run.Options.TimeLimit * ValiditySearchTimeShare,
        };
        ScipStage.Advance(solver, Allowance(problem, run, plan.Seconds), plan);
        if (!solver.Best.IsValid && solver.IsProven && problem.LeastCover > 0)
        {
            // The proof may have come before any search, and the user wants to see how much can be covered.
            Run rest = run.Inner(
                run.Options with
                {
                    Effort = run.Options.Effort / 4,
                    TimeLimit = run.TimeLeft / 4,
                    Gap = 0,
                }
            );
            solver.Learn(
                Evaluator.Again(
                    problem,
                    Solve(problem.With(problem.Rules with { Cover = null }), rest, first, plan).Selection
                ),
                double.PositiveInfinity
            );
        }
        else if (!solver.Best.IsValid)
        {
            solver.Learn(
                LeastRatioSearch.Find(problem, run, solver.Elite, Allowance(problem, run, plan.Seconds / 4)),
                double.PositiveInfinity
            );
            solver.PausesAt = null;
            if (run.TimeLeft is not null)
                solver.Advance(run.Allowance(plan.Seconds), plan.ProofShare);
        }

        Evaluation best = solver.Best;
        Evaluation blind = Evaluator.Evaluate(problem, first);
        return new Outcome(best, solver.IsWithinGap ? StopReason.Gap : run.SpentBy)
        {
            Bound = solver.Bound,
            ColorBlind = best.IsValid && best.Objective >= blind.Objective ? best : blind,
        };
    }

    /// <summary>A short solve that ignores colors. Its bound holds when they count, too.</summary>
    public static (int[] Sets, double Bound) ColorBlind(Problem problem, Run run)
    {
        Problem blind = LargeDataSolver.Thinned(problem, run).ColorBlind();
        int[] greedy = GreedyFill.Of(blind, run);
        if (LargeDataSolver.Suits(blind))
            return (greedy, double.PositiveInfinity);

        var solver = new SearchAndProof(
            blind,
            run.Inner(run.Options with { TimeLimit = run.TimeLeft / ColorBlindTimeDivisor, Gap = 0, Rounds = null }),
            [greedy]
        )
        {
            Patience = UsualPatience * run.Options.Effort / ColorBlindPatienceDivisor,
        };
        solver.Advance(
            (long)(
                Math.Min(run.Options.Effort, 100) * EffortPlan.Auto.Seconds / ColorBlindWorkDivisor * Run.WorkPerSecond
            ),
            EffortPlan.Auto.ProofShare
        );
        return (solver.Best.Sets, blind.Instance == problem.Instance ? solver.Bound : double.PositiveInfinity);
    }

    public static long Allowance(Problem problem, Run run, double seconds) =>
        run.Allowance(seconds * Math.Max(1, problem.Instance.MembershipCount / MembershipsPerEffort));
}
