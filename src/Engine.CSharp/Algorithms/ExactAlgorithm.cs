namespace FairCoverage.Engine.Algorithms;

/// <summary>As <see cref="Auto"/>, with four times the work, most of it on the proof, and SCIP for larger programs too.</summary>
internal static class ExactAlgorithm
{
    private const int LargestProgram = 8000;

    public static Outcome Solve(Problem problem, Run run) => Auto.Solve(problem, run, null, campaign =>
    {
        campaign.Advance(run.Options.TimeLimit is null ? Auto.Allowance(problem, run, Auto.Seconds / 3) : Run.WorkPerSecond, Auto.ProofShare);
        Handover.Advance(campaign, Auto.Allowance(problem, run, 11 * Auto.Seconds / 3), proofShare: 0.8, LargestProgram);
    });
}
