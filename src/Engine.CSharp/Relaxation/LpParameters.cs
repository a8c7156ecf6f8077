namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// The numbers that tune the first-order LP solver. A bound is true whatever they are, only looser or later.
/// </summary>
internal static class LpParameters
{
    /// <summary>
    /// Working sets at a cold start, for each set to choose. More need fewer rounds, each of them slower.
    /// </summary>
    public const int FirstSetsPerPlace = 2;

    /// <summary>And so many more, so that a small k still has a choice.</summary>
    public const int FirstSpareSets = 20;

    /// <summary>The first ratio of the multipliers' steps to the variables'. A poor one costs a few rounds.</summary>
    public const double FirstBalance = 0.6;

    /// <summary>The balance stays above this, so that the multipliers never stall.</summary>
    public const double LeastBalance = 0.01;

    /// <summary>And below this, so that the variables never do.</summary>
    public const double MostBalance = 1000;

    /// <summary>The power of the measured imbalance that a round applies. More adapts sooner, and may swing.</summary>
    public const double BalanceResponse = 0.25;

    /// <summary>The most that one round changes the balance, as a factor.</summary>
    public const double MostBalanceChange = 2;

    /// <summary>Iterations in a round when the work is nearly spent. Fewer would not pay for pricing.</summary>
    public const int ShortestRound = 8;

    /// <summary>Iterations before the first pricing. Fewer bring in missing sets sooner, by rougher prices.</summary>
    public const int FirstRound = 30;

    /// <summary>
    /// A round grows by the iterations so far over this. Longer rounds accelerate better, and restart less.
    /// </summary>
    public const int RoundGrowthDivisor = 4;

    /// <summary>The most iterations between two pricings, and so between two bounds.</summary>
    public const int LongestRound = 2000;

    /// <summary>
    /// An unused set stays while its price is within this share of the threshold. More avoids re-entries, and slows
    /// iterations.
    /// </summary>
    public const double NearThreshold = 0.15;

    /// <summary>The share of the gap that must lie outside the working sets before rebuilding them pays.</summary>
    public const double OutsideGapShare = 0.2;

    /// <summary>
    /// Sets that may enter in a round beyond half the working ones. More converge in fewer, larger rounds.
    /// </summary>
    public const int SpareEnteringSets = 10;

    /// <summary>Prices move, so both multipliers of a row get at least this share of its size as their scale.</summary>
    public const double LeastRowScale = 0.15;

    /// <summary>The scale of the colors' prices. More finds them sooner, and shortens the steps of x and y.</summary>
    public const double ColorScale = 0.5;

    /// <summary>The same for the price of a rule on sets, as a share of a set's mean worth.</summary>
    public const double SetRowScale = 0.3;

    /// <summary>Added to each set's load, as a share of the mean, so that a tiny set does not leap.</summary>
    public const double LeastSetLoad = 0.01;

    /// <summary>
    /// The reward guessed for a row that is just covered, as a share of its worth. A poor guess costs iterations.
    /// </summary>
    public const float GuessedRewardShare = 0.6f;

    /// <summary>How fast that guess falls as the row is covered more than once.</summary>
    public const float GuessedRewardSlope = 10;

    /// <summary>Sets whose y is this close to the greatest share a row's guessed charge.</summary>
    public const float LeaderTolerance = 0.02f;
}
