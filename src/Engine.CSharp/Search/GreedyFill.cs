using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Rounding;

namespace FairCoverage.Engine.Search;

/// <summary>
/// A first selection that ignores colors, and keeps the rules on the number, names and cost of sets whenever any
/// selection can. Limits and apart are kept as far as greed allows.
/// </summary>
internal static class GreedyFill
{
    /// <summary>The largest sets, for when there is no time to read the data.</summary>
    public static int[] Largest(Problem problem) =>
        Of(problem, new Run(new SolveOptions(), null, new CancellationToken(canceled: true)));

    /// <summary>
    /// Adds sets by what they newly cover (for their cost, under a budget), the preferred ones before all others. Once
    /// the run must stop, the data is not read.
    /// </summary>
    public static int[] Of(Problem problem, Run run, int[]? preferred = null)
    {
        var choices = new Choices(problem);
        int[] open = choices.Open();
        decimal[]? costs = problem.Rules.Budget is null ? null : problem.Costs;
        Reserve? reserve = costs is null ? null : new Reserve(choices, costs, problem.Rules.Budget!.Value);
        LimitTally? limits = problem.Limits is { } all
            ? new LimitTally(all, [.. Enumerable.Range(0, problem.Instance.SetCount)], [], 0)
            : null;
        foreach (int set in choices.Taken)
            limits?.Add(set);

        void Fill(IEnumerable<int> candidates, Func<bool> goesOn, Func<int, bool> isWanted)
        {
            if (!goesOn())
                return;
            var greedy = new LazyGreedy(
                problem.Instance,
                candidates.Where(set => choices[set] == Choice.Open),
                run,
                costs,
                problem.Depth
            );
            foreach (int set in choices.Taken.TakeWhile(_ => !run.MustStop))
                greedy.Take(set);
            while (goesOn() && greedy.NextBest() is { } set)
            {
                if (!isWanted(set) || reserve?.TryReplaceWith(set) == false)
                    continue;
                choices.Take(set);
                limits?.Add(set);
                if (!run.MustStop)
                    greedy.Take(set);
            }
        }

        foreach (int[] candidates in preferred is null ? [open] : (int[][])[preferred, open])
        {
            Fill(
                candidates,
                () => choices.MaxMore > 0 && limits?.LargestLack() > 0,
                set => limits!.Added[set] < 0 && !limits.Blocks(set)
            );
            Fill(candidates, () => choices.MaxMore > 0, set => limits?.Blocks(set) != true);
        }

        Fill(open, () => limits is not null && choices.MinMore > 0, _ => true);
        return [.. choices.Taken, .. reserve?.Sets ?? []];
    }

    /// <summary>
    /// The cheapest sets that would complete the count, for which enough of the budget must always remain.
    /// </summary>
    private sealed class Reserve
    {
        private readonly SortedSet<(decimal Cost, int Set)> held;
        private readonly decimal[] costs;
        private decimal spare;

        public Reserve(Choices choices, decimal[] costs, decimal budget)
        {
            this.costs = costs;
            held = [.. choices.Open().Select(set => (costs[set], set)).Order().Take(choices.MinMore)];
            spare = budget - choices.Spent - held.Sum(set => set.Cost);
        }

        public IEnumerable<int> Sets => held.Select(set => set.Set);

        /// <summary>
        /// Pays for a set with its own place in the reserve, or else with the dearest. False if that is not enough.
        /// </summary>
        public bool TryReplaceWith(int set)
        {
            if (held.Remove((costs[set], set)))
                return true;
            decimal extra = costs[set] - (held.Count > 0 ? held.Max.Cost : 0);
            if (extra > spare)
                return false;
            if (held.Count > 0)
                held.Remove(held.Max);
            spare -= extra;
            return true;
        }
    }
}
