using FairCoverage.Engine.Relaxation;
using FairCoverage.Engine.Rounding;
using FairCoverage.Engine.Solvers;
using static System.FormattableString;

namespace FairCoverage.Engine.Paper;

/// <summary>Solving and rounding the paper's LP, for the algorithms that start from it.</summary>
internal static class PaperLp
{
    /// <summary>The work for an algorithm's main LP, at effort 1.</summary>
    public const double Seconds = 6;

    /// <summary>The first-order solver stops this close to the optimum.</summary>
    public const double Tolerance = 2e-4;

    /// <summary>
    /// The simplex method is exact, and takes about a tenth of a second up to this many memberships and sets.
    /// </summary>
    private const int MaxSimplexSize = 2000;

    /// <summary>
    /// A small LP is built by <paramref name="build"/> and solved exactly. A large one goes to the first-order solver,
    /// which needs only the <paramref name="extraRows"/> that the paper's LP lacks. There is always a point to round.
    /// </summary>
    public static LpPoint Solve(
        Problem problem,
        Run run,
        long work,
        Func<Problem, LinearProgram> build,
        IReadOnlyList<SetRow>? extraRows = null
    )
    {
        Instance instance = problem.Instance;
        if (instance.MembershipCount + instance.SetCount > MaxSimplexSize || !OrTools.IsAvailable)
            return CoverageLp.Solve(problem, Share(run), Tolerance, work, extraRows);

        LinearProgram program = build(problem);
        SimplexResult exact = Simplex.Solve(program, run, maxIterations: 50 * MaxSimplexSize);
        long spent = Simplex.Work(program, exact);
        if (exact.Values is { } values)
            return new LpPoint(values[..instance.SetCount], exact.Objective, exact.Bound, Converged: true, spent);

        // For an infeasible LP, a few first-order steps give a point that leans toward fairness.
        bool isInfeasible = double.IsNegativeInfinity(exact.Bound);
        LpPoint point = CoverageLp.Solve(
            problem,
            Share(run),
            Tolerance,
            Math.Min(work, isInfeasible ? spent : Run.WorkPerSecond),
            extraRows
        );
        return point with { Bound = Math.Min(point.Bound, exact.Bound), Work = point.Work + spent };
    }

    /// <summary>The value to report: none for an LP that is infeasible.</summary>
    public static double? ValueOf(LpPoint point) => double.IsFinite(point.Bound) ? point.Value : null;

    /// <summary>
    /// Dependent rounding, repeated. The guarantee is computed from the point that was rounded and the proven bound, so
    /// it holds however inexact the point is. For an exact one it is at least ϱ(f), with a ratio of at most max_ratio ·
    /// f / ϱ(f).
    /// </summary>
    public static Outcome Round(Problem problem, LpPoint point, Run run, params string[] assumes)
    {
        double bound = PaperRules.Tightened(problem, point.Bound);
        var expected = ExpectedCoverage.Of(problem.Instance, point.Y);
        double? ratio = expected.Ratio(problem.Fairness.Target);
        bool isInfeasible = double.IsNegativeInfinity(bound);
        List<string> basis =
        [
            "Coverage and ratio are about the expected figures of one round, not about the best round, "
                + "which is returned.",
            .. assumes,
        ];
        if (isInfeasible)
            basis.Add(PaperRules.NothingValid);
        if (ratio is null)
            basis.Add("No ratio is proven: the LP's solution covers none of some color.");

        return new Outcome(
            RepeatedRounding.Best(problem, point.Y, bound, run),
            point.Converged || isInfeasible ? StopReason.Done : StopReason.Effort
        )
        {
            Bound = bound,
            LpValue = ValueOf(point),
            Guarantee = new Guarantee(
                PaperRules.Factor(expected.Objective, bound),
                ratio,
                PaperRules.MostSets(problem),
                InExpectation: true,
                basis
            ),
            Warnings = Warnings(point),
        };
    }

    /// <summary>Says so when the reported value is not the LP's optimum.</summary>
    public static string[] Warnings(LpPoint point) =>
        point.Converged || double.IsNegativeInfinity(point.Bound)
            ? []
            :
            [
                Invariant($"The LP was not solved to within {Tolerance * 100:0.##}%, ")
                    + "so lpValue is an estimate. More effort or time would finish it.",
            ];

    /// <summary>Under a time limit, the LP leaves some of it for rounding.</summary>
    private static Run Share(Run run) =>
        run.TimeLeft is { } left ? run.Inner(run.Options with { TimeLimit = left * 0.7 }) : run;
}
