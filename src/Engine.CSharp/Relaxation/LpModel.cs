using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// A linear rule on some sets: Σ coefficient·y ≤ limit, with <paramref name="Costs"/> by set or else
/// <paramref name="Sign"/> as the coefficients.
/// </summary>
internal sealed record SetRow(int[] Sets, double Limit, int Sign, double[]? Costs = null)
{
    public static SetRow AtMost(int[] sets, int count) => new(sets, count, 1);

    public static SetRow AtLeast(int[] sets, int count) => new(sets, -count, -1);

    public double Coefficient(int set) => Costs is null ? Sign : Costs[set];
}

/// <summary>What stays the same across all the LPs of one problem.</summary>
internal sealed class LpModel
{
    /// <param name="problem">The problem to relax.</param>
    /// <param name="asInPaper">
    /// True for the paper's LP exactly. False lets rows that the working sets cannot tell apart share one variable,
    /// which is still a relaxation, and a tighter one: it cannot cover one color of a group and leave the other out.
    /// </param>
    /// <param name="extraRows">Rules on the sets beyond those of the problem.</param>
    public LpModel(Problem problem, bool asInPaper, IReadOnlyList<SetRow>? extraRows = null)
    {
        Problem = problem;
        Region = new FairRegion(problem);
        RowKinds =
            asInPaper && !problem.IgnoresColors && Instance.ColorCount > 1 ? Presolve.RowKinds.Of(Instance) : null;
        Unit = Instance.MeanWeight;
        SetRows = [.. RowsOf(problem), .. extraRows ?? []];
        RowsBySet = SparseRows.Of(SetRows.Select(row => row.Sets)).Transpose(Instance.SetCount);
    }

    public Problem Problem { get; }

    public Instance Instance => Problem.Instance;

    public FairRegion Region { get; }

    public int[]? RowKinds { get; }

    /// <summary>
    /// The mean weight of an element. The iteration counts weight in this unit, so that it fits single precision.
    /// </summary>
    public double Unit { get; }

    /// <summary>The budget first, if there is one.</summary>
    public SetRow[] SetRows { get; }

    /// <summary>True when there is no LP to solve, since at most the taken sets alone can be valid.</summary>
    public bool LeavesNoChoice(Choices choices) => choices.IsDeadEnd || choices.MaxMore == 0 || Region.IsEmpty;

    /// <summary>For each set, the rows that it is in.</summary>
    public SparseRows RowsBySet { get; }

    /// <summary>What each row leaves for the open sets.</summary>
    public double[] Room(Choices choices)
    {
        double[] room = [.. SetRows.Select(row => row.Limit)];
        foreach (int set in choices.Taken)
        {
            foreach (int row in RowsBySet[set])
                room[row] -= SetRows[row].Coefficient(set);
        }

        return room;
    }

    private static IEnumerable<SetRow> RowsOf(Problem problem)
    {
        if (problem.Rules.Budget is { } budget)
        {
            yield return new(
                [.. Enumerable.Range(0, problem.Instance.SetCount)],
                (double)budget,
                1,
                [.. problem.Costs!.Select(cost => (double)cost)]
            );
        }
        if (problem.Limits is not { } limits)
            yield break;
        foreach (SetGroup group in limits.Groups)
        {
            if (group.Least > 0)
                yield return SetRow.AtLeast(group.Sets, group.Least);
            if (group.Most < group.Sets.Length)
                yield return SetRow.AtMost(group.Sets, group.Most);
        }

        foreach (int[] clique in limits.Cliques)
            yield return SetRow.AtMost(clique, 1);
    }
}
