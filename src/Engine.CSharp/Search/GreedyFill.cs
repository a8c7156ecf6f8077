using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Search;

/// <summary>A first selection that ignores colors, and keeps the rules on sets whenever any selection can.</summary>
internal static class GreedyFill
{
    /// <summary>Adds sets by what they newly cover (for their cost, under a budget). Once the run must stop, stale gains are trusted.</summary>
    public static int[] Of(Problem problem, Run run)
    {
        Instance instance = problem.Instance;
        var choices = new Choices(problem);
        var isCovered = new bool[instance.RowCount];
        void Cover(int set)
        {
            foreach (int row in instance.RowsBySet[set]) isCovered[row] = true;
        }

        foreach (int set in choices.Taken) Cover(set);
        decimal[]? costs = problem.Rules.Budget is null ? null : problem.Costs;
        double Merit(int set, double gain) => costs is null ? gain : gain / ((double)costs[set] + 1e-12);
        var queue = new PriorityQueue<int, (double Loss, int Set)>(choices.Open().Select(set => (set, (-Merit(set, instance.Totals.Value[set]), set))));
        List<int> cheapest = costs is null ? [] : [.. choices.Open().OrderBy(set => costs[set])];
        while (choices.MaxMore > 0 && queue.TryDequeue(out int set, out (double Loss, int) known))
        {
            double gain = 0;
            foreach (int row in run.MustStop ? [] : instance.RowsBySet[set]) gain += isCovered[row] ? 0 : instance.Amounts.Value[row];
            if (!run.MustStop && -Merit(set, gain) > known.Loss)
            {
                queue.Enqueue(set, (-Merit(set, gain), set));
                continue;
            }

            // Enough of the budget must remain for the cheapest sets that complete the count.
            if (costs is not null && choices.Spent + costs[set] + Cheapest(cheapest, choices, set).Take(choices.MinMore - 1).Sum(other => costs[other]) > problem.Rules.Budget) continue;
            choices.Take(set);
            Cover(set);
        }

        return [.. choices.Taken, .. Cheapest(cheapest, choices, -1).Take(choices.MinMore)];
    }

    private static IEnumerable<int> Cheapest(List<int> byCost, Choices choices, int except) => byCost.Where(set => set != except && choices[set] == Choice.Open);
}
