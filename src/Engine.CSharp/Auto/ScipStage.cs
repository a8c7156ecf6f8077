using FairCoverage.Engine.Solvers;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// Chooses between our own tree and the integer program. SCIP's cuts and exact simplex pay off on a small program with
/// many places and a nearly tight LP, where the first-order method needs many iterations a node. Elsewhere our tree is
/// faster.
/// </summary>
internal static class ScipStage
{
    private const int FewestPlaces = 16;
    private const int FewestNodes = 20;
    private const double TightGap = 0.005;

    /// <summary>
    /// What one of SCIP's nodes is taken to cost, for each membership. Its nodes are counted so that runs can be
    /// repeated.
    /// </summary>
    private const long NodeWork = 10_000;

    /// <summary>
    /// Advances a solver, giving SCIP a turn after the first third if the problem has that shape. True if it did.
    /// </summary>
    public static bool Advance(SearchAndProof solver, long allowance, EffortPlan plan)
    {
        long end = solver.Work + allowance;
        solver.Advance(Math.Min(allowance / 3, 4 * Run.WorkPerSecond), plan.ProofShare);
        long nodes = allowance / 3 / (NodeWork * (solver.Problem.Instance.MembershipCount + 1));
        bool hasTurn = nodes >= FewestNodes && Suits(solver, plan.LargestProgram) && OrTools.IsAvailable;
        if (hasTurn)
            TakeTurn(solver, nodes);
        solver.Advance(end - solver.Work, plan.ProofShare);
        return hasTurn;
    }

    /// <summary>Runs SCIP from the solver's best selection, for so many nodes or half the time left.</summary>
    private static void TakeTurn(SearchAndProof solver, long nodes)
    {
        Run turn = solver.Run.Inner(solver.Run.Options with { TimeLimit = solver.Run.TimeLeft / 2 });
        IntegerResult result = IntegerProgram.Solve(solver.Problem, solver.Best, turn, nodes);
        solver.Learn(result.Best, result.Bound);
    }

    private static bool Suits(SearchAndProof solver, int mostMemberships) =>
        !solver.IsOver
        && solver.Problem.Instance.MembershipCount <= mostMemberships
        && solver.Best.Sets.Length >= FewestPlaces
        && solver.Best.IsValid
        && solver.Bound <= solver.Best.Objective * (1 + TightGap);
}
