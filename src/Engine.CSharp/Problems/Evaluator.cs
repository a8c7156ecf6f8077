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
        if (problem.Instance.Remote is { } remote && sets.Length > 0)
            return remote.Evaluate(problem, sets);
        string[] names = [.. sets.Select(set => problem.Instance.SetNames[set]).Order(StringComparer.Ordinal)];
        decimal frequency = sets.Sum(set => (decimal)problem.SetSizes[set]);
        return Score(problem, CoveredRows(problem, sets), names, sets, null, frequency);
    }

    public static Evaluation EvaluateCenters(Problem problem, IReadOnlyList<IReadOnlyList<double>> centers)
    {
        Instance instance = problem.Instance;
        Balls balls = instance.Balls
            ?? throw new ArgumentException("This problem's sets have names, not centers.", nameof(centers));
        if (centers.Any(center => center.Count != balls.Dimension || !center.All(double.IsFinite)))
            throw new ArgumentException($"Each center needs {balls.Dimension} finite coordinates.", nameof(centers));

        var isCovered = new bool[balls.PointCount];
        decimal frequency = 0;
        foreach (List<int> points in BallMembers.Of(balls, centers))
        {
            long size = 0;
            foreach (int point in points)
            {
                isCovered[point] = true;
                size += instance.Amounts.CountIn(instance.Colors.Own, point);
            }

            frequency += size;
        }

        string[] names = [.. centers.Select((_, index) => Invariant($"ball {index + 1}"))];
        return Score(problem, isCovered, names, [], centers, frequency);
    }

    /// <summary>The same selection under other rules.</summary>
    public static Evaluation Again(Problem problem, Evaluation selection) =>
        selection.Centers is { } centers ? EvaluateCenters(problem, centers) : Evaluate(problem, selection.Sets);

    /// <summary>For each row, whether enough of these distinct sets hold it.</summary>
    public static bool[] CoveredRows(Problem problem, int[] sets)
    {
        var isCovered = new bool[problem.Instance.RowCount];
        int[]? holders = problem.Depth > 1 ? new int[isCovered.Length] : null;
        foreach (int set in sets)
        {
            foreach (int row in problem.Instance.RowsBySet[set])
                isCovered[row] = holders is null || ++holders[row] >= problem.Depth;
        }

        return isCovered;
    }

    /// <summary>The least covered share of any color's own population.</summary>
    public static Fraction LeastShare(Instance instance, ReadOnlySpan<long> covered)
    {
        int least = -1;
        long[] units = instance.Units;
        for (int color = 0; color < covered.Length; color++)
        {
            if (
                units[color] > 0
                && (least < 0 || (Int128)covered[color] * units[least] < (Int128)covered[least] * units[color])
            )
            {
                least = color;
            }
        }

        return least < 0 ? new Fraction(0, 1) : new Fraction(covered[least], units[least]);
    }

    private static Evaluation Score(
        Problem problem,
        bool[] isCovered,
        string[] names,
        int[] sets,
        IReadOnlyList<IReadOnlyList<double>>? centers,
        decimal frequency
    )
    {
        Instance instance = problem.Instance;
        var covered = new long[instance.ColorCount];
        double objective = 0;
        for (int row = 0; row < isCovered.Length; row++)
        {
            if (!isCovered[row])
                continue;
            objective += instance.Amounts.Value[row];
            instance.Amounts.AddTo(covered, row);
        }

        long coveredUnits = covered[..instance.Colors.Own.Count].Sum();
        objective = instance.IsUnweighted ? instance.Colors.Worth(coveredUnits) : instance.Precision.Clean(objective);
        decimal? cost = problem.Costs is { } costs ? sets.Sum(set => costs[set]) : null;
        List<(BrokenRule Rule, double Size)> onSets = [.. BrokenRules.OnSets(problem, sets, names.Length, cost)];
        AttributeCoverage[] groups = [.. problem.Fairness.Bands.Select(band => Figures(problem, band, covered))];
        AttributeCoverage lead = groups[instance.Colors.Lead];
        double goalValue = problem.Rules.Goal switch
        {
            Goal.FewestSets => names.Length,
            Goal.LeastCost => (double)cost!.Value,
            Goal.WorstOff => LeastShare(instance, covered).ToDouble(),
            _ => objective,
        };
        return new Evaluation
        {
            Selected = names,
            Sets = sets,
            Centers = centers,
            Covered = covered,
            Objective = objective,
            CoveredElements = instance.Colors.Exact(coveredUnits),
            Frequency = instance.Colors.Exact(frequency),
            Cost = cost,
            Ratio = lead.Ratio,
            MaxRatio = lead.MaxRatio,
            Colors = lead.Colors,
            Attributes = groups[1..],
            GoalValue = goalValue,
            Score = problem.GoalSign * goalValue,
            BrokenRules =
            [
                .. BrokenRules.OnCoverage(problem, objective, covered),
                .. onSets.Select(broken => broken.Rule),
            ],
            Violation = problem.ViolationOf(onSets.Sum(broken => broken.Size), objective, covered),
        };
    }

    private static AttributeCoverage Figures(Problem problem, Band band, long[] covered)
    {
        Instance instance = problem.Instance;
        ColorLayout layout = instance.Colors;
        long total = covered[band.First..band.End].Sum();
        ColorCoverage Of(int color) =>
            new(
                layout.Names[color],
                problem.Fairness.Target[color],
                layout.Rounded(instance.Units[color]),
                layout.Rounded(covered[color]),
                total == 0 ? 0 : (double)covered[color] / total
            )
            {
                ExactPopulation = layout.Exact(instance.Units[color]),
                ExactCovered = layout.Exact(covered[color]),
            };

        return new AttributeCoverage
        {
            Name = band.Group.Attribute ?? "",
            Ratio = band.Ratio(covered)?.ToDouble(),
            MaxRatio = band.IsLimited ? band.Limit : null,
            Colors = [.. band.Group.Colors.Select(Of)],
        };
    }
}
