using FairCoverage.Engine.Presolve;
using static FairCoverage.Engine.Auto.RemoteParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// Gives each set the least discount at which its price on a sample is no more than its threshold. That is coordinate
/// ascent on the LP with its corners rounded, whose dual these multipliers are.
/// </summary>
internal sealed class DiscountFit
{
    private readonly Instance sample;
    private readonly Choices choices;
    private readonly Multipliers multipliers;
    private readonly double[] worth;
    private readonly double[] cost;
    private readonly int[] discountOfRow;
    private readonly double[] worthByRoom = new double[Ceiling + Multipliers.Unit + 1];

    /// <param name="sample">The rows.</param>
    /// <param name="choices">What the rules decide.</param>
    /// <param name="colorPrices">As in <see cref="Multipliers"/>.</param>
    /// <param name="y">How far the LP chooses each set, which is where the fit starts.</param>
    public DiscountFit(Instance sample, Choices choices, double[] colorPrices, double[] y)
    {
        this.sample = sample;
        this.choices = choices;
        multipliers = new Multipliers(colorPrices, new int[sample.SetCount], Ceiling);
        worth = new double[sample.RowCount];
        cost = new double[sample.SetCount];
        discountOfRow = new int[sample.RowCount];
        for (int row = 0; row < worth.Length; row++)
        {
            double ofRow = multipliers.WorthOf(sample.Amounts, row);
            worth[row] = Math.Max(0, ofRow);
            foreach (int set in ofRow < 0 ? sample.SetsByRow[row] : [])
                cost[set] -= ofRow / sample.SetsByRow[row].Length;
        }

        foreach (int set in choices.Taken)
            SetDiscount(set, Ceiling);
        foreach (
            int set in choices.Open().Where(set => y[set] > 0).OrderByDescending(set => y[set]).Take(MostDiscounts)
        )
        {
            SetDiscount(set, (int)(y[set] * (Ceiling - Multipliers.Unit)));
        }
    }

    /// <summary>Goes on from the last fit.</summary>
    public Multipliers To(double[] thresholds, Run run)
    {
        for (int round = 0; round < FitRounds && !run.MustStop; round++)
        {
            double[] prices = multipliers.Price(sample).Prices;
            int[] open = choices.Open();
            int[] active =
            [
                .. open.Where(set => multipliers.Discounts[set] > 0)
                    .Concat(
                        open.Where(set => multipliers.Discounts[set] == 0 && prices[set] > thresholds[set])
                            .OrderByDescending(set => prices[set] - thresholds[set])
                    )
                    .Take(MostDiscounts),
            ];
            for (int sweep = 0; sweep < SweepsPerRound; sweep++)
            {
                foreach (int set in active)
                    SetDiscount(set, LeastDiscount(set, thresholds[set] + cost[set]));
            }
        }

        return multipliers with
        {
            Discounts = [.. multipliers.Discounts],
        };
    }

    /// <summary>Lowers the discount from the ceiling, where no row offers anything, while the offers fit.</summary>
    private int LeastDiscount(int set, double mostOffers)
    {
        Array.Clear(worthByRoom);
        int ceilingWithout = Ceiling + multipliers.Discounts[set];
        foreach (int row in sample.RowsBySet[set])
            worthByRoom[Math.Max(0, ceilingWithout - discountOfRow[row])] += worth[row];

        double offers = 0;
        double worthOnSlope = 0;
        for (int discount = Ceiling; discount > 0; discount--)
        {
            worthOnSlope += worthByRoom[discount] - worthByRoom[discount + Multipliers.Unit];
            offers += worthOnSlope / Multipliers.Unit;
            if (offers > Math.Max(0, mostOffers))
                return discount;
        }

        return 0;
    }

    private void SetDiscount(int set, int discount)
    {
        int change = discount - multipliers.Discounts[set];
        multipliers.Discounts[set] = discount;
        foreach (int row in change == 0 ? [] : sample.RowsBySet[set])
            discountOfRow[row] += change;
    }
}
