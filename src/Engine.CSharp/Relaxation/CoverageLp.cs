using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Relaxation;

/// <summary>A near-optimal point of the LP.</summary>
/// <param name="Y">How far each set is chosen. It keeps the number of sets exactly, and the other rows nearly.</param>
/// <param name="Value">What the point is worth.</param>
/// <param name="Bound">
/// Proven for the LP, and so for every valid selection; negative infinity when there is none.
/// </param>
/// <param name="Converged">True when the tolerance was reached.</param>
/// <param name="Work">The work spent.</param>
internal sealed record LpPoint(double[] Y, double Value, double Bound, bool Converged, long Work);

/// <summary>The paper's LP with covering inequalities, under all the rules of a problem.</summary>
internal static class CoverageLp
{
    public static LpPoint Solve(
        Problem problem,
        Run run,
        double tolerance,
        long work,
        IReadOnlyList<SetRow>? extraRows = null
    )
    {
        var model = new LpModel(problem, asInPaper: true, extraRows);
        var choices = new Choices(problem);
        if (model.LeavesNoChoice(choices))
            return Decided(model, choices);

        var solver = new ColumnGeneration(model, choices);
        do
        {
            solver.Round(run, work - solver.Work);
        } while (!solver.IsWithin(tolerance) && solver.Best!.Value >= 0 && solver.Work < work && !run.MustStop);

        double bound = solver.Best!.Value < 0 ? double.NegativeInfinity : solver.Best.Value;
        return new LpPoint(
            WithWholeSum(solver.Y(), choices),
            solver.Estimate.Value,
            bound,
            bound < 0 || solver.IsWithin(tolerance),
            solver.Work
        );
    }

    /// <summary>
    /// Removes the rounding error of single precision from the sum of y, spreading it over the sets that have room.
    /// </summary>
    public static double[] WithWholeSum(double[] y, Choices choices)
    {
        int[] open = choices.Open();
        double sum = open.Sum(set => y[set]);
        double missing = Math.Clamp(sum, choices.MinMore, Math.Max(choices.MinMore, choices.MaxMore)) - sum;
        foreach (
            int set in open.OrderByDescending(set => Math.Min(y[set], 1 - y[set]))
                .TakeWhile(_ => Math.Abs(missing) > 1e-13)
        )
        {
            double moved = Math.Clamp(y[set] + missing, 0, 1);
            missing = missing - (moved - y[set]);
            y[set] = moved;
        }

        return y;
    }

    /// <summary>The rules leave at most one selection.</summary>
    private static LpPoint Decided(LpModel model, Choices choices)
    {
        var y = new double[model.Instance.SetCount];
        foreach (int set in choices.Taken)
            y[set] = 1;
        Evaluation only = Evaluator.Evaluate(model.Problem, choices.Taken);
        bool holds = only.IsValid && model.Room(choices).All(room => room >= -1e-9);
        return new LpPoint(
            WithWholeSum(y, choices),
            only.Objective,
            holds ? only.Objective : double.NegativeInfinity,
            true,
            model.Instance.RowCount
        );
    }
}
