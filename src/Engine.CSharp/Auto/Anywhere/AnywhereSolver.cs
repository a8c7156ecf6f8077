using FairCoverage.Engine.Geometry;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// What auto does when balls may lie anywhere: choose among candidate balls, move the centers freely,
/// and repeat with new candidates around them.
/// </summary>
internal sealed class AnywhereSolver
{
    private const int Rounds = 2;
    private const long LeastWork = Run.WorkPerSecond / 50;

    private readonly Problem problem;
    private readonly Run run;
    private readonly PointCloud points;
    private readonly PointCloud cloud;
    private readonly WorkSchedule schedule;
    private readonly Rng rng;
    private (Fitness Fitness, Position[] Centers) best = (Fitness.Worst, []);
    private Position[]? colorBlind;

    private AnywhereSolver(Problem problem, Run run, PointCloud points)
    {
        this.problem = problem;
        this.run = run;
        this.points = points;
        cloud = points.Coarse(run);
        schedule = new WorkSchedule(run, secondsInAll: 9);
        rng = run.Random(0);
    }

    private int BallCount => Math.Min(problem.MaxSets, points.Count);

    public static Outcome Solve(Problem problem, Run run)
    {
        if (Placement.Refusal(problem) is { } reason)
        {
            throw new InvalidProblemException([
                new RuleError(problem.MinSets > 0 ? "select.exactly" : "select.at_most", reason),
            ]);
        }
        TimeSpan began = run.Elapsed;
        if (PointCloud.Of(problem.Instance.Balls!, run) is not { } points)
            return new Outcome(Placement.OnFirstPoint(problem), StopReason.Effort);

        // Scoring the result takes about as long as sorting the points did, and must fit in the time limit too.
        TimeSpan? searchTime = run.TimeLeft is { } left
            ? left - TimeSpan.FromTicks(Math.Min((run.Elapsed - began).Ticks, left.Ticks / 4))
            : null;
        return new AnywhereSolver(problem, run.Inner(run.Options with { TimeLimit = searchTime }), points).Search(run);
    }

    private Outcome Search(Run caller)
    {
        caller.Report("placing", null, null);
        Improve(0);
        if (!problem.IgnoresColors && !run.MustStop)
            colorBlind = Anneal(problem.ColorBlind(), colorBlind ?? best.Centers, 0.4).Centers;

        // Scored now, so that little is left to do once the time is up.
        Evaluation? blind = colorBlind is null ? null : Placement.Evaluate(problem, cloud.Space, colorBlind);
        double bound = BallBound.Of(problem, cloud, schedule.Work(1.5), schedule.Slice(2));
        bool IsCloseEnough() =>
            bound < 0 || (best.Fitness.IsValid && bound <= best.Fitness.Value * (1 + Math.Max(run.Options.Gap, 1e-10)));
        for (int round = 1; (round < Rounds || run.TimeLeft is not null) && !run.MustStop && !IsCloseEnough(); round++)
        {
            caller.Report("placing", best.Fitness.IsValid ? best.Fitness.Value : null, bound);
            Improve(round);
        }

        Evaluation selection = Placement.Evaluate(problem, cloud.Space, best.Centers);
        blind = blind is null ? selection : Placement.Better(blind, selection);
        return new Outcome(selection, IsCloseEnough() ? StopReason.Gap : run.CutShortBy ?? StopReason.Effort)
        {
            Bound = bound,
            ColorBlind = blind,
            Warnings = Placement.Warnings(selection),
        };
    }

    private void Improve(int round)
    {
        var candidates = new CandidateBalls(cloud, BallCount, Math.Max(schedule.Work(0.4), LeastWork), run, rng);
        int[] start = candidates.AddAround(best.Centers);
        candidates.AddEverywhere();
        if (run.MustStop && round > 0)
            return;

        // The bound of this inner solve holds for these candidates only, and is dropped.
        Outcome chosen = AutoSolver.Solve(
            candidates.Pool.AsProblem(problem),
            schedule.Slice(1, effort: 0.07, seedOffset: round),
            start.Length > 0 ? start : null
        );
        Position[] CentersOf(Evaluation selection) =>
            [.. selection.Sets.Select(ball => candidates.Pool.Centers[ball]).DefaultIfEmpty(cloud.Positions[0])];
        if (chosen.ColorBlind is { } blind && !problem.IgnoresColors)
            colorBlind ??= CentersOf(blind);

        if (run.MustStop && round > 0)
            return;
        (Fitness Fitness, Position[] Centers) moved = Anneal(problem, CentersOf(chosen.Selection), 1.5);
        if (moved.Fitness.IsBetterThan(best.Fitness))
            best = moved;
    }

    private (Fitness Fitness, Position[] Centers) Anneal(Problem rules, Position[] start, double seconds)
    {
        // Spare balls start on top of the first, where they change nothing.
        Position[] centers = [.. start, .. Enumerable.Repeat(start[0], BallCount - start.Length)];
        if (cloud == points)
            return Annealing.Improve(cloud, rules, centers, 1, schedule.Work(seconds), run, rng);

        // Merged points give inexact counts, so the last small moves are made on the true ones.
        centers = Annealing
            .Improve(cloud, Placement.WithMargin(rules), centers, 1, schedule.Work(0.6 * seconds), run, rng)
            .Centers;
        return Annealing.Improve(points, rules, centers, 0.003, schedule.Work(0.6 * seconds), run, rng);
    }
}
