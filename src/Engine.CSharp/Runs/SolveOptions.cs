namespace FairCoverage.Engine;

/// <summary>The ways to solve a problem.</summary>
public enum Algorithm
{
    /// <summary>Relax, round, search, then prove. Looks for a valid selection and a proven gap.</summary>
    Auto,

    /// <summary>Starts from the selection of <see cref="Auto"/>, and goes on to a proof.</summary>
    Exact,

    /// <summary>The paper's LP with covering inequalities, and dependent rounding.</summary>
    Large,

    /// <summary>As <see cref="Large"/>, with rows that count colors through the sets.</summary>
    Medium,

    /// <summary>As <see cref="Large"/>, after guessing a set for each color that few chosen sets hold.</summary>
    Small,

    /// <summary>Iterated rounding on extreme points. May choose a few sets more than k.</summary>
    Iterated,

    /// <summary>For unweighted instances whose sets each have one color.</summary>
    Segregated,

    /// <summary>The better of greedy and pipage rounding, ignoring colors.</summary>
    Greedy,

    /// <summary>A shifted grid and a dynamic program, for balls that may lie anywhere.</summary>
    Geometric,
}

/// <summary>Which form of iterated rounding to run.</summary>
public enum IteratedVariant
{
    /// <summary>Chosen by the size of the instance.</summary>
    Automatic,

    /// <summary>Guesses the largest χ + 1 sets.</summary>
    FewColors,

    /// <summary>Guesses the largest set only.</summary>
    AnyColors,
}

/// <summary>How to solve, and when to stop.</summary>
public sealed record SolveOptions
{
    /// <summary>The algorithm.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>The seed of every random choice.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// Without a time limit, a run ends after counted work in proportion to this, so its result can be repeated.
    /// </summary>
    public double Effort { get; init; } = 1;

    /// <summary>Improve until a proof, <see cref="Gap"/> or this much time.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Stop once the proven gap is this small.</summary>
    public double Gap { get; init; }

    /// <summary>The number of threads; all cores by default.</summary>
    public int? Threads { get; init; }

    /// <summary>The number of randomized roundings to try; chosen by the algorithm by default.</summary>
    public int? Rounds { get; init; }

    /// <summary>The form of <see cref="Algorithm.Iterated"/>.</summary>
    public IteratedVariant Variant { get; init; }

    /// <summary>
    /// List this many of the best valid selections in <see cref="Solution.Alternatives"/>, at most 1000.
    /// </summary>
    public int? Top { get; init; }

    /// <summary>The options that are out of range.</summary>
    public IEnumerable<RuleError> Errors()
    {
        if (!Enum.IsDefined(Algorithm))
            yield return new("solver.algorithm", "There is no such algorithm.");
        if (!(Effort > 0 && double.IsFinite(Effort)))
            yield return new("solver.effort", "effort must be a number above 0.");
        if (TimeLimit <= TimeSpan.Zero)
            yield return new("solver.time_limit", "time_limit must be above 0 seconds.");
        if (!(Gap >= 0))
            yield return new("solver.gap", "gap must be 0 or more.");
        if (Threads < 1)
            yield return new("solver.threads", "threads must be 1 or more.");
        if (Rounds < 1)
            yield return new("solver.rounds", "rounds must be 1 or more.");
        if (Top is < 1 or > 1000)
            yield return new("top", "top must be between 1 and 1000.");
    }
}
