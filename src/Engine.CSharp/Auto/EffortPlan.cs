namespace FairCoverage.Engine.Auto;

/// <summary>How a run divides its effort.</summary>
/// <param name="Seconds">Counted work at effort 1.</param>
/// <param name="ProofShare">The share of it for the proof while the search still gains.</param>
/// <param name="LargestProgram">The most memberships for which the integer program may be handed to SCIP.</param>
internal sealed record EffortPlan(double Seconds, double ProofShare, int LargestProgram)
{
    public static EffortPlan Auto { get; } = new(Seconds: 6, ProofShare: 0.25, LargestProgram: 2000);

    public static EffortPlan Exact { get; } = new(Seconds: 24, ProofShare: 0.6, LargestProgram: 8000);
}
