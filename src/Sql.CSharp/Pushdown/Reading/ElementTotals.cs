using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Engine;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary>The pass that adds up the population of each color, and the weight.</summary>
internal sealed class ElementTotals
{
    public ElementTotals(ElementKinds elements, TableScan scan)
    {
        var table = (SqlRows)scan.Table;
        var select = new Select(table.Relation);
        var terms = RowTerms.Of(select, elements, scan);
        var sums = new AmountSums(select, terms);
        int rows = select.Count();
        int fractions = select.Sum($"{terms.Value} - floor({terms.Value})");
        int? otherWeights = terms.Weight is null ? null : select.Sum($"abs({terms.Weight} - 1)");
        int[] weights = terms.Weight is null
            ? []
            : [.. terms.Units.Select(units => select.Sum($"({units}) * {terms.Weight}"))];
        int[] excesses = [.. terms.Excesses.Select(each => select.Aggregate($"max({each.Excess})"))];
        Reply all = table.Runner.Groups(select, "adding up the counts and weights", table.Control).ToList()
            is [var only]
            ? only
            : throw NoElements(scan);
        if (all.Whole(rows) != elements.KeptRows)
            throw table.Runner.Changed();

        ColorLayout layout = elements.Colors.Layout;
        Units = sums.UnitsIn(all);
        Value = sums.ValueIn(all);
        if (Units[..layout.Own.Count].Sum() == 0)
            throw NoElements(scan);
        IsUnweighted = otherWeights is null || all.Number(otherWeights.Value) == 0;
        HasWholeValues = all.Number(fractions) == 0;
        foreach ((int coloring, int excess) in terms.Excesses.Select(each => each.Coloring).Zip(excesses))
            CheckRest(elements, layout.Groups[coloring], all.Number(excess), scan);
        WeightSpreads = weights.Length == 0 ? [] : SpreadsOf(layout, Array.ConvertAll(weights, all.Number));
    }

    public long[] Units { get; }

    public double Value { get; }

    public bool IsUnweighted { get; }

    public bool HasWholeValues { get; }

    /// <summary>As <see cref="Data.LoadedData.WeightSpreads"/>.</summary>
    public double[] WeightSpreads { get; }

    /// <summary>All the elements as one row that lies in no set.</summary>
    public RowMerger AsRow()
    {
        var rows = new RowMerger();
        rows.Add([], RowMerger.Hash([]), 0, Units, Value);
        return rows;
    }

    private static Data.InputException NoElements(TableScan scan) =>
        scan.Place.Error("The table has no elements: every row has a count of 0 or no color.");

    // Parts that sum to the total may each have been rounded up.
    private static void CheckRest(ElementKinds elements, ColorGroup group, double excess, TableScan scan)
    {
        if (excess > (elements.HasFractions ? group.Count / 2.0 : 0))
        {
            throw scan.Place.Error(
                "In some row, color_counts sum to more than the count, so the rest would be negative. "
                    + "List only parts of the count.",
                group.Attribute is null ? "elements.rest" : $"fairness.by.{group.Attribute}.rest"
            );
        }
    }

    private double[] SpreadsOf(ColorLayout layout, double[] weights)
    {
        var means = new MeanWeights(layout.Groups.Length);
        foreach ((int coloring, ColorGroup group) in layout.Groups.Index())
        {
            foreach (int color in group.Colors.Where(color => Units[color] > 0))
            {
                means.Add(
                    (coloring * Coloring.Stride) + color - group.First,
                    Units[color],
                    weights[color] / Units[color]
                );
            }
        }

        return means.Spreads();
    }
}
