namespace FairCoverage.Engine.Auto;

/// <summary>The numbers that tune <see cref="GoalSearch"/>.</summary>
internal static class GoalParameters
{
    /// <summary>The share of the effort for covering more at the goal reached, and not for a better goal.</summary>
    public const double TieBreakShare = 0.15;

    /// <summary>
    /// The work of the first question. Less finds the range sooner; more is right about it more often.
    /// </summary>
    public const long FirstProbeWork = 20_000_000;

    /// <summary>The factor on that work after each question that was left open.</summary>
    public const double ProbeGrowth = 1.25;

    /// <summary>No question gets more than the effort over this at a time, so that both ends of the gap move.</summary>
    public const int MostProbesOfEffort = 10;

    /// <summary>The share of the gap that a question first tries to close. It shrinks when that fails.</summary>
    public const decimal LongestStride = 0.5m;

    /// <summary>Below this share the search asks only for the next better figure, which can end in a proof.</summary>
    public const decimal ShortestSearchStride = 0.02m;

    /// <summary>The proof keeps working at this share. Less gains more surely, and less each time.</summary>
    public const decimal ShortestProofStride = 0.1m;

    /// <summary>The work of a question on the bound, beside that of one on the selection.</summary>
    public const double ProofWorkShare = 0.5;

    /// <summary>The tree's share of a question on the bound.</summary>
    public const double ProofShare = 0.9;

    /// <summary>The questions that the effort is divided among on large data, where each takes many passes.</summary>
    public const int LargeProbes = 6;
}
