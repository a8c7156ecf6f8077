using FairCoverage.Engine.Relaxation;
using static FairCoverage.Engine.Exact.ProofParameters;

namespace FairCoverage.Engine.Exact;

/// <summary>
/// Splits the node with the highest bound first, so that the proven bound keeps falling. Nodes are solved in batches
/// whose members do not see each other's results, which makes the outcome the same on any number of threads.
/// </summary>
internal sealed class BranchAndBound
{
    private readonly Problem problem;
    private readonly Run run;
    private readonly Cutoff cutoff;
    private readonly PseudocostBranching branching;
    private readonly EnumerationStatistics enumerations = new();
    private readonly NodeSolver solver;
    private readonly PriorityQueue<Node, (double NegatedBound, long NegatedAge)> open = new();
    private long made;

    public BranchAndBound(Problem problem, Cutoff cutoff, double bound, WarmStart? start, Run run)
    {
        this.problem = problem;
        this.cutoff = cutoff;
        this.run = run;
        branching = new PseudocostBranching(problem.Instance.SetCount);
        solver = new NodeSolver(new LpModel(problem, asInPaper: false), cutoff, branching, enumerations, run);
        Add(new Node(null, bound, start, null));
    }

    /// <summary>
    /// No selection outside those already found or beaten is worth more. Negative infinity once the tree is done.
    /// </summary>
    public double Bound => open.TryPeek(out Node? top, out _) ? top.Bound : double.NegativeInfinity;

    public int OpenCount => open.Count;

    public long Work { get; private set; }

    /// <summary>
    /// Solves at least one batch, and returns the wanted selections that it meets. Unless all are listed, the last is
    /// the best.
    /// </summary>
    public List<Evaluation> Advance(Wanted wanted, long allowance)
    {
        var met = new List<Evaluation>();
        long end = Work + allowance;
        do
        {
            var batch = new List<Node>();
            for (
                int size = Math.Clamp(open.Count / 4, 2, LargestBatch);
                batch.Count < size && Bound >= wanted.Objective;

            )
            {
                batch.Add(open.Dequeue());
            }
            if (batch.Count == 0)
                open.Clear();
            bool hasMemoryToSpare = (long)(open.Count + batch.Count) * problem.Instance.RowCount < WarmStartBytes;
            var reports = new NodeReport?[batch.Count];
            run.ForEach(batch.Count, index =>
                reports[index] = run.MustStop ? null : solver.Solve(batch[index], wanted, hasMemoryToSpare)
            );
            foreach (Evaluation found in batch.Zip(reports, Absorb).SelectMany(found => found).ToList())
            {
                if (!found.IsValid || found.Objective < wanted.Objective)
                    continue;
                met.Add(found);
                if (!wanted.ListsAll)
                    wanted = new Wanted(cutoff.ToBeat(found));
            }
        } while (Work < end && open.Count > 0 && !run.MustStop && !(wanted.ListsAll && met.Count > 0));
        return met;
    }

    private List<Evaluation> Absorb(Node node, NodeReport? report)
    {
        if (report is null)
        {
            Add(node);
            return [];
        }

        Work += report.Work + (report.Found.Count * 5L * problem.Instance.RowCount);
        if (node.Branch is { } branch && report.LpValue is { } value)
            branching.Learn(branch, value);
        if (report.Enumeration is var (places, finished))
            enumerations.Learn(places, finished);
        report.Children.ForEach(Add);
        return [.. report.Found.Select(sets => Evaluator.Evaluate(problem, sets))];
    }

    private void Add(Node node) => open.Enqueue(node, (-node.Bound, -made++));
}
