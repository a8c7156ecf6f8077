using FairCoverage.Engine.Search;

namespace FairCoverage.Engine.Algorithms;

/// <summary>Relax, round, search, and prove as far as the effort goes.</summary>
internal static class Auto
{
    /// <summary>Seconds of counted work at effort 1.</summary>
    public const double Seconds = 6;

    public const double ProofShare = 0.25;

    /// <summary>Memberships up to which the integer program takes SCIP a second or two.</summary>
    private const int SmallProgram = 2000;

    public static Outcome Solve(Problem problem, Run run, int[]? start = null) =>
        Solve(problem, run, start, campaign => Handover.Advance(campaign, Allowance(problem, run, Seconds), ProofShare, SmallProgram));

    /// <summary>Runs a campaign as <paramref name="advance"/> says, between the color-blind comparison and the search for a working ratio.</summary>
    public static Outcome Solve(Problem problem, Run run, int[]? start, Action<Campaign> advance)
    {
        bool colorsMatter = SwapTable.ColorsThatCount(problem) > 0;
        Campaign? blind = colorsMatter ? ColorBlind(problem, run) : null;
        int[] first = blind?.Best.Sets ?? GreedyFill.Of(problem, run);
        var campaign = new Campaign(problem, run, start is null ? [first] : [start, first], blind?.Bound ?? double.PositiveInfinity) { Reports = true };
        advance(campaign);

        Evaluation best = campaign.Best.IsValid ? campaign.Best : Fairest.Find(problem, run, campaign.Elite, Allowance(problem, run, Seconds / 4));
        return new Outcome(best, campaign.IsWithinGap ? StopReason.Gap : StopReason.Effort)
        {
            Bound = campaign.Bound,
            ColorBlind = blind is null || (best.IsValid && best.Objective >= blind.Best.Objective) ? best : Evaluator.Evaluate(problem, blind.Best.Sets),
        };
    }

    /// <summary>A short campaign that ignores colors.</summary>
    public static Campaign ColorBlind(Problem problem, Run run)
    {
        Problem blind = problem.ColorBlind();
        Run brief = run.Inner(run.Options with { TimeLimit = run.TimeLeft / 8, Gap = 0, Rounds = null });
        var campaign = new Campaign(blind, brief, [GreedyFill.Of(blind, run)]);
        campaign.Advance(Allowance(problem, new Run(run.Options with { TimeLimit = null }), Seconds / 16), ProofShare);
        return campaign;
    }

    /// <summary>On large data the allowance grows with the data, so that it still buys some dozens of passes.</summary>
    public static long Allowance(Problem problem, Run run, double seconds) =>
        run.Allowance(seconds * Math.Max(1, problem.Instance.MembershipCount / 12e6));
}
