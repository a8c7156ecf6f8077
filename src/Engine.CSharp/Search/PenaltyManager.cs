using FairCoverage.Engine.Relaxation;
using static FairCoverage.Engine.Search.PenaltyParameters;

namespace FairCoverage.Engine.Search;

/// <summary>
/// What breaking a rule is taken to cost. A color outside its band is first valued at its price, which estimates what
/// repairing it would gain or lose; the pressure on top of that can then stay low, which keeps the landscape smooth.
/// The pressure rises while the search is outside the rules and falls while it is inside, so it travels along their
/// edge.
/// </summary>
/// <remarks>Colors are measured in levels, covered / target, and weight in <see cref="Unit"/>.</remarks>
internal sealed class PenaltyManager
{
    private readonly double[] price;
    private readonly double[] firmness;
    private readonly double[] target;
    private readonly double costPrice;
    private readonly double typicalCostPrice;
    private readonly double relief;
    private double pressure;
    private double costPressure = FirstCostPressure;

    public PenaltyManager(Problem problem, LagrangianBound? guide, Rng rng)
    {
        Instance instance = problem.Instance;
        Unit = instance.MeanWeight;
        target = problem.Fairness.Target[..SwapTable.ColorsThatCount(problem)];
        MaxRatio = (float)problem.Fairness.MaxRatio;

        // Prices of an LP without a solution grow without limit, and say nothing.
        bool isPriced = guide is { Value: >= 0 };
        price = [.. target.Select((share, color) => isPriced ? share * guide!.ColorPrices[color] / Unit : 0)];
        firmness = [.. price.Select(own => (1.0 / target.Length) + Math.Abs(own))];
        Floor = [.. target.Select((share, color) => (float)(Math.Max(1, problem.Floors[color]) / share))];
        LowestLevel = Floor.DefaultIfEmpty().Max() / MaxRatio;
        Over = new float[target.Length];
        Under = new float[target.Length];
        pressure = LeastFirstPressure + (FirstPressureSpread * rng.NextDouble());
        relief = Math.Pow(Rise, -StepsOutsidePerInside * Math.Pow(BalanceSpread, (2 * rng.NextDouble()) - 1));

        costPrice = isPriced ? guide!.CostPrice / Unit : 0;
        typicalCostPrice = problem.Rules.Budget is { } budget
            ? Math.Max(costPrice, UnpricedBudgetWorth * instance.ElementCount / Math.Max(1e-9, (double)budget))
            : 0;
        Refresh();
    }

    /// <summary>The mean weight of an element.</summary>
    public double Unit { get; }

    public float MaxRatio { get; }

    /// <summary>The least level of each color.</summary>
    public float[] Floor { get; }

    /// <summary>The band cannot start lower and still hold every floor.</summary>
    public float LowestLevel { get; }

    /// <summary>By color, the change in score for each level above the band.</summary>
    public float[] Over { get; }

    /// <summary>By color, the change in score for each (negative) level below the band.</summary>
    public float[] Under { get; }

    /// <summary>The change in score for each unit of cost above the budget.</summary>
    public float OverBudget { get; private set; }

    /// <summary>
    /// The change in score for each (negative) unit of cost below the budget: money left can buy more.
    /// </summary>
    public float UnderBudget { get; private set; }

    /// <summary>Reacts to the selection that the search has just reached.</summary>
    /// <param name="covered">Its elements by color.</param>
    /// <param name="isFair">Whether it keeps the rules on colors.</param>
    /// <param name="isAffordable">Whether it keeps the budget.</param>
    /// <param name="lead">Its weight beyond that of the best valid selection.</param>
    public void Adapt(ReadOnlySpan<long> covered, bool isFair, bool isAffordable, double lead)
    {
        // Pushing a selection into the band is pointless if it would be no record there.
        double change = relief;
        if (!isFair)
            change = (lead / Unit) + MovePrices(covered) < 0 ? 1 / Rise : Rise;
        pressure = Math.Clamp(pressure * change, LeastPressure, MostPressure);
        costPressure = Math.Clamp(costPressure * (isAffordable ? 1 / Rise : Rise), LeastCostPressure, MostCostPressure);
        Refresh();
    }

    /// <summary>
    /// Makes each color above its band a little cheaper, and each below it dearer. Returns what repairing them should
    /// gain.
    /// </summary>
    private double MovePrices(ReadOnlySpan<long> covered)
    {
        double least = double.MaxValue;
        double most = 0;
        double repair = 0;
        for (int color = 0; color < target.Length; color++)
        {
            least = Math.Min(least, covered[color] / target[color]);
            most = Math.Max(most, covered[color] / target[color]);
        }
        double low = Math.Max(LowestLevel, (least + most) / (1 + MaxRatio));
        for (int color = 0; color < target.Length; color++)
        {
            double level = covered[color] / target[color];
            double outside = level - Math.Min(low * MaxRatio, Math.Max(level, Math.Max(low, Floor[color])));
            repair += price[color] * outside;
            price[color] -= Math.Sign(outside) * Drift * Math.Min(1, pressure) * firmness[color];
        }

        return repair;
    }

    private void Refresh()
    {
        for (int color = 0; color < target.Length; color++)
        {
            Over[color] = (float)(price[color] - (pressure * firmness[color]));
            Under[color] = (float)(price[color] + (pressure * firmness[color]));
        }
        OverBudget = (float)-(costPrice + (costPressure * typicalCostPrice));
        UnderBudget = (float)-(costPrice * Math.Max(0, 1 - costPressure));
    }
}
