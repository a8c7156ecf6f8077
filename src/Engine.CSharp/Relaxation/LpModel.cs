using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Relaxation;

/// <summary>A linear rule on the sets: Σ coefficient·y ≤ limit.</summary>
internal sealed record SetRow(double[] Coefficients, double Limit);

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
        SetRow[] budget = problem.Rules.Budget is { } limit
            ? [new([.. problem.Costs!.Select(cost => (double)cost)], (double)limit)]
            : [];
        SetRows = [.. budget, .. extraRows ?? []];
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

    /// <summary>What a row leaves for the open sets.</summary>
    public static double Room(SetRow row, Choices choices) =>
        row.Limit - choices.Taken.Sum(set => row.Coefficients[set]);
}
