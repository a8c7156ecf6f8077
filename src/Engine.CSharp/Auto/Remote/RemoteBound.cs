using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using static FairCoverage.Engine.Auto.RemoteParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// Proves a bound for remote rows. The LP on a sample suggests <see cref="Multipliers"/>, and one pass prices every set
/// on all the rows. A poor sample makes the bound loose, never wrong.
/// </summary>
internal sealed class RemoteBound
{
    /// <summary>The LP's thresholds are tried at these scales, since it leaves them open within a range.</summary>
    private static readonly double[] ThresholdScales = [1.3, 1.15, 1, 0.85, 0.7];

    private static readonly double[] ShareSteps = [0.1, 0.5, 0.9];

    private readonly LpModel model;
    private readonly Choices choices;
    private readonly Instance sample;
    private readonly double[] y;
    private readonly double[] colorPrices;
    private readonly double[] rowPrices;
    private readonly double placePrice;

    /// <summary>By set: how far the last pass found its price above that on the sample.</summary>
    private readonly double[] priceErrors;

    /// <summary>The model must leave a choice.</summary>
    public RemoteBound(LpModel model, Problem onSample, Run run)
    {
        this.model = model;
        choices = Choices.Implied(model.Problem);
        sample = onSample.Instance;
        priceErrors = new double[sample.SetCount];

        var sampleModel = new LpModel(onSample, asInPaper: false);
        var lp = new ColumnGeneration(sampleModel, choices);
        long allowance = (long)(LpSeconds * Run.WorkPerSecond);
        do
        {
            lp.Round(run, allowance - lp.Work);
        } while (!lp.IsWithin(LpTolerance) && lp.Best!.Value >= 0 && lp.Work < allowance && !run.MustStop);

        LagrangianBound onIt = lp.Best!;
        y = lp.Y();
        colorPrices = onIt.ColorPrices;
        rowPrices = [.. lp.State.RowPrices.Select(price => Math.Max(0, price) * sampleModel.Unit)];
        bool fillsEveryPlace = onIt.Counted == choices.MaxMore && onIt.Counted < onIt.Ranked.Length;
        placePrice = fillsEveryPlace ? onIt.Prices[onIt.Ranked[onIt.Counted]] : 0;
        Ranked = ByShare(onIt.Ranked);
        Places = (int)Math.Ceiling(y.Sum());
    }

    /// <summary>The open sets, most promising first.</summary>
    public int[] Ranked { get; private set; }

    /// <summary>How many sets the LP chooses.</summary>
    public int Places { get; }

    /// <summary>
    /// The same order, but with the sets that the LP takes whole first, and those that it hardly takes last.
    /// </summary>
    public int[] ByShare(int[] sets) => [.. sets.OrderByDescending(set => ShareSteps.Count(step => y[set] >= step))];

    /// <summary>Each further call corrects the sample by what the last one found.</summary>
    public LagrangianBound Prove(IRemoteRows rows, Run run, PassControl control)
    {
        Candidate best = ColorScales().SelectMany(scale => Fits(scale, run)).MinBy(each => each.Estimate)!;
        PricedSets onAll = rows.Price(best.Multipliers, control);
        for (int set = 0; set < priceErrors.Length; set++)
            priceErrors[set] = onAll.Prices[set] - best.OnSample.Prices[set];
        LagrangianBound proven = BoundOf(best.Multipliers, onAll, best.RowPrices);
        Ranked = ByShare(proven.Ranked);
        return proven;
    }

    /// <summary>
    /// The LP makes more of a negative worth than the multipliers can, so lower prices may do better.
    /// </summary>
    private double[] ColorScales()
    {
        double withoutLoss = 1;
        for (int row = 0; row < sample.RowCount; row++)
        {
            double priced = sample.Amounts.Priced(colorPrices, row);
            if (priced < 0)
                withoutLoss = Math.Min(withoutLoss, sample.Amounts.Value[row] / -priced);
        }

        return withoutLoss < 1 ? [.. new[] { 1, (1 + withoutLoss) / 2, withoutLoss, 0 }.Distinct()] : [1];
    }

    private IEnumerable<Candidate> Fits(double colorScale, Run run)
    {
        var fit = new DiscountFit(sample, choices, [.. colorPrices.Select(price => colorScale * price)], y);
        foreach (double scale in ThresholdScales)
        {
            double[] scaled = [.. rowPrices.Select(price => scale * price)];
            double[] thresholds = ChargesBySet(scaled);
            for (int set = 0; set < thresholds.Length; set++)
                thresholds[set] += (scale * placePrice) - priceErrors[set];
            Multipliers multipliers = fit.To(thresholds, run);
            PricedSets onSample = multipliers.Price(sample);
            double[] expected = [.. onSample.Prices.Zip(priceErrors, (price, error) => price + error)];
            double estimate = BoundOf(multipliers, onSample with { Prices = expected }, scaled).Value;
            yield return new Candidate(multipliers, scaled, onSample, estimate);
        }
    }

    /// <summary>What each set pays for its part of the budget and the limits.</summary>
    private double[] ChargesBySet(double[] prices)
    {
        var charges = new double[sample.SetCount];
        foreach ((SetRow rule, double price) in model.SetRows.Zip(prices))
        {
            foreach (int set in rule.Sets)
                charges[set] += price * rule.Coefficient(set);
        }

        return charges;
    }

    private LagrangianBound BoundOf(Multipliers multipliers, PricedSets priced, double[] pricesOfRows)
    {
        Instance instance = model.Instance;
        double constant =
            priced.Surplus
            + choices.Taken.Sum(set => priced.Prices[set])
            - model.Region.LeastCost(multipliers.ColorPrices);

        // The costs within a set's price cancel as much of its offers, so they count twice more.
        double magnitude =
            instance.TotalValue
            + choices.Taken.Sum(set => Math.Abs(priced.Prices[set]))
            + (3 * multipliers.ColorPrices.Zip(instance.Units, (price, units) => Math.Abs(price) * units).Sum());
        foreach ((SetRow rule, double price, double room) in model.SetRows.Zip(pricesOfRows, model.Room(choices)))
        {
            constant += price * room;
            magnitude += 2 * price * (Math.Abs(rule.Limit) + Math.Abs(room) + 1);
        }

        double[] net = [.. priced.Prices.Zip(ChargesBySet(pricesOfRows), (price, charge) => price - charge)];
        double costPrice = model.Problem.Rules.Budget is null ? 0 : pricesOfRows[0];
        return new LagrangianBound(
            constant,
            net,
            choices,
            magnitude,
            instance.BoundSlack,
            multipliers.ColorPrices,
            costPrice
        );
    }

    private sealed record Candidate(Multipliers Multipliers, double[] RowPrices, PricedSets OnSample, double Estimate);
}
