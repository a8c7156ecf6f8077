using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Sets;

/// <summary>Ids in one table that another does not have, and the likely reason.</summary>
internal sealed class UnmatchedIds : Vocabulary
{
    private const int MostShown = 5;
    private const int MostCompared = 1_000_000;

    private readonly List<string> examples = [];

    public int Count { get; private set; }

    public Place First { get; private set; }

    /// <summary>Words such as <c>2 ids ("a", "b")</c>.</summary>
    public string Summary(string noun) =>
        $"{Words.Count(Count, noun)} ({Words.List(examples)}{(Count > MostShown ? ", ..." : "")})";

    /// <summary>
    /// A sentence, with a leading space, on how the ids differ from the known ones; "" if they do not look alike.
    /// </summary>
    public string Cause(IEnumerable<string> known)
    {
        var byCore = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string id in examples)
            byCore.TryAdd(Core(id), id);
        foreach (string other in known.Take(MostCompared))
        {
            if (!byCore.TryGetValue(Core(other), out string? id))
                continue;
            return $" {Words.Quote(id)} looks like {Words.Quote(other)}. {Difference(id, other)}";
        }

        return examples.Exists(id => id.Contains("E+", StringComparison.OrdinalIgnoreCase))
            ? " A spreadsheet seems to have rounded long ids; export them again as text."
            : "";
    }

    protected override int Define(ReadOnlySpan<char> text, in Place place)
    {
        if (Count == 0)
            First = place;
        if (Count < MostShown)
            examples.Add(text.ToString());
        return Count++;
    }

    private static string Difference(string id, string other)
    {
        if (id.Equals(other, StringComparison.OrdinalIgnoreCase))
            return "They differ in case.";
        bool hasZeroDecimals = WithoutZeroDecimals(id) != id || WithoutZeroDecimals(other) != other;
        return id.StartsWith('0') != other.StartsWith('0') || !hasZeroDecimals
            ? "Leading zeros were lost in one table; export the ids as text."
            : "A trailing .0 was added or lost in one table; export the ids as text.";
    }

    private static string Core(string id) => WithoutZeroDecimals(id).TrimStart('0');

    private static string WithoutZeroDecimals(string id) =>
        id.AsSpan().ContainsAny('.', ',') ? id.TrimEnd('0').TrimEnd('.', ',') : id;
}
