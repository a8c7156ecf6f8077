using System.Runtime.InteropServices;
using FairCoverage.Engine.Geometry;

namespace FairCoverage.Engine.Auto;

/// <summary>Proposes a bounded number of balls for a solver that needs them listed.</summary>
internal sealed class CandidateBalls(PointCloud cloud, int ballCount, long work, Run run, Rng rng)
{
    private const long WorkPerAnchor = 1_000;

    private readonly int maxBalls = Math.Max(3_000, 4 * ballCount);
    private readonly int maxMemberships = (int)Math.Clamp(1_000L * ballCount, 200_000, 4_000_000);
    private readonly PointFinder finder = new(cloud);
    private readonly List<int> nearby = [];

    public BallPool Pool { get; } = new(cloud, cloud.Space.Reach);

    /// <summary>
    /// Fills up to half of the pool with balls near the given ones, and returns the indices of those.
    /// </summary>
    public int[] AddAround(Position[] centers)
    {
        int[] given = [.. centers.Select(Pool.Add).Where(ball => ball >= 0).Distinct().Order()];
        for (int tried = 0; tried < maxBalls && centers.Length > 0 && HasRoom(0.5); tried++)
            Pool.Add(cloud.Space.Near(centers[tried % centers.Length], cloud.Space.Reach * rng.NextDouble(), rng));
        return given;
    }

    /// <summary>Fills the pool with balls on points, on the lattice, and with two points on their boundary.</summary>
    public void AddEverywhere()
    {
        int[] anchors = Anchors();
        var lattice = new Lattice(cloud, 2);
        Pool.Add(cloud.Positions[anchors[0]]);
        for (int tried = 0; tried < 4 * maxBalls && HasRoom(1); tried++)
        {
            Position anchor = cloud.Positions[anchors[tried % anchors.Length]];
            Pool.Add(
                (tried / anchors.Length) switch
                {
                    0 => anchor,
                    1 => lattice.Around(anchor, lattice.Slack).FirstOrDefault(anchor),
                    var pass when pass % 2 == 0 => TouchingNeighbor(anchor),
                    _ => cloud.Space.Near(anchor, cloud.Space.Reach, rng),
                }
            );
        }
    }

    private bool HasRoom(double share) =>
        Pool.Count < share * maxBalls
        && Pool.Memberships < share * maxMemberships
        && Pool.Work + finder.Work < share * work
        && !run.MustStop;

    private Position TouchingNeighbor(Position anchor)
    {
        finder.Within(anchor, 2 * cloud.Space.Reach, nearby);
        return cloud.Space.Touching(anchor, cloud.Positions[nearby[rng.Next(nearby.Count)]], rng);
    }

    /// <summary>Points whose balls are heavy, in turn with random ones.</summary>
    private int[] Anchors()
    {
        var weighed = new List<(int Point, double Value)>();
        foreach (int anchor in cloud.PromisingFirst(rng))
        {
            finder.Within(cloud.Positions[anchor], cloud.Space.Reach, nearby);
            double value = 0;
            foreach (int point in CollectionsMarshal.AsSpan(nearby))
                value += cloud.Amounts.Value[point];
            weighed.Add((anchor, value));
            if (finder.Work + (WorkPerAnchor * weighed.Count) > work / 2 || run.MustStop)
                break;
        }

        rng.Shuffle(CollectionsMarshal.AsSpan(weighed));
        return
        [
            .. weighed
                .OrderByDescending(anchor => anchor.Value)
                .Take(maxBalls)
                .Zip(weighed)
                .SelectMany(pair => (int[])[pair.First.Point, pair.Second.Point])
                .Distinct()
                .Take(maxBalls / 2),
        ];
    }
}
