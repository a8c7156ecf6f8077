namespace FairCoverage.Engine;

/// <summary>Orders the sets of a selection by what each adds to those before it.</summary>
internal static class ContributionList
{
    public static List<Contribution> Of(Problem problem, Evaluation selection)
    {
        Instance instance = selection.View?.Rows ?? problem.Instance;
        if (selection.Centers is { } centers)
        {
            List<int[]> points = [.. BallMembers.Of(instance.Balls!, centers).Select(held => held.ToArray())];
            return Of(instance, selection.Selected, points, problem.Depth, leading: 0);
        }

        // A view knows what its leading sets add only in their own order.
        int[] leading = selection.View?.Focus.Leading ?? [];
        int[] sets = [.. leading, .. selection.Selected.Select(instance.IndexOfSet).Except(leading)];
        return Of(instance, sets, problem.Depth, leading.Length);
    }

    /// <param name="instance">The rows.</param>
    /// <param name="sets">The sets. Ties keep their order.</param>
    /// <param name="depth">The sets that it takes to cover a row.</param>
    /// <param name="leading">So many of the first sets keep their places.</param>
    public static List<Contribution> Of(Instance instance, int[] sets, int depth = 1, int leading = 0) =>
        Of(
            instance,
            [.. sets.Select(set => instance.SetNames[set])],
            [.. sets.Select(set => instance.RowsBySet[set].ToArray())],
            depth,
            leading
        );

    private static List<Contribution> Of(
        Instance instance,
        IReadOnlyList<string> names,
        List<int[]> rows,
        int depth,
        int leading
    )
    {
        // A set ranks by the weight that still lacks holders. That only falls, so a stale figure that still leads
        // after a refresh is the largest.
        var queue = new PriorityQueue<int, (double, int)>(
            rows.Select((_, index) => (index, (double.NegativeInfinity, index)))
        );
        var holders = new int[instance.RowCount];
        var contributions = new List<Contribution>();
        while (queue.TryDequeue(out int index, out (double Loss, int) known))
        {
            double lacking = rows[index].Where(row => holders[row] < depth).Sum(row => instance.Amounts.Value[row]);
            if (index >= leading && -lacking > known.Loss)
                queue.Enqueue(index, (-lacking, index));
            else
                contributions.Add(Add(instance, names[index], rows[index], holders, depth));
        }

        return contributions;
    }

    private static Contribution Add(Instance instance, string name, int[] rows, int[] holders, int depth)
    {
        var covered = new long[instance.ColorCount];
        double value = 0;
        foreach (int row in rows)
        {
            if (++holders[row] != depth)
                continue;
            value += instance.Amounts.Value[row];
            instance.Amounts.AddTo(covered, row);
        }

        ColorGroup lead = instance.Colors.Groups[instance.Colors.Lead];
        long[] shown = covered[lead.First..lead.End];
        return new Contribution(name, instance.Precision.Clean(value), [.. shown.Select(instance.Colors.Rounded)])
        {
            Exact = [.. shown.Select(units => instance.Colors.Exact(units))],
        };
    }
}
