using FairCoverage.Engine.Relaxation;
using FairCoverage.Engine.Rounding;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// One color of a segregated instance: for each number of its sets, the most that we can cover, and a bound on what
/// anyone can.
/// </summary>
internal sealed class ColorCoverageCurve
{
    private readonly Instance part;
    private readonly int[] originalSets;
    private readonly Run run;
    private readonly List<(int Count, int[] Sets, long Covered, double Bound)> rounded = [];
    private readonly List<long> greedyCovered = [0];
    private int[] allowed;
    private LazyGreedy greedy;

    /// <summary><paramref name="sets"/> are the sets of the color that may be chosen.</summary>
    public ColorCoverageCurve(Instance instance, int[] sets, Run run)
    {
        originalSets = sets;
        this.run = run;
        part = Part(instance, sets);
        allowed = [.. Enumerable.Range(0, sets.Length).OrderByDescending(set => part.Totals.Size[set])];
        greedy = new LazyGreedy(part, allowed, run);
        Reach = part.UnitCount;
    }

    /// <summary>What all the allowed sets cover together.</summary>
    public long Reach { get; private set; }

    public long LargestSet => allowed.Length == 0 ? 0 : part.Totals.Size[allowed[0]];

    /// <summary>The counted work so far.</summary>
    public long Work { get; private set; }

    /// <summary>False once pipage rounding had to start from an unfinished LP.</summary>
    public bool IsConverged { get; private set; } = true;

    /// <summary>Leaves out the sets with more elements than this. True if there were any.</summary>
    public bool DropLargerThan(double size)
    {
        if (LargestSet <= size)
            return false;
        allowed = [.. allowed.Where(set => part.Totals.Size[set] <= size)];
        greedy = new LazyGreedy(part, allowed, run);
        greedyCovered.RemoveRange(1, greedyCovered.Count - 1);
        rounded.Clear();
        Reach = Cover(allowed);
        Work += 2000 + (100L * allowed.Length) + (20L * part.MembershipCount);
        return true;
    }

    /// <summary>The better of greedy and pipage rounding, with at most so many sets.</summary>
    public long Covered(int count) =>
        rounded.Where(each => each.Count <= count).Select(each => each.Covered).Append(GreedyCovered(count)).Max();

    /// <summary>No <paramref name="count"/> allowed sets cover more.</summary>
    public double Bound(int count)
    {
        double byGreedy = GreedyCovered(count) / LazyGreedy.Rho(count) * (1 + 1e-12);
        double byLp = rounded.Where(each => each.Count >= count).Select(each => each.Bound).Append(Reach).Min();
        return Math.Floor(greedy.IsExact ? Math.Min(byGreedy, byLp) : byLp);
    }

    /// <summary>Runs pipage rounding for so many sets. False if it has been run, or has nothing to add.</summary>
    public bool Relax(int count, long work)
    {
        if (Covered(count) >= Bound(count) || rounded.Exists(each => each.Count == count))
            return false;
        string[] dropped = [.. Enumerable.Range(0, part.SetCount).Except(allowed).Select(set => part.SetNames[set])];
        var rules = new Rules { Exactly = Math.Min(count, allowed.Length), Forbid = dropped };
        LpPoint point = PaperLp.Solve(
            new Problem(part, rules, ignoresColors: true),
            run,
            work,
            LargeLp.BuildColorBlind
        );
        int[] sets = PipageRounding.Round(part, point.Y, run);
        rounded.Add((count, sets, Cover(sets), point.Bound));
        IsConverged &= point.Converged;
        Work += point.Work + (20L * part.MembershipCount);
        return true;
    }

    /// <summary>
    /// The first of the best <paramref name="count"/> sets, in greedy order, that cover <paramref name="enough"/>.
    /// They are one set, or they cover less than twice that, since the last adds no more than the first.
    /// </summary>
    public IEnumerable<int> Sets(int count, double enough)
    {
        long covered = Covered(count);
        IEnumerable<int> best =
            covered == GreedyCovered(count)
                ? greedy.Chosen.Take(count)
                : rounded.First(each => each.Count <= count && each.Covered == covered).Sets;
        var ordered = new LazyGreedy(part, best, run);
        while (ordered.Value < enough)
        {
            if (!ordered.TakeBest())
                break;
        }

        return ordered.Chosen.Select(set => originalSets[set]);
    }

    private static Instance Part(Instance instance, int[] sets)
    {
        var builder = new InstanceBuilder();
        int color = builder.Color("all");
        Dictionary<int, int> position = sets.ToDictionary(set => set, set => builder.Set(instance.SetNames[set]));
        var own = new List<int>();
        foreach (int set in sets)
        {
            foreach (int row in instance.RowsBySet[set])
            {
                // A row is added when the first of its sets is reached.
                own.Clear();
                foreach (int other in instance.SetsByRow[row])
                {
                    if (!position.TryGetValue(other, out int at))
                        continue;
                    if (other < set)
                        break;
                    own.Add(at);
                }

                long count = instance.Amounts.CountsOf(row)[0];
                if (own.Count > 0)
                    builder.AddIndexed(color, [.. own], count, count);
            }
        }

        return builder.Build();
    }

    private long GreedyCovered(int count)
    {
        while (greedyCovered.Count <= count && greedy.TakeBest())
            greedyCovered.Add((long)greedy.Value);
        return greedyCovered[Math.Min(count, greedyCovered.Count - 1)];
    }

    private long Cover(int[] sets)
    {
        var cover = new LazyGreedy(part, [], run);
        foreach (int set in sets)
            cover.Take(set);
        return (long)cover.Value;
    }
}
