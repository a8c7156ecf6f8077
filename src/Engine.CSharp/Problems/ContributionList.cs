namespace FairCoverage.Engine;

/// <summary>Orders the sets of a selection by what each adds to those before it.</summary>
internal static class ContributionList
{
    public static List<Contribution> Of(Problem problem, Evaluation selection)
    {
        Instance instance = problem.Instance;
        List<int[]> rows = selection.Centers is { } centers
            ? [.. BallMembers.Of(instance.Balls!, centers).Select(points => points.ToArray())]
            : [.. selection.Selected.Select(name => instance.RowsBySet[instance.IndexOfSet(name)].ToArray())];

        // A set ranks by the weight that still lacks holders. That only falls, so a stale figure that still leads
        // after a refresh is the largest.
        var queue = new PriorityQueue<int, (double, int)>(
            rows.Select((_, index) => (index, (double.NegativeInfinity, index)))
        );
        var holders = new int[instance.RowCount];
        var contributions = new List<Contribution>();
        while (queue.TryDequeue(out int index, out (double Loss, int) known))
        {
            double lacking = rows[index]
                .Where(row => holders[row] < problem.Depth)
                .Sum(row => instance.Amounts.Value[row]);
            if (-lacking > known.Loss)
                queue.Enqueue(index, (-lacking, index));
            else
                contributions.Add(Add(problem, selection.Selected[index], rows[index], holders));
        }

        return contributions;
    }

    private static Contribution Add(Problem problem, string name, int[] rows, int[] holders)
    {
        Instance instance = problem.Instance;
        var covered = new long[instance.ColorCount];
        double value = 0;
        foreach (int row in rows)
        {
            if (++holders[row] != problem.Depth)
                continue;
            value += instance.Amounts.Value[row];
            instance.Amounts.AddTo(covered, row);
        }

        long[] shown = covered[problem.LeadBand.First..problem.LeadBand.End];
        return new Contribution(name, instance.Precision.Clean(value), [.. shown.Select(instance.Colors.Rounded)])
        {
            Exact = [.. shown.Select(units => instance.Colors.Exact(units))],
        };
    }
}
