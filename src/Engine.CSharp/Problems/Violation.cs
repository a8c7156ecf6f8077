namespace FairCoverage.Engine;

/// <summary>
/// How far a selection is from each kind of rule, in the order in which they are mended. 0 where it keeps them.
/// </summary>
/// <param name="Sets">The rules on the sets alone: their number, names, cost, limits and distances.</param>
/// <param name="Floors">min_covered.</param>
/// <param name="Ratio">max_ratio.</param>
/// <param name="Cover">The least weight to cover.</param>
/// <param name="Share">The share that the search for the worst-off color asks of every color.</param>
internal readonly record struct Violation(double Sets, double Floors, double Ratio, double Cover, double Share)
{
    public static Violation Worst => new(double.PositiveInfinity, 0, 0, 0, 0);

    public bool IsNone => this == default;

    public bool KeepsColors => Floors == 0 && Ratio == 0 && Share == 0;

    /// <summary>Negative when this is the nearer to valid.</summary>
    public int CompareTo(Violation other) =>
        (Sets, Floors, Ratio, Cover, Share).CompareTo(
            (other.Sets, other.Floors, other.Ratio, other.Cover, other.Share)
        );
}
