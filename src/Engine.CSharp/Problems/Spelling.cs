namespace FairCoverage.Engine;

/// <summary>Wording for messages about names, shared by the readers and the model file.</summary>
public static class Spelling
{
    private const int Shown = 8;
    private const int LongestCompared = 200;

    /// <summary>
    /// The known name with the fewest edits from <paramref name="name"/>, ignoring case; null if there are none.
    /// </summary>
    public static string? Nearest(string name, IEnumerable<string> known) => known.MinBy(other => Edits(name, other));

    /// <summary>A sentence that suggests a known name, with a leading space, or "" if none is close.</summary>
    public static string Hint(string name, IEnumerable<string> known) =>
        Nearest(name, known) is { } nearest && Edits(name, nearest) <= Math.Max(1, (name.Length + 1) / 3)
            ? $" Did you mean \"{nearest}\"?"
            : "";

    /// <summary>The first few names in quotes, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(Shown).Select(name => $"\"{name}\""))
        + (names.Count > Shown ? $" and {names.Count - Shown} more" : "");

    private static int Edits(string from, string to)
    {
        int fromLength = Math.Min(from.Length, LongestCompared);
        int toLength = Math.Min(to.Length, LongestCompared);
        bool Same(int i, int j) => char.ToUpperInvariant(from[i - 1]) == char.ToUpperInvariant(to[j - 1]);

        // The last three rows of the table: swapping two neighbors is one edit, as it is the commonest slip.
        int[] older = new int[toLength + 1];
        int[] last = [.. Enumerable.Range(0, toLength + 1)];
        int[] next = new int[toLength + 1];
        for (int i = 1; i <= fromLength; i++)
        {
            next[0] = i;
            for (int j = 1; j <= toLength; j++)
            {
                next[j] = Math.Min(last[j - 1] + (Same(i, j) ? 0 : 1), Math.Min(last[j], next[j - 1]) + 1);
                if (i > 1 && j > 1 && Same(i, j - 1) && Same(i - 1, j))
                    next[j] = Math.Min(next[j], older[j - 2] + 1);
            }

            (older, last, next) = (last, next, older);
        }

        return last[toLength];
    }
}
