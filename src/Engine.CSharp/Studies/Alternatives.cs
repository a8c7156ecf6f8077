using FairCoverage.Engine.Auto;
using FairCoverage.Engine.Exact;
using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Relaxation;
using FairCoverage.Engine.Search;

namespace FairCoverage.Engine.Studies;

/// <summary>
/// The best few valid selections. The list is filled from the neighbors of the best one. Two trees then look for what
/// it leaves out: one for a better goal than its last member has, and one for the same goal at a greater frequency.
/// </summary>
internal sealed class Alternatives
{
    /// <summary>The share of a time limit for the best selection itself.</summary>
    private const double FirstSolveShare = 0.6;

    /// <summary>The work for the list, beside that of a solve.</summary>
    private const double WorkShare = 0.7;

    /// <summary>The most of that work for neighbors, which fill the list but prove nothing.</summary>
    private const double NeighborShare = 0.4;

    private const long TreeTurn = 20_000_000;

    private readonly Problem problem;
    private readonly Run run;
    private readonly Shortlist list;
    private readonly GoalThresholds? thresholds;
    private long workLeft;

    private Alternatives(Problem problem, Run run, EffortPlan plan)
    {
        this.problem = problem;
        this.run = run;
        list = new Shortlist(problem, run.Options.Top!.Value);
        thresholds = problem.Rules.Goal == Goal.MostCovered ? null : new GoalThresholds(problem);
        workLeft = AutoSolver.Allowance(problem, run, WorkShare * plan.Seconds);
    }

    private bool MustStop => workLeft <= 0 || run.MustStop;

    public static Outcome Solve(Problem problem, Run run, EffortPlan plan)
    {
        Outcome first = AutoSolver.Solve(problem, run.Part(FirstSolveShare), null, plan);
        if (double.IsNegativeInfinity(first.Bound) && !first.Selection.IsValid)
            return first with { Alternatives = [], AlternativesProven = true };

        var search = new Alternatives(problem, run, plan);
        search.list.Offer(first.Selection);
        search.AddNeighbors();
        bool isProven = search.ListAll(ties: false) && search.ListAll(ties: true);
        IReadOnlyList<Evaluation> found = search.list.Members;
        double best = found.Count > 0 ? found[0].Score : double.NegativeInfinity;
        return first with
        {
            Selection = found.Count > 0 ? found[0] : first.Selection,
            Bound = isProven ? best : Math.Max(best, first.Bound),
            Alternatives = found,
            AlternativesProven = isProven,
        };
    }

    private void AddNeighbors()
    {
        long reserved = (long)(workLeft * (1 - NeighborShare));
        TimeSpan? until = run.Elapsed + (run.TimeLeft * NeighborShare);
        int[] open = [.. Choices.Implied(problem).Open().OrderByDescending(set => problem.Instance.Totals.Value[set])];
        var visited = new HashSet<Evaluation>();
        bool IsSpent(long work) => workLeft - work <= reserved || run.MustStop || run.Elapsed > until;
        while (!IsSpent(0) && list.Members.FirstOrDefault(visited.Add) is { } member)
        {
            foreach (int[] sets in BestNeighbors(member.Sets, open, IsSpent).TakeWhile(_ => !run.MustStop))
                Offer(sets);
        }
    }

