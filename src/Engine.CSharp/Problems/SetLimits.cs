namespace FairCoverage.Engine;

/// <summary>Some sets, ascending, and how many of them may be chosen.</summary>
internal sealed record SetGroup(string Name, int[] Sets, int Least, int Most)
{
    /// <summary>By how many sets this count misses the limits.</summary>
    public int Miss(int count) => Math.Max(0, Math.Max(Least - count, count - Most));
}

/// <summary>The rules that tie sets to each other: limits on groups of them, and pairs that are too near.</summary>
internal sealed class SetLimits
{
    private readonly Lazy<int[][]> cliques;

    private SetLimits(int setCount, SetGroup[] groups, SparseRows conflicts, Func<int[][]> findCliques)
    {
        Groups = groups;
        GroupsBySet = SparseRows.Of(groups.Select(group => group.Sets)).Transpose(setCount);
        Conflicts = conflicts;
        cliques = new(findCliques);
    }

    public SetGroup[] Groups { get; }

    public SparseRows GroupsBySet { get; }

    /// <summary>For each set, those that may not be chosen with it.</summary>
    public SparseRows Conflicts { get; }

    /// <summary>
    /// Sets that all conflict with each other, so that at most one is chosen. Not every conflict is in one.
    /// </summary>
    public int[][] Cliques => cliques.Value;

    /// <summary>Null when the rules have none.</summary>
    public static SetLimits? Of(Instance instance, Rules rules)
    {
        if (rules.Limits.Count == 0 && !(rules.Apart > 0))
            return null;
        SetGroup[] groups =
        [
            .. rules.Limits.Select(limit => new SetGroup(
                limit.Name ?? $"the sets {Spelling.List(limit.Sets)}",
                [.. limit.Sets.Select(instance.IndexOfSet).Distinct().Order()],
                limit.AtLeast ?? 0,
                Math.Min(limit.AtMost ?? int.MaxValue, Math.Max(instance.SetCount, limit.AtLeast ?? 0))
            )),
        ];
        SparseRows conflicts =
            rules.Apart > 0 ? NearSites.Of(instance, rules) : new SparseRows(new int[instance.SetCount + 1], []);
        return new SetLimits(instance.SetCount, groups, conflicts, () => NearSites.Cliques(conflicts));
    }

    /// <summary>The same rules on these sets alone, numbered by their position.</summary>
    public SetLimits Among(int[] kept)
    {
        var place = new int[Conflicts.Count];
        for (int position = 0; position < kept.Length; position++)
            place[kept[position]] = position + 1;
        int[] Renumbered(ReadOnlySpan<int> sets)
        {
            var found = new List<int>();
            foreach (int set in sets)
            {
                if (place[set] > 0)
                    found.Add(place[set] - 1);
            }

            return [.. found];
        }

        return new SetLimits(
            kept.Length,
            [.. Groups.Select(group => group with { Sets = [.. Renumbered(group.Sets).Order()] })],
            SparseRows.Of(kept.Select(set => Renumbered(Conflicts[set]))),
            () => [.. Cliques.Select(clique => Renumbered(clique)).Where(clique => clique.Length > 1)]
        );
    }

    /// <summary>For each group, how many of these sets it has.</summary>
    public int[] CountByGroup(IEnumerable<int> sets)
    {
        var counts = new int[Groups.Length];
        foreach (int set in sets)
        {
            foreach (int group in GroupsBySet[set])
                counts[group]++;
        }

        return counts;
    }

    /// <summary>The pairs of these sets that conflict.</summary>
    public List<(int One, int Other)> ConflictsIn(IEnumerable<int> sets)
    {
        HashSet<int> chosen = [.. sets];
        var pairs = new List<(int, int)>();
        foreach (int set in chosen)
        {
            foreach (int other in Conflicts[set])
            {
                if (set < other && chosen.Contains(other))
                    pairs.Add((set, other));
            }
        }

        return pairs;
    }
}
