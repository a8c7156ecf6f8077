namespace FairCoverage.Engine.Geometry;

/// <summary>The points of a problem, in the order of a grid so that those in a ball are quick to find.</summary>
internal sealed class PointCloud
{
    private const int FewPoints = 5_000;

    private PointCloud(Embedding space, Position[] positions, RowAmounts amounts, int colorCount, double blur, Run run)
    {
        Space = space;
        ColorCount = colorCount;
        Blur = blur;
        Grid = new Grid(positions, space.Reach, run);
        Positions = Array.ConvertAll(Grid.Order, point => positions[point]);
        Amounts = Gather(amounts, Grid.Order, [.. Enumerable.Range(0, positions.Length + 1)], run);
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
    public static PointCloud? Of(Balls balls, Run run) =>
        UnlessStopped(() =>
        {
            var space = new Embedding(balls.Metric, balls.Radius);
            var positions = new Position[balls.PointCount];
            for (int point = 0; point < positions.Length; point++)
            {
                Grid.Checkpoint(point, run);
                positions[point] = space.PositionOf(balls.Point(point));
            }

            return new PointCloud(space, positions, balls.Amounts, balls.ColorNames.Count, 0, run);
        });

    /// <summary>
    /// Merges close points so that a ball holds some hundreds at most. Returns this cloud when that saves little.
    /// </summary>
    public PointCloud Coarse(Run run) => Count <= FewPoints ? this : UnlessStopped(() => Merged(run)) ?? this;

    /// <summary>
    /// Every point once: one from the heaviest cubes and a random one in turn, since fairness may need a color that
    /// lives in thin places.
    /// </summary>
    public IEnumerable<int> PromisingFirst(Rng rng)
    {
        IEnumerable<int> PointsOf(int cube) =>
            Enumerable.Range(Grid.Start[cube], Grid.Start[cube + 1] - Grid.Start[cube]);
        int[] cubes = [.. Enumerable.Range(0, Grid.Start.Length - 1)];
        var lightness = new double[cubes.Length];
        foreach (int cube in cubes)
        {
            for (int point = Grid.Start[cube]; point < Grid.Start[cube + 1]; point++)
                lightness[cube] -= Amounts.Value[point];
        }

        Array.Sort(lightness, cubes);
        int[] shuffled = [.. Enumerable.Range(0, Count)];
        rng.Shuffle(shuffled.AsSpan());
        return cubes.SelectMany(PointsOf).Zip(shuffled).SelectMany(pair => (int[])[pair.First, pair.Second]).Distinct();
    }

    private static PointCloud? UnlessStopped(Func<PointCloud> build)
    {
        try
        {
            return build();
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private PointCloud Merged(Run run)
    {
        var clusters = new Grid(Positions, Space.Reach / (Space.Freedom == 2 ? 7 : 3.5), run);
        var middles = new Position[clusters.Start.Length - 1];
        if (middles.Length > Count / 2)
            return this;

        double blur = 0;
        for (int cluster = 0; cluster < middles.Length; cluster++)
        {
            ReadOnlySpan<int> members = clusters.Order.AsSpan(clusters.Start[cluster]..clusters.Start[cluster + 1]);
            Position first = Positions[members[0]];
            Position sum = default;
            foreach (int point in members)
                sum += Positions[point] - first;
            middles[cluster] = Space.Project(first + (sum * (1.0 / members.Length)), first);
            foreach (int point in members)
                blur = Math.Max(blur, (Positions[point] - middles[cluster]).Length);
        }

        return new PointCloud(
            Space,
            middles,
            Gather(Amounts, clusters.Order, clusters.Start, run),
            ColorCount,
            blur,
            run
        );
    }

    /// <summary>One row for each stretch of the order.</summary>
    private RowAmounts Gather(RowAmounts amounts, int[] order, int[] start, Run run)
    {
        var values = new double[start.Length - 1];
        var colorStart = new int[start.Length];
        var colors = new List<int>(values.Length);
        var counts = new List<long>(values.Length);
        var slotOfColor = new int[ColorCount];
        Array.Fill(slotOfColor, -1);
        for (int row = 0; row < values.Length; row++)
        {
            Grid.Checkpoint(row, run);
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
