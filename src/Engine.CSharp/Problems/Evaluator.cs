using static System.FormattableString;

namespace FairCoverage.Engine;

/// <summary>
/// The one place that decides what a selection covers and whether it is valid. Every result passes through it.
/// </summary>
internal static class Evaluator
{
    public static Evaluation Evaluate(Problem problem, IEnumerable<int> selection)
    {
        int[] sets = [.. selection.Distinct().Order()];
        var isCovered = new bool[problem.Instance.RowCount];
        foreach (int set in sets)
        {
            foreach (int row in problem.Instance.RowsBySet[set])
                isCovered[row] = true;
        }

        string[] names = [.. sets.Select(set => problem.Instance.SetNames[set]).Order(StringComparer.Ordinal)];
        return Score(problem, isCovered, names, sets, null);
    }

    public static Evaluation EvaluateCenters(Problem problem, IReadOnlyList<IReadOnlyList<double>> centers)
    {
        Balls balls = problem.Instance.Balls
            ?? throw new ArgumentException("This problem's sets have names, not centers.", nameof(centers));
        if (centers.Any(center => center.Count != balls.Dimension || !center.All(double.IsFinite)))
            throw new ArgumentException($"Each center needs {balls.Dimension} finite coordinates.", nameof(centers));

        var isCovered = new bool[balls.PointCount];
        foreach (List<int> points in BallMembers.Of(balls, centers))
        {
            foreach (int point in points)
                isCovered[point] = true;
        }

        return Score(
            problem,
            isCovered,
            [.. centers.Select((_, index) => Invariant($"ball {index + 1}"))],
            [],
            centers
        );
    }

    /// <summary>The same selection under other rules.</summary>
    public static Evaluation Again(Problem problem, Evaluation selection) =>
        selection.Centers is { } centers ? EvaluateCenters(problem, centers) : Evaluate(problem, selection.Sets);

    public static List<Contribution> Contributions(Problem problem, Evaluation selection)
    {
        Instance instance = problem.Instance;
        List<(string Name, int[] Rows)> left = selection.Centers is { } centers
            ?
            [
                .. selection.Selected.Zip(BallMembers.Of(instance.Balls!, centers), (name, points) =>
                    (name, points.ToArray())
                ),
            ]
            : [.. selection.Selected.Select(name => (name, instance.RowsBySet[instance.IndexOfSet(name)].ToArray()))];

        // What a set adds only falls, so a stale figure that still leads after a refresh is the largest.
        var queue = new PriorityQueue<int, (double, int)>(
            left.Select((_, index) => (index, (double.NegativeInfinity, index)))
        );
        var isCovered = new bool[instance.RowCount];
        var contributions = new List<Contribution>();
        while (queue.TryDequeue(out int index, out (double Loss, int) known))
        {
            var covered = new long[instance.ColorCount];
            double value = 0;
            foreach (int row in left[index].Rows.Where(row => !isCovered[row]))
            {
                value += instance.Amounts.Value[row];
                instance.Amounts.AddTo(covered, row);
            }

            if (-value > known.Loss)
            {
                queue.Enqueue(index, (-value, index));
                continue;
            }

            foreach (int row in left[index].Rows)
                isCovered[row] = true;
            contributions.Add(new Contribution(left[index].Name, value, covered));
        }

        return contributions;
    }

    private static Evaluation Score(
        Problem problem,
        bool[] isCovered,
        string[] names,
        int[] sets,
        IReadOnlyList<IReadOnlyList<double>>? centers
    )
    {
        Instance instance = problem.Instance;
        var covered = new long[instance.ColorCount];
        double objective = 0;
        long total = 0;
        for (int row = 0; row < isCovered.Length; row++)
        {
            if (!isCovered[row])
                continue;
            objective += instance.Amounts.Value[row];
            total += instance.Amounts.AddTo(covered, row);
        }

        decimal? cost = problem.Costs is { } costs ? sets.Sum(set => costs[set]) : null;
        return new Evaluation
        {
            Selected = names,
            Sets = sets,
            Centers = centers,
            Covered = covered,
            Objective = objective,
            Ratio = problem.Fairness.Ratio(covered)?.ToDouble(),
            Cost = cost,
            Colors =
            [
                .. covered.Select(
                    (count, color) =>
                        new ColorCoverage(
                            instance.ColorNames[color],
                            problem.Targets[color],
                            instance.Population[color],
                            count,
                            total == 0 ? 0 : (double)count / total
                        )
                ),
            ],
            BrokenRules = [.. BrokenColorRules(problem, covered), .. BrokenSetRules(problem, sets, names.Length, cost)],
        };
    }

    private static IEnumerable<BrokenRule> BrokenColorRules(Problem problem, long[] covered)
    {
        if (problem.IgnoresColors)
            yield break;
        IReadOnlyList<string> colors = problem.Instance.ColorNames;
        if (!problem.Fairness.Holds(covered))
        {
            yield return new(
                "max_ratio",
                problem.Fairness.Ratio(covered) is { } ratio
                    ? Invariant(
                        $"The ratio is {ratio.ToDouble():0.########}, above the limit of {problem.Rules.MaxRatio}."
                    )
                    : $"No element of {Spelling.List([.. colors.Where((_, color) => covered[color] == 0)])} is covered."
            );
        }

        for (int color = 0; color < covered.Length; color++)
        {
            if (covered[color] < problem.Floors[color])
            {
                yield return new(
                    "min_covered",
                    Invariant($"{covered[color]:N0} of \"{colors[color]}\" are covered, ")
                        + Invariant($"fewer than the {problem.Floors[color]:N0} needed.")
                );
            }
        }
    }

    private static IEnumerable<BrokenRule> BrokenSetRules(Problem problem, int[] sets, int count, decimal? cost)
    {
        Rules rules = problem.Rules;
        if (rules.Exactly is { } exactly && count != exactly)
            yield return new("exactly", Invariant($"The number of sets is {count}, not {exactly}."));
        if (count > rules.AtMost)
            yield return new("at_most", Invariant($"The number of sets is {count}, more than {rules.AtMost}."));

        string[] missing = [.. problem.Required.Except(sets).Select(set => problem.Instance.SetNames[set])];
        if (missing.Length > 0)
            yield return new("require", $"Required but not chosen: {Spelling.List(missing)}.");
        string[] forbidden =
        [
            .. sets.Where(set => problem.IsForbidden[set]).Select(set => problem.Instance.SetNames[set]),
        ];
        if (forbidden.Length > 0)
            yield return new("forbid", $"Forbidden but chosen: {Spelling.List(forbidden)}.");
        if (cost > rules.Budget)
            yield return new("budget", Invariant($"The sets cost {cost}, over the budget of {rules.Budget}."));
    }
}
