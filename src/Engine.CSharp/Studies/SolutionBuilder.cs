using FairCoverage.Engine.Exact;

namespace FairCoverage.Engine.Studies;

/// <summary>Turns what an algorithm hands back into a solution. The status is decided here and nowhere else.</summary>
internal static class SolutionBuilder
{
    /// <param name="problem">The problem as it was solved.</param>
    /// <param name="run">The run.</param>
    /// <param name="outcome">What the algorithm found.</param>
    /// <param name="maxRatio">For a point of a frontier, its ratio.</param>
    /// <param name="setCount">For a point of a curve, its number of sets.</param>
    public static Solution Of(Problem problem, Run run, Outcome outcome, decimal? maxRatio = null, int? setCount = null)
    {
        Evaluation selection = outcome.Selection;
        StopReason? cutShort = run.CutShortBy;
        List<string> obstacles = selection.IsValid ? [] : Diagnosis.Obstacles(problem);
        (double bound, bool isProven) =
            obstacles.Count > 0 ? (double.NegativeInfinity, true) : Settle(problem, outcome);
        bool isPaper = run.Options.Algorithm is not (Algorithm.Auto or Algorithm.Exact);
        SolveStatus status = (selection.IsValid, isProven) switch
        {
            (true, true) => SolveStatus.Optimal,
            (true, false) => SolveStatus.Feasible,
            (false, true) => SolveStatus.Infeasible,
            (false, false) => isPaper ? SolveStatus.Approximate : SolveStatus.Unknown,
        };

        Goal goal = problem.Rules.Goal;
        double? shownBound = double.IsFinite(bound) ? Math.Abs(bound) : null;
        bool needsSummary = obstacles.Count == 0 && status is SolveStatus.Infeasible or SolveStatus.Unknown;
        return new Solution(selection)
        {
            Status = status,
            Algorithm = run.Options.Algorithm,
            Seed = run.Options.Seed,
            MaxRatio = maxRatio ?? problem.LeadBand.Limit,
            SetCount = setCount,
            UpperBound = goal == Goal.MostCovered ? shownBound : null,
            Goal = goal == Goal.MostCovered ? null : new GoalResult(goal, selection.GoalValue, shownBound),
            StoppedBy = isProven && cutShort != StopReason.Interrupt ? StopReason.Proof : cutShort ?? outcome.StoppedBy,
            LpValue = outcome.LpValue,
            Guarantee = outcome.Guarantee,
            ColorBlind = outcome.ColorBlind,
            Alternatives = outcome.Alternatives,
            AlternativesProven =
                outcome.AlternativesProven || (outcome.Alternatives is not null && status == SolveStatus.Infeasible),
            Reasons = needsSummary ? [Diagnosis.Summary(problem, selection, isProven)] : obstacles,
            WorkingMaxRatio = selection.BreaksOnlyRatios ? problem.Fairness.LimitAbove(selection.Covered, 4) : null,
            Warnings = outcome.Warnings,
            Elapsed = run.Elapsed,
        };
    }

    /// <summary>Whether a bound on the score leaves room for no better selection.</summary>
    public static bool Proves(Problem problem, Evaluation selection, double bound)
    {
        if (problem.Rules.Goal != Goal.MostCovered)
            return bound <= (selection.IsValid ? selection.Score : double.NegativeInfinity);
        var cutoff = new Cutoff(problem);
        return cutoff.Tighten(bound) < cutoff.ToBeat(selection);
    }

    private static (double Bound, bool IsProven) Settle(Problem problem, Outcome outcome)
    {
        Evaluation selection = outcome.Selection;
        bool isProven = Proves(problem, selection, outcome.Bound);
        if (!selection.IsValid && isProven)
            return (double.NegativeInfinity, true);
        if (selection.IsValid && outcome.Bound < selection.Score - (1e-6 * Math.Abs(selection.Score)))
        {
            throw new InvalidOperationException(
                $"The bound {outcome.Bound} is below a valid selection's {selection.Score}."
            );
        }
        if (problem.Rules.Goal != Goal.MostCovered)
            return (isProven ? selection.Score : outcome.Bound, isProven);

        var cutoff = new Cutoff(problem);
        double bound = problem.Instance.Precision.Clean(cutoff.Tighten(outcome.Bound));
        return (
            selection.IsValid ? Math.Max(isProven ? 0 : bound, cutoff.TiedWith(selection.Objective)) : bound,
            isProven
        );
    }
}
