namespace FairCoverage.Engine;

/// <summary>
/// The points that balls cover, by the exact distance and independently of the solvers' spatial indexes.
/// </summary>
internal static class BallMembers
{
    /// <summary>
    /// For each center, its points. Only centers that are near a point along the first axis are measured.
    /// </summary>
    public static List<int>[] Of(Balls balls, IReadOnlyList<IReadOnlyList<double>> centers)
    {
        double band = Balls.FirstAxisReach(balls.Metric, balls.Radius);
        double[][] positions = [.. centers.Select(center => center.ToArray())];
        double[] firstAxis = [.. positions.Select(position => position[0])];
        int[] order = [.. Enumerable.Range(0, centers.Count)];
        Array.Sort(firstAxis, order);

        List<int>[] members = [.. centers.Select(_ => new List<int>())];
        for (int point = 0; point < balls.PointCount; point++)
        {
            ReadOnlySpan<double> position = balls.Point(point);
            int rank = Array.BinarySearch(firstAxis, position[0]);
            if (rank < 0)
                rank = ~rank;
            while (rank > 0 && position[0] - firstAxis[rank - 1] <= band)
                rank--;
            for (; rank < firstAxis.Length && firstAxis[rank] - position[0] <= band; rank++)
            {
                if (Balls.Distance(balls.Metric, position, positions[order[rank]]) <= balls.Radius)
                    members[order[rank]].Add(point);
            }
        }

        return members;
    }
}
