namespace FairCoverage.Engine;

/// <summary>
/// Spends a sample on the rows that tell good selections apart. A row that several of a likely selection's sets hold is
/// covered by nearly any other, so few such rows are needed.
/// </summary>
/// <param name="Sets">The likely selection.</param>
/// <param name="Factors">
/// What a row's chance is multiplied by, by how many of them hold it. The last is for that many or more.
/// </param>
internal sealed record Emphasis(int[] Sets, double[] Factors)
{
    private static readonly double[] Shape = [1, 1, 0.35, 0.12, 0.06];

    /// <summary>With factors that keep the size of the sample, judging by a first one with no emphasis.</summary>
    public static Emphasis Of(Instance pilot, int[] sets)
    {
        var holders = new int[pilot.RowCount];
        foreach (int set in sets)
        {
            foreach (int row in pilot.RowsBySet[set])
                holders[row]++;
        }

        (double perWeight, double[] perUnit) = Chances(pilot.TotalValue, pilot.Units, rows: 1);
        double mean = Enumerable
            .Range(0, pilot.RowCount)
            .Sum(row =>
                ((perWeight * pilot.Amounts.Value[row]) + pilot.Amounts.Priced(perUnit, row))
                * Shape[Math.Min(holders[row], Shape.Length - 1)]
            );
        return new Emphasis(sets, Array.ConvertAll(Shape, factor => factor / mean));
    }

    /// <summary>
    /// A row's chance with no emphasis, for about so many rows. Half follows its share of the weight and half that of
    /// its colors, so that heavy rows and small colors are kept.
    /// </summary>
    public static (double PerWeight, double[] PerUnit) Chances(double totalValue, long[] units, double rows) =>
        (
            totalValue > 0 ? rows / 2 / totalValue : 0,
            Array.ConvertAll(units, count => rows / 2 / units.Length / Math.Max(1, count))
        );
}
