namespace FairCoverage.Engine.Presolve;

/// <summary>
/// A problem without the sets that were dropped, its rows merged again, and the sets that were taken made required.
/// </summary>
internal sealed class Reduction
{
    public Reduction(Problem problem, Choices choices)
    {
        Instance instance = problem.Instance;
        Sets = [.. choices.Open(), .. choices.Taken];
        var sub = new Subproblem(instance, Sets[..choices.OpenCount], choices.Taken);

        // Two more rows keep the populations, and so the targets and floors: what the taken sets cover, and what
        // nothing does.
        long[] uncovered = [.. instance.Population.Zip(sub.BaseCovered, (all, covered) => all - covered)];
        int entries = sub.Amounts.Colors.Start[^1];
        for (int at = 0; at < entries; at++)
            uncovered[sub.Amounts.Colors.Items[at]] -= sub.Amounts.Counts[at];
        List<int> colorStart = [.. sub.Amounts.Colors.Start];
        List<int> colors = [.. sub.Amounts.Colors.Items.AsSpan(0, entries)];
        List<long> counts = [.. sub.Amounts.Counts.AsSpan(0, entries)];
        foreach (long[] row in new[] { sub.BaseCovered, uncovered })
        {
            colors.AddRange(Enumerable.Range(0, row.Length).Where(color => row[color] > 0));
            counts.AddRange(row.Where(count => count > 0));
            colorStart.Add(colors.Count);
        }

        double uncoveredValue = instance.IsUnweighted
            ? uncovered.Sum()
            : Math.Max(0, instance.TotalValue - sub.BaseValue - sub.Amounts.Value.Sum());
        var amounts = new RowAmounts(
            [.. sub.Amounts.Value, sub.BaseValue, uncoveredValue],
            new SparseRows([.. colorStart], [.. colors]),
            [.. counts]
        );
        int[] items = [.. sub.SetsByGroup.Items, .. Enumerable.Range(choices.OpenCount, choices.Taken.Count)];
        var sets = new SparseRows([.. sub.SetsByGroup.Start, items.Length, items.Length], items);
        string[] names = [.. Sets.Select(set => instance.SetNames[set])];
        Rules rules = problem.Rules with { Require = names[choices.OpenCount..], Forbid = [] };
        Problem = new Problem(
            new Instance([.. instance.ColorNames], names, sets, amounts),
            rules,
            problem.IgnoresColors
        );
        Work = 2 * sub.Work;
    }

    public Problem Problem { get; }

    /// <summary>For each set of the smaller problem, its index in the original.</summary>
    public int[] Sets { get; }

    public long Work { get; }
}
