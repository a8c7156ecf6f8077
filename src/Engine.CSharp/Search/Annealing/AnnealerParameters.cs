namespace FairCoverage.Engine.Search;

/// <summary>The numbers that tune <see cref="Annealer"/> and its moves.</summary>
internal static class AnnealerParameters
{
    /// <summary>
    /// The share of near swaps that change the weight when cooling starts. More rearranges further, and wastes more of
    /// the run.
    /// </summary>
    public const double NearHotRate = 0.3;

    /// <summary>And when it ends. Less polishes more, when little moves any longer.</summary>
    public const double NearColdRate = 0.006;

    /// <summary>As <see cref="NearHotRate"/>, for steps that draw among all sets.</summary>
    public const double TableHotRate = 0.1;

    /// <summary>As <see cref="NearColdRate"/>, for those.</summary>
    public const double TableColdRate = 0.005;

    /// <summary>
    /// Each run starts at a random share of the hot rate, at least this, so that some keep more of their start.
    /// </summary>
    public const double LeastHeat = 0.5;

    /// <summary>How far one epoch moves the temperature toward its rate. More follows sooner, and jitters.</summary>
    public const double TemperatureResponse = 0.015;

    /// <summary>Epochs in which the temperature is found, in large strides.</summary>
    public const int CalibrationEpochs = 40;

    /// <summary>Near swaps for each jump, and between two looks at the penalties.</summary>
    public const int NearSwapsPerEpoch = 300;

    /// <summary>Steps between two looks at the penalties. Fewer reacts sooner to a color out of its band.</summary>
    public const int TableStepsPerEpoch = 30;

    /// <summary>
    /// The most alike sets that a near swap may bring in. More reach further, and more of them are refused.
    /// </summary>
    public const int NearCount = 24;

    /// <summary>
    /// A jump moves the least useful of so many sets. More seldom tries a good set, and finds fewer surprises.
    /// </summary>
    public const int JumpRivals = 3;

    /// <summary>The places that a jump tries.</summary>
    public const int JumpProposals = 24;

    /// <summary>The share of them that overlap the set that moves.</summary>
    public const double OverlappingProposalShare = 0.4;

    /// <summary>Sets count as local when each shares this part of its rows with a few others of like size.</summary>
    public const double LocalOverlap = 0.6;

    /// <summary>The most sets that an annealer of local sets knows. Each costs memory for its near swaps.</summary>
    public const int MostLocalSets = 60_000;

    /// <summary>The same for a table, all of which each step reads, unless the selection needs more.</summary>
    public const int MostTableSets = 5000;

    /// <summary>
    /// About how many chosen sets a region has. More can rearrange further, and finds each gain later.
    /// </summary>
    public const int RegionSets = 22;

    /// <summary>
    /// The work of annealing a region, for each chosen set in it. More suits hard regions, and visits fewer.
    /// </summary>
    public const long RegionWork = 100_000;

    /// <summary>
    /// The work on a new layout's regions, beside that on the whole. More judges it better, and makes fewer.
    /// </summary>
    public const double RefinementShare = 0.5;

    /// <summary>New layouts kept for relinking, however poor. More offer more parts, and older ones.</summary>
    public const int RecentLayouts = 8;

    /// <summary>The first penalty for an element outside its band, beside its worth.</summary>
    public const double FirstWallPenalty = 1;

    /// <summary>The least such penalty, so that a wall that was long unneeded recovers in time.</summary>
    public const double LeastWallPenalty = 0.05;

    /// <summary>The greatest, as a multiple of the least.</summary>
    public const float WallRange = 1e6f;

    /// <summary>
    /// The factor on a wall's penalty for each epoch that ends beyond it. More finds a valid selection sooner, and a
    /// worse one.
    /// </summary>
    public const float WallRise = 1.1f;

    /// <summary>
    /// The share of a band's width by which each wall stands inside it, so that pressing on a wall is still valid.
    /// </summary>
    public const double WallMargin = 0.15;

    /// <summary>The share of epochs that may end beyond a given wall when cooling starts.</summary>
    public const double HotPassRate = 0.1;

    /// <summary>
    /// The number of walls that an epoch may end beyond when it ends. Less is valid more often, and moves less freely.
    /// </summary>
    public const double ColdPasses = 0.5;
}
