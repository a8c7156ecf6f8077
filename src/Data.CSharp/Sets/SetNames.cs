using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>Numbers sets in the order in which a table first names them.</summary>
internal sealed class SetNames(TableScan scan, string key) : Vocabulary
{
    // For each set, where its name is among the known texts. No string is made until the table has proved to be within
    // the limits.
    private readonly PagedList<int> entries = new();
    private readonly UnmatchedIds unlisted = new();
    private bool isClosed;

    public string this[int set] => Known[entries[set]].ToString();

    public static InputException TooMany(in Place place, string key) =>
        place.PastLimit(Limits.Sets, "sets", "Check that the column names sets, or leave out the rarest ones.", key);

    /// <summary>Makes these the only sets, in this order.</summary>
    public void Close(IEnumerable<string> all)
    {
        foreach (string name in all)
            Known.GetOrAdd(name, NameTable.Hash(name), Add(scan.Place));
        isClosed = true;
    }

    /// <summary>The names, after a warning about any that may be one set spelled in two ways.</summary>
    public string[] Finish()
    {
        if (entries.Count == 0)
            throw scan.Place.Error("No row names a set. Check that the model names the right column.", key);
        var names = new string[entries.Count];
        for (int set = 0; set < names.Length; set++)
            names[set] = this[set];
        if (unlisted.Count > 0)
            scan.Reading.Warn(
                unlisted.First,
                $"Left out {unlisted.Summary("name")} that names does not list, starting here.{unlisted.Cause(names)}"
            );
        if (Names.LookAlikes(names) is { } pair)
            scan.Reading.Warn(
                scan.Place,
                $"Some set names look alike, such as {pair}. They are read as different sets."
            );
        return names;
    }

    protected override int Define(ReadOnlySpan<char> text, in Place place)
    {
        if (scan.Missing.Contains(text))
        {
            if (scan.Missing.AreAssumed)
                scan.Reading.Warn(
                    place,
                    $"Took {Words.Quote(text)} as no set, here and below. {MissingValues.HowToKeep(text)}"
                );
            return Nothing;
        }

        ReadOnlySpan<char> canonical = Names.Canonical(text);
        if (!canonical.SequenceEqual(text))
            return NumberOf(canonical, place);
        if (!isClosed)
            return Add(place);
        unlisted.NumberOf(text, place);
        return Nothing;
    }

    private int Add(in Place place)
    {
        if (entries.Count == Limits.Sets)
            throw TooMany(place, key);
        entries.Add(Known.Count);
        return entries.Count - 1;
    }
}
