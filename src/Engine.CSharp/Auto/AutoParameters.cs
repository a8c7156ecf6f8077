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

    /// <summary>The work of each first search. It doubles from there, so that easy problems end early.</summary>
    public const long FirstSearchWork = 100_000;

    /// <summary>The most work of one search. More goes deeper; less recombines more often.</summary>
    public const long LongestSearchWork = 20_000_000;

    /// <summary>
    /// The search is stale after this many times the work of its last gain. More waits longer for a late one.
    /// </summary>
    public const int StaleFactor = 3;

    /// <summary>The proof's share of the work while the search is stale.</summary>
    public const double StaleProofShare = 0.75;

    /// <summary>With nothing valid after this share of the time, the rest looks for the nearest selection.</summary>
    public const double ValiditySearchTimeShare = 0.85;

    /// <summary>
    /// Above so many memberships the work grows with the data, so that it still buys some dozens of passes.
    /// </summary>
    public const double MembershipsPerEffort = 20e6;
}
