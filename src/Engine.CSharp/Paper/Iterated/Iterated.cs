using FairCoverage.Engine.Solvers;
using static System.FormattableString;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// Alg-iter-round: guess the largest sets of the optimum, solve an LP that counts an element once for each of its
/// sets, and round its extreme point up. A graph is the case f = 2.
/// </summary>
internal static class Iterated
{
    /// <summary>The few-colors variant is chosen when it has no more guesses than this.</summary>
    private const double MaxFewColorGuesses = 2000;

    public static string? Refusal(Problem problem) =>
        PaperRules.Refusal(problem) ?? (OrTools.IsAvailable ? null : OrTools.Missing);

    public static Outcome Solve(Problem problem, Run run)
    {
        run.Report("guess", null, null);
        int guessed = GuessedSets(problem, run);
        double ratio = RatioBound(problem, guessed);
        var guesses = IteratedGuesses.Search(problem, guessed, ratio, run);
        double bound = PaperRules.Tightened(problem, guesses.Bound);
        (Evaluation selection, IteratedGuess? guess) = guesses.Best();

        List<string> basis =
        [
            guessed == 1
                ? "The any-colors variant ran, which guesses the largest set."
                : Invariant($"The few-colors variant ran, which guesses up to {guessed} of the largest sets."),
            guesses.IsComplete
                ? "Every guess was tried or ruled out."
                : "Not every guess was tried, so coverage is measured against the bound of the paper's LP, "
                    + "and may be below 1/f.",
        ];
        if (double.IsNegativeInfinity(bound))
            basis.Add(PaperRules.NothingValid);
        if (guess is null)
            basis.Add("No ratio is proven: no guess that was tried had a feasible LP.");

        int mostSets = Math.Min(problem.Instance.SetCount, PaperRules.MostSets(problem) + problem.Instance.ColorCount);
        return new Outcome(selection, guesses.IsComplete ? StopReason.Done : StopReason.Effort)
        {
            Bound = bound,
            LpValue = guess?.LpValue,
            Guarantee = new Guarantee(
                PaperRules.Factor(selection.Objective, bound),
                guess is null ? null : ratio,
                mostSets,
                InExpectation: false,
                basis
            ),
        };
    }

    /// <summary>
    /// The LP of the guess that the selection comes from, or the LP without a guess if there is none.
    /// </summary>
    public static LinearProgram Program(Problem problem, Run run)
    {
        if (!OrTools.IsAvailable)
        {
            throw new InvalidProblemException([
                new("solver.algorithm", $"The LP of \"iterated\" cannot be built. {OrTools.Missing}"),
            ]);
        }
        int guessed = GuessedSets(problem, run);
        var guesses = IteratedGuesses.Search(problem, guessed, RatioBound(problem, guessed), run);
        return guesses.ProgramOf(guesses.Best().Guess);
    }

    private static int GuessedSets(Problem problem, Run run)
    {
        int few = problem.Instance.ColorCount + 1;
        int sets = problem.Instance.SetCount;
        double guesses = Enumerable
            .Range(0, Math.Min(few, problem.MaxSets))
            .Aggregate(1.0, (ways, taken) => ways * (sets - taken) / (taken + 1));
        return
            run.Options.Variant == IteratedVariant.FewColors
            || (run.Options.Variant == IteratedVariant.Automatic && guesses <= MaxFewColorGuesses)
            ? few
            : 1;
    }

    /// <summary>
    /// With R = max_ratio, the LP keeps each color's p / q between t / f and f·R·t, and the pinned sets cover at most
    /// R·t elements. Rounding up adds χ + 1 sets that are no larger than the guessed ones: (χ + 1)·R·t elements at
    /// most, and when χ + 1 were guessed also f·R·t at most.
    /// </summary>
    private static double RatioBound(Problem problem, int guessed)
    {
        int colors = problem.Instance.ColorCount;
        int f = Math.Max(1, problem.Instance.Frequency);
        int added = guessed == 1 ? colors + 1 : Math.Min(f, colors + 1);
        return colors == 1 ? 1 : problem.Fairness.MaxRatio * f * (f + (added / problem.Fairness.Target.Min()));
    }
}
