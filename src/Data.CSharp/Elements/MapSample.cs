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

    public void Offer(in Element element, int handle)
    {
        if (element.Total == 0)
            return;
        ulong hash = Rng.Mix((ulong)++offered);
        if (hash > threshold)
            return;

        int largest = 0;
        for (int at = 1; at < element.Counts.Length; at++)
            largest = element.Counts[at] > element.Counts[largest] ? at : largest;
        points.Add(new Sampled(hash, element.Position.ToArray(), element.FirstColor + largest, element.Total, handle));
        while (points.Count > MostPoints)
        {
            threshold -= threshold / 8;
            points.RemoveAll(point => point.Hash > threshold);
        }
    }

    public MapData ToMap(Metric metric, SetSource sets, Instance instance, ColorOrder colors)
    {
        SparseRows rows = instance.SetsByRow;
        MapPoint ToPoint(Sampled point)
        {
            int row = sets.InstanceRow(point.Handle);
            return new MapPoint(
                point.Position,
                colors.Positions[point.Color],
                point.Count,
                new ArraySegment<int>(rows.Items, rows.Start[row], rows[row].Length).AsReadOnly()
            );
        }

        return new MapData(metric, sets.Radius, sets.Sites, points.ConvertAll(ToPoint), offered);
    }

    private sealed record Sampled(ulong Hash, double[] Position, int Color, long Count, int Handle);
}
