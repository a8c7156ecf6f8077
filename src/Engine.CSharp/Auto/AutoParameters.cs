namespace FairCoverage.Engine.Auto;

/// <summary>The numbers that divide the work of auto and exact among their stages.</summary>
internal static class AutoParameters
{
    /// <summary>
    /// The color-blind solve gets the work over this. More of it gives a better start and comparison, and leaves less.
    /// </summary>
    public const int ColorBlindWorkDivisor = 16;

    /// <summary>The same for a time limit.</summary>
    public const int ColorBlindTimeDivisor = 8;

    /// <summary>
    /// The first LP gets at most the work over this. More gives better prices, and delays the search.
    /// </summary>
    public const int RootWorkDivisor = 4;

    /// <summary>The same for a time limit.</summary>
    public const int RootTimeDivisor = 3;

    /// <summary>The most rounds of the first LP; the tree refines it further.</summary>
    public const int RootRounds = 24;

    /// <summary>
    /// The first LP stops this close to its optimum. Less fixes a few more sets, for many more iterations.
    /// </summary>
    public const double RootTolerance = 5e-4;

    /// <summary>Past this work it is slow beside a search that may end early, and uses up the patience.</summary>
    public const long SlowRootWork = 100_000_000;

    /// <summary>A slow LP stops this close. Less gives a slightly lower bound, and can double a default run.</summary>
    public const double SlowRootTolerance = 3e-3;

    /// <summary>
    /// The search is stale after this many times the work of its last gain. More waits longer for a late one.
    /// </summary>
    public const int StaleFactor = 3;

    /// <summary>The proof's share of the work while the search is stale.</summary>
    public const double StaleProofShare = 0.75;

    /// <summary>The proof gets this part of its share while it cannot end in the work that is left.</summary>
    public const double DistantProofFactor = 0.3;

    /// <summary>
    /// The work before a proof's cost is guessed. More guesses better, and spends more on hopeless ones.
    /// </summary>
    public const long LeastForecastWork = 100_000_000;

    /// <summary>
    /// The least search of auto at effort 1. More finds a few more small gains, and takes longer on every hard model.
    /// </summary>
    public const double UsualPatience = 0.75 * Run.WorkPerSecond;

    /// <summary>That is for so many chosen sets. It grows as their square root, from half as many on.</summary>
    public const int UsualSets = 40;

    /// <summary>
    /// A search goes on to this many times the work of its last real gain. More waits longer for another.
    /// </summary>
    public const double SettledFactor = 1.5;

    /// <summary>The color-blind solve has the patience over this.</summary>
    public const int ColorBlindPatienceDivisor = 8;

    /// <summary>
    /// Gains of less than this share together do not prolong the search. Less goes on longer after small ones.
    /// </summary>
    public const double NegligibleGain = 3e-4;

    /// <summary>With nothing valid after this share of the time, the rest looks for the nearest selection.</summary>
    public const double ValiditySearchTimeShare = 0.85;

    /// <summary>
    /// Above so many memberships the work grows with the data, so that it still buys some dozens of passes.
    /// </summary>
    public const double MembershipsPerEffort = 20e6;
}
