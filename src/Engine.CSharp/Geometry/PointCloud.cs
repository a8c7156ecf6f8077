namespace FairCoverage.Engine.Geometry;

/// <summary>The points of a problem, in the order of a grid so that those in a ball are quick to find.</summary>
internal sealed class PointCloud
{
    private const int FewPoints = 5_000;

    private PointCloud(Embedding space, Position[] positions, RowAmounts amounts, int colorCount, double blur)
    {
        (Space, ColorCount, Blur) = (space, colorCount, blur);
        Grid = new Grid(positions, space.Reach);
        Positions = Array.ConvertAll(Grid.Order, point => positions[point]);
        Amounts = Gather(amounts, Grid.Order, [.. Enumerable.Range(0, positions.Length + 1)]);
    }

    public Embedding Space { get; }

    public Grid Grid { get; }

    public Position[] Positions { get; }

    public RowAmounts Amounts { get; }

    public int Count => Positions.Length;

    public int ColorCount { get; }

    /// <summary>No true point is further than this from the point that stands for it.</summary>
    public double Blur { get; }

    /// <summary>Null if the run ends first.</summary>
    public static PointCloud? Of(Balls balls, Run run)
    {
        var space = new Embedding(balls.Metric, balls.Radius);
        var positions = new Position[balls.PointCount];
        for (int point = 0; point < positions.Length; point++)
        {
            if (point % 65_536 == 65_535 && run.MustStop) return null;
            positions[point] = space.PositionOf(balls.Point(point));
        }

        return new PointCloud(space, positions, balls.Amounts, balls.ColorNames.Count, 0);
    }

    /// <summary>Merges close points so that a ball holds some hundreds at most. Returns this cloud when that saves little.</summary>
    public PointCloud Coarse(Run run)
    {
        if (Count <= FewPoints || run.MustStop) return this;
        var clusters = new Grid(Positions, Space.Reach / (Space.Freedom == 2 ? 7 : 3.5));
        var middles = new Position[clusters.Start.Length - 1];
        if (middles.Length > Count / 2) return this;

        double blur = 0;
        for (int cluster = 0; cluster < middles.Length; cluster++)
        {
            ReadOnlySpan<int> members = clusters.Order.AsSpan(clusters.Start[cluster]..clusters.Start[cluster + 1]);
            Position first = Positions[members[0]], sum = default;
            foreach (int point in members) sum += Positions[point] - first;
            middles[cluster] = Space.Project(first + (sum * (1.0 / members.Length)), first);
            foreach (int point in members) blur = Math.Max(blur, (Positions[point] - middles[cluster]).Length);
        }

        return new PointCloud(Space, middles, Gather(Amounts, clusters.Order, clusters.Start), ColorCount, Blur + blur);
    }

    /// <summary>One row for each stretch of the order.</summary>
    private RowAmounts Gather(RowAmounts amounts, int[] order, int[] start)
    {
        var values = new double[start.Length - 1];
        var colorStart = new int[start.Length];
        var colors = new List<int>(values.Length);
        var counts = new List<long>(values.Length);
        var slotOfColor = new int[ColorCount];
        Array.Fill(slotOfColor, -1);
        for (int row = 0; row < values.Length; row++)
        {
            foreach (int source in order.AsSpan(start[row]..start[row + 1]))
            {
                values[row] += amounts.Value[source];
                for (int at = amounts.Colors.Start[source]; at < amounts.Colors.Start[source + 1]; at++)
                {
                    int color = amounts.Colors.Items[at];
                    if (slotOfColor[color] < colorStart[row])
                    {
                        slotOfColor[color] = colors.Count;
                        colors.Add(color);
                        counts.Add(0);
                    }

                    counts[slotOfColor[color]] += amounts.Counts[at];
                }
            }

            colorStart[row + 1] = colors.Count;
        }

        return new RowAmounts(values, new SparseRows(colorStart, [.. colors]), [.. counts]);
    }
}
