using FairCoverage.Engine.Search;

namespace FairCoverage.Engine.Algorithms;

/// <summary>How a run divides its effort.</summary>
/// <param name="Seconds">Counted work at effort 1.</param>
/// <param name="ProofShare">The share of it for the proof while the search still gains.</param>
/// <param name="LargestProgram">The most memberships for which the integer program may be handed to SCIP.</param>
internal sealed record Plan(double Seconds, double ProofShare, int LargestProgram)
{
    public static Plan Auto { get; } = new(6, 0.25, 2000);

    public static Plan Exact { get; } = new(24, 0.6, 8000);
}

/// <summary>
/// Relax, round, search, and prove as far as the effort goes. The algorithm "exact" is this with another plan.
/// </summary>
internal static class Auto
{
    public static Outcome Solve(Problem problem, Run run, int[]? start = null) => Solve(problem, run, start, Plan.Auto);

    public static Outcome Solve(Problem problem, Run run, int[]? start, Plan plan)
    {
        if (LargeData.Suits(problem))
            return new LargeData(problem, run, plan).Solve(start);

        bool colorsMatter = SwapTable.ColorsThatCount(problem) > 0;
        (int[] first, double bound) = colorsMatter
            ? ColorBlind(problem, run)
            : (GreedyFill.Of(problem, run), double.PositiveInfinity);
        var campaign = new Campaign(problem, run, start is null ? [first] : [start, first], bound)
        {
            Reports = true,
            PausesAt = run.Options.TimeLimit * 0.85,
        };
        Handover.Advance(campaign, Allowance(problem, run, plan.Seconds), plan);
        if (!campaign.Best.IsValid)
        {
            campaign.Learn(
                Fairest.Find(problem, run, campaign.Elite, Allowance(problem, run, plan.Seconds / 4)),
                double.PositiveInfinity
            );
            campaign.PausesAt = null;
            if (run.TimeLeft is not null)
                campaign.Advance(run.Allowance(plan.Seconds), plan.ProofShare);
        }

        Evaluation best = campaign.Best;
        Evaluation blind = Evaluator.Evaluate(problem, first);
        return new Outcome(best, campaign.IsWithinGap ? StopReason.Gap : run.SpentBy)
        {
            Bound = campaign.Bound,
            ColorBlind = best.IsValid && best.Objective >= blind.Objective ? best : blind,
        };
    }

    /// <summary>A short campaign that ignores colors. Its bound holds when they count, too.</summary>
    public static (int[] Sets, double Bound) ColorBlind(Problem problem, Run run)
    {
        Problem blind = LargeData.Thinned(problem, run).ColorBlind();
        int[] greedy = GreedyFill.Of(blind, run);
        if (LargeData.Suits(blind))
            return (greedy, double.PositiveInfinity);

        var campaign = new Campaign(
            blind,
            run.Inner(run.Options with { TimeLimit = run.TimeLeft / 8, Gap = 0, Rounds = null }),
            [greedy]
        );
        campaign.Advance(
            (long)(Math.Min(run.Options.Effort, 100) * Plan.Auto.Seconds / 16 * Run.WorkPerSecond),
            Plan.Auto.ProofShare
        );
        return (campaign.Best.Sets, blind.Instance == problem.Instance ? campaign.Bound : double.PositiveInfinity);
    }

    /// <summary>On large data the allowance grows with the data, so that it still buys some dozens of passes.</summary>
    public static long Allowance(Problem problem, Run run, double seconds) =>
        run.Allowance(seconds * Math.Max(1, problem.Instance.MembershipCount / 20e6));
}
