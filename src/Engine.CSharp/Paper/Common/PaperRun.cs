using FairCoverage.Engine.Auto;
using FairCoverage.Engine.Search;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// Runs one of the paper's algorithms on named sets, adds the color-blind comparison, and holds both to the time limit.
/// </summary>
internal static class PaperRun
{
    public static Outcome Of(Func<Problem, Run, Outcome> solve, Problem problem, Run run)
    {
        Evaluation ColorBlind() => Evaluator.Evaluate(problem, AutoSolver.ColorBlind(problem, run).Sets);
        if (!LargeDataSolver.Suits(problem))
        {
            Outcome whole = solve(problem, run);
            return whole with { ColorBlind = whole.ColorBlind ?? ColorBlind() };
        }

        // Rounding and its guarantee take several passes over the data, so the LP has to end well before the limit.
        Evaluation largest = Evaluator.Evaluate(problem, GreedyFill.Largest(problem));
        var outcome = new Outcome(largest, run.SpentBy)
        {
            ColorBlind = largest,
            Warnings =
            [
                "The algorithm was stopped before it had a selection. These are the largest sets, with no guarantee.",
            ],
        };
        run.Await(() =>
        {
            Evaluation blind = ColorBlind();
            Run early = run.Inner(run.Options with { TimeLimit = run.TimeLeft * 0.6 });
            run.Report("solving", null, null);
            Outcome found = solve(problem, early);
            outcome = found with { ColorBlind = blind, StoppedBy = early.CutShortBy ?? found.StoppedBy };
        });
        return outcome;
    }
}
