using FairCoverage.Engine.Geometry;
using static System.FormattableString;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// Alg-geom: centers on a lattice, a shifted grid, a table of options for each cell, and a dynamic program over the
/// cells.
/// </summary>
internal static class Geometric
{
    private const int MaxStepsPerRadius = 4;
    private const int MaxCenters = 500_000;
    private const int MaxMemberships = 4_000_000;
    private const int MaxShifts = 1_000;

    public static string? Refusal(Problem problem) => Placement.Refusal(problem);

    public static Outcome Solve(Problem problem, Run run)
    {
        if (PointCloud.Of(problem.Instance.Balls!, run) is not { } points)
        {
            return new Outcome(Placement.OnFirstPoint(problem), StopReason.Done)
            {
                Guarantee = new(null, null, problem.MaxSets, false, ["The run ended before any table was made."]),
            };
        }

        PointCloud cloud = points.Coarse(run);
        var schedule = new WorkSchedule(run, secondsInAll: 14);
        Lattice lattice = Lattice.Affordable(cloud, MaxMemberships / 2, MaxStepsPerRadius);
        var pool = new BallPool(cloud, cloud.Space.Reach);
        bool isWholeLattice = pool.AddLattice(lattice, MaxCenters, MaxMemberships, schedule.Slice(3));
        if (pool.Count == 0)
            pool.Add(cloud.Positions[0]);

        Problem aimed = cloud == points ? problem : Placement.WithMargin(problem);
        (ColorPrices prices, Option greedy, Option colorBlind) = ColorPrices.Tune(aimed, pool, schedule.Work(1.5), run);
        var grid = new ShiftedGrid(pool, run);
        var shifts = new CellProgram[Math.Min(run.Options.Rounds ?? ShiftedGrid.Cycle, MaxShifts)];
        run.Report("shifting", null, null);
        run.ForEach(shifts.Length, shift =>
        {
            shifts[shift] = new CellProgram(aimed, pool, prices, run);
            shifts[shift].Solve(grid, shift, schedule.Work(8) / ShiftedGrid.Cycle);
        });

        Evaluation Score(Option option) =>
            Placement.Evaluate(problem, cloud.Space, option.Balls().Select(ball => pool.Centers[ball]));
        Evaluation? best = null;
        foreach (
            Option option in shifts
                .Select(shift => shift.Best)
                .Append(greedy)
                .Where(option => option.Size > 0)
                .OrderByDescending(option => option.Value)
        )
        {
            if (best is not null && (best.IsValid || run.MustStop))
                break;
            Evaluation found = Score(option);
            if (found.IsBetterThan(best))
                best = found;
        }

        double bound = BallBound.Of(problem, cloud, schedule.Work(2), run);
        bool isComplete = isWholeLattice && shifts.All(shift => shift.TablesAreComplete);
        bool isExact = isComplete && cloud == points && shifts.All(shift => shift.IsExact);

        // Each ball is cut by at most one shift of a cycle for each axis, so some shift spares all k of them.
        bool sparesAll =
            shifts.Any(shift => shift.CutsNoBall)
            || (shifts.Length >= ShiftedGrid.Cycle && cloud.Space.Axes * problem.MaxSets < ShiftedGrid.Cycle);
        List<string> assumes =
        [
            isComplete
                ? "The tables of options were complete."
                : "The tables of options were not complete: "
                    + "color-weighted greedy filled some, or centers or cells were left out.",
            ClaimOnLattice(lattice, isExact, sparesAll, shifts.Length),
        ];
        return new Outcome(best!, isExact ? StopReason.Done : StopReason.Effort)
        {
            Bound = bound,
            Guarantee = Proven(problem, best!, bound, assumes),
            ColorBlind = run.MustStop ? null : Placement.Better(Score(colorBlind), best!),
            Warnings = Placement.Warnings(best!),
        };
    }

    private static string ClaimOnLattice(Lattice lattice, bool isExact, bool sparesAll, int shiftCount)
    {
        string step = Invariant($"with step {lattice.Step:G4}");
        if (!isExact)
            return $"Centers lie on a lattice {step}; the selection is not proven best on it.";
        string claim = $"No valid selection on the lattice {step} is better";
        return sparesAll
            ? $"{claim}."
            : Invariant($"{claim}, among those that one of the {shiftCount} grids leaves uncut.");
    }

    /// <summary>
    /// The paper's factors need smooth densities. On points, moving a center to the lattice can lose everything.
    /// </summary>
    private static Guarantee Proven(Problem problem, Evaluation selection, double bound, List<string> assumes)
    {
        assumes.Add(
            "The paper's 1 - ε needs smooth densities and does not hold for points; "
                + "the coverage factor here compares this selection with a bound for all centers."
        );
        bool keepsRatio = selection.BrokenRules.All(broken => broken.Rule != "max_ratio");
        if (!keepsRatio)
            assumes.Add("No state of the dynamic program was found to keep max_ratio, so no ratio is promised.");
        double factor = selection.Objective >= bound ? 1 : Math.Floor(selection.Objective / bound * 1e4) / 1e4;
        return new Guarantee(factor, keepsRatio ? problem.Fairness.MaxRatio : null, problem.MaxSets, false, assumes);
    }
}
