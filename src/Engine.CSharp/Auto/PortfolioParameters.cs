namespace FairCoverage.Engine.Auto;

/// <summary>The numbers that tune <see cref="SearchPortfolio"/>.</summary>
internal static class PortfolioParameters
{
    /// <summary>The work of each first tabu search. It doubles from there, so that easy problems end early.</summary>
    public const long FirstTabuWork = 100_000;

    /// <summary>The most work of one tabu search. More goes deeper; less recombines more often.</summary>
    public const long LongestTabuWork = 20_000_000;

    /// <summary>The work of a first annealing, for each chosen set. It grows from there.</summary>
    public const long FirstAnnealingWork = 200_000;

    /// <summary>That growth. More reaches long, good runs sooner, and leaves fewer to recombine.</summary>
    public const double AnnealingGrowth = 2;

    /// <summary>Where it ends for local sets at first, since many short runs relink better than a long one.</summary>
    public const long LongestLocalAnnealingWork = 1_200_000;

    /// <summary>
    /// Later each such run gets the search's work over this. More tries more layouts, each more roughly.
    /// </summary>
    public const double LocalAnnealingDivisor = 150;

    /// <summary>Annealings side by side. More use more cores, and make each shorter.</summary>
    public const int AnnealingJobs = 2;

    /// <summary>Smaller problems solved side by side.</summary>
    public const int ExactJobs = 2;

    /// <summary>The most work for each. More proves more of them, and tries fewer.</summary>
    public const long ExactWork = 20_000_000;

    /// <summary>The share of that for the tree. More suits problems whose LP is tight.</summary>
    public const double ExactProofShare = 0.6;

    /// <summary>The most selections whose sets make a smaller problem. More holds better ones, and is harder.</summary>
    public const int RelinkedParents = 5;

    /// <summary>About how many chosen sets a region has that is solved exactly.</summary>
    public const int ExactRegionSets = 8;

    /// <summary>From so many chosen sets on, the methods beside tabu search get a turn.</summary>
    public const int ManySets = 30;

    /// <summary>From so many colors on, annealing leads, since a tabu step reads every color of every swap.</summary>
    public const int ManyLines = 8;

    /// <summary>
    /// What is left of a method's credit after each turn of any. More is fairer to slow methods; less follows the
    /// phase.
    /// </summary>
    public const double GainMemory = 0.8;

    /// <summary>A method with all the recent gains gets this much more than its usual share.</summary>
    public const double GainEmphasis = 1;

    /// <summary>
    /// Each method starts as if it had done this work, so that the leading one goes on alone on easy problems.
    /// </summary>
    public const long HeadStart = 40_000_000;
}
