namespace FairCoverage.Engine.Auto;

/// <summary>The numbers that tune <see cref="LargeDataSolver"/>.</summary>
internal static class LargeDataParameters
{
    /// <summary>
    /// Memberships that are searched whole. More leaves less to guessing, and makes each step slower.
    /// </summary>
    public const int SmallEnough = 1_000_000;

    /// <summary>With fewer rows a sample would keep most of them, however many memberships there are.</summary>
    public const int FewestRows = 60_000;

    /// <summary>
    /// The sample's share of a time limit. More gives a better start, and leaves less for all the data.
    /// </summary>
    public const double SampleTimeShare = 0.25;

    /// <summary>Its share when there is too little time for an LP on all the data.</summary>
    public const double HurriedSampleTimeShare = 0.7;

    /// <summary>Its share of the counted work.</summary>
    public const double SampleWorkShare = 0.2;

    /// <summary>
    /// The share for the LP on all the data. More lowers the bound, and gives the search better prices.
    /// </summary>
    public const double LpWorkShare = 0.2;

    /// <summary>
    /// With a wider gap than this, or nothing valid, fairness is hard to keep and one short search would be luck. The
    /// sample and all the data are then searched for longer.
    /// </summary>
    public const double WideGap = 0.05;

    /// <summary>The sample then gets so many times its work again.</summary>
    public const int HardSampleFactor = 3;

    /// <summary>A second sample then has so many times the rows.</summary>
    public const double LargerSampleFactor = 6;

    /// <summary>That sample is also solved whenever it is no more than this share of the data.</summary>
    public const double TriflingRate = 0.05;

    /// <summary>Where fairness is hard to keep, all the data gets so many rounds.</summary>
    public const int HardRounds = 2;

    /// <summary>While nothing is valid, so many rounds are tried, however dear they are.</summary>
    public const int RoundsForValidity = 5;

    /// <summary>A guessed part may be so many times wider than the last.</summary>
    public const double MostWidening = 3;

    /// <summary>So many of a sample's best selections are tried on all the data.</summary>
    public const int OfferedElite = 4;

    /// <summary>That LP stops this close to its optimum. Less leaves fewer sets in doubt, for more passes.</summary>
    public const double LpTolerance = 2e-4;

    /// <summary>The best-ranked sets among which a large sample is searched, to fill so many places.</summary>
    public static int CandidatesFor(int places) => 150 + (2 * places);
}