    /// <summary>The valid selections that drop one set, add one or do both, as many as could enter the list.</summary>
    private IEnumerable<int[]> BestNeighbors(int[] sets, int[] open, Func<long, bool> isSpent)
    {
        const int None = -1;
        var state = new SelectionState(problem, sets);
        var best = new PriorityQueue<(int Out, int In), (double Score, double Frequency)>();
        double least = list.Last is { } last ? last.Score - (1e-9 * Math.Abs(last.Score)) : double.NegativeInfinity;
        double SizeOf(int set) => set == None ? 0 : problem.SetSizes[set];
        void Note(int removed, int added)
        {
            if ((removed, added) == (None, None) || !state.LooksValid || state.Score < least)
                return;
            best.Enqueue((removed, added), (state.Score, SizeOf(added) - SizeOf(removed)));
            if (best.Count > list.Capacity)
                best.Dequeue();
        }

        int[] others = [.. open.Except(sets)];
        foreach (
            int removed in sets.Except(problem.Required)
                .OrderBy(SizeOf)
                .Prepend(None)
                .TakeWhile(_ => !isSpent(state.Work))
        )
        {
            if (removed != None)
                state.Remove(removed);
            Note(removed, None);
            foreach (int added in others.TakeWhile(_ => state.Count < problem.MaxSets && !run.MustStop))
            {
                state.Add(added);
                Note(removed, added);
                state.Remove(added);
            }

            if (removed != None)
                state.Add(removed);
        }

        workLeft -= state.Work + problem.Instance.RowCount;
        return best
            .UnorderedItems.OrderByDescending(move => move.Priority)
            .Select(move => sets.Append(move.Element.In).Except([move.Element.Out, None]).ToArray());
    }

    /// <summary>
    /// True once no selection is left out that beats the last member's goal or, with ties, equals it at a greater
    /// frequency.
    /// </summary>
    private bool ListAll(bool ties)
    {
        while (!MustStop)
        {
            Evaluation? last = list.Last;
            if (last is null && ties)
                return true;
            if (Question(last, ties) is not { } question)
                return true;
            if (Exhaust(question, last, ties) is { } isDone)
                return isDone;
        }

        return false;
    }

    private Problem? Question(Evaluation? last, bool ties)
    {
        if (thresholds is null)
            return problem;
        if (last is null)
            return thresholds.Loosest;
        return ties ? thresholds.AsGoodAs(last) : thresholds.BetterThan(last);
    }

    /// <summary>Whether the tree ended; null if the list has moved on to another question.</summary>
    private bool? Exhaust(Problem question, Evaluation? lastAtStart, bool ties)
    {
        var model = new LpModel(question, asInPaper: false);
        var choices = Choices.Implied(question);
        if (model.LeavesNoChoice(choices))
        {
            Offer([.. choices.Taken]);
            return true;
        }

        if (LargeDataSolver.Suits(question))
            return false;
        var lp = new ColumnGeneration(model, choices);
        var cutoff = new Cutoff(question);
        for (int round = 0; round < AutoParameters.RootRounds; round++)
        {
            lp.Round(run);
            if (
                lp.IsWithin(AutoParameters.RootTolerance)
                || lp.Best!.Value < WantedNow(question, cutoff, ties).Objective
                || run.MustStop
            )
            {
                break;
            }
        }

        workLeft -= lp.Work;
        var prover = new Prover(question, lp.Best!, lp.StateForChildren(withRewards: false), run);
        while (!prover.IsDone(WantedNow(question, cutoff, ties)))
        {
            if (MustStop || !prover.CanAdvance)
                return false;
            if (
                thresholds is not null
                && list.Last is { } last
                && (lastAtStart is null || GoalThresholds.Compare(problem, last, lastAtStart) > 0)
            )
            {
                return null;
            }
            run.Report("listing", null, null);
            long before = prover.Work;
            prover.Advance(WantedNow(question, cutoff, ties), TreeTurn).ForEach(Offer);
            workLeft -= prover.Work - before;
        }

        return true;
    }

    private Wanted WantedNow(Problem question, Cutoff cutoff, bool ties)
    {
        Evaluation? last = list.Last;
        double objective = question.LeastObjective;
        if (thresholds is null && last is not null)
            objective = ties ? cutoff.ToTie(last.Objective) : cutoff.ToBeat(last);

        // Frequencies are whole numbers of units, and doubles may hold the largest only roughly.
        double frequency = ties ? (double)(last!.Frequency * problem.Instance.Colors.UnitsPerElement) : 0;
        return new Wanted(objective, ListsAll: true, ties ? (frequency + 0.5) * (1 - 1e-14) : 0);
    }

    private void Offer(int[] sets)
    {
        list.Offer(Evaluator.Evaluate(problem, sets));
        workLeft -= 5000 + (5L * problem.Instance.RowCount);
    }
}
