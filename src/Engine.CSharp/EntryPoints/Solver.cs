using FairCoverage.Engine.Auto;
using FairCoverage.Engine.Paper;
using FairCoverage.Engine.Studies;

namespace FairCoverage.Engine;

/// <summary>Solves fair coverage problems.</summary>
public static class Solver
{
    /// <summary>Runs an algorithm. Cancelling returns the best selection so far.</summary>
    /// <exception cref="InvalidProblemException">
    /// An option is out of range, or the algorithm does not apply.
    /// </exception>
    public static Solution Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var run = new Run(Checked(problem, options ?? new()), progress, cancellation);
        Func<Problem, Run, Outcome> solve = Method(run.Options.Algorithm).Solve;
        bool isSelfContained = run.Options.Algorithm is Algorithm.Auto or Algorithm.Exact or Algorithm.Geometric;
        return SolutionBuilder.Of(problem, run, isSelfContained ? solve(problem, run) : PaperRun.Of(solve, problem, run));
    }

    /// <summary>
    /// The best coverage at each ratio, fairest first, each point with its own <see cref="Solution.MaxRatio"/>. A
    /// frontier that is quick to prove is listed whole; otherwise about <paramref name="points"/> ratios share the
    /// effort or the time limit. Points are found by <see cref="Algorithm.Auto"/>, whatever the options name. If no
    /// ratio would help, the one result says why.
    /// </summary>
    /// <exception cref="InvalidProblemException">An option is out of range.</exception>
    public static IReadOnlyList<Solution> Frontier(
        Problem problem,
        SolveOptions? options = null,
        int points = 12,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if (points is < 2 or > 1000)
            throw new InvalidProblemException([new("points", "A frontier has between 2 and 1000 points.")]);
        var run = new Run(
            Checked(problem, (options ?? new()) with { Algorithm = Algorithm.Auto }),
            progress,
            cancellation
        );
        return new Frontier(problem, run, points).Trace();
    }

    /// <summary>Why an algorithm does not apply to a problem; null if it does.</summary>
    public static string? Refusal(Problem problem, Algorithm algorithm) =>
        problem.Instance.Balls is not null && algorithm is not (Algorithm.Auto or Algorithm.Geometric)
            ? "It needs a list of sets, and these are balls that may lie anywhere. Use auto or geometric."
            : Method(algorithm).Refusal(problem);

    private static (Func<Problem, string?> Refusal, Func<Problem, Run, Outcome> Solve) Method(Algorithm algorithm) =>
        algorithm switch
        {
            Algorithm.Auto => (
                _ => null,
                (problem, run) =>
                    problem.Instance.Balls is null ? AutoSolver.Solve(problem, run) : AnywhereSolver.Solve(problem, run)
            ),
            Algorithm.Geometric => (Geometric.Refusal, Geometric.Solve),
            Algorithm.Exact => (_ => null, (problem, run) => AutoSolver.Solve(problem, run, null, EffortPlan.Exact)),
            Algorithm.Large => (Large.Refusal, Large.Solve),
            Algorithm.Medium => (Medium.Refusal, Medium.Solve),
            Algorithm.Small => (Small.Refusal, Small.Solve),
            Algorithm.Iterated => (Iterated.Refusal, Iterated.Solve),
            Algorithm.Segregated => (Segregated.Refusal, Segregated.Solve),
            Algorithm.Greedy => (Greedy.Refusal, Greedy.Solve),
            _ => throw new ArgumentOutOfRangeException(nameof(algorithm)),
        };

    private static SolveOptions Checked(Problem problem, SolveOptions options)
    {
        List<RuleError> errors = [.. options.Errors()];
        if (Enum.IsDefined(options.Algorithm) && Refusal(problem, options.Algorithm) is { } refusal)
        {
            errors.Add(
                new(
                    "solver.algorithm",
                    $"The algorithm \"{options.Algorithm.ToString().ToLowerInvariant()}\" does not apply. {refusal}"
                )
            );
        }
        return errors.Count > 0 ? throw new InvalidProblemException(errors) : options;
    }
}
