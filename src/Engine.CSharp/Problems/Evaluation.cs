namespace FairCoverage.Engine;

/// <summary>How one color fares under a selection.</summary>
/// <param name="Name">The color.</param>
/// <param name="Target">The share of the covered elements that it should have.</param>
/// <param name="Population">Its number of elements.</param>
/// <param name="Covered">How many of them are covered.</param>
/// <param name="Share">The share of the covered elements that it has.</param>
public sealed record ColorCoverage(string Name, double Target, long Population, long Covered, double Share)
{
    /// <summary><see cref="Population"/> with its decimals, when counts are fractional.</summary>
    public decimal ExactPopulation { get; init; } = Population;

    /// <summary><see cref="Covered"/> with its decimals, when counts are fractional.</summary>
    public decimal ExactCovered { get; init; } = Covered;
}

/// <summary>A range of ratios.</summary>
/// <param name="Low">Its lower end, 1 or more.</param>
/// <param name="High">Its upper end; null if there is none.</param>
public sealed record RatioInterval(double Low, double? High);

/// <summary>How the colors of one further attribute fare under a selection.</summary>
public sealed record AttributeCoverage
{
    internal AttributeCoverage() { }

    /// <summary>The attribute.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>As <see cref="Evaluation.Ratio"/>.</summary>
    public double? Ratio { get; internal init; }

    /// <summary>The ratio that is allowed; null when there is no such rule.</summary>
    public decimal? MaxRatio { get; internal init; }

    /// <summary>The figures for each color.</summary>
    public IReadOnlyList<ColorCoverage> Colors { get; internal init; } = [];

    /// <summary>On a holdout, as <see cref="HoldoutEvaluation.RatioInterval"/>; null elsewhere.</summary>
    public RatioInterval? RatioInterval { get; internal init; }
}

/// <summary>A rule that a selection does not keep.</summary>
/// <param name="Rule">
/// The key in a model file: max_ratio, exactly, at_most, require, forbid, budget, min_covered, cover, limit or apart.
/// </param>
/// <param name="Message">How it is broken.</param>
public sealed record BrokenRule(string Rule, string Message)
{
    /// <summary>The further attribute whose rule it is, if it is one's.</summary>
    public string? Attribute { get; init; }
}

/// <summary>What one chosen set adds to the sets listed before it.</summary>
/// <param name="Set">The set.</param>
/// <param name="Value">The weight that it adds.</param>
/// <param name="Covered">The elements that it adds, by color.</param>
public sealed record Contribution(string Set, double Value, IReadOnlyList<long> Covered)
{
    /// <summary><see cref="Covered"/> with its decimals, when counts are fractional.</summary>
    public IReadOnlyList<decimal> ExactCovered => Exact ?? [.. Covered.Select(count => (decimal)count)];

    internal decimal[]? Exact { get; init; }
}

/// <summary>The exact figures of a selection.</summary>
public sealed class Evaluation
{
    internal Evaluation() { }

    /// <summary>
    /// The names of the chosen sets, in ordinal order; or of the balls, in the order of their centers.
    /// </summary>
    public IReadOnlyList<string> Selected { get; internal init; } = [];

    /// <summary>The center of each chosen ball, when balls may lie anywhere.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Centers { get; internal init; }

    /// <summary>The weight of the covered elements.</summary>
    public double Objective { get; internal init; }

    /// <summary>
    /// max(covered / target) / min(covered / target) over the colors; null when one is not covered at all.
    /// </summary>
    public double? Ratio { get; internal init; }

    /// <summary>The figures for each color.</summary>
    public IReadOnlyList<ColorCoverage> Colors { get; internal init; } = [];

    /// <summary>The limit on <see cref="Ratio"/>; null when there is no such rule.</summary>
    public decimal? MaxRatio { get; internal init; }

    /// <summary>The figures of each further attribute.</summary>
    public IReadOnlyList<AttributeCoverage> Attributes { get; internal init; } = [];

    /// <summary>The number of covered elements.</summary>
    public decimal CoveredElements { get; internal init; }

    /// <summary>The sum over the elements of the number of chosen sets that hold each.</summary>
    public decimal Frequency { get; internal init; }

    /// <summary>
    /// The figure that the goal is about: the objective, the number of sets, the cost or the least share.
    /// </summary>
    public double GoalValue { get; internal init; }

    /// <summary>What the chosen sets cost together, when sets have costs.</summary>
    public decimal? Cost { get; internal init; }

    /// <summary>The rules that the selection does not keep.</summary>
    public IReadOnlyList<BrokenRule> BrokenRules { get; internal init; } = [];

    /// <summary>True when every rule is kept.</summary>
    public bool IsValid => BrokenRules.Count == 0;

    /// <summary>The indices of the chosen sets, ascending.</summary>
    internal int[] Sets { get; init; } = [];

    internal long[] Covered { get; init; } = [];

    /// <summary>For remote elements, the view that the figures are from.</summary>
    internal RemoteView? View { get; set; }

    /// <summary><see cref="GoalValue"/>, negated where less is better.</summary>
    internal double Score { get; init; }

    internal Violation Violation { get; init; }

    /// <summary>True when it keeps every rule but perhaps some max_ratio.</summary>
    internal bool KeepsAllButRatios => (Violation with { Ratio = 0 }).IsNone;

    internal bool BreaksOnlyRatios => !IsValid && KeepsAllButRatios;

    /// <summary>The nearer to valid is better, and then the greater objective. The goal plays no part.</summary>
    internal bool IsBetterThan(Evaluation? other)
    {
        if (other is null)
            return true;
        int order = Violation.CompareTo(other.Violation);
        return order < 0 || (order == 0 && Objective > other.Objective);
    }
}
