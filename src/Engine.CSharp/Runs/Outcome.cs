namespace FairCoverage.Engine;

/// <summary>What an algorithm hands back. The solver derives the status from it.</summary>
/// <param name="Selection">From the evaluator, for the problem as the caller stated it.</param>
/// <param name="StoppedBy">Why it ended, if neither a proof, the clock nor the caller ended it.</param>
internal sealed record Outcome(Evaluation Selection, StopReason StoppedBy)
{
    /// <summary>
    /// Proven for the <see cref="Evaluation.Score"/> of all valid selections. Negative infinity says that there are
    /// none.
    /// </summary>
    public double Bound { get; init; } = double.PositiveInfinity;

    public IReadOnlyList<Evaluation>? Alternatives { get; init; }

    public bool AlternativesProven { get; init; }

    public double? LpValue { get; init; }

    public Guarantee? Guarantee { get; init; }

    /// <summary>A selection that ignores colors, for comparison.</summary>
    public Evaluation? ColorBlind { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
