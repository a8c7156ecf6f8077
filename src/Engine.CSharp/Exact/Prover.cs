using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using static FairCoverage.Engine.Exact.ProofParameters;

namespace FairCoverage.Engine.Exact;

/// <summary>
/// Lowers the proven bound of a problem: by the root LP's prices, then by a tree over the sets that those leave open.
/// </summary>
internal sealed class Prover(Problem problem, LagrangianBound rootPrices, WarmStart rootState, Run run)
{
    private readonly Cutoff cutoff = new(problem);
    private Reduction? reduction;
    private BranchAndBound? tree;
    private double bound = rootPrices.Value;
    private long earlierWork;

    public long Work => earlierWork + (tree?.Work ?? 0);

    public bool CanAdvance => !(tree?.OpenCount > MostOpenNodes);

    /// <summary>
    /// The proven bound, given the best selection known; negative infinity when there is no valid one.
    /// </summary>
    public double Bound(Evaluation best)
    {
        if (bound >= cutoff.ToBeat(best))
            return cutoff.Tighten(bound);
        return best.IsValid ? best.Objective : double.NegativeInfinity;
    }

    /// <summary>
    /// Works on the proof, and returns a better selection if it meets one. That one must be passed in from then on.
    /// </summary>
    public Evaluation? Advance(Evaluation best, long allowance)
    {
        double needed = cutoff.ToBeat(best);
        if (bound < needed)
            return null;
        if (tree is null || tree.Work < YoungTree)
            Shrink(needed);
        Evaluation? found = tree!.Advance(needed, allowance);
        bound = Math.Min(bound, tree.Bound);
        return found is null ? null : Evaluator.Evaluate(problem, found.Sets.Select(set => reduction!.Sets[set]));
    }

    private void Shrink(double needed)
    {
        var choices = new Choices(problem);
        rootPrices.Fix(choices, needed);
        if (reduction is not null && 2 * (choices.OpenCount + choices.Taken.Count) > reduction.Sets.Length)
            return;

        reduction = new Reduction(problem, choices);
        earlierWork = Work + reduction.Work;
        tree = new BranchAndBound(reduction.Problem, cutoff, bound, rootState.Renumbered(reduction.Sets), run);
    }
}
