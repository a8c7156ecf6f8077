using FairCoverage.Engine.Formulations;
using Google.OrTools.LinearSolver;
using static System.FormattableString;
using ResultStatus = Google.OrTools.LinearSolver.Solver.ResultStatus;

namespace FairCoverage.Engine.Solvers;

/// <summary>What the integer program found.</summary>
/// <param name="Best">
/// The best selection that the evaluator accepts, the start included; null when there is none.
/// </param>
/// <param name="Bound">
/// For all valid selections: the objective of Best when that is optimal, -∞ when there are none, +∞ when nothing is
/// known.
/// </param>
/// <param name="Nodes">The branch-and-bound nodes spent.</param>
internal sealed record IntegerResult(Evaluation? Best, double Bound, long Nodes);

/// <summary>
/// SCIP on the integer program. Its rows admit every valid selection with room to spare, so its bound holds. What it
/// returns goes through the evaluator, and a selection that only tolerances let through is cut off before solving
/// again.
/// </summary>
internal sealed class IntegerProgram
{
    /// <summary>Ten times SCIP's feasibility tolerance.</summary>
    private const double Margin = 1e-5;

    /// <summary>SCIP takes objectives this close, relatively, to be equal.</summary>
    private const double Epsilon = 1e-9;

    private readonly Problem problem;
    private readonly Run run;
    private readonly long? nodeLimit;

    /// <summary>Replaced whole, since the caller reads it while a late solver may still be running.</summary>
    private volatile IntegerResult result;

    /// <summary>
    /// True when the best selection was cut off because the solver overstated it, so its bound need not cover it.
    /// </summary>
    private bool isBestCutOff;

    private IntegerProgram(Problem problem, Evaluation? start, Run run, long? nodeLimit)
    {
        this.problem = problem;
        this.run = run;
        this.nodeLimit = nodeLimit;
        result = new IntegerResult(start is { IsValid: true } ? start : null, double.PositiveInfinity, 0);
    }

    /// <summary>Runs until a proof, the run's gap, the node limit, the time limit or cancellation.</summary>
    public static IntegerResult Solve(Problem problem, Evaluation? start, Run run, long? nodeLimit)
    {
        var search = new IntegerProgram(problem, start, run, nodeLimit);
        NativeModel.Use("SCIP", run, search.Search);
        return search.result;
    }

    /// <summary>A power of two that lifts the least weight to 1, as far as the greatest stays below 2^40.</summary>
    private static double ObjectiveScale(LinearProgram program)
    {
        double[] weights = [.. program.Variables.Select(variable => variable.Objective).Where(weight => weight > 0)];
        if (weights.Length == 0)
            return 1;
        int lift = Math.Clamp(-Math.ILogB(weights.Min()), 0, 1000);
        return Math.ScaleB(1, Math.Min(lift, 39 - Math.ILogB(weights.Max())));
    }

    private void Search(NativeModel model)
    {
        LinearProgram program = IntegerFormulation.Build(problem, Margin, run);
        double scale = ObjectiveScale(program);
        model.Load(program, scale);
        if (result.Best is { } start)
            Hint(model, start);

        for (bool again = true; again && !(result.Nodes >= nodeLimit); )
        {
            // SCIP would otherwise take Ctrl-C for itself, and print to standard output.
            ResultStatus status = model.Solve(
                Invariant($"misc/catchctrlc = FALSE\nlimits/totalnodes = {nodeLimit - result.Nodes ?? -1}\n"),
                run.Options.Gap
            );
            if (status == ResultStatus.INFEASIBLE)
            {
                // A valid selection that was not cut off refutes the claim, and then nothing is proven.
                if (result.Best is null || isBestCutOff)
                    result = result with { Bound = result.Best?.Objective ?? double.NegativeInfinity };
                return;
            }

            if (status is not (ResultStatus.OPTIMAL or ResultStatus.FEASIBLE))
                return;
            again = TakeSolution(model, scale) && status == ResultStatus.OPTIMAL;
        }
    }

    private void Hint(NativeModel model, Evaluation start)
    {
        double[] point = ElementRows.PointOf(problem, start.Sets);
        using var variables = new MPVariableVector(model.Variables.Take(point.Length));
        model.Solver.SetHint(variables, point);
    }

    /// <summary>
    /// Records the solver's selection and bound. True when the evaluator disagreed, and the selection was cut off.
    /// </summary>
    private bool TakeSolution(NativeModel model, double scale)
    {
        int[] sets =
        [
            .. Enumerable.Range(0, problem.Instance.SetCount).Where(set => model.Variables[set].SolutionValue() > 0.5),
        ];
        Evaluation found = Evaluator.Evaluate(problem, sets);
        double claimed = model.Solver.Objective().Value() / scale;
        double bound = model.Solver.Objective().BestBound() / scale;
        bool isRefused = !found.IsValid || claimed > found.Objective * (1 + Epsilon);

        Evaluation? best = result.Best;
        if (found.IsValid && !(found.Objective < best?.Objective))
        {
            isBestCutOff = isRefused;
            if (found.IsBetterThan(best))
                best = found;
        }

        result = new IntegerResult(
            best,
            Math.Min(result.Bound, Proven(bound, best, scale)),
            result.Nodes + Math.Max(1, model.Solver.Nodes())
        );
        if (!isRefused)
            return false;

        LpTerm[] cut =
        [
            .. Enumerable
                .Range(0, problem.Instance.SetCount)
                .Select(set => new LpTerm(set, Array.BinarySearch(sets, set) >= 0 ? 1 : -1)),
        ];
        model.AddRow(cut, LpRelation.AtMost, sets.Length - 1);
        return true;
    }

    /// <summary>The solver's bound on what is not cut off, widened by its tolerance.</summary>
    private double Proven(double bound, Evaluation? best, double scale)
    {
        double known = best?.Objective ?? double.NegativeInfinity;
        if (!(Math.Abs(bound * scale) < 1e19) || (known > (bound * (1 + 1e-6)) + (1e-6 / scale) && !isBestCutOff))
            return double.PositiveInfinity;

        double widened = (bound * (1 + Epsilon)) + (1e-6 / scale);
        return Math.Max(known, problem.Instance.Precision.RoundDown(widened));
    }
}
