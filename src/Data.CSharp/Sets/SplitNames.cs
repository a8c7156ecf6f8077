using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>
/// Finds a name that holds the list's separator, and so has become two sets. Sets are numbered as they are first
/// mentioned, so its halves are neighbors.
/// </summary>
internal static class SplitNames
{
    // Two real options may be seen only together, but hardly in this many different lists.
    private const int FewestLists = 3;

    /// <summary>The first half of such a name, or -1.</summary>
    public static int Find(Instance instance, string separator)
    {
        IReadOnlyList<string> names = instance.SetNames;
        if (!names.Any(name => name.Any(char.IsUpper) || name.Contains(' ') || name.Contains('(')))
            return -1;
        (int[] lists, int[] listsWithNext) = CountLists(instance);
        bool isInProse = separator.Trim() is "," or "/" or "，" or "、";
        bool isCapitalized = 2 * names.Count(name => char.IsUpper(name[0])) >= names.Count;
        for (int set = 0; set + 1 < names.Count; set++)
        {
            int together = listsWithNext[set];
            if (together == 0 || together < Math.Min(lists[set], lists[set + 1]))
                continue;
            string first = names[set];
            string second = names[set + 1];
            bool isInseparable = lists[set] == lists[set + 1] && together >= FewestLists;
            bool goesOn = isCapitalized && char.IsUpper(first[0]) && StartsInLowerCase(second);
            bool hasPhrase = first.Contains(' ') || second.Contains(' ');
            if (first.LastIndexOf('(') > first.LastIndexOf(')') && first.Any(char.IsLetter))
                return set;
            if (
                isInProse ? goesOn || (isInseparable && hasPhrase) : goesOn && lists[set] == lists[set + 1] && hasPhrase
            )
                return set;
        }

        return -1;
    }

    // Not "iPhone".
    private static bool StartsInLowerCase(string name) =>
        char.IsLower(name[0]) && !name.TakeWhile(c => c != ' ').Any(char.IsUpper);

    private static (int[] Lists, int[] ListsWithNext) CountLists(Instance instance)
    {
        var lists = new int[instance.SetNames.Count];
        var listsWithNext = new int[lists.Length];
        for (int row = 0; row < instance.RowCount; row++)
        {
            ReadOnlySpan<int> sets = instance.SetsByRow[row];
            for (int at = 0; at < sets.Length; at++)
            {
                lists[sets[at]]++;
                if (at > 0 && sets[at] == sets[at - 1] + 1)
                    listsWithNext[sets[at - 1]]++;
            }
        }

        return (lists, listsWithNext);
    }
}
