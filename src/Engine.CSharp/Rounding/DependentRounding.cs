namespace FairCoverage.Engine.Rounding;

/// <summary>
/// Srinivasan's rounding. Each set is chosen with chance y, the choices are negatively correlated, and their number
/// is Σy when that is whole, or else one of the two whole numbers around it.
/// </summary>
internal static class DependentRounding
{
    /// <summary>The chosen indices, ascending. <paramref name="y"/> is not changed.</summary>
    public static int[] Round(double[] y, Rng rng)
    {
        var pairs = new PairRounding(y);
        rng.Shuffle(pairs.Fractional.AsSpan());

        // These odds keep both expectations.
        return pairs.Round(
            (_, _, rise, fall) => rng.NextDouble() * (rise + fall) < fall,
            last => rng.NextDouble() < last
        );
    }
}
