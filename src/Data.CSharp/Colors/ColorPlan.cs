using FairCoverage.Engine;

namespace FairCoverage.Data.Colors;

/// <summary>How the counts that were read become those of an instance.</summary>
/// <param name="Layout">The colors of all attributes, and the unit.</param>
/// <param name="Positions">For each color as it was numbered while reading, its place in the layout.</param>
/// <param name="IsUnweighted">True when every weight is 1.</param>
internal sealed record ColorPlan(ColorLayout Layout, int[] Positions, bool IsUnweighted)
{
    public static ColorPlan Of(Coloring[] colorings, int decimals, bool isUnweighted)
    {
        ColorOrder[] orders = Array.ConvertAll(colorings, coloring => coloring.Finish());
        var layout = new ColorLayout(
            orders[0].Names,
            colorings.Zip(orders, (coloring, order) => (coloring.Name!, order.Names)).Skip(1),
            decimals
        );
        var positions = new int[orders.Length * Coloring.Stride];
        for (int group = 0; group < orders.Length; group++)
        {
            foreach ((int color, int position) in orders[group].Positions.Index())
                positions[(group * Coloring.Stride) + color] = layout.Groups[group].First + position;
        }

        return new ColorPlan(layout, positions, isUnweighted);
    }
}
