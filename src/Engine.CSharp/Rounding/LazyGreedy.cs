namespace FairCoverage.Engine.Rounding;

/// <summary>
/// Takes the set that adds the most weight, or the most for its cost, again and again. Gains only fall, so only the
/// leader's is refreshed.
/// </summary>
internal sealed class LazyGreedy
{
    private readonly Instance instance;
    private readonly Run run;
    private readonly decimal[]? costs;
    private readonly int depth;
    private readonly int[] holders;
    private readonly PriorityQueue<int, (double Loss, long Smallness, int Set)> queue;

    public LazyGreedy(Instance instance, IEnumerable<int> candidates, Run run, decimal[]? costs = null, int depth = 1)
    {
        this.instance = instance;
        this.run = run;
        this.costs = costs;
        this.depth = depth;
        holders = new int[instance.RowCount];
        queue = new(candidates.Select(set => (set, Priority(set, instance.Totals.Value[set] / depth))));
    }

    /// <summary>In the order taken.</summary>
    public List<int> Chosen { get; } = [];

    /// <summary>The weight that they cover. Where a row needs several sets, each counts for its part.</summary>
    public double Value { get; private set; }

    /// <summary>
    /// False once the run had to stop and a set was taken on a stale gain, which voids the ϱ(k) bound.
    /// </summary>
    public bool IsExact { get; private set; } = true;

    /// <summary>
    /// ϱ(x) = 1 − (1 − 1/x)^x. Greedy covers ϱ(k) of what any k sets can, and rounding ϱ(f) of the LP.
    /// </summary>
    public static double Rho(int x) => x <= 1 ? 1 : 1 - Math.Pow(1 - (1.0 / x), x);

    public double GainOf(int set)
    {
        double gain = 0;
        foreach (int row in instance.RowsBySet[set])
            gain += holders[row] < depth ? instance.Amounts.Value[row] : 0;
        return gain / depth;
    }

    /// <summary>Takes a set that is not, or no longer, among the candidates.</summary>
    public void Take(int set)
    {
        Value += GainOf(set);
        foreach (int row in instance.RowsBySet[set])
            holders[row]++;
        Chosen.Add(set);
    }

    /// <summary>False when no candidate is left.</summary>
    public bool TakeBest()
    {
        if (NextBest() is not { } set)
            return false;
        Take(set);
        return true;
    }

    /// <summary>Removes the best candidate, if any is left. Once the run must stop, stale gains are trusted.</summary>
    public int? NextBest()
    {
        while (queue.TryDequeue(out int set, out (double Loss, long, int) known))
        {
            if (run.MustStop)
            {
                IsExact = false;
                return set;
            }

            (double Loss, long, int) fresh = Priority(set, GainOf(set));
            if (fresh.Loss <= known.Loss)
                return set;
            queue.Enqueue(set, fresh);
        }

        return null;
    }

    private (double, long, int) Priority(int set, double gain)
    {
        double merit = costs is null ? gain : gain / ((double)costs[set] + 1e-12);
        return (-merit, -instance.Totals.Size[set], set);
    }
}
