using FairCoverage.Data;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary>
/// The pass that lists the tokens, and what they mean. Several may spell one set, and some mean none.
/// </summary>
internal sealed class SetCatalog
{
    private readonly QueryRunner runner;
    private readonly Dictionary<string, int> setByToken = new() { [""] = Vocabulary.Nothing };
    private readonly ILookup<int, string> tokensBySet;

    public SetCatalog(Memberships sets, ElementKinds elements, TableScan scan)
    {
        runner = ((SqlRows)scan.Table).Runner;
        SortedDictionary<string, (long Times, long Units)> tokens = Fetch(sets, elements, scan);
        Listed = tokens.Values.Sum(token => token.Times);
        bool hasLongerLists = Listed > elements.KeptRows || tokens.ContainsKey("");
        foreach ((string token, (long times, _)) in tokens.Where(token => token.Key.Length > 0))
        {
            if (runner.Garbles(token))
                throw scan.Place.Error($"{Words.Quote(token)} is not UTF-8. Clean it in the query.");
            setByToken[token] = sets.SetOf(token, times, hasLongerLists);
        }

        Names = sets.Finish();
        tokensBySet = setByToken.ToLookup(each => each.Value, each => each.Key);
        Sizes = [.. Names.Select((_, set) => tokensBySet[set].Sum(token => tokens[token].Units))];
        Unused = Enumerable
            .Range(0, int.MaxValue)
            .Select(number => $"\u001E{number}\u001D")
            .First(mark => !tokens.Keys.Any(token => token.Contains(mark, StringComparison.Ordinal)));
    }

    public string[] Names { get; }

    /// <summary>
    /// In units of the count. A row that lists a set twice counts twice, until that is corrected here.
    /// </summary>
    public long[] Sizes { get; }

    /// <summary>The tokens of all the rows.</summary>
    public long Listed { get; }

    /// <summary>A text that is no part of any token.</summary>
    public string Unused { get; }

    /// <summary>The set, or <see cref="Vocabulary.Nothing"/>.</summary>
    public int SetOf(string token) => setByToken.TryGetValue(token, out int set) ? set : throw runner.Changed();

    /// <summary>For each row, the sum of some numbers over the sets that hold it. No two may be the same.</summary>
    public string SumOver(string list, IEnumerable<(int Set, long Number)> numbers) =>
        runner.Dialect.SumOfDistinct(
            list,
            numbers.SelectMany(each => tokensBySet[each.Set].Select(token => (token, each.Number))).ToDictionary()
        );

    /// <summary>The same for any small numbers, which their ranks in the low digits make different.</summary>
    public string SumOverAny(string list, IReadOnlyList<(int Set, long Number)> numbers)
    {
        long step = 1 + ((long)numbers.Count * numbers.Count);
        string sum = SumOver(list, numbers.Select((each, rank) => (each.Set, (each.Number * step) + rank)));
        return $"floor({runner.Dialect.ToReal(sum)} / {runner.Dialect.Literal(step)})";
    }

    private SortedDictionary<string, (long Times, long Units)> Fetch(
        Memberships sets,
        ElementKinds elements,
        TableScan scan
    )
    {
        var select = new Select(sets.Rows);
        string? total = null;
        if (elements.Columns is { Count: null, Own.Counts: null })
            elements.Filter(select);
        else
            total = RowTerms.Of(select, elements, scan).Total;
        int key = select.Key(runner.Dialect.Unnest(sets.ListOf(select)));
        int times = select.Count();
        int? units = total is null ? null : select.Sum(total);
        SortedDictionary<string, (long Times, long Units)> tokens = new(StringComparer.Ordinal);
        foreach (Reply group in runner.Groups(select, "listing the sets", ((SqlRows)scan.Table).Control))
        {
            long size = units is null
                ? group.Whole(times) * elements.Colors.Layout.UnitsPerElement
                : group.Whole(units.Value);
            tokens[group.Text(key)] = (group.Whole(times), size);
            if (tokens.Count > Limits.Sets)
                throw SetNames.TooMany(scan.Place, "sets");
        }

        return tokens;
    }
}
