using FairCoverage.Engine.Rounding;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// Alg-greed-plus, for sets of one color each: guess the optimum's least level t (a level is covered / target), drop
/// the sets too large for it, and cover each color by itself. The guess starts from above. Each sharing of the sets
/// proves a lower ceiling on t, which drops more sets, until the two agree.
/// </summary>
internal static class Segregated
{
    private const double Seconds = 6;

    /// <summary>Covers the rounding of a level times a target.</summary>
    private const double Up = 1 + 1e-12;
    private const double Down = 1 - 1e-15;

    public static string? Refusal(Problem problem)
    {
        Instance instance = problem.Instance;
        if (PaperRules.Refusal(problem) is { } refusal)
            return refusal;
        foreach (int set in Enumerable.Range(0, instance.SetCount).Where(set => !problem.IsForbidden[set]))
        {
            if (ColorsOf(instance, set).Take(2).ToArray() is [int first, int second])
            {
                return "It needs sets of one color each, "
                    + $"but set \"{instance.SetNames[set]}\" has both \"{instance.Colors.Names[first]}\" and "
                    + $"\"{instance.Colors.Names[second]}\".";
            }
        }

        if (!instance.IsUnweighted)
            return "It needs unweighted elements. Use another algorithm, or remove weight.";
        if (problem.Required.Length > 0)
            return "It cannot keep require. Use another algorithm, or remove require.";
        return null;
    }

    public static Outcome Solve(Problem problem, Run run)
    {
        run.Report("share", null, null);
        Instance instance = problem.Instance;
        double[] q = problem.Fairness.Target;
        double tolerance = problem.Fairness.MaxRatio;
        ILookup<int, int> setsByColor = PaperRules
            .FreeSets(problem)
            .ToLookup(set => ColorsOf(instance, set).FirstOrDefault(-1));
        ColorCoverageCurve[] curves =
        [
            .. q.Select((_, color) => new ColorCoverageCurve(instance, [.. setsByColor[color]], run)),
        ];

        double ceiling = double.PositiveInfinity;
        Evaluation? nearest = null;
        for (long passes = 1; ; passes++)
        {
            Sharing sharing = Share(curves, q, problem.MaxSets);
            ceiling = Math.Min(ceiling, sharing.Ceiling);
            double[] most =
            [
                .. q.Select(
                    (target, color) => Math.Min(curves[color].Reach, Math.Floor(tolerance * target * ceiling * Up))
                ),
            ];
            int[] sets =
            [
                .. curves.SelectMany(
                    (curve, color) => curve.Sets(sharing.Counts[color], q[color] * sharing.Level * Down)
                ),
            ];
            Evaluation selection = Filled(problem, sets, run);
            if (selection.IsBetterThan(nearest))
                nearest = selection;
            if (most.Min() == 0)
                return Infeasible(problem, nearest!);

            long workLeft =
                run.Allowance(Seconds)
                - curves.Sum(curve => curve.Work)
                - (passes * ((20L * instance.MembershipCount) + (100L * instance.SetCount)));
            bool isCutShort = run.MustStop || workLeft < 0;
            if (!isCutShort && Advance(curves, sharing, most, workLeft))
                continue;

            double ratio =
                q.Length == 1
                    ? 1
                    : Math.Max(2, curves.Select((curve, color) => curve.LargestSet / q[color] / sharing.Level).Max());
            if (nearest is { IsValid: true } && nearest.Objective >= selection.Objective && nearest.Ratio <= ratio)
                selection = nearest;
            return Finished(
                problem,
                selection,
                instance.Colors.Worth(most.Sum()),
                ratio,
                isComplete: !isCutShort && curves.All(curve => curve.IsConverged)
            );
        }
    }

    private static IEnumerable<int> ColorsOf(Instance instance, int set) =>
        Enumerable.Range(0, instance.ColorCount).Where(color => instance.Totals.CountsOf(set)[color] > 0);

