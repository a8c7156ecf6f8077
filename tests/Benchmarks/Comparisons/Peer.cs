using System.Diagnostics;
using System.Globalization;
using FairCoverage.Benchmarks.Shared;
using FairCoverage.Engine;
using FairCoverage.Engine.Solvers;
using Google.OrTools.LinearSolver;
using ResultStatus = Google.OrTools.LinearSolver.Solver.ResultStatus;

namespace FairCoverage.Benchmarks.Comparisons;

/// <summary>What a general solver returned.</summary>
/// <param name="Objective">
/// For an integer program, the evaluator's figure for the goal, if it accepts the selection; for an LP, the solver's,
/// if it finished.
/// </param>
/// <param name="IsOptimal">The solver's own claim.</param>
/// <param name="Seconds">Solving alone, without building the model.</param>
internal sealed record PeerResult(double? Objective, bool IsOptimal, double Seconds);

/// <summary>
/// Runs a general solver in a process of its own, since some overrun their time limit by minutes.
/// </summary>
internal static class Peer
{
    private const string ResultMark = "peer result:";
    private const double SecondsToLoad = 20;

    public static PeerResult Run(string solver, string model, double seconds, double tolerance = 0)
    {
        string[] arguments = ["peer", solver, model, $"{seconds}", $"{tolerance}"];
        string output = ChildProcess
            .Run(Environment.ProcessPath!, arguments, TimeSpan.FromSeconds(seconds + SecondsToLoad))
            .Output;
        int mark = output.LastIndexOf(ResultMark, StringComparison.Ordinal);
        if (mark < 0)
            return new PeerResult(null, false, seconds);
        double[] figures =
        [
            .. output[(mark + ResultMark.Length)..]
                .Split(' ')
                .Select(figure => double.Parse(figure, CultureInfo.InvariantCulture)),
        ];
        return new PeerResult(double.IsNaN(figures[0]) ? null : figures[0], figures[1] > 0, figures[2]);
    }

    /// <summary>Runs two solvers that use one core each at the same time.</summary>
    public static PeerResult[] RunBoth(string first, string second, string model, double seconds) =>
        Task.WhenAll(Task.Run(() => Run(first, model, seconds)), Task.Run(() => Run(second, model, seconds))).Result;

    /// <summary>The child process: solves, and prints one line.</summary>
    public static int Serve(string solver, string model, double seconds, double tolerance)
    {
        Problem problem = ModelFolder.Load(model);
        bool isInteger = solver is "SCIP" or "CP_SAT" or "HIGHS";
        LinearProgram program = Formulator.Build(problem, isInteger ? Formulation.IntegerProgram : Formulation.Large);
        if (solver == "HIGHS")
        {
            var clock = Stopwatch.StartNew();
            (double[]? values, bool isOptimal) = Highs.Solve(program, seconds);
            double elapsed = clock.Elapsed.TotalSeconds;
            Print(values is null ? double.NaN : ValidObjective(problem, set => values[set]), isOptimal, elapsed);
            return 0;
        }

        NativeModel.Use(solver, new Run(new SolveOptions()), native =>
        {
            native.Load(program, 1);
            native.Solver.SetTimeLimit((long)(1000 * seconds));
            if (solver is "CP_SAT" or "PDLP")
                native.Solver.SetNumThreads(Environment.ProcessorCount);
            if (solver == "PDLP")
            {
                string accuracy = $"eps_optimal_relative: {tolerance} eps_optimal_absolute: {tolerance}";
                native.Solver.SetSolverSpecificParametersAsString(
                    $"termination_criteria {{ simple_optimality_criteria {{ {accuracy} }} }}"
                );
            }

            using var parameters = new MPSolverParameters();
            if (isInteger)
                parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            var clock = Stopwatch.StartNew();
            ResultStatus status = native.Solver.Solve(parameters);
            double elapsed = clock.Elapsed.TotalSeconds;
            double objective = isInteger ? ValidObjective(problem, native, status) : LpObjective(native, status);
            Print(objective, status == ResultStatus.OPTIMAL, elapsed);
        });
        return 0;
    }

    private static double LpObjective(NativeModel native, ResultStatus status) =>
        status == ResultStatus.OPTIMAL ? native.Solver.Objective().Value() : double.NaN;

    private static double ValidObjective(Problem problem, NativeModel native, ResultStatus status) =>
        status is ResultStatus.OPTIMAL or ResultStatus.FEASIBLE
            ? ValidObjective(problem, set => native.Variables[set].SolutionValue())
            : double.NaN;

    private static double ValidObjective(Problem problem, Func<int, double> valueOfSet)
    {
        Evaluation found = problem.Evaluate(problem.Instance.SetNames.Where((_, set) => valueOfSet(set) > 0.5));
        return found.IsValid ? found.GoalValue : double.NaN;
    }

    private static void Print(double objective, bool isOptimal, double seconds) =>
        Console.Write($"{ResultMark}{objective} {(isOptimal ? 1 : 0)} {seconds}");
}
