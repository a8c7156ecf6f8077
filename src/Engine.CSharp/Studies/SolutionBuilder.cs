using FairCoverage.Engine.Exact;

namespace FairCoverage.Engine.Studies;

/// <summary>Turns what an algorithm hands back into a solution. The status is decided here and nowhere else.</summary>
internal static class SolutionBuilder
{
    public static Solution Of(Problem problem, Run run, Outcome outcome)
    {
        Evaluation selection = outcome.Selection;
        StopReason? cutShort = run.CutShortBy;
        var cutoff = new Cutoff(problem);
        List<string> obstacles = selection.IsValid ? [] : Diagnosis.Obstacles(problem);
        double bound = obstacles.Count > 0 ? double.NegativeInfinity : cutoff.Tighten(outcome.Bound);
        if (selection.IsValid && bound < selection.Objective * (1 - 1e-6))
        {
            throw new InvalidOperationException(
                $"The bound {bound} is below a valid selection worth {selection.Objective}."
            );
        }

        bool isProven = bound < cutoff.ToBeat(selection);
        if (selection.IsValid)
            bound = Math.Max(isProven ? 0 : bound, cutoff.TiedWith(selection.Objective));
        bool isPaper = run.Options.Algorithm is not (Algorithm.Auto or Algorithm.Exact);
        SolveStatus status = (selection.IsValid, isProven) switch
        {
            (true, true) => SolveStatus.Optimal,
            (true, false) => SolveStatus.Feasible,
            (false, true) => SolveStatus.Infeasible,
            (false, false) => isPaper ? SolveStatus.Approximate : SolveStatus.Unknown,
        };

        return new Solution(selection)
        {
            Status = status,
            Algorithm = run.Options.Algorithm,
            Seed = run.Options.Seed,
            MaxRatio = problem.Rules.MaxRatio,
            UpperBound = Finite(bound),
            StoppedBy = isProven && cutShort != StopReason.Interrupt ? StopReason.Proof : cutShort ?? outcome.StoppedBy,
            LpValue = outcome.LpValue,
            Guarantee = outcome.Guarantee,
            ColorBlind = outcome.ColorBlind,
            Reasons =
                obstacles.Count > 0 || selection.IsValid || status == SolveStatus.Approximate
                    ? obstacles
                    : [Diagnosis.Summary(problem, selection, isProven)],
            WorkingMaxRatio = selection.BrokenRules is [{ Rule: "max_ratio" }]
                ? problem.Fairness.LimitAbove(selection.Covered, 4)
                : null,
            Warnings = outcome.Warnings,
            Elapsed = run.Elapsed,
        };
    }

    private static double? Finite(double bound) => double.IsFinite(bound) ? bound : null;
}
