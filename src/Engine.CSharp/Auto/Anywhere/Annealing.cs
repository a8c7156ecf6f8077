using System.Runtime.InteropServices;
using FairCoverage.Engine.Geometry;
using static FairCoverage.Engine.Auto.AnnealingParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// Simulated annealing that moves one center at a time, free of any lattice, with an adaptive penalty on unfairness.
/// </summary>
internal sealed class Annealing
{
    private const int WorkPerMove = 250;
    private const int WorkPerChange = 12;

    private readonly PointCloud cloud;
    private readonly FitnessFunction goal;
    private readonly Rng rng;
    private readonly PointFinder finder;
    private readonly Position[] centers;
    private readonly int[] ballsOnPoint;
    private readonly List<int> left = [];
    private readonly List<int> entered = [];
    private readonly long[] covered;
    private readonly long[] trial;
    private (Fitness Fitness, double Excess) current;
    private (Fitness Fitness, Position[] Centers) best;
    private long ownWork;

    private Annealing(PointCloud cloud, FitnessFunction goal, Position[] start, Rng rng)
    {
        this.cloud = cloud;
        this.goal = goal;
        this.rng = rng;
        centers = [.. start];
        finder = new PointFinder(cloud);
        ballsOnPoint = new int[cloud.Count];
        covered = new long[cloud.ColorCount];
        trial = new long[cloud.ColorCount];
        foreach (Position center in centers)
        {
            finder.Within(center, cloud.Space.Reach, entered);
            Accept(Try());
        }

        best = (current.Fitness, start);
    }

    private long Work => finder.Work + ownWork;

    /// <summary>The best centers that some independent chains pass through.</summary>
    /// <param name="cloud">The points.</param>
    /// <param name="problem">The rules on colors.</param>
    /// <param name="start">At least one center.</param>
    /// <param name="heat">1 rearranges the balls, and much less only adjusts them.</param>
    /// <param name="work">For each chain.</param>
    /// <param name="run">Ends the search early if it must.</param>
    /// <param name="rng">Seeds the chains.</param>
    public static (Fitness Fitness, Position[] Centers) Improve(
        PointCloud cloud,
        Problem problem,
        Position[] start,
        double heat,
        long work,
        Run run,
        Rng rng
    )
    {
        var goal = new FitnessFunction(problem);
        long seed = (long)rng.NextBits();
        var results = new (Fitness Fitness, Position[] Centers)[Chains];

        // A small problem has only so many arrangements worth trying.
        long enough = (long)
            Math.Min(work, 2e5 * Math.Max(1, run.Options.Effort) * cloud.Count * Math.Sqrt(start.Length));
        run.ForEach(Chains, chain =>
            results[chain] = new Annealing(cloud, goal, start, new Rng(seed, chain)).Cool(heat, enough, run)
        );
        return results.Aggregate((first, second) => second.Fitness.IsBetterThan(first.Fitness) ? second : first);
    }

    private (Fitness, Position[]) Cool(double heat, long work, Run run)
    {
        double valuePerBall =
            (current.Fitness.Value > 0 ? current.Fitness.Value : cloud.Amounts.Value.Average() + double.Epsilon)
            / centers.Length;
        double valuePerElement = valuePerBall * centers.Length / Math.Max(1, covered.Sum());
        double penalty = valuePerElement;
        long begun = Work;
        long nextLook = 0;
        for (int update = 1; update <= PenaltyUpdates; update++)
        {
            double temperature =
                FirstTemperature * heat * valuePerBall * Math.Pow(Cooling, (double)update / PenaltyUpdates);
            long until = begun + (long)((double)work * update / PenaltyUpdates);
            if (Work >= until)
                continue;
            while (Work < until)
            {
                if (Work >= nextLook && run.MustStop)
                    return best;
                if (Work >= nextLook)
                    nextLook = Work + 1_000_000;
                Move(heat, temperature, penalty);
            }

            penalty = Math.Clamp(
                penalty * (current.Fitness.IsValid ? PenaltyFall : PenaltyRise),
                1e-3 * valuePerElement,
                1e2 * valuePerElement
            );
        }

        return best;
    }

    private void Move(double heat, double temperature, double penalty)
    {
        int ball = rng.Next(centers.Length);
        double stride = cloud.Space.Reach * Math.Sqrt(heat);
        double draw = rng.NextDouble();
        Position target =
            rng.NextDouble() < JumpShare * heat
                ? cloud.Space.Near(cloud.Positions[rng.Next(cloud.Count)], cloud.Space.Reach * draw, rng)
                : cloud.Space.Near(centers[ball], stride * (ShortestStride + (draw * draw * draw)), rng);
        finder.Changes(centers[ball], target, left, entered);
        (Fitness Fitness, double Excess) next = Try();
        double gain = next.Fitness.Value - current.Fitness.Value - (penalty * (next.Excess - current.Excess));
        bool isRecord = next.Fitness.IsBetterThan(best.Fitness);
        if (isRecord)
        {
            best = (next.Fitness, [.. centers]);
            best.Centers[ball] = target;
            ownWork += 2 * centers.Length;
        }

        if (gain < 0 && gain < temperature * Math.Log(rng.NextDouble()))
            return;
        centers[ball] = target;
        Accept(next);
    }

    /// <summary>The fitness if the points that left and entered did so.</summary>
    private (Fitness, double) Try()
    {
        ownWork += WorkPerMove + (WorkPerChange * (left.Count + entered.Count + covered.Length));
        covered.CopyTo(trial, 0);
        return goal.Judge(current.Fitness.Value + Tally(left, 1, -1) + Tally(entered, 0, 1), trial);
    }

    private double Tally(List<int> points, int ballsBefore, int sign)
    {
        RowAmounts amounts = cloud.Amounts;
        double value = 0;
        foreach (int point in CollectionsMarshal.AsSpan(points))
        {
            if (ballsOnPoint[point] != ballsBefore)
                continue;
            value += amounts.Value[point];
            for (int at = amounts.Colors.Start[point]; at < amounts.Colors.Start[point + 1]; at++)
                trial[amounts.Colors.Items[at]] += sign * amounts.Counts[at];
        }

        return sign * value;
    }

    private void Accept((Fitness, double) next)
    {
        foreach (int point in left)
            ballsOnPoint[point]--;
        foreach (int point in entered)
            ballsOnPoint[point]++;
        trial.CopyTo(covered, 0);
        current = next;
    }
}
