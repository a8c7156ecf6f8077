namespace FairCoverage.Engine.Geometry;

/// <summary>Positions sorted into cubes, of which only the occupied ones are stored.</summary>
internal sealed class Grid
{
    private const int Bits = 21;
    private const long LastCube = (1 << Bits) - 1;

    private readonly Position lower;
    private readonly Position last;
    private readonly double side;
    private readonly long[] keys;

    /// <summary>The cubes are wider than asked where so many would not fit in a key.</summary>
    public Grid(Position[] positions, double side)
    {
        (lower, Position upper) = (positions.Aggregate(Position.Min), positions.Aggregate(Position.Max));
        Position extent = upper - lower;
        this.side = Math.Max(side, Math.Max(extent.X, Math.Max(extent.Y, extent.Z)) / LastCube);
        last = extent.Cube(this.side);
        Magnitude = Math.Max(lower.Length, upper.Length);

        long[] all = Array.ConvertAll(positions, position => Key(CubeOf(position)));
        Order = [.. Enumerable.Range(0, positions.Length)];
        Array.Sort(all, Order);
        Start = [.. Enumerable.Range(0, all.Length + 1).Where(at => at == 0 || at == all.Length || all[at] != all[at - 1])];
        keys = Array.ConvertAll(Start[..^1], at => all[at]);
    }

    /// <summary>The indices of the positions, cube after cube.</summary>
    public int[] Order { get; }

    /// <summary>Where each cube starts in <see cref="Order"/>, and where the last one ends.</summary>
    public int[] Start { get; }

    /// <summary>About the size of the largest coordinate, which sets the scale of rounding errors.</summary>
    public double Magnitude { get; }

    /// <summary>Ascending stretches of <see cref="Order"/> that hold every position within the distance. Returns the work done.</summary>
    public long Stretches(Position center, double distance, List<(int From, int To)> found)
    {
        found.Clear();
        var margin = Position.Diagonal(distance * (1 + 1e-9));
        (long X, long Y, long Z) least = CubeOf(center - margin), most = CubeOf(center + margin);
        long work = 0;
        for (long z = least.Z; z <= most.Z; z++)
        {
            for (long y = least.Y; y <= most.Y; y++, work += 40)
            {
                int first = keys.AsSpan().BinarySearch(Key((least.X, y, z)));
                if (first < 0) first = ~first;
                int end = first;
                for (long limit = Key((most.X, y, z)); end < keys.Length && keys[end] <= limit;) end++;
                if (end > first) found.Add((Start[first], Start[end]));
            }
        }

        return work;
    }

    private static long Key((long X, long Y, long Z) cube) => (((cube.Z << Bits) | cube.Y) << Bits) | cube.X;

    private (long X, long Y, long Z) CubeOf(Position position)
    {
        static long Clamp(double cube, double last) => Math.Clamp((long)cube, 0, Math.Min((long)last, LastCube));
        Position cube = (position - lower).Cube(side);
        return (Clamp(cube.X, last.X), Clamp(cube.Y, last.Y), Clamp(cube.Z, last.Z));
    }
}
