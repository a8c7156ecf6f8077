namespace FairCoverage.Engine.Presolve;

/// <summary>
/// Follows how far a changing selection is from its limits and from apart, and what adding each open set would do to
/// that. Open sets are numbered by their position.
/// </summary>
internal sealed class LimitTally
{
    private readonly SetLimits limits;
    private readonly int[] counts;
    private readonly int[] conflicts;

    /// <param name="all">The limits of the problem.</param>
    /// <param name="open">The sets that come and go.</param>
    /// <param name="taken">The sets that stay.</param>
    /// <param name="width">The length of <see cref="Added"/>, which may have padding.</param>
    public LimitTally(SetLimits all, int[] open, IReadOnlyList<int> taken, int width)
    {
        limits = all.Among([.. open, .. taken]);
        counts = new int[limits.Groups.Length];
        conflicts = new int[open.Length + taken.Count];
        Added = new float[Math.Max(width, conflicts.Length)];
        foreach (SetGroup group in limits.Groups)
        {
            Misses += group.Miss(0);
            foreach (int set in group.Sets)
                Added[set] += Marginal(group, 0);
        }

        for (int set = open.Length; set < conflicts.Length; set++)
            Add(set);

        // The taken sets are not needed again, and their places may be padding.
        Array.Clear(Added, open.Length, taken.Count);
        limits = all.Among(open);
        Work +=
            2L
            * (
                all.Conflicts.Count
                + all.Groups.Sum(group => group.Sets.Length)
                + open.Sum(set => all.Conflicts[set].Length)
            );
    }

    /// <summary>The sets by which groups miss their limits, plus the pairs that conflict.</summary>
    public int Misses { get; private set; }

    /// <summary>For each set that is not chosen, the change in <see cref="Misses"/> if it were.</summary>
    public float[] Added { get; }

    public long Work { get; private set; }

    /// <summary>The most sets that one group still lacks.</summary>
    public int LargestLack()
    {
        int most = 0;
        for (int group = 0; group < counts.Length; group++)
            most = Math.Max(most, limits.Groups[group].Least - counts[group]);
        return most;
    }

    /// <summary>True when adding the set would break a rule that no further set can mend.</summary>
    public bool Blocks(int set)
    {
        foreach (int group in limits.GroupsBySet[set])
        {
            if (counts[group] >= limits.Groups[group].Most)
                return true;
        }

        return conflicts[set] > 0;
    }

    public void Add(int set)
    {
        Misses += (int)Added[set];
        Shift(set, +1);
    }

    public void Remove(int set)
    {
        Shift(set, -1);
        Misses -= (int)Added[set];
    }

    private static int Marginal(SetGroup group, int count) => group.Miss(count + 1) - group.Miss(count);

    private void Shift(int set, int sign)
    {
        foreach (int other in limits.Conflicts[set])
        {
            conflicts[other] += sign;
            Added[other] += sign;
        }

        Work += 5 + limits.Conflicts[set].Length;
        foreach (int index in limits.GroupsBySet[set])
        {
            SetGroup group = limits.Groups[index];
            int change = Marginal(group, counts[index] + sign) - Marginal(group, counts[index]);
            counts[index] += sign;
            if (change == 0)
                continue;
            foreach (int member in group.Sets)
                Added[member] += change;
            Work += group.Sets.Length;
        }
    }
}
