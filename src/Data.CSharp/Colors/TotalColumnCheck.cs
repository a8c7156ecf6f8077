using System.Text.RegularExpressions;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Colors;

/// <summary>Notices a column among <c>color_counts</c> that counts the people of the others again.</summary>
internal sealed partial class TotalColumnCheck(IReadOnlyList<string> columns)
{
    // With fewer rows, one count is the sum of the others by chance.
    private const int FewestRows = 3;

    private static readonly WordSet TotalWords = new(
        "total",
        "totals",
        "tot",
        "totale",
        "totaal",
        "gesamt",
        "insgesamt"
    );
    private static readonly WordSet EveryoneWords = new(
        "all",
        "everyone",
        "sum",
        "pop",
        "totpop",
        "totalpop",
        "population",
        "people",
        "persons",
        "residents",
        "inhabitants",
        "households",
        "universe"
    );

    private readonly List<int> alwaysLargest = [.. Enumerable.Range(0, columns.Count)];
    private bool isAlwaysSum = true;
    private long rows;

    public void Add(ReadOnlySpan<long> counts, long sum)
    {
        if (alwaysLargest.Count == 0 || sum == 0)
            return;
        rows++;
        long largest = 0;
        foreach (long count in counts)
            largest = Math.Max(largest, count);
        isAlwaysSum &= 2 * largest == sum;
        for (int at = alwaysLargest.Count - 1; at >= 0; at--)
        {
            if (counts[alwaysLargest[at]] < largest)
                alwaysLargest.RemoveAt(at);
        }
    }

    // A majority is also the largest in every row, so that alone says nothing.
    public void Warn(Place place, Reading reading)
    {
        bool isSum = isAlwaysSum && rows >= FewestRows && columns.Count > 2;
        if (
            alwaysLargest.Select(column => columns[column]).FirstOrDefault(name => isSum || NamesTotal(name)) is
            { } total
        )
            reading.Warn(
                place,
                $"{Words.Quote(total)} in color_counts looks like a total that includes the other columns, "
                    + "whose people are then counted twice. List only groups that do not overlap."
            );
    }

    // The first line of a US census table is its total, as in B01001_001E and P1_001N.
    [GeneratedRegex("^[BCPH][0-9]+[A-Z]?_001[EN]?$")]
    private static partial Regex CensusTotal();

    // "total_men" beside "total_women" is a group, and so is "B01001A_001E" beside "B01001B_001E".
    private bool NamesTotal(string name)
    {
        static bool SaysTotal(string name) =>
            Names.WordsOf(name).Exists(word => TotalWords.Contains(word)) || CensusTotal().IsMatch(name);
        List<string> words = Names.WordsOf(name);
        bool namesNoGroup =
            words.Count > 0
            && words.TrueForAll(word =>
                TotalWords.Contains(word) || EveryoneWords.Contains(word) || word == "estimate"
            );
        return namesNoGroup || (SaysTotal(name) && columns.Count(SaysTotal) == 1);
    }
}
