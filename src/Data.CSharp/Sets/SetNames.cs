using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;

namespace FairCoverage.Data.Sets;

/// <summary>Numbers sets in the order in which a table first names them.</summary>
internal sealed class SetNames(TableScan scan, string key) : Vocabulary
{
    private const int MostCompared = 100_000;

    private readonly List<string> names = [];

    public IReadOnlyList<string> All => names;

    public static InputException TooMany(in Place place, string key) =>
        place.PastLimit(Limits.Sets, "sets", "Check that the column names sets, or leave out the rarest ones.", key);

    /// <summary>The names, after a warning about any that may be one set spelled in two ways.</summary>
    public string[] Finish()
    {
        if (names.Count == 0) throw scan.Place.Error("No row names a set. Check that the model names the right column.", key);
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names.Take(MostCompared))
        {
            if (seen.Add(name)) continue;
            seen.TryGetValue(name, out string? other);
            scan.Reading.Warn(scan.Place, $"Some set names differ only in case, such as {Words.Quote(other)} and {Words.Quote(name)}. They are read as different sets.");
            break;
        }

        return [.. names];
    }

    protected override int Define(ReadOnlySpan<char> text, in Place place)
    {
        if (scan.Missing.Contains(text))
        {
            if (scan.Missing.AreAssumed) scan.Reading.Warn(place, $"Took {Words.Quote(text)} as no set, here and below. {MissingValues.HowToKeep(text)}");
            return Nothing;
        }

        ReadOnlySpan<char> canonical = Names.Canonical(text);
        if (!canonical.SequenceEqual(text)) return NumberOf(canonical, place);
        if (names.Count == Limits.Sets) throw TooMany(place, key);
        names.Add(text.ToString());
        return names.Count - 1;
    }
}
