using System.Runtime.InteropServices;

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
    /// <exception cref="OperationCanceledException">The run must stop.</exception>
    public Grid(Position[] positions, double side, Run run)
    {
        Position upper = lower = positions[0];
        foreach (Position position in positions)
        {
            lower = Position.Min(lower, position);
            upper = Position.Max(upper, position);
        }
        Position extent = upper - lower;
        this.side = Math.Max(side, Math.Max(extent.X, Math.Max(extent.Y, extent.Z)) / LastCube);
        last = extent.Cube(this.side);
        Magnitude = Math.Max(lower.Length, upper.Length);

        // A counting sort, since cubes are mostly far fewer than positions.
        var idOfKey = new Dictionary<long, int>();
        var ids = new int[positions.Length];
        for (int at = 0; at < ids.Length; at++)
        {
            Checkpoint(at, run);
            ref int id = ref CollectionsMarshal.GetValueRefOrAddDefault(
                idOfKey,
                Key(CubeOf(positions[at])),
                out bool isKnown
            );
            ids[at] = isKnown ? id : id = idOfKey.Count - 1;
        }

        keys = [.. idOfKey.Keys];
        int[] idOfCube = [.. idOfKey.Values];
        int[] next = new int[keys.Length];
        Array.Sort(keys, idOfCube);
        foreach (int id in ids)
            next[id]++;
        Start = new int[keys.Length + 1];
        for (int cube = 0; cube < keys.Length; cube++)
        {
            Start[cube + 1] = Start[cube] + next[idOfCube[cube]];
            next[idOfCube[cube]] = Start[cube];
        }
        Order = new int[ids.Length];
        for (int at = 0; at < ids.Length; at++)
            Order[next[ids[at]]++] = at;
    }

    /// <summary>The indices of the positions, cube after cube.</summary>
    public int[] Order { get; }

    /// <summary>Where each cube starts in <see cref="Order"/>, and where the last one ends.</summary>
    public int[] Start { get; }

    /// <summary>About the size of the largest coordinate, which sets the scale of rounding errors.</summary>
    public double Magnitude { get; }

    /// <summary>Lets a long pass over the points end when the run must. A short one always finishes.</summary>
    public static void Checkpoint(int step, Run run)
    {
        if ((step & 0xFFFF) == 0xFFFF && run.MustStop)
            throw new OperationCanceledException();
    }

    /// <summary>
    /// Ascending stretches of <see cref="Order"/> that hold every position within the distance. Returns the work done.
    /// </summary>
    public long Stretches(Position center, double distance, List<(int From, int To)> found)
    {
        found.Clear();
        var margin = Position.Diagonal(distance * (1 + 1e-9));
        (long X, long Y, long Z) least = CubeOf(center - margin);
        (long X, long Y, long Z) most = CubeOf(center + margin);
        long work = 0;
        for (long z = least.Z; z <= most.Z; z++)
        {
            for (long y = least.Y; y <= most.Y; y++, work += 40)
            {
                int first = keys.AsSpan().BinarySearch(Key((least.X, y, z)));
                if (first < 0)
                    first = ~first;
                int end = first;
                for (long limit = Key((most.X, y, z)); end < keys.Length && keys[end] <= limit; )
                    end++;
                if (end > first)
                    found.Add((Start[first], Start[end]));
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
