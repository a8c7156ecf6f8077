using static System.FormattableString;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// Alg-small-OPT#: for each color, guess one chosen set that holds it, or that many do, so that rounding
/// seldom misses a color. Round the LP of the best guess as <see cref="Large"/> does.
/// </summary>
internal static class Small
{
    public static string? Refusal(Problem problem) => PaperRules.Refusal(problem);

    public static Outcome Solve(Problem problem, Run run)
    {
        run.Report("guess", null, null);
        var guesses = SmallGuesses.Search(problem, run);
        double missChance = MissChance(problem.Instance, guesses.Point.Y);
        Outcome outcome = PaperLp.Round(
            problem,
            guesses.Point,
            run,
            missChance == 0
                ? "Every round covers some of every color."
                : Invariant($"One round misses some color entirely with chance at most {missChance:0.####}."),
            guesses.IsComplete
                ? "Every guess was tried or ruled out."
                : "Not every guess was tried, so coverage is measured against a bound on the others too."
        );
        return guesses.IsComplete ? outcome : outcome with { StoppedBy = StopReason.Effort };
    }

    /// <summary>By negative correlation and the union bound; rounded up to the digits shown.</summary>
    private static double MissChance(Instance instance, double[] y)
    {
        double chance = Enumerable
            .Range(0, instance.ColorCount)
            .Sum(color => SmallLp.Holders(instance, color).Aggregate(1.0, (missed, set) => missed * (1 - y[set])));
        return Math.Min(1, Math.Ceiling(chance * 1e4) / 1e4);
    }
}
