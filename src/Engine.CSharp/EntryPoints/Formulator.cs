using FairCoverage.Engine.Formulations;
using FairCoverage.Engine.Paper;

namespace FairCoverage.Engine;

/// <summary>Writes a problem as a <see cref="LinearProgram"/>, to inspect or to hand to another solver.</summary>
public static class Formulator
{
    /// <summary>The LP that an algorithm works from.</summary>
    public static Formulation DefaultFor(Algorithm algorithm) =>
        algorithm switch
        {
            Algorithm.Medium => Formulation.Medium,
            Algorithm.Small => Formulation.Small,
            Algorithm.Iterated => Formulation.Iterated,
            Algorithm.Greedy => Formulation.ColorBlind,
            _ => Formulation.Large,
        };

    /// <summary>
    /// Builds a formulation. <see cref="Formulation.Small"/> and
    /// <see cref="Formulation.Iterated"/> have one LP for each guess: this searches the guesses as the algorithm
    /// does under <paramref name="options"/>, and gives the LP whose value it would report.
    /// </summary>
    /// <exception cref="InvalidProblemException">
    /// The sets are balls that may lie anywhere, or the options are wrong.
    /// </exception>
    public static LinearProgram Build(
        Problem problem,
        Formulation formulation,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        RemoteElements.Refuse(problem, "A linear program");
        if (problem.Instance.Balls is not null)
        {
            throw new InvalidProblemException([
                new(
                    "sets.from",
                    "Sites placed anywhere have no linear program. Give candidate sites with from = \"radius\"."
                ),
            ]);
        }
        if (options?.Errors().ToList() is { Count: > 0 } errors)
            throw new InvalidProblemException(errors);

        bool isOfOneAlgorithm = formulation is Formulation.Medium or Formulation.Small or Formulation.Iterated;
        RuleError[] refused =
        [
            .. Additions
                .In(problem.Instance, problem.Rules)
                .Where(_ => isOfOneAlgorithm)
                .Select(addition => new RuleError(
                    addition.Key,
                    $"The LP of {formulation.ToString().ToLowerInvariant()} cannot hold {addition.Name}. "
                        + "Use that of large, or the integer program."
                )),
        ];
        if (refused.Length > 0)
            throw new InvalidProblemException(refused);

        var run = new Run(options ?? new SolveOptions(), null, cancellation);
        return formulation switch
        {
            Formulation.Plain => LargeLp.BuildPlain(problem),
            Formulation.Large => LargeLp.Build(problem),
            Formulation.Medium => MediumLp.Build(problem),
            Formulation.Small => SmallGuesses.Search(problem, run).Program(),
            Formulation.Iterated => Iterated.Program(problem, run),
            Formulation.IntegerProgram => IntegerFormulation.Build(problem),
            Formulation.ColorBlind => LargeLp.BuildColorBlind(problem),
            _ => throw new ArgumentOutOfRangeException(nameof(formulation)),
        };
    }
}
