using System.Runtime.CompilerServices;
using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Search;

/// <summary>
/// A selection with its figures, kept up to date as sets come and go. A change costs only the rows of its set.
/// </summary>
internal sealed class SelectionState
{
    private readonly Problem problem;
    private readonly int[] holders;
    private readonly LimitTally? limits;
    private long work;

    public SelectionState(Problem problem, IEnumerable<int> sets)
    {
        this.problem = problem;
        holders = new int[problem.Instance.RowCount];
        Covered = new long[problem.Instance.ColorCount];
        limits = problem.Limits is { } all
            ? new LimitTally(all, [.. Enumerable.Range(0, problem.Instance.SetCount)], [], 0)
            : null;
        foreach (int set in sets)
            Add(set);
    }

    public double Value { get; private set; }

    public long[] Covered { get; }

    public int Count { get; private set; }

    public decimal Cost { get; private set; }

    public long Work => work + (limits?.Work ?? 0);

    /// <summary>
    /// By every rule but require and forbid. Its value may be off by rounding, so the evaluator has the last word.
    /// </summary>
    public bool LooksValid =>
        Count >= problem.MinSets
        && Count <= problem.MaxSets
        && !(Cost > problem.Rules.Budget)
        && !(limits?.Misses > 0)
        && problem.ViolationOf(0, Value * (1 + 1e-9), Covered).IsNone;

    /// <summary>As <see cref="Evaluation.Score"/>, but for rounding.</summary>
    public double Score =>
        problem.Rules.Goal switch
        {
            Goal.FewestSets => -Count,
            Goal.LeastCost => -(double)Cost,
            Goal.WorstOff => Evaluator.LeastShare(problem.Instance, Covered).ToDouble(),
            _ => Value,
        };

    public void Add(int set)
    {
        Shift(set, +1);
        limits?.Add(set);
    }

    public void Remove(int set)
    {
        Shift(set, -1);
        limits?.Remove(set);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int set, int sign)
    {
        RowAmounts amounts = problem.Instance.Amounts;
        ReadOnlySpan<int> rows = problem.Instance.RowsBySet[set];
        int turningCount = problem.Depth - (sign > 0 ? 0 : 1);
        foreach (int row in rows)
        {
            if ((holders[row] += sign) != turningCount)
                continue;
            Value += sign * amounts.Value[row];
            for (int at = amounts.Colors.Start[row]; at < amounts.Colors.Start[row + 1]; at++)
                Covered[amounts.Colors.Items[at]] += sign * amounts.Counts[at];
        }

        Count += sign;
        if (problem.Costs is { } costs)
            Cost += sign * costs[set];
        work += 30 + (4L * rows.Length);
    }
}
