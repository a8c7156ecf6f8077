namespace FairCoverage.Engine;

/// <summary>
/// No selection covers rows of more worth than <paramref name="Surplus"/> plus the prices of its sets.
/// </summary>
internal sealed record PricedSets(double Surplus, double[] Prices);

/// <summary>
/// A multiplier for every row that follows from its colors and its sets, and so is short enough to send to the data.
/// </summary>
/// <remarks>
/// A row's worth w is its weight plus the prices of its colors. If w > 0, the row offers g·w to each of its sets and
/// keeps the rest as surplus, where g is the ceiling less the discounts of its sets, in units and held to [0, 1]. If
/// w &lt; 0, its sets share that cost equally. Either way a covered row is paid at least its worth and any other row at
/// least 0, so the bound holds for any prices and discounts.
/// </remarks>
/// <param name="ColorPrices">What a unit of each color is worth beyond its weight.</param>
/// <param name="Discounts">By set; 0 for all but a few.</param>
/// <param name="Ceiling">The discounts at which a row offers nothing.</param>
internal sealed record Multipliers(double[] ColorPrices, int[] Discounts, int Ceiling)
{
    /// <summary>The discounts that take a row from offering all its worth to offering none.</summary>
    public const int Unit = 1024;

    public double WorthOf(RowAmounts amounts, int row) => amounts.Value[row] + amounts.Priced(ColorPrices, row);

    public PricedSets Price(Instance instance)
    {
        var prices = new double[instance.SetCount];
        double surplus = 0;
        for (int row = 0; row < instance.RowCount; row++)
        {
            ReadOnlySpan<int> sets = instance.SetsByRow[row];
            double worth = WorthOf(instance.Amounts, row);
            int left = Ceiling;
            foreach (int set in sets)
                left -= Discounts[set];
            double offer = worth > 0 ? worth * Math.Clamp(left, 0, Unit) / Unit : worth / Math.Max(1, sets.Length);
            if (worth > 0)
                surplus += worth - offer;
            foreach (int set in offer == 0 ? [] : sets)
                prices[set] += offer;
        }

        return new PricedSets(surplus, prices);
    }
}