    /// <summary>Gives each next set to the color with the least level.</summary>
    private static Sharing Share(ColorCoverageCurve[] curves, double[] q, int k)
    {
        var counts = new int[q.Length];
        var queue = new PriorityQueue<int, (double Level, int)>(q.Select((_, color) => (color, (0.0, color))));
        int lowest = queue.Dequeue();
        for (int given = 0; given < k && curves[lowest].Covered(counts[lowest]) < curves[lowest].Reach; given++)
            lowest = queue.EnqueueDequeue(lowest, (curves[lowest].Covered(++counts[lowest]) / q[lowest], lowest));

        // To pass what these many sets can do, each color needs one more, and together that is more than k.
        int[] tooFew = [.. counts.Select((count, color) => color == lowest ? count : Math.Max(0, count - 1))];
        double byCount =
            counts.Sum() == k
                ? curves.Select((curve, color) => curve.Bound(tooFew[color]) / q[color]).Max()
                : double.PositiveInfinity;
        double byReach = curves.Select((curve, color) => curve.Reach / q[color]).Min();
        return new Sharing(
            counts,
            tooFew,
            curves[lowest].Covered(counts[lowest]) / q[lowest],
            Math.Min(byCount, byReach)
        );
    }

    /// <summary>
    /// Drops the sets that no valid selection can hold, or else runs pipage rounding where the ceiling rests on greedy
    /// alone.
    /// </summary>
    private static bool Advance(ColorCoverageCurve[] curves, Sharing sharing, double[] most, long workLeft)
    {
        bool changed = false;
        for (int color = 0; color < curves.Length; color++)
            changed |= curves[color].DropLargerThan(most[color]);
        if (changed)
            return true;

        for (int color = 0; color < curves.Length; color++)
            changed |= curves[color].Relax(sharing.TooFew[color], workLeft / (2 * curves.Length));
        return changed;
    }

    /// <summary>
    /// The theorem gives at most k sets. Where exactly k are asked for, adds those that add least, if that does no
    /// harm.
    /// </summary>
    private static Evaluation Filled(Problem problem, int[] sets, Run run)
    {
        Evaluation selection = Evaluator.Evaluate(problem, sets);
        if (sets.Length >= problem.MinSets)
            return selection;

        var cover = new LazyGreedy(problem.Instance, [], run);
        foreach (int set in sets)
            cover.Take(set);
        IEnumerable<int> spare = PaperRules.FreeSets(problem).Except(sets).OrderBy(cover.GainOf);
        Evaluation filled = Evaluator.Evaluate(problem, [.. sets, .. spare.Take(problem.MinSets - sets.Length)]);
        return
            selection.Ratio is null
            || filled.Ratio <= Math.Max(selection.Ratio.Value, Math.Min(2, problem.Fairness.MaxRatio))
            ? filled
            : selection;
    }

    private static Outcome Infeasible(Problem problem, Evaluation nearest) =>
        new(nearest, StopReason.Done)
        {
            Bound = double.NegativeInfinity,
            Guarantee = new Guarantee(null, null, problem.MaxSets, InExpectation: false, [PaperRules.NothingValid]),
        };

    private static Outcome Finished(Problem problem, Evaluation selection, double bound, double ratio, bool isComplete)
    {
        List<string> basis = ["Every set has one color, and every element weighs 1. Fewer than k sets may be chosen."];
        if (!isComplete)
            basis.Add("The search was cut short, so the figures may be weaker than the theorem's.");

        // Only a stop in the middle of ordering the sets can break the bound.
        double? proven =
            double.IsFinite(ratio) && selection.Ratio <= ratio * Up ? Math.Max(ratio, selection.Ratio.Value) : null;
        return new Outcome(selection, isComplete ? StopReason.Done : StopReason.Effort)
        {
            Bound = bound,
            Guarantee = new Guarantee(
                PaperRules.Factor(selection.Objective, bound),
                proven,
                problem.MaxSets,
                InExpectation: false,
                basis
            ),
        };
    }

    /// <summary>How the k sets are shared among the colors.</summary>
    /// <param name="Counts">The sets of each color.</param>
    /// <param name="TooFew">
    /// For each color, a number of sets with which we reach no more than <paramref name="Level"/>.
    /// </param>
    /// <param name="Level">The least level reached.</param>
    /// <param name="Ceiling">No valid selection has a greater least level. It is at most Level / ϱ.</param>
    private sealed record Sharing(int[] Counts, int[] TooFew, double Level, double Ceiling);
}
