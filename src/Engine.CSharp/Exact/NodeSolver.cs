using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using static FairCoverage.Engine.Exact.ProofParameters;

namespace FairCoverage.Engine.Exact;

/// <summary>What became of a node.</summary>
internal sealed class NodeReport
{
    public List<Node> Children { get; } = [];

    /// <summary>Selections worth scoring.</summary>
    public List<int[]> Found { get; } = [];

    /// <summary>Where the LP ended, if it ran.</summary>
    public double? LpValue { get; set; }

    /// <summary>If enumeration was tried: with how many places, and whether it finished.</summary>
    public (int Places, bool Finished)? Enumeration { get; set; }

    public long Work { get; set; }
}

/// <summary>Bounds one node, and closes or splits it. It only reads shared state, so many can run at once.</summary>
internal sealed class NodeSolver(
    LpModel model,
    Cutoff cutoff,
    PseudocostBranching branching,
    EnumerationStatistics enumerations,
    Run run
)
{
    public NodeReport Solve(Node node, Wanted wanted, bool hasMemoryToSpare)
    {
        double needed = wanted.Objective;
        var report = new NodeReport { Work = 3000 + (8L * model.Instance.SetCount) };
        var before = new Choices(model.Problem);
        node.Decisions?.ApplyTo(before);
        var choices = new Choices(before);
        choices.Propagate();
        if (!FixByFrequency(choices, wanted.Frequency) || IsSettled(choices, report))
            return report;

        ColumnGeneration lp = Relax(choices, node, needed);
        LagrangianBound prices = lp.Best!;
        double bound = Math.Min(node.Bound, prices.Value);
        report.Work += lp.Work;
        report.LpValue = Math.Max(needed, Math.Min(prices.Value, (prices.Value + lp.Estimate.Value) / 2));
        if (bound < needed)
            return report;

        double[] y = lp.Y();
        if (y.All(share => share is < NearlyWhole or > 1 - NearlyWhole))
            report.Found.Add([.. Enumerable.Range(0, y.Length).Where(set => y[set] > 0.5)]);
        prices.Fix(choices, needed);
        choices.Propagate();
        if (IsSettled(choices, report) || Enumerate(choices, prices, wanted, lp.Work, report))
            return report;

        int firstOpen = prices.Ranked.First(set => choices[set] == Choice.Open);
        (Branch drop, Branch take) = branching.Choose(
            lp.Working,
            model,
            set => choices[set] == Choice.Open,
            report.LpValue.Value
        ) ?? (new Branch(firstOpen, false, 0, 0), new Branch(firstOpen, true, 0, 0));
        var shared = Decisions.Between(node.Decisions, before, choices);
        int rank = Array.IndexOf(prices.Ranked, take.Set);
        double against = Math.Min(bound, prices.ValueAgainst(rank));
        WarmStart start = lp.StateForChildren(withRewards: hasMemoryToSpare);
        report.Children.Add(
            new Node(new Decisions(shared, [take.Set], []), rank < prices.Counted ? bound : against, start, take)
        );
        report.Children.Add(
            new Node(new Decisions(shared, [], [take.Set]), rank < prices.Counted ? against : bound, start, drop)
        );
        return report;
    }

    /// <summary>True when the choices leave at most one selection, which is then reported.</summary>
    private static bool IsSettled(Choices choices, NodeReport report)
    {
        if (choices.IsDeadEnd)
            return true;
        if (choices.MaxMore > 0 && choices.MinMore < choices.OpenCount)
            return false;
        report.Found.Add([.. choices.Taken, .. choices.Open().Take(choices.MinMore)]);
        return true;
    }

    /// <summary>
    /// Iterates until the node can be closed, or what is left to gain is small beside the distance to that.
    /// </summary>
    private ColumnGeneration Relax(Choices choices, Node node, double needed)
    {
        var lp = new ColumnGeneration(model, choices, node.Start);
        for (int round = 0; round < NodeRounds * (node.Decisions is null ? 2 : 1); round++)
        {
            lp.Round(run);
            double bound = lp.Best!.Value;
            double room = Math.Min(bound - needed, MostRoomShare * bound);
            bool isAccurate = bound - lp.Estimate.Value < NodeAccuracy * room && lp.Estimate.Violation < NodeViolation;
            if (bound < needed || run.MustStop || isAccurate)
                break;
        }

        return lp;
    }

    /// <summary>
    /// Decides the sets without which the frequency cannot be reached, or with which. False if it cannot at all.
    /// </summary>
    private bool FixByFrequency(Choices choices, double frequency)
    {
        if (frequency == 0 || choices.IsDeadEnd)
            return true;
        double[] sizes = [.. model.Problem.SetSizes.Select(size => (double)size)];
        double taken = choices.Taken.Sum(set => sizes[set]);
        var most = new LagrangianBound(taken, sizes, choices, taken, model.Instance.BoundSlack, [], 0);
        if (most.Value < frequency)
            return false;
        most.Fix(choices, frequency);
        choices.Propagate();
        return true;
    }

    private bool Enumerate(Choices choices, LagrangianBound prices, Wanted wanted, long lpWork, NodeReport report)
    {
        if (run.MustStop || Enumerator.Size(choices, model.Instance.ColorCount) > LargestEnumerator)
            return false;
        if (!enumerations.IsWorthTrying(choices.MaxMore, choices.OpenCount))
            return false;
        var enumerator = new Enumerator(model, choices, prices, cutoff, run);
        long allowance = choices.MaxMore <= FewPlaces ? FewPlacesEnumerationWork : EnumerationWork;
        bool finished = enumerator.Exhaust(wanted, lpWork + allowance);
        report.Found.AddRange(enumerator.Found);
        report.Work += enumerator.Work;
        report.Enumeration = (choices.MaxMore, finished);
        return finished;
    }
}
