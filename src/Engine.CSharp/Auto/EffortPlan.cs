namespace FairCoverage.Engine.Auto;

/// <summary>How a run divides its effort.</summary>
/// <param name="Seconds">The most counted work at effort 1.</param>
/// <param name="ProofShare">The share of it for the proof while the search still gains.</param>
/// <param name="LargestProgram">The most memberships for which the integer program may be handed to SCIP.</param>
/// <param name="EndsEarly">Whether it ends once neither a gain nor a proof is likely, if it has no time limit.</param>
internal sealed record EffortPlan(double Seconds, double ProofShare, int LargestProgram, bool EndsEarly)
{
    public static EffortPlan Auto { get; } = new(Seconds: 6, ProofShare: 0.25, LargestProgram: 2000, EndsEarly: true);

    public static EffortPlan Exact { get; } = new(Seconds: 24, ProofShare: 0.6, LargestProgram: 8000, EndsEarly: false);

    /// <summary>As <see cref="SearchAndProof.Patience"/>.</summary>
    public double? Patience(SolveOptions options) =>
        EndsEarly && options.TimeLimit is null ? AutoParameters.UsualPatience * options.Effort : null;
}
