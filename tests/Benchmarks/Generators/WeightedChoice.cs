using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Generators;

/// <summary>Draws an index with a chance in proportion to its weight.</summary>
internal sealed class WeightedChoice
{
    private readonly double[] cumulative;

    public WeightedChoice(IEnumerable<double> weights)
    {
        double total = 0;
        cumulative = [.. weights.Select(weight => total += weight)];
    }

    public int Draw(Rng rng)
    {
        int found = Array.BinarySearch(cumulative, rng.NextDouble() * cumulative[^1]);
        return found < 0 ? ~found : found;
    }
}
