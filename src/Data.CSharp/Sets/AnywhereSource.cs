using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary><c>from = "anywhere"</c>.</summary>
internal sealed class AnywhereSource(Metric metric, double radius, Reading reading) : SetSource
{
    private readonly StoredElements points = new();
    private readonly PagedList<double> coordinates = new();
    private int colorCount;

    public override double? Radius => radius;

    public override void Start(Positions? elements) => SystemCheck.CheckDistances(elements!, reading);

    public override string NameOf(int set) => throw new InvalidOperationException("No element is read with a ball.");

    public override int Add(in Element element, in Place place)
    {
        if (element.Total == 0)
            return -1;
        colorCount = Math.Max(colorCount, element.FirstColor + element.Counts.Length);
        if ((points.Count + 1L) * colorCount > Limits.Memberships)
            throw place.PastLimit(Limits.Memberships, "points times colors", "Sum nearby points first.");
        coordinates.AddRange(element.Position);
        return points.Add(element);
    }

    public override void Rescale(int fromDecimals, int toDecimals) => points.Rescale(fromDecimals, toDecimals);

    public override Instance Finish(ColorPlan colors, IdIndex ids)
    {
        ColorLayout layout = colors.Layout;
        int width = layout.Names.Length;
        var counts = new long[(long)points.Count * width];
        var values = new double[points.Count];
        for (int point = 0; point < points.Count; point++)
        {
            // There is either one count, or one for each color in an order that does not change.
            Element element = points[point];
            element.Counts.CopyTo(counts.AsSpan((point * width) + colors.Positions[element.FirstColor]));
            values[point] = element.Value;
        }

        return Instance.Anywhere(
            new Balls(metric, radius, layout.Names, coordinates.ToArray(), counts, values, layout.Decimals)
        );
    }
}
