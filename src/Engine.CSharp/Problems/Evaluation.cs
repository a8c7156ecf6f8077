namespace FairCoverage.Engine;

/// <summary>How one color fares under a selection.</summary>
/// <param name="Name">The color.</param>
/// <param name="Target">The share of the covered elements that it should have.</param>
/// <param name="Population">Its number of elements.</param>
/// <param name="Covered">How many of them are covered.</param>
/// <param name="Share">The share of the covered elements that it has.</param>
public sealed record ColorCoverage(string Name, double Target, long Population, long Covered, double Share);

/// <summary>A rule that a selection does not keep.</summary>
/// <param name="Rule">
/// The key in a model file: max_ratio, exactly, at_most, require, forbid, budget or min_covered.
/// </param>
/// <param name="Message">How it is broken.</param>
public sealed record BrokenRule(string Rule, string Message);

/// <summary>What one chosen set adds to the sets listed before it.</summary>
/// <param name="Set">The set.</param>
/// <param name="Value">The weight that it adds.</param>
/// <param name="Covered">The elements that it adds, by color.</param>
public sealed record Contribution(string Set, double Value, IReadOnlyList<long> Covered);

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

    /// <summary>What the chosen sets cost together, when sets have costs.</summary>
    public decimal? Cost { get; internal init; }

    /// <summary>The rules that the selection does not keep.</summary>
    public IReadOnlyList<BrokenRule> BrokenRules { get; internal init; } = [];

    /// <summary>True when every rule is kept.</summary>
    public bool IsValid => BrokenRules.Count == 0;

    /// <summary>The indices of the chosen sets, ascending.</summary>
    internal int[] Sets { get; init; } = [];

    internal long[] Covered { get; init; } = [];

    /// <summary>
    /// Valid beats invalid. Then comes the greater objective, or among invalid ones fewer other broken rules and the
    /// lesser ratio.
    /// </summary>
    internal bool IsBetterThan(Evaluation? other)
    {
        if (other is null || IsValid != other.IsValid)
            return other is null || IsValid;
        if (IsValid)
            return Objective > other.Objective;
        return Shortfall().CompareTo(other.Shortfall()) < 0;
    }

    private (int, double, double) Shortfall() =>
        (BrokenRules.Count(broken => broken.Rule != "max_ratio"), Ratio ?? double.PositiveInfinity, -Objective);
}
