namespace FairCoverage.Engine.Geometry;

/// <summary>Finds the points in balls, and counts the work. For one thread.</summary>
internal sealed class PointFinder(PointCloud cloud)
{
    private const int WorkPerPoint = 3;

    private readonly List<(int From, int To)> stretches = [];

    public long Work { get; private set; }

    /// <summary>The points within the distance, ascending.</summary>
    public void Within(Position center, double distance, List<int> found)
    {
        found.Clear();
        double limit = SquaredLimit(distance);
        Position[] positions = cloud.Positions;
        foreach ((int from, int to) in Stretches(center, distance))
        {
            for (int point = from; point < to; point++)
            {
                if ((positions[point] - center).SquaredLength <= limit)
                    found.Add(point);
            }
        }
    }

    /// <summary>The points that a ball lets go of and takes in when it moves.</summary>
    public void Changes(Position before, Position after, List<int> left, List<int> entered)
    {
        double reach = cloud.Space.Reach;
        double step = (after - before).Length;
        if (step > 2.001 * reach)
        {
            Within(before, reach, left);
            Within(after, reach, entered);
            return;
        }

        left.Clear();
        entered.Clear();
        double limit = SquaredLimit(reach);
        Position[] positions = cloud.Positions;
        foreach ((int from, int to) in Stretches(before + ((after - before) * 0.5), reach + (step / 2)))
        {
            for (int point = from; point < to; point++)
            {
                bool wasIn = (positions[point] - before).SquaredLength <= limit;
                if (wasIn != (positions[point] - after).SquaredLength <= limit)
                    (wasIn ? left : entered).Add(point);
            }
        }
    }

    /// <summary>The greatest square whose root is within the distance, since the evaluator compares roots.</summary>
    private static double SquaredLimit(double distance)
    {
        double square = distance * distance;
        double above = Math.BitIncrement(square);
        return Math.Sqrt(above) <= distance ? above : square;
    }

    private List<(int From, int To)> Stretches(Position center, double distance)
    {
        Work += cloud.Grid.Stretches(center, distance, stretches);
        foreach ((int from, int to) in stretches)
            Work += (long)WorkPerPoint * (to - from);
        return stretches;
    }
}
