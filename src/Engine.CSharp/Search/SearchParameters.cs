namespace FairCoverage.Engine.Search;

/// <summary>The numbers that tune the search. None of them can make a result wrong, only worse.</summary>
internal static class SearchParameters
{
    /// <summary>
    /// Searches that run side by side. More keep more cores busy; fewer learn from each other sooner.
    /// </summary>
    public const int GenerationSize = 8;

    /// <summary>Selections kept as parents. More keep the search varied; fewer keep it near the best.</summary>
    public const int EliteCapacity = 16;

    /// <summary>Selections that differ in no more than this share of their sets compete for one place.</summary>
    public const double TwinDistance = 0.15;

    /// <summary>The same for many local sets, among which two layouts of one kind still differ in most.</summary>
    public const double LocalTwinDistance = 0.45;

    /// <summary>For so many generations the elite is still thin, and most starts come from the LP.</summary>
    public const int EarlyGenerations = 2;

    /// <summary>The share of early searches that start from a rounding of the LP and not from the elite.</summary>
    public const double EarlyRoundingShare = 0.75;

    /// <summary>The same share later. More explores; less refines.</summary>
    public const double RoundingShare = 0.15;

    /// <summary>The share of starts that are roundings or crosses. The rest go on from one elite selection.</summary>
    public const double NewStartShare = 0.65;

    /// <summary>The most sets that one search may try. More see further, and make each step slower.</summary>
    public const int MostCandidates = 4096;

    /// <summary>Numbers in a swap table. Larger ones hold more moves, but fall out of a core's cache.</summary>
    public const int TableSize = 300_000;

    /// <summary>How the table is divided: more gives it more candidates and fewer slots.</summary>
    public const double CandidatesPerSlot = 8;

    /// <summary>A search may replace at least so many sets, even if the table then leaves the cache.</summary>
    public const int FewestFreeSlots = 8;

    /// <summary>And at most so many, since each step scores every slot.</summary>
    public const int MostFreeSlots = 128;

    /// <summary>The share of searches that free fewer slots than they could, for more and quicker steps.</summary>
    public const double SmallSearchShare = 0.4;

    /// <summary>A search uses between this share of the table and all of it, so both deep and wide ones run.</summary>
    public const double LeastWidthShare = 0.2;

    /// <summary>The share of the candidates from other good selections. More recombines; less finds new sets.</summary>
    public const double EliteCandidateShare = 0.4;

    /// <summary>Of the places left, the share for the sets that the LP prices highest.</summary>
    public const double PricedCandidateShare = 0.8;

    /// <summary>Of the places then left, the share for the sets that add most. The rest are random.</summary>
    public const double GainCandidateShare = 0.9;

    /// <summary>A rank is multiplied by this plus a random share. Less shuffles a ranking more.</summary>
    public const double RankNoiseFloor = 0.25;

    /// <summary>Sets that one search may add where their number is free. More makes each table larger.</summary>
    public const int SpareSlots = 8;

    /// <summary>
    /// About how many steps a removed set stays out. Longer leaves a local optimum more surely, but hides good moves.
    /// </summary>
    public const int Tenure = 12;

    /// <summary>The same for a set just put in, as a share of the number of slots.</summary>
    public const double SlotTenureShare = 0.2;

    /// <summary>
    /// Random bias on a candidate, as a share of a set's mean worth. More breaks cycles, and blurs close choices.
    /// </summary>
    public const double Noise = 0.005;

    /// <summary>
    /// Steps outside the band before pairs of swaps are tried. Fewer suits narrow bands, and slows the others.
    /// </summary>
    public const int DoubleSwapPatience = 10;

    /// <summary>The most of a search's work that goes to pairs of swaps and not to steps.</summary>
    public const double DoubleSwapShare = 0.3;

    /// <summary>Swaps that are paired. More hit a narrow band more often, at a cost that grows as the square.</summary>
    public const int DoubleSwapShortlist = 512;

    /// <summary>Pairs that are checked exactly each time. More miss fewer, and each costs four moves.</summary>
    public const int DoubleSwapVisits = 16;
}
