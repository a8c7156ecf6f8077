namespace FairCoverage.Engine.Exact;

/// <summary>
/// The numbers that tune branch and bound. They decide how soon a proof ends, never whether it holds.
/// </summary>
internal static class ProofParameters
{
    /// <summary>
    /// Nodes solved side by side. More keep more cores busy, and solve some that a result would have closed.
    /// </summary>
    public const int LargestBatch = 32;

    /// <summary>Memory for the open nodes' multipliers, which save each of them iterations.</summary>
    public const long WarmStartBytes = 100_000_000;

    /// <summary>Open nodes take a few kilobytes each; past this many the bound stays where it is.</summary>
    public const int MostOpenNodes = 200_000;

    /// <summary>A tree that has had more work than this is not given up for a smaller problem.</summary>
    public const long YoungTree = Run.WorkPerSecond / 2;

    /// <summary>The most rounds of a node's LP. More close more nodes; fewer branch sooner.</summary>
    public const int NodeRounds = 8;

    /// <summary>
    /// A node's LP stops when its own gap is this share of the way to closing the node. Less gives tighter, dearer
    /// nodes.
    /// </summary>
    public const double NodeAccuracy = 0.3;

    /// <summary>
    /// That way counts as no more than this share of the bound, so that nodes far from closing stay accurate.
    /// </summary>
    public const double MostRoomShare = 0.03;

    /// <summary>How far a node's point may break a rule when its LP stops.</summary>
    public const double NodeViolation = 0.01;

    /// <summary>
    /// A point with every y this close to 0 or 1 is scored as a selection. More scores more, mostly in vain.
    /// </summary>
    public const double NearlyWhole = 0.1;

    /// <summary>
    /// What a row counts for in branching when the LP has it right. More favors large sets over doubtful ones.
    /// </summary>
    public const double LeastStake = 0.003;

    /// <summary>How much all branches count beside a set's own record. More is steadier, and slower to learn.</summary>
    public const double PriorWeight = 0.5;

    /// <summary>
    /// An enumeration that lists more selections than this gives up, so that the best of them can raise what is wanted.
    /// </summary>
    public const int MostListedAtOnce = 200;

    /// <summary>The most numbers that one enumeration may hold.</summary>
    public const long LargestEnumerator = 4_000_000;

    /// <summary>Up to so many places, enumeration usually beats the LP, and gets more tries and work.</summary>
    public const int FewPlaces = 8;

    /// <summary>Beyond so many places enumeration is tried only on few sets, since it would seldom finish.</summary>
    public const int MostPlaces = 24;

    /// <summary>With no more open sets than this, enumeration is always tried.</summary>
    public const int FewSets = 24;

    /// <summary>
    /// Work for an enumeration beyond that of the node's LP. More finishes more, and wastes more on the others.
    /// </summary>
    public const long EnumerationWork = 500_000;

    /// <summary>The same with few places.</summary>
    public const long FewPlacesEnumerationWork = 5_000_000;
}
