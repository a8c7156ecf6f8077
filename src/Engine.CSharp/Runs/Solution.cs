namespace FairCoverage.Engine;

/// <summary>What is known about a solution.</summary>
public enum SolveStatus
{
    /// <summary>Valid, and proven best.</summary>
    Optimal,

    /// <summary>Valid.</summary>
    Feasible,

    /// <summary>One of the paper's algorithms returned a selection that breaks a rule, as its theorem allows.</summary>
    Approximate,

    /// <summary>Proven that no valid selection exists.</summary>
    Infeasible,

    /// <summary>No valid selection was found, and none was ruled out.</summary>
    Unknown,
}

/// <summary>Why a run ended.</summary>
public enum StopReason
{
    /// <summary>Optimality or infeasibility was proven.</summary>
    Proof,

    /// <summary>The requested gap was reached.</summary>
    Gap,

    /// <summary>The counted work was spent.</summary>
    Effort,

    /// <summary>The time limit was reached.</summary>
    Time,

    /// <summary>The run was cancelled.</summary>
    Interrupt,

    /// <summary>The algorithm ran to its end.</summary>
    Done,
}

/// <summary>What one of the paper's algorithms proves for this instance. A null part is not proven.</summary>
/// <param name="CoverageFactor">The objective is at least this share of the best valid objective.</param>
/// <param name="Ratio">The ratio is at most this.</param>
/// <param name="MaxSets">No more sets than this are chosen.</param>
/// <param name="InExpectation">True when coverage and ratio are about the expected figures of one random round.</param>
/// <param name="Assumes">What the claims rest on, and why a part is missing.</param>
public sealed record Guarantee(
    double? CoverageFactor,
    double? Ratio,
    int MaxSets,
    bool InExpectation,
    IReadOnlyList<string> Assumes
);

/// <summary>The state of a run, reported as it changes.</summary>
/// <param name="Phase">What the solver is doing, in a word.</param>
/// <param name="Objective">The best valid objective so far.</param>
/// <param name="UpperBound">The best proven bound so far.</param>
/// <param name="Elapsed">The time since the run began.</param>
public sealed record SolveProgress(string Phase, double? Objective, double? UpperBound, TimeSpan Elapsed);

/// <summary>How far a goal other than the most coverage is met.</summary>
/// <param name="Name">The goal.</param>
/// <param name="Value">Its figure for the selection.</param>
/// <param name="Bound">No valid selection has a better one. Null when there is no valid selection.</param>
public sealed record GoalResult(Goal Name, double Value, double? Bound);

/// <summary>The result of a run.</summary>
public sealed class Solution
{
    internal Solution(Evaluation selection) => Selection = selection;

    /// <summary>What is known about <see cref="Selection"/>.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>The algorithm that ran.</summary>
    public Algorithm Algorithm { get; internal init; }

    /// <summary>The seed that it ran with.</summary>
    public long Seed { get; internal init; }

    /// <summary>The chosen sets and their figures. When none is valid, the nearest selection found.</summary>
    public Evaluation Selection { get; }

    /// <summary>The ratio that was allowed; <see cref="Rules.NoMaxRatio"/> when any was.</summary>
    public decimal MaxRatio { get; internal init; }

    /// <summary>
    /// No valid selection has a greater objective. Null when nothing is proven, and under another goal.
    /// </summary>
    public double? UpperBound { get; internal init; }

    /// <summary>Null when the goal is the most coverage.</summary>
    public GoalResult? Goal { get; internal init; }

    /// <summary>|bound − value| / value of the goal, for a valid selection with a bound.</summary>
    public double? Gap
    {
        get
        {
            if (!Selection.IsValid || (Goal is null ? UpperBound : Goal.Bound) is not { } bound)
                return null;
            double value = Selection.GoalValue;
            if (bound == value)
                return 0;
            return value > 0 ? Math.Abs(bound - value) / value : null;
        }
    }

    /// <summary>
    /// With <see cref="SolveOptions.Top"/>: the best valid selections found, by goal and then frequency.
    /// <see cref="Selection"/> is the first. Null otherwise.
    /// </summary>
    public IReadOnlyList<Evaluation>? Alternatives { get; internal init; }

    /// <summary>
    /// True when it is proven that no selection that is left out of <see cref="Alternatives"/> ranks above one in it.
    /// </summary>
    public bool AlternativesProven { get; internal init; }

    /// <summary>For a point of a curve, the number of sets that was asked for.</summary>
    public int? SetCount { get; internal init; }

    /// <summary>Why the run ended.</summary>
    public StopReason StoppedBy { get; internal init; }

    /// <summary>The value of the algorithm's LP, for the paper's algorithms that have one.</summary>
    public double? LpValue { get; internal init; }

    /// <summary>What is proven for this instance, for the paper's algorithms.</summary>
    public Guarantee? Guarantee { get; internal init; }

    /// <summary>The best selection found under the same rules on sets when colors are ignored.</summary>
    public Evaluation? ColorBlind { get; internal init; }

    /// <summary>When no selection is valid: why, in the terms of the rules.</summary>
    public IReadOnlyList<string> Reasons { get; internal init; } = [];

    /// <summary>
    /// When only the ratio is broken: a max_ratio, rounded up, under which <see cref="Selection"/> is valid.
    /// </summary>
    public decimal? WorkingMaxRatio { get; internal init; }

    /// <summary>Things that the caller should know about the run.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>How long solving took.</summary>
    public TimeSpan Elapsed { get; internal init; }
}
