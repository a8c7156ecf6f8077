using FairCoverage.Engine.Geometry;

namespace FairCoverage.Engine.Algorithms;

/// <summary>
/// What auto does when balls may lie anywhere: choose among candidate balls, move the centers freely,
/// and repeat with new candidates around them.
/// </summary>
internal sealed class Anywhere
{
    private const int Rounds = 2;
    private const long LeastWork = Run.WorkPerSecond / 50;

    private readonly Problem problem;
    private readonly Run run;
    private readonly PointCloud points;
    private readonly PointCloud cloud;
    private readonly Pace pace;
    private readonly Rng rng;
    private (Standing Standing, Position[] Centers) best = (Standing.Worst, []);
    private Position[]? colorBlind;

    private Anywhere(Problem problem, Run run, PointCloud points)
    {
        (this.problem, this.run, this.points) = (problem, run, points);
        cloud = points.Coarse(run);
        pace = new Pace(run, secondsInAll: 9);
        rng = run.Random(0);
    }

    private int BallCount => Math.Min(problem.MaxSets, points.Count);

    public static Outcome Solve(Problem problem, Run run)
    {
        if (Placement.Refusal(problem) is { } reason) throw new InvalidProblemException([new RuleError(problem.MinSets > 0 ? "select.exactly" : "select.at_most", reason)]);
        return PointCloud.Of(problem.Instance.Balls!, run) is { } points
            ? new Anywhere(problem, run, points).Solve()
            : new Outcome(Placement.OnFirstPoint(problem), StopReason.Effort);
    }

    private Outcome Solve()
    {
        Improve(0);
        if (!problem.IgnoresColors) colorBlind = Anneal(problem.ColorBlind(), colorBlind ?? best.Centers, 0.4).Centers;
        double bound = BallBound.Of(problem, cloud, pace.Work(1.5), pace.Slice(2));
        bool IsCloseEnough() => bound < 0 || (best.Standing.IsValid && bound <= best.Standing.Value * (1 + Math.Max(run.Options.Gap, 1e-10)));
        for (int round = 1; (round < Rounds || run.TimeLeft is not null) && !run.MustStop && !IsCloseEnough(); round++)
        {
            run.Report("placing", best.Standing.IsValid ? best.Standing.Value : null, bound);
            Improve(round);
        }

        Evaluation selection = Placement.Evaluate(problem, cloud.Space, best.Centers);
        Evaluation blind = colorBlind is null ? selection : Placement.Better(Placement.Evaluate(problem, cloud.Space, colorBlind), selection);
        return new Outcome(selection, IsCloseEnough() ? StopReason.Gap : StopReason.Effort) { Bound = bound, ColorBlind = blind, Warnings = Placement.Warnings(selection) };
    }

    private void Improve(int round)
    {
        var candidates = new Candidates(cloud, BallCount, Math.Max(pace.Work(0.4), LeastWork), run, rng);
        int[] start = candidates.AddAround(best.Centers);
        candidates.AddEverywhere();

        // The bound of this inner solve holds for these candidates only, and is dropped.
        Outcome chosen = Auto.Solve(candidates.Pool.AsProblem(problem), pace.Slice(1, effort: 0.07, seedOffset: round), start.Length > 0 ? start : null);
        Position[] CentersOf(Evaluation selection) => [.. selection.Sets.Select(ball => candidates.Pool.Centers[ball]).DefaultIfEmpty(cloud.Positions[0])];
        if (chosen.ColorBlind is { } blind && !problem.IgnoresColors) colorBlind ??= CentersOf(blind);

        (Standing Standing, Position[] Centers) moved = Anneal(problem, CentersOf(chosen.Selection), 1.5);
        if (moved.Standing.IsBetterThan(best.Standing)) best = moved;
    }

    private (Standing Standing, Position[] Centers) Anneal(Problem rules, Position[] start, double seconds)
    {
        // Spare balls start on top of the first, where they change nothing.
        Position[] centers = [.. start, .. Enumerable.Repeat(start[0], BallCount - start.Length)];
        if (cloud == points) return Annealing.Improve(cloud, rules, centers, 1, pace.Work(seconds), run, rng);

        // Merged points give inexact counts, so the last small moves are made on the true ones.
        centers = Annealing.Improve(cloud, rules, centers, 1, pace.Work(0.6 * seconds), run, rng).Centers;
        return Annealing.Improve(points, rules, centers, 0.003, pace.Work(0.6 * seconds), run, rng);
    }
}
