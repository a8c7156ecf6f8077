using FairCoverage.Engine.Exact;
using FairCoverage.Engine.Relaxation;

namespace FairCoverage.Engine.Geometry;

/// <summary>Upper bounds that hold wherever the centers lie.</summary>
internal static class BallBound
{
    private const int MaxCenters = 400_000;

    /// <summary>
    /// The least of the bounds that the work allows. Negative infinity when no selection can be valid.
    /// </summary>
    public static double Of(Problem problem, PointCloud cloud, long work, Run run)
    {
        double bound = FromPopulation(problem);
        if (bound > 0)
            bound = Math.Min(bound, FromEnlargedBalls(problem, cloud, work, run));
        return new Cutoff(problem).Tighten(bound);
    }

    /// <summary>The color that runs out first limits all the others.</summary>
    private static double FromPopulation(Problem problem)
    {
        Instance instance = problem.Instance;
        if (problem.IgnoresColors)
            return instance.TotalValue;
        double level =
            instance.Units.Zip(problem.Fairness.Target, (count, target) => count / target).Min()
            * problem.Fairness.MaxRatio
            * (1 + 1e-12);
        double[] most =
        [
            .. instance.Units.Zip(problem.Fairness.Target, (count, target) =>
                Math.Min(count, Math.Floor(level * target))
            ),
        ];
        if (most.Where((count, color) => count < Math.Max(1, problem.Floors[color])).Any())
            return double.NegativeInfinity;
        return instance.IsUnweighted ? instance.Colors.Worth(most.Sum()) : instance.TotalValue;
    }

    /// <summary>
    /// Any ball lies inside the enlarged ball around the nearest lattice center, so k enlarged balls can cover at least
    /// as much. They cover other colors too, which is why this bound must ignore colors.
    /// </summary>
    private static double FromEnlargedBalls(Problem problem, PointCloud cloud, long work, Run run)
    {
        double memberships = Math.Clamp(work / 1_000.0, 1e4, 2e6);
        Lattice lattice = Lattice.Affordable(cloud, memberships, 16);
        var pool = new BallPool(cloud, cloud.Space.Reach + lattice.Slack + cloud.Blur);
        if (!pool.AddLattice(lattice, MaxCenters, (int)(8 * memberships), run) || pool.Count == 0)
            return double.PositiveInfinity;
        return CoverageLp.Solve(pool.AsProblem(problem.ColorBlind()), run, 1e-3, work / 2).Bound * (1 + 1e-12);
    }
}
