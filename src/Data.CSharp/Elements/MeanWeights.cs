using FairCoverage.Data.Colors;

namespace FairCoverage.Data.Elements;

/// <summary>The mean weight of an element of each color, which shows whether weights would change the shares.</summary>
internal sealed class MeanWeights(int colorings)
{
    private readonly (double Count, double Value)[] sums = new (double, double)[colorings * Coloring.Stride];

    public bool AreAllOne { get; private set; } = true;

    public void Add(in Element element, double weight, CountUnit unit)
    {
        AreAllOne &= weight == 1;
        for (int at = 0; at < element.Counts.Length; at++)
            Add(element.FirstColor + at, unit.Elements(element.Counts[at]), weight);
        foreach (Tally tally in element.Further)
            Add(tally.Color, unit.Elements(tally.Units), weight);
    }

    /// <summary>For each coloring, the greatest mean divided by the least.</summary>
    public double[] Spreads() => [.. sums.Chunk(Coloring.Stride).Select(Spread)];

    private static double Spread((double Count, double Value)[] colors)
    {
        double[] means = [.. colors.Where(color => color.Count > 0).Select(color => color.Value / color.Count)];
        return means.Any(mean => mean > 0) ? means.Max() / means.Min() : 1;
    }

    public void Add(int color, double count, double weight)
    {
        sums[color].Count += count;
        sums[color].Value += count * weight;
    }
}
