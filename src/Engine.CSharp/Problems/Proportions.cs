namespace FairCoverage.Engine;

/// <summary>The share of the covered elements that each color should have: q in the paper.</summary>
public sealed class Proportions
{
    private Proportions(IReadOnlyDictionary<string, decimal>? shares) => Shares = shares;

    /// <summary>The same number of each color.</summary>
    public static Proportions Equal { get; } = new(null);

    /// <summary>As among all the elements.</summary>
    public static Proportions Population { get; } = new(null);

    internal IReadOnlyDictionary<string, decimal>? Shares { get; }

    /// <summary>
    /// A number above 0 for every color: whole numbers as ratios, or shares that sum to 1 within 0.01.
    /// </summary>
    public static Proportions Of(IReadOnlyDictionary<string, decimal> shares) =>
        new(shares ?? throw new ArgumentNullException(nameof(shares)));
}
