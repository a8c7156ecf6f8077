using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Search;

/// <summary>The sets most like one set, and for each the groups in which the two differ.</summary>
/// <param name="Sets">The other sets.</param>
/// <param name="Changes">
/// For each of them: 2·group for a group that only it has, and 2·group + 1 for one that it lacks.
/// </param>
internal sealed record NearList(int[] Sets, SparseRows Changes);

/// <summary>
/// Where sets overlap much, as sites do, most good swaps are between sets that differ in a few groups, and can be
/// scored on those alone. A set's list is made when it is first asked for, by any thread, and is the same whichever
/// asks.
/// </summary>
internal sealed class NearSwaps(Subproblem sub)
{
    private readonly NearList?[] lists = new NearList?[sub.Sets.Length];

    public NearList Of(int set, Scratch scratch) => lists[set] ??= Build(set, scratch.Shared, scratch.Marks);

    private NearList Build(int set, int[] shared, bool[] marks)
    {
        ReadOnlySpan<int> own = sub.RowsBySet[set];
        var met = new List<int>();
        foreach (int group in own)
        {
            foreach (int other in sub.SetsByGroup[group])
            {
                if (shared[other]++ == 0 && other != set)
                    met.Add(other);
            }
        }

        var keys = new long[met.Count];
        for (int at = 0; at < keys.Length; at++)
        {
            long differing = own.Length + sub.RowsBySet[met[at]].Length - (2 * shared[met[at]]);
            keys[at] = (differing << 32) | (uint)met[at];
            shared[met[at]] = 0;
        }

        shared[set] = 0;
        Array.Sort(keys);
        int[] sets = [.. keys.Take(AnnealerParameters.NearCount).Select(key => (int)key)];
        var start = new int[sets.Length + 1];
        for (int at = 0; at < sets.Length; at++)
            start[at + 1] = start[at] + (int)(keys[at] >> 32);
        var changes = new int[start[^1]];
        for (int at = 0, next = 0; at < sets.Length; at++)
        {
            next = Difference(sub.RowsBySet[sets[at]], own, 0, marks, changes, next);
            next = Difference(own, sub.RowsBySet[sets[at]], 1, marks, changes, next);
        }

        return new NearList(sets, new SparseRows(start, changes));
    }

    private static int Difference(
        ReadOnlySpan<int> groups,
        ReadOnlySpan<int> without,
        int side,
        bool[] marks,
        int[] changes,
        int next
    )
    {
        foreach (int group in without)
            marks[group] = true;
        foreach (int group in groups)
        {
            if (!marks[group])
                changes[next++] = (2 * group) + side;
        }

        foreach (int group in without)
            marks[group] = false;
        return next;
    }

    /// <summary>What one thread needs to make lists: all zeros between uses.</summary>
    public sealed class Scratch(Subproblem sub)
    {
        public int[] Shared { get; } = new int[sub.Sets.Length];

        public bool[] Marks { get; } = new bool[sub.GroupCount];
    }
}
