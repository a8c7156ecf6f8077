using System.Runtime.InteropServices;
using static System.FormattableString;

namespace FairCoverage.Engine.Geometry;

/// <summary>Finitely many balls, no two with the same points.</summary>
internal sealed class BallPool(PointCloud cloud, double radius)
{
    private readonly PointFinder finder = new(cloud);
    private readonly List<Position> centers = [];
    private readonly List<int> start = [0];
    private readonly List<int> members = [];
    private readonly List<int> found = [];
    private readonly Dictionary<ulong, int> ballOfHash = [];

    public PointCloud Cloud => cloud;

    public IReadOnlyList<Position> Centers => centers;

    public int Count => centers.Count;

    public int Memberships => members.Count;

    public long Work => finder.Work;

    /// <summary>The points of a ball, ascending.</summary>
    public ReadOnlySpan<int> this[int ball] => CollectionsMarshal.AsSpan(members)[start[ball]..start[ball + 1]];

    /// <summary>The index of the ball that holds the same points as this one, or -1 if it holds none.</summary>
    public int Add(Position center)
    {
        finder.Within(center, radius, found);
        if (found.Count == 0)
            return -1;
        ulong hash = 0;
        foreach (int point in found)
            hash += Rng.Mix((ulong)point + 1);
        if (ballOfHash.TryGetValue(hash, out int twin) && this[twin].SequenceEqual(CollectionsMarshal.AsSpan(found)))
            return twin;

        ballOfHash[hash] = Count;
        centers.Add(center);
        members.AddRange(found);
        start.Add(members.Count);
        return Count - 1;
    }

    /// <summary>Adds the lattice's balls, the most promising first. False if a limit kept some out.</summary>
    public bool AddLattice(Lattice lattice, int maxCenters, int maxMemberships, Run run)
    {
        if (run.MustStop)
            return false;
        var seen = new HashSet<Position>();
        foreach (int point in cloud.PromisingFirst(run.Random(0)))
        {
            foreach (Position center in lattice.Around(cloud.Positions[point], radius).Where(seen.Add))
            {
                Add(center);
                if (seen.Count > maxCenters || Memberships > maxMemberships || Work > 200L * maxMemberships)
                    return false;
            }

            if (run.MustStop)
                return false;
        }

        return true;
    }

    /// <summary>The problem of choosing at most k of these balls, under the same rules on colors.</summary>
    public Problem AsProblem(Problem original)
    {
        SparseRows ballsByPoint = new SparseRows([.. start], [.. members]).Transpose(cloud.Count);
        var rows = new RowMerger();
        for (int point = 0; point < cloud.Count; point++)
            rows.Add(ballsByPoint[point], cloud.Amounts, point);
        Instance instance = rows.ToInstance(
            original.Instance.Colors,
            [.. Enumerable.Range(0, Count).Select(ball => Invariant($"{ball}"))]
        );

        // Two balls may share a center, so fewer than k can always be made up to exactly k.
        return new Problem(
            instance,
            original.Rules with
            {
                Exactly = null,
                AtMost = Math.Min(original.MaxSets, Count),
            },
            original.IgnoresColors
        );
    }
}
