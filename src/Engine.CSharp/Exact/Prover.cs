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

    /// <summary>The bound before it is rounded to an objective that can be reached.</summary>
    public double RawBound => bound;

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
    public Evaluation? Advance(Evaluation best, long allowance) =>
        Advance(new Wanted(cutoff.ToBeat(best)), allowance) is [.., var found]
            ? Evaluator.Evaluate(problem, found)
            : null;

    /// <summary>
    /// Returns the wanted selections that it meets. What is wanted may only narrow from call to call.
    /// </summary>
    public List<int[]> Advance(Wanted wanted, long allowance)
    {
        if (IsDone(wanted))
            return [];
        if (tree is null || tree.Work < YoungTree)
            Shrink(wanted.Objective);
        List<Evaluation> met = tree!.Advance(wanted, allowance);
        bound = Math.Min(bound, tree.Bound);
        return [.. met.Select(found => reduction!.InOriginal(found))];
    }

    /// <summary>True when every wanted selection has been returned.</summary>
    public bool IsDone(Wanted wanted) => bound < wanted.Objective;

    private void Shrink(double needed)
    {
        var choices = Choices.Implied(problem);
        rootPrices.Fix(choices, needed);
        choices.Propagate();
        if (reduction is not null && 2 * (choices.OpenCount + choices.Taken.Count) >= reduction.Sets.Length)
            return;

        reduction = new Reduction(problem, choices);
        earlierWork = Work + reduction.Work;
        tree = new BranchAndBound(
            reduction.Problem,
            cutoff,
            bound,
            rootState.Renumbered(reduction.Sets, problem.Rules.Budget is null ? 0 : 1),
            run
        );
    }
}
