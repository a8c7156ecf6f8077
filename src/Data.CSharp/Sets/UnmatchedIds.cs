using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Sets;

/// <summary>Ids in one table that another does not have, and the likely reason.</summary>
internal sealed class UnmatchedIds : Vocabulary
{
    private const int MostShown = 5;
    private const int MostCompared = 1_000_000;

    private readonly List<string> examples = [];

    public int Count { get; private set; }

    /// <summary>The number of rows that have one of them.</summary>
    public long Mentions { get; set; }

    public Place First { get; private set; }

    /// <summary>Words such as <c>2 ids ("a", "b")</c>.</summary>
    public string Summary(string noun) =>
        $"{Words.Count(Count, noun)} ({Words.List(examples)}{(Count > MostShown ? ", ..." : "")})";

    /// <summary>
    /// A sentence, with a leading space, on how the ids differ from the known ones; "" if they do not look alike.
    /// </summary>
    public string Cause(IEnumerable<string> known) => Cause(examples, known);

    /// <summary>As <see cref="Cause(IEnumerable{string})"/>, for one id.</summary>
    public static string CauseFor(string id, IEnumerable<string> known) => Cause([id], known);

    private static string Cause(List<string> examples, IEnumerable<string> known)
    {
        string? ofPrefix = null;
        var byCore = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string id in examples)
            byCore.TryAdd(Core(id), id);
        foreach (string other in known.Take(MostCompared))
        {
            if (byCore.TryGetValue(Core(other), out string? id))
                return $" {Words.Quote(id)} looks like {Words.Quote(other)}. {Difference(id, other)}";
            foreach (string example in examples)
                ofPrefix ??= PrefixAdvice(example, other) ?? PrefixAdvice(other, example);
        }

        if (ofPrefix is not null)
            return ofPrefix;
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

    // That 17 ends with 7 says nothing, but a long id or a start with letters is no accident.
    private static string? PrefixAdvice(string longer, string shorter)
    {
        const int LongId = 5;
        if (
            shorter.Length == 0
            || longer.Length <= shorter.Length
            || !longer.EndsWith(shorter, StringComparison.Ordinal)
        )
            return null;
        string prefix = longer[..^shorter.Length];
        bool endsWord = !char.IsAsciiDigit(prefix[^1]) && (char.IsAsciiDigit(shorter[0]) || !char.IsLetter(prefix[^1]));
        if (!endsWord && shorter.Length < LongId)
            return null;
        return $" {Words.Quote(longer)} is {Words.Quote(shorter)} with a prefix. "
            + $"Set strip_prefix = {{ COLUMN = {Words.Quote(prefix)} }} for the table that has it.";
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
