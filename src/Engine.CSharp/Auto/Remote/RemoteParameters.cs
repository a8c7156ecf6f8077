namespace FairCoverage.Engine.Auto;

/// <summary>The numbers that tune <see cref="RemoteSolver"/> and <see cref="RemoteBound"/>.</summary>
internal static class RemoteParameters
{
    /// <summary>The least sample. More gives a better start and a tighter bound, and takes longer to solve.</summary>
    public const long SampleRows = 250_000;

    /// <summary>With many sets to choose, each adds less, and needs more rows to be told from chance.</summary>
    public const long SampleRowsPerChosenSet = 4000;

    /// <summary>Keeps a sample of long lists within memory.</summary>
    public const long SampleMemberships = 10_000_000;

    /// <summary>The sample is so many times the first one, which finds what to emphasize.</summary>
    public const int PilotDivisor = 8;

    /// <summary>A smaller first sample would mislead.</summary>
    public const int FewestPilotRows = 5000;

    /// <summary>
    /// The share of what is left of a time limit that each step in memory gets. The passes need the rest.
    /// </summary>
    public const double StepTimeShare = 0.15;

    /// <summary>The effort of the solve on the sample, and of that on each view.</summary>
    public const double PartEffort = 0.5;

    /// <summary>The work that a pass is counted as, for each name that the rows list.</summary>
    public const long WorkPerMembership = 50;

    /// <summary>The work that solving a view is counted as, for each of its groups.</summary>
    public const long WorkPerGroup = 100_000;

    /// <summary>The passes get so many times the work where fairness is hard to keep.</summary>
    public const int HardFactor = 6;

    /// <summary>The most views at effort 1, however cheap they are.</summary>
    public const int MostRounds = 24;

    /// <summary>
    /// Each further view may take so many times the queries of the last, if its rows pass fetch_rows.
    /// </summary>
    public const int PageGrowth = 4;

    /// <summary>The most queries that a view is planned to take.</summary>
    public const int MostPages = 32;

    /// <summary>A valid selection is left as it is after so many views with no gain, at effort 1.</summary>
    public const int StaleRounds = 6;

    /// <summary>
    /// Or once as many rows as this share of the table have come back, since the point was not to read it.
    /// </summary>
    public const double FetchedShare = 0.5;

    /// <summary>So few rows are always worth fetching for a better answer.</summary>
    public const long TriflingRows = 1000;

    /// <summary>A color-blind selection that is this near the sample's own is not worth another pass.</summary>
    public const double ColorBlindTolerance = 2e-3;

    /// <summary>So far may a set add more than the one listed before it, until a pass is spent on the order.</summary>
    public const double OrderTolerance = 0.2;

    /// <summary>The LP on the sample stops this close to its optimum, which is less than the sample's error.</summary>
    public const double LpTolerance = 1e-3;

    /// <summary>The most work for that LP, in seconds.</summary>
    public const double LpSeconds = 2;

    /// <summary>
    /// <see cref="Multipliers.Ceiling"/>. A higher one follows a fractional LP more closely, and takes longer to fit.
    /// </summary>
    public const int Ceiling = 3 * Multipliers.Unit;

    /// <summary>The most sets with a discount. Each makes the query longer.</summary>
    public const int MostDiscounts = 1500;

    /// <summary>How often a fit looks for further sets to discount.</summary>
    public const int FitRounds = 4;

    /// <summary>How often it goes through them each time.</summary>
    public const int SweepsPerRound = 4;
}
