using FairCoverage.Engine.Solvers;

namespace FairCoverage.Engine.Algorithms;

/// <summary>
/// Chooses between our own tree and the integer program. SCIP's cuts and exact simplex pay off on a small program with
/// many places and a nearly tight LP, where the first-order method needs many iterations a node. Elsewhere our tree is
/// faster.
/// </summary>
internal static class Handover
{
    private const int FewestPlaces = 16;
    private const double TightGap = 0.005;

    /// <summary>
    /// What one of SCIP's nodes is taken to cost, for each membership. Its nodes are counted so that runs can be
    /// repeated.
    /// </summary>
    private const long NodeWork = 10_000;

    /// <summary>Advances a campaign, giving SCIP a turn after the first third if the problem has that shape.</summary>
    public static void Advance(Campaign campaign, long allowance, Plan plan)
    {
        long end = campaign.Work + allowance;
        campaign.Advance(Math.Min(allowance / 3, 4 * Run.WorkPerSecond), plan.ProofShare);
        long nodes = allowance / 3 / (NodeWork * (campaign.Problem.Instance.MembershipCount + 1));
        if (nodes >= 20 && Suits(campaign, plan.LargestProgram))
            TakeTurn(campaign, nodes);
        campaign.Advance(end - campaign.Work, plan.ProofShare);
    }

    /// <summary>Runs SCIP from the campaign's best selection, for so many nodes or half the time left.</summary>
    private static void TakeTurn(Campaign campaign, long nodes)
    {
        Run turn = campaign.Run.Inner(campaign.Run.Options with { TimeLimit = campaign.Run.TimeLeft / 2 });
        IntegerResult result = IntegerProgram.Solve(campaign.Problem, campaign.Best, turn, nodes);
        campaign.Learn(result.Best, result.Bound);
    }

    private static bool Suits(Campaign campaign, int mostMemberships) =>
        !campaign.IsOver
        && campaign.Problem.Instance.MembershipCount <= mostMemberships
        && campaign.Best.Sets.Length >= FewestPlaces
        && campaign.Best.IsValid
        && campaign.Bound <= campaign.Best.Objective * (1 + TightGap);
}
