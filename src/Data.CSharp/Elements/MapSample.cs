using FairCoverage.Data.Colors;
using FairCoverage.Data.Layers;
using FairCoverage.Engine;

namespace FairCoverage.Data.Elements;

/// <summary>
/// An even sample of the rows for a map. A row is kept if the hash of its number is below a falling threshold.
/// </summary>
internal sealed class MapSample
{
    private const int MostPoints = 20_000;

    private readonly List<Sampled> points = [];
    private ulong threshold = ulong.MaxValue;
    private long offered;

    public void Offer(in Element element, double count, int handle)
    {
        if (element.Total == 0)
            return;
        ulong hash = Rng.Mix((ulong)++offered);
        if (hash > threshold)
            return;

        points.Add(
            new Sampled(
                hash,
                element.Position.ToArray(),
                OwnColor(element),
                FirstAttributeColor(element),
                (long)Math.Ceiling(count),
                handle
            )
        );
        while (points.Count > MostPoints)
        {
            threshold -= threshold / 8;
            points.RemoveAll(point => point.Hash > threshold);
        }
    }

    public MapData ToMap(PositionColumns position, SetSource sets, Instance instance, ColorPlan colors)
    {
        SparseRows rows = instance.SetsByRow;
        MapPoint ToPoint(Sampled point)
        {
            int row = sets.InstanceRow(point.Handle);
            int color = instance.HasOwnColors ? point.Color : point.AttributeColor;
            return new MapPoint(
                point.Position,
                color < 0 ? -1 : colors.Positions[color] - colors.Layout.Groups[colors.Layout.Lead].First,
                point.Count,
                new ArraySegment<int>(rows.Items, rows.Start[row], rows[row].Length).AsReadOnly()
            );
        }

        CoordinateSystem system = position.Describe().System;
        var sites = new Dictionary<string, IReadOnlyList<double>>();
        return sets.AddTo(
            new MapData(position.Metric, sets.Radius, sites, points.ConvertAll(ToPoint), offered)
            {
                ElementSystem = system,
                SetSystem = system,
            }
        );
    }

    private static int OwnColor(in Element element)
    {
        int largest = 0;
        for (int at = 1; at < element.Counts.Length; at++)
            largest = element.Counts[at] > element.Counts[largest] ? at : largest;
        return element.FirstColor + largest;
    }

    private static int FirstAttributeColor(in Element element)
    {
        var largest = new Tally(-1, 0);
        foreach (Tally tally in element.Further)
        {
            if (tally.Color / Coloring.Stride == 1 && tally.Units > largest.Units)
                largest = tally;
        }

        return largest.Color;
    }

    private sealed record Sampled(ulong Hash, double[] Position, int Color, int AttributeColor, long Count, int Handle);
}
