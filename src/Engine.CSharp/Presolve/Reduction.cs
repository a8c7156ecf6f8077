namespace FairCoverage.Engine.Presolve;

/// <summary>
/// A problem without the sets that were dropped, its rows merged again, and the sets that were taken made required.
/// </summary>
internal sealed class Reduction
{
    private readonly IReadOnlyList<string> originalNames;

    public Reduction(Problem problem, Choices choices)
    {
        Instance instance = problem.Instance;
        originalNames = instance.SetNames;
        Sets = [.. choices.Open(), .. choices.Taken];
        var sub = new Subproblem(instance, Sets[..choices.OpenCount], choices.Taken, depth: problem.Depth);
        string[] names = [.. Sets.Select(set => instance.SetNames[set])];
        var smaller = new Instance(
            instance.Colors,
            names,
            Memberships(sub, problem.Depth, choices.Taken.Count),
            Amounts(sub, instance)
        );
        Problem = problem.Over(smaller, problem.Rules with { Require = names[choices.OpenCount..], Forbid = [] }, Sets);
        Work = 2 * sub.Work;
    }

    public Problem Problem { get; }

    /// <summary>For each set of the smaller problem, its index in the original.</summary>
    public int[] Sets { get; }

    public long Work { get; }

    /// <summary>Those sets of a selection that the smaller problem has, by their indices there.</summary>
    public int[] Within(IEnumerable<int> selection) =>
        [.. selection.Select(set => Problem.Instance.IndexOfSet(originalNames[set])).Where(set => set >= 0)];

    /// <summary>A selection of the smaller problem, by its indices in the original.</summary>
    public int[] InOriginal(Evaluation selection) => Array.ConvertAll(selection.Sets, set => Sets[set]);

    /// <summary>
    /// Two more rows keep the populations, and so the targets and floors: what the taken sets cover, and what nothing
    /// does.
    /// </summary>
    private static RowAmounts Amounts(Subproblem sub, Instance instance)
    {
        long[] uncovered = [.. instance.Units.Zip(sub.BaseCovered, (all, covered) => all - covered)];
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

        double uncoveredValue = Math.Max(0, instance.TotalValue - sub.BaseValue - sub.Amounts.Value.Sum());
        var amounts = new RowAmounts(
            [.. sub.Amounts.Value, sub.BaseValue, uncoveredValue],
            new SparseRows([.. colorStart], [.. colors]),
            [.. counts]
        );
        if (instance.IsUnweighted)
            amounts.WeighByCount(instance.Colors);
        return amounts;
    }

    private static SparseRows Memberships(Subproblem sub, int depth, int takenCount)
    {
        int[] taken = [.. Enumerable.Range(sub.Sets.Length, takenCount)];
        if (sub.Need is null)
        {
            int[] items = [.. sub.SetsByGroup.Items, .. taken];
            return new SparseRows([.. sub.SetsByGroup.Start, items.Length, items.Length], items);
        }

        // Any of the taken sets can stand in for those that hold a group, since all of them are required.
        int[] Holders(int need, int group) => [.. sub.SetsByGroup[group], .. taken[..(depth - need)]];
        return SparseRows.Of([.. sub.Need.Select(Holders), taken, []]);
    }
}
