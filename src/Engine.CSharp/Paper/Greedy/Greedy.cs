using FairCoverage.Engine.Relaxation;
using FairCoverage.Engine.Rounding;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// Alg-greedy: ignore the colors, and take the better of greedy and pipage rounding. It is only as fair as the sets are
/// balanced.
/// </summary>
internal static class Greedy
{
    public static string? Refusal(Problem problem) => PaperRules.Refusal(problem);

    public static Outcome Solve(Problem problem, Run run)
    {
        run.Report("greedy", null, null);
        (int[] greedy, double greedyBound) = Choose(problem, run);
        Problem blind = problem.ColorBlind();
        LpPoint point = PaperLp.Solve(blind, run, run.Allowance(PaperLp.Seconds), LargeLp.BuildColorBlind);

        Evaluation first = Evaluator.Evaluate(problem, greedy);
        Evaluation second = Evaluator.Evaluate(problem, PipageRounding.Round(problem.Instance, point.Y, run));
        Evaluation best =
            second.Objective > first.Objective || (second.Objective == first.Objective && second.IsBetterThan(first))
                ? second
                : first;
        double bound = PaperRules.Tightened(problem, Math.Min(greedyBound, point.Bound));
        (double? ratio, string balance) = SetBalance.RatioBound(problem, best);
        string coverage = double.IsNegativeInfinity(bound)
            ? PaperRules.NothingValid
            : "Coverage is measured against a bound that ignores the colors.";
        return new Outcome(best, point.Converged ? StopReason.Done : StopReason.Effort)
        {
            Bound = bound,
            LpValue = PaperLp.ValueOf(point with { Value = Math.Max(point.Value, best.Objective) }),
            Guarantee = new Guarantee(
                PaperRules.Factor(best.Objective, bound),
                ratio,
                PaperRules.MostSets(problem),
                InExpectation: false,
                [coverage, balance]
            ),
            ColorBlind = Evaluator.Evaluate(blind, best.Sets),
            Warnings = PaperLp.Warnings(point),
        };
    }

    /// <summary>
    /// The greedy sets, and the bound that follows: beyond the required sets, they add ϱ of what any others could.
    /// </summary>
    private static (int[] Sets, double Bound) Choose(Problem problem, Run run)
    {
        var greedy = new LazyGreedy(problem.Instance, PaperRules.FreeSets(problem), run);
        foreach (int set in problem.Required)
            greedy.Take(set);
        double required = greedy.Value;
        while (greedy.Chosen.Count < problem.MaxSets)
        {
            if (!greedy.TakeBest())
                break;
        }

        double bound =
            required + ((greedy.Value - required) / LazyGreedy.Rho(problem.MaxSets - problem.Required.Length));
        return ([.. greedy.Chosen], greedy.IsExact ? bound * (1 + 1e-12) : double.PositiveInfinity);
    }
}
