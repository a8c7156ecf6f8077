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

    /// <summary>That LP stops this close to its optimum. Less leaves fewer sets in doubt, for more passes.</summary>
    public const double LpTolerance = 2e-4;
}
