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
    private readonly Problem problem;
    private readonly ColorLines lines;
    private readonly SharePrices? shares;
    private readonly double[] price;
    private readonly double[] firmness;
    private readonly double costPrice;
    private readonly double typicalCostPrice;
    private readonly double typicalSetWorth;
    private readonly double relief;
    private double pressure;
    private double costPressure = FirstCostPressure;
    private double limitPressure = FirstLimitPressure;

    public PenaltyManager(Problem problem, LagrangianBound? guide, Rng rng)
    {
        Instance instance = problem.Instance;
        this.problem = problem;
        Unit = instance.MeanWeight;
        lines = new ColorLines(problem);

        // Prices of an LP without a solution grow without limit, and say nothing.
        bool isPriced = guide is { Value: >= 0 };
        price =
        [
            .. lines.Colors.Select(
                (color, line) => isPriced ? lines.Target[line] * guide!.ColorPrices[color] / Unit : 0
            ),
        ];
        if (problem is { ShareFloor.IsGoal: true, LeastCover: 0, IgnoresColors: false } && lines.Count > 0)
        {
            shares = new SharePrices(problem, lines, price);
            Array.Clear(price);
        }

        firmness = new double[lines.Count];
        foreach (LineBand band in lines.Bands)
        {
            for (int line = band.First; line < band.End; line++)
                firmness[line] = (Emphasis / (band.End - band.First)) + Math.Abs(price[line]) + (Slopes?[line] ?? 0);
        }

        Floor = new float[lines.Count];
        LowestLevel = new float[lines.Bands.Length];
        SetFloors();
        Over = new float[lines.Count];
        Under = new float[lines.Count];
        pressure = LeastFirstPressure + (FirstPressureSpread * rng.NextDouble());
        relief = Math.Pow(Rise, -StepsOutsidePerInside * Math.Pow(BalanceSpread, (2 * rng.NextDouble()) - 1));

        costPrice = isPriced && shares is null ? guide!.CostPrice / Unit : 0;
        typicalCostPrice = problem.Rules.Budget is { } budget
            ? Math.Max(costPrice, UnpricedBudgetWorth * Emphasis * instance.UnitCount / Math.Max(1e-9, (double)budget))
            : 0;
        typicalSetWorth = Emphasis * instance.UnitCount / Math.Max(1, problem.MaxSets);
        Refresh();
    }

    /// <summary>The mean weight of a unit of the count.</summary>
    public double Unit { get; }

    /// <summary>How large scores are, beside changes of the weight.</summary>
    public double Emphasis => shares is null ? 1 : ShareEmphasis;

    /// <summary>
    /// By line, what a level adds to the score wherever it lies; null unless the least share is the goal.
    /// </summary>
    public float[]? Slopes => shares?.Slopes;

    /// <summary>The least level of each line.</summary>
    public float[] Floor { get; }

    /// <summary>By band: it cannot start lower and still hold every floor.</summary>
    public float[] LowestLevel { get; }

    /// <summary>By line, the change in score for each level above the band.</summary>
    public float[] Over { get; }

    /// <summary>By line, the change in score for each (negative) level below the band.</summary>
    public float[] Under { get; }

    /// <summary>The change in score for each unit of cost above the budget.</summary>
    public float OverBudget { get; private set; }

    /// <summary>
    /// The change in score for each (negative) unit of cost below the budget: money left can buy more.
    /// </summary>
    public float UnderBudget { get; private set; }

    /// <summary>
    /// The change in score for each set by which a limit is missed, and for each pair that is too near.
    /// </summary>
    public float PerMiss { get; private set; }

    /// <summary>Reacts to the selection that the search has just reached.</summary>
    /// <param name="covered">Its elements by color.</param>
    /// <param name="isFair">Whether it keeps the rules on colors.</param>
    /// <param name="isAffordable">Whether it keeps the budget.</param>
    /// <param name="keepsLimits">Whether it keeps the limits and apart.</param>
    /// <param name="lead">Its weight beyond that of the best valid selection.</param>
    public void Adapt(ReadOnlySpan<long> covered, bool isFair, bool isAffordable, bool keepsLimits, double lead)
    {
        // Pushing a selection into the band is pointless if it would be no record there.
        if (shares is not null)
        {
            lead = Unit * shares.Adapt(covered, Drift * Math.Min(1, pressure));
            isFair = false;
        }

        double change = relief;
        if (!isFair)
            change = (lead / Unit) + MovePrices(covered) < 0 ? 1 / Rise : Rise;
        pressure = Math.Clamp(pressure * change, LeastPressure, MostPressure);
        costPressure = Math.Clamp(costPressure * (isAffordable ? 1 / Rise : Rise), LeastCostPressure, MostCostPressure);
        limitPressure = Math.Clamp(
            limitPressure * (keepsLimits ? 1 / Rise : LimitRise),
            LeastLimitPressure,
            MostCostPressure
        );
        Refresh();
    }

    /// <summary>
    /// Takes note of the best selection so far. While the least share is the goal, the floors follow it.
    /// </summary>
    public void Record(ReadOnlySpan<long> covered)
    {
        if (shares is null)
            return;
        Fraction least = Evaluator.LeastShare(problem.Instance, covered);
        shares.Record = (double)least.Numerator / (double)least.Denominator;
        SetFloors();
    }

    private void SetFloors()
    {
        foreach ((int index, LineBand band) in lines.Bands.Index())
        {
            for (int line = band.First; line < band.End; line++)
            {
                long count = Math.Max(
                    band.IsLimited ? 1 : 0,
                    (shares is null ? problem.Floors : problem.MinCovered)[lines.Colors[line]]
                );
                Floor[line] = (float)Math.Max(count / lines.Target[line], shares?.LevelToPass(line) ?? 0);
            }

            LowestLevel[index] = band.IsLimited ? Floor[band.First..band.End].Max() / band.MaxRatio : 0;
        }
    }

    /// <summary>
    /// Makes each color above its band a little cheaper, and each below it dearer. Returns what repairing them should
    /// gain.
    /// </summary>
    private double MovePrices(ReadOnlySpan<long> covered)
    {
        double repair = 0;
        for (int index = 0; index < lines.Bands.Length; index++)
        {
            LineBand band = lines.Bands[index];
            double least = double.MaxValue;
            double most = 0;
            for (int line = band.First; line < band.End; line++)
            {
                least = Math.Min(least, lines.Level(covered, line));
                most = Math.Max(most, lines.Level(covered, line));
            }

            double low = Math.Max(LowestLevel[index], (least + most) * band.ToLow);
            double high = (low * band.MaxRatio) + band.Headroom;
            for (int line = band.First; line < band.End; line++)
            {
                double level = lines.Level(covered, line);
                double outside = level - Math.Min(high, Math.Max(level, Math.Max(low, Floor[line])));
                repair += price[line] * outside;
                if (shares is null || (band.IsLimited && level >= Floor[line]))
                    price[line] -= Math.Sign(outside) * Drift * Math.Min(1, pressure) * firmness[line];
            }
        }

        return repair;
    }

    private void Refresh()
    {
        for (int line = 0; line < lines.Count; line++)
        {
            Over[line] = (float)(price[line] - (pressure * firmness[line]));
            Under[line] = (float)(price[line] + (pressure * firmness[line]));
        }

        OverBudget = (float)-(costPrice + (costPressure * typicalCostPrice));
        UnderBudget = (float)-(costPrice * Math.Max(0, 1 - costPressure));
        PerMiss = (float)-(limitPressure * typicalSetWorth * Math.Max(1, pressure));
    }
}
