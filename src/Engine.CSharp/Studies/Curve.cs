using FairCoverage.Engine.Auto;
using FairCoverage.Engine.Search;

namespace FairCoverage.Engine.Studies;

/// <summary>The best valid selection for each number of sets.</summary>
internal static class Curve
{
    public const int MostPoints = 1000;

    /// <summary>The work of all points together, in solves. Each starts from the one before.</summary>
    private const double Solves = 2;

    /// <summary>No point gets less of a solve than this, however many there are.</summary>
    private const double LeastShare = 0.02;

    public static List<Solution> Trace(Problem problem, Run run, int from, int to)
    {
        var points = new List<Solution>();
        double share = Math.Clamp(Solves / (to - from + 1), LeastShare, 1);
        int[]? earlier = null;
        for (int count = from; count <= to && (count == from || !run.Cancellation.IsCancellationRequested); count++)
        {
            run.Report(FormattableString.Invariant($"{count} sets"), null, null);
            Problem point = problem.With(problem.Rules with { Exactly = count, AtMost = null });
            Run part = run.Inner(
                run.Options with
                {
                    Effort = run.Options.Effort * share,
                    TimeLimit = run.TimeLeft / (to - count + 1),
                }
            );
            Outcome outcome = problem.Instance.Balls is null
                ? AutoSolver.Solve(point, part, earlier is null ? null : GreedyFill.Of(point, part, earlier))
                : AnywhereSolver.Solve(point, part);
            earlier = outcome.Selection.Sets;
            points.Add(SolutionBuilder.Of(point, run, outcome, setCount: count));
        }

        return points;
    }
}
