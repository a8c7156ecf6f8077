using FairCoverage.Engine.Formulations;
using Google.OrTools.LinearSolver;
using static System.FormattableString;
using ResultStatus = Google.OrTools.LinearSolver.Solver.ResultStatus;

namespace FairCoverage.Engine.Solvers;

/// <summary>What the simplex method found.</summary>
/// <param name="Values">An optimal extreme point; null when the LP is infeasible or was not solved.</param>
/// <param name="Duals">A multiplier for each constraint, when there is a point.</param>
/// <param name="Objective">The value of the point.</param>
/// <param name="Bound">Proven from multipliers: -∞ when the LP is infeasible, +∞ when nothing is known.</param>
/// <param name="Iterations">The number of pivots.</param>
internal sealed record SimplexResult(
    double[]? Values,
    double[]? Duals,
    double Objective,
    double Bound,
    long Iterations
);

/// <summary>GLOP, for small LPs and for those that need an extreme point.</summary>
internal static class Simplex
{
    /// <summary>Solves a program that has no integer variables.</summary>
    public static SimplexResult Solve(LinearProgram program, Run run, long maxIterations = long.MaxValue)
    {
        var result = new SimplexResult(null, null, 0, double.PositiveInfinity, 0);
        NativeModel.Use("GLOP", run, model => result = Solve(program, model, maxIterations));
        return result;
    }

    /// <summary>The counted work of building and solving a program.</summary>
    public static long Work(LinearProgram program, SimplexResult result) =>
        400_000
        + (2000L * program.Variables.Count)
        + (500L * program.TermCount)
        + (result.Iterations * (2000L + program.TermCount));

    private static SimplexResult Solve(LinearProgram program, NativeModel model, long maxIterations)
    {
        // With the paper's many covering rows, the dual simplex is several times faster than the primal.
        string settings = Invariant($"use_dual_simplex:true max_number_of_iterations:{maxIterations}");
        double largest = program.Variables.Max(variable => variable.Upper > 0 ? variable.Objective : 0);
        double scale = largest > 0 ? Math.ScaleB(1, Math.Min(1000, 10 - Math.ILogB(largest))) : 1;
        model.Load(program, scale);
        ResultStatus status = model.Solve(settings);
        long iterations = model.Solver.Iterations();
        if (status == ResultStatus.OPTIMAL)
        {
            double[] values =
            [
                .. program.Variables.Select(
                    (variable, index) =>
                        Math.Clamp(model.Variables[index].SolutionValue(), variable.Lower, variable.Upper)
                ),
            ];
            double[] duals = [.. model.Rows.Select(row => row.DualValue() / scale)];
            double objective = values.Select((value, index) => value * program.Variables[index].Objective).Sum();
            return new SimplexResult(values, duals, objective, DualBound.Of(program, duals), iterations);
        }

        bool isInfeasible = status == ResultStatus.INFEASIBLE && ProveInfeasible(program, model, settings);
        return new SimplexResult(
            null,
            null,
            0,
            isInfeasible ? double.NegativeInfinity : double.PositiveInfinity,
            iterations
        );
    }

    /// <summary>
    /// Minimizes how far the constraints are broken. The multipliers of that LP are a proof that can be checked.
    /// </summary>
    private static bool ProveInfeasible(LinearProgram program, NativeModel model, string settings)
    {
        Objective objective = model.Solver.Objective();
        objective.Clear();
        objective.SetMaximization();
        for (int row = 0; row < program.Rows.Length; row++)
        {
            if (program.Rows[row].Relation != LpRelation.AtMost)
                AddSlack(row, 1);
            if (program.Rows[row].Relation != LpRelation.AtLeast)
                AddSlack(row, -1);
        }

        return model.Solve(settings) == ResultStatus.OPTIMAL
            && DualBound.ProvesInfeasible(program, [.. model.Rows.Select(row => row.DualValue())]);

        void AddSlack(int row, double sign)
        {
            Variable slack = model.Solver.MakeNumVar(0, double.PositiveInfinity, "");
            model.Rows[row].SetCoefficient(slack, sign);
            objective.SetCoefficient(slack, -1);
        }
    }
}
