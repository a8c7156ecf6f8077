using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// A proof that every valid selection under some choices is worth at most a constant plus the prices of its open sets.
/// </summary>
internal sealed class LagrangianBound
{
    private readonly double lastIn;
    private readonly double firstOut;

    public LagrangianBound(
        double constant,
        double[] prices,
        Choices choices,
        double magnitude,
        double slack,
        double[] colorPrices,
        double costPrice
    )
    {
        Prices = prices;
        ColorPrices = colorPrices;
        CostPrice = costPrice;
        Ranked = choices.Open();
        var keys = new double[Ranked.Length];
        for (int rank = 0; rank < keys.Length; rank++)
            keys[rank] = -prices[Ranked[rank]];
        Array.Sort(keys, Ranked);

        double value = constant;
        while (Counted < choices.MaxMore && (Counted < choices.MinMore || keys[Counted] < 0))
        {
            value -= keys[Counted];
            magnitude += Math.Abs(keys[Counted++]);
        }

        // Where the number of sets may change, "no set" stands in at price 0.
        lastIn = Math.Min(
            Counted > 0 ? -keys[Counted - 1] : double.PositiveInfinity,
            Counted < choices.MaxMore ? 0 : double.PositiveInfinity
        );
        firstOut = Math.Max(
            Counted < keys.Length ? -keys[Counted] : double.NegativeInfinity,
            Counted > choices.MinMore ? 0 : double.NegativeInfinity
        );
        Value = double.IsFinite(value + keys.Sum()) ? value + (slack * magnitude) : double.PositiveInfinity;
    }

    /// <summary>Below 0 when there is no valid selection, since no objective is.</summary>
    public double Value { get; }

    /// <summary>By set of the instance; meaningful for open sets.</summary>
    public double[] Prices { get; }

    /// <summary>What an element of each color was taken to be worth beyond its weight.</summary>
    public double[] ColorPrices { get; }

    /// <summary>What a unit of the budget was taken to be worth.</summary>
    public double CostPrice { get; }

    /// <summary>The open sets, highest price first.</summary>
    public int[] Ranked { get; }

    /// <summary>How many of <see cref="Ranked"/> the bound counts.</summary>
    public int Counted { get; }

    /// <summary>
    /// The bound for selections that go against it on the set of this rank: without it if it is counted, with it if
    /// not.
    /// </summary>
    public double ValueAgainst(int rank) =>
        Value - (rank < Counted ? Prices[Ranked[rank]] - firstOut : lastIn - Prices[Ranked[rank]]);

    /// <summary>
    /// Reduced-cost fixing: decides every set on which the other decision cannot reach <paramref name="needed"/>.
    /// </summary>
    public void Fix(Choices choices, double needed)
    {
        for (int rank = 0; rank < Ranked.Length; rank++)
        {
            if (choices[Ranked[rank]] != Choice.Open || !(ValueAgainst(rank) < needed))
                continue;
            if (rank < Counted)
                choices.Take(Ranked[rank]);
            else
                choices.Drop(Ranked[rank]);
        }
    }
}
