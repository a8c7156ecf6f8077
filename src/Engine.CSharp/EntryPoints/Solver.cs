using FairCoverage.Engine.Auto;
using FairCoverage.Engine.Paper;
using FairCoverage.Engine.Studies;
using static System.FormattableString;

namespace FairCoverage.Engine;

/// <summary>Solves fair coverage problems.</summary>
public static class Solver
{
    /// <summary>Runs an algorithm. Cancelling returns the best selection so far.</summary>
    /// <exception cref="OperationCanceledException">
    /// The elements are remote, and it was cancelled before any selection was checked on all of them.
    /// </exception>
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
        return SolutionBuilder.Of(
            problem,
            run,
            isSelfContained ? solve(problem, run) : PaperRun.Of(solve, problem, run)
        );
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
        RemoteElements.Refuse(problem, "A frontier");
        if (points is < 2 or > 1000)
            throw new InvalidProblemException([new("points", "A frontier has between 2 and 1000 points.")]);
        var run = new Run(
            Checked(problem, (options ?? new()) with { Algorithm = Algorithm.Auto, Top = null }),
            progress,
            cancellation
        );
        return new Frontier(problem, run, points).Trace();
    }

    /// <summary>
    /// The best valid selection with exactly each number of sets, each point with its <see cref="Solution.SetCount"/>.
    /// The points share the effort of two solves, or the time limit, and are found by <see cref="Algorithm.Auto"/>.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">How to solve.</param>
    /// <param name="from">The least number; by default 1.</param>
    /// <param name="to">
    /// The greatest. By default that of the rules or, if they give none, that of their best selection.
    /// </param>
    /// <param name="progress">Told which point is being solved.</param>
    /// <param name="cancellation">Ends the curve at the point that it has reached.</param>
    /// <exception cref="InvalidProblemException">An option or a number is out of range.</exception>
    public static IReadOnlyList<Solution> Curve(
        Problem problem,
        SolveOptions? options = null,
        int? from = null,
        int? to = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var run = new Run(
            Checked(problem, (options ?? new()) with { Algorithm = Algorithm.Auto, Top = null }),
            progress,
            cancellation
        );
        RemoteElements.Refuse(problem, "A curve");
        int first = from ?? 1;
        if (first < 1)
            throw new InvalidProblemException([new("from", "A curve starts at 1 set or more.")]);
        int last = to
            ?? problem.Rules.Exactly
            ?? problem.Rules.AtMost
            ?? Math.Max(first, AutoSolver.Solve(problem, run.Part(0.3)).Selection.Selected.Count);
        if (CurveError(problem, first, last) is { } error)
            throw new InvalidProblemException([new(to is null && from is not null ? "from" : "to", error)]);
        return Studies.Curve.Trace(problem, run, first, last);
    }

    /// <summary>Why an algorithm does not apply to a problem; null if it does.</summary>
    public static string? Refusal(Problem problem, Algorithm algorithm)
    {
        if (problem.Instance.Balls is not null && algorithm is not (Algorithm.Auto or Algorithm.Geometric))
            return "It needs a list of sets, and these are balls that may lie anywhere. Use auto or geometric.";
        return problem.Instance.Remote is { } remote && algorithm is not (Algorithm.Auto or Algorithm.Exact)
            ? remote.Refusal("It")
            : Method(algorithm).Refusal(problem);
    }

    private static (Func<Problem, string?> Refusal, Func<Problem, Run, Outcome> Solve) Method(Algorithm algorithm) =>
        algorithm switch
        {
            Algorithm.Auto => (
                _ => null,
                (problem, run) =>
                    problem.Instance.Balls is null
                        ? Planned(problem, run, EffortPlan.Auto)
                        : AnywhereSolver.Solve(problem, run)
            ),
            Algorithm.Geometric => (Geometric.Refusal, Geometric.Solve),
            Algorithm.Exact => (_ => null, (problem, run) => Planned(problem, run, EffortPlan.Exact)),
            Algorithm.Large => (Large.Refusal, Large.Solve),
            Algorithm.Medium => (Medium.Refusal, Medium.Solve),
            Algorithm.Small => (Small.Refusal, Small.Solve),
            Algorithm.Iterated => (Iterated.Refusal, Iterated.Solve),
            Algorithm.Segregated => (Segregated.Refusal, Segregated.Solve),
            Algorithm.Greedy => (Greedy.Refusal, Greedy.Solve),
            _ => throw new ArgumentOutOfRangeException(nameof(algorithm)),
        };

    private static string? CurveError(Problem problem, int first, int last)
    {
        if (last < first)
            return Invariant($"The curve would end at {last} sets, before it starts at {first}.");
        if (last - first >= Studies.Curve.MostPoints)
            return Invariant($"A curve has at most {Studies.Curve.MostPoints} points. Give a narrower range.");
        return problem.Instance.Balls is null && last > problem.Instance.SetCount
            ? Invariant($"Cannot choose {last} sets: the data has only {problem.Instance.SetCount}.")
            : null;
    }

    private static Outcome Planned(Problem problem, Run run, EffortPlan plan) =>
        run.Options.Top is null ? AutoSolver.Solve(problem, run, null, plan) : Alternatives.Solve(problem, run, plan);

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
        if (
            options.Top is not null
            && (problem.Instance.Balls is not null || options.Algorithm is not (Algorithm.Auto or Algorithm.Exact))
        )
        {
            errors.Add(new("top", "top needs auto or exact, and a list of sets. Leave it out, or use one of those."));
        }
        if (options.Top is not null && problem.Instance.Remote is { } remote)
            errors.Add(new("top", remote.Refusal("top")));
        return errors.Count > 0 ? throw new InvalidProblemException(errors) : options;
    }
}
