using System.Numerics;
using FairCoverage.Data.Cells;
using FairCoverage.Engine;
using FairCoverage.Sql.Queries;
using static System.FormattableString;

namespace FairCoverage.Sql.Pushdown;

/// <summary>Groups all the rows by the sets of a focus that hold them, with a bit for each set.</summary>
internal sealed class ViewPass(RemoteTable table, Focus focus)
{
    /// <summary>The bits above these count the sets of the word that hold the row.</summary>
    private const int BitsPerWord = 56;

    private const long OneHolder = 1L << BitsPerWord;

    /// <summary>PostgreSQL gives out at most 1,664 columns.</summary>
    private const int WordsPerQuery = 24;

    private readonly Dialect dialect = table.Dialect;
    private readonly int[][] words = [.. focus.Sets.Chunk(BitsPerWord)];

    private readonly Dictionary<int[], string> sumsByWord = [];

    public Instance Run(PassControl control)
    {
        (Select select, RowTerms terms, string list) = table.NewQuery();
        Fingerprint.Tally seen = table.Elements.Fingerprint.AddTo(select);
        int[] keys = KeysOf(select, list);
        var sums = new AmountSums(select, terms);
        string holders = string.Join(
            " + ",
            words.Select(word => dialect.ToReal($"{WordOf(select, list, word)} - {BitsOf(select, list, word)}"))
        );
        int held = select.Sum($"{terms.Total} * (({holders}) / {dialect.Literal(OneHolder)})");

        var rows = new RowMerger();
        double sizes = 0;
        string name = $"checking {Words.Count(focus.Sets.Count(), "set")} on all the rows";
        foreach (Reply group in table.Runner.Groups(select, name, control))
        {
            seen.Add(group);
            sizes += group.Number(held);
            int[] sets = [.. words.Zip(keys).SelectMany(each => SetsIn(each.First, group.Whole(each.Second))).Order()];
            if (sums.UnitsIn(group) is var units && units.AsSpan().ContainsAnyExcept(0))
                rows.Add(sets, RowMerger.Hash(sets), 0, units, sums.ValueIn(group));
        }

        table.Elements.Fingerprint.Check(seen);
        Instance view = table.ToInstance(rows);
        if (
            !view.Units.AsSpan().SequenceEqual(table.Totals.Units)
            || Math.Abs(view.TotalValue - table.Totals.Value) > 1e-6 * table.Totals.Value
        )
        {
            throw table.Runner.Changed();
        }

        // No listed size is too low, so if they add up to the true sum then each is right.
        if (sizes != focus.Sets.Sum(set => (double)table.Catalog.Sizes[set]))
        {
            table.HasRepeats = true;
            foreach (int[][] part in words.Chunk(WordsPerQuery))
                CorrectSizes(part, control);
        }

        return view;
    }

    private static IEnumerable<int> SetsIn(int[] word, long bits)
    {
        for (; bits != 0; bits &= bits - 1)
            yield return word[BitOperations.TrailingZeroCount(bits)];
    }

    private string WordOf(Select select, string list, int[] word)
    {
        if (!sumsByWord.TryGetValue(word, out string? sum))
        {
            sumsByWord[word] = sum = table.Catalog.SumOver(
                list,
                word.Select((set, bit) => (set, OneHolder + (1L << bit)))
            );
        }
        return select.Let(sum);
    }

    private string BitsOf(Select select, string list, int[] word) =>
        select.Let(dialect.BitAnd(WordOf(select, list, word), Invariant($"{OneHolder - 1}")));

    /// <summary>A row that a leading set holds keeps only the bit of the first such set, which is its lowest.</summary>
    private int[] KeysOf(Select select, string list)
    {
        List<string> ledEarlier = [];
        var keys = new int[words.Length];
        foreach ((int at, int[] word) in words.Index())
        {
            string bits = BitsOf(select, list, word);
            string cases = string.Concat(ledEarlier.Select(led => $"WHEN {led} <> 0 THEN 0 "));
            if (Math.Min(BitsPerWord, focus.Leading.Length - (at * BitsPerWord)) is > 0 and int leading)
            {
                string led = select.Let(dialect.BitAnd(bits, Invariant($"{(1L << leading) - 1}")));
                cases += $"WHEN {led} <> 0 THEN {dialect.BitAnd(led, $"(0 - {led})")} ";
                ledEarlier.Add(led);
            }

            keys[at] = select.Key(cases.Length == 0 ? bits : $"CASE {cases}ELSE {bits} END");
        }

        return keys;
    }

    private void CorrectSizes(int[][] part, PassControl control)
    {
        (Select select, RowTerms terms, string list) = table.NewQuery();
        Fingerprint.Tally seen = table.Elements.Fingerprint.AddTo(select);
        List<(int Set, int Output)> sizes = [];
        foreach (int[] word in part)
        {
            string bits = BitsOf(select, list, word);
            foreach ((int bit, int set) in word.Index())
            {
                string holds = $"{dialect.BitAnd(bits, Invariant($"{1L << bit}"))} <> 0";
                sizes.Add((set, select.Sum($"CASE WHEN {holds} THEN {terms.Total} ELSE 0 END")));
            }
        }

        List<Reply> all = [.. table.Runner.Groups(select, "measuring sets that some rows list twice", control)];
        all.ForEach(seen.Add);
        table.Elements.Fingerprint.Check(seen);
        foreach ((int set, int output) in sizes)
            table.Catalog.Sizes[set] = all[0].Whole(output);
    }
}
