using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Starter;

/// <summary>One way to get sets from a table.</summary>
/// <param name="Spec">The sets.</param>
/// <param name="Uses">The columns that they are read from, which can then be nothing else.</param>
/// <param name="Description">What the sets are, to follow "The sets are".</param>
internal sealed record SetGuess(SetsSpec Spec, IReadOnlyList<ColumnProfile> Uses, string Description)
{
    /// <summary>How to read the columns, to follow the description.</summary>
    public string? Meaning { get; init; }

    /// <summary>What had to be guessed, in whole sentences.</summary>
    public string? Doubt { get; init; }

    /// <summary>True for the options of a question, so that a weight is a survey weight.</summary>
    public bool IsSurvey { get; init; }

    /// <summary>In a long table, the column that names the element of each row.</summary>
    public ColumnProfile? RepeatedId { get; init; }

    public override string ToString() => Meaning is null ? Description : $"{Description}, {Meaning}";
}

/// <summary>The ways to get sets that a table's columns suggest.</summary>
internal static class SetGuesses
{
    private const int MostValueColumns = 6;
    private const int MostValues = 200;

    /// <summary>
    /// The likeliest first. The last resort is any column whose values repeat, and <paramref name="color"/> last of
    /// all.
    /// </summary>
    public static List<SetGuess> All(TableProfile table, ColumnProfile? color)
    {
        List<SetGuess> guesses =
        [
            .. MatrixGuesses.LongWithDistances(table),
            .. Lists(table),
            .. MatrixGuesses.Wide(table, isNamedSo: true),
            .. QuestionBlocks.In(table),
            .. ReachGuess.For(table),
            .. Endpoints(table),
            .. MatrixGuesses.LongWithMembers(table),
        ];
        List<ColumnProfile> repeating =
        [
            .. table
                .Columns.Except(guesses.SelectMany(guess => guess.Uses))
                .Where(column =>
                    column.Values.Count >= 2 && column.Values.Count < column.Filled && column.Filled * 2 > column.Rows
                ),
        ];

        // Many small values make a real choice. A value that nearly every row has would be the whole answer.
        List<ColumnProfile> good = repeating.FindAll(column =>
            column != color
            && !column.IsNumeric
            && !ElementGuesses.NamesGroups(column)
            && column.Values.Count <= MostValues
            && column.Values.Values.Max() * 2 <= column.Rows
        );
        if (good.Count > 0)
            guesses.Add(
                Values([
                    .. good.OrderByDescending(column => column.Values.Count)
                        .Take(MostValueColumns)
                        .OrderBy(column => column.Index),
                ])
            );
        HashSet<ColumnProfile> used = [.. guesses.SelectMany(guess => guess.Uses)];
        guesses.AddRange(MatrixGuesses.Wide(table, isNamedSo: false).Where(guess => !used.Overlaps(guess.Uses)));
        if (guesses.Count == 0 && repeating.Count > 0)
            guesses.Add(
                Values([
                    repeating
                        .OrderBy(column => column.Values.Count * 2 > column.Filled)
                        .ThenBy(column => column == color)
                        .ThenBy(column => column.IsNumeric)
                        .First(),
                ])
            );
        return guesses;
    }

    public static SetsSpec OfColumns(List<ColumnProfile> columns, CellCondition? yes)
    {
        const int MostListed = 4;
        return columns.Count > MostListed && columns[^1].Index - columns[0].Index == columns.Count - 1
            ? new ColumnRangeSets(columns[0].Name, columns[^1].Name) { Yes = yes }
            : new ColumnSets(columns.ConvertAll(column => column.Name)) { Yes = yes };
    }

    private static IEnumerable<SetGuess> Lists(TableProfile table)
    {
        foreach (ColumnProfile column in table.Columns)
        {
            char separator = column.IsTypedList
                ? RowCursor.ListSeparator
                : ";|,".FirstOrDefault(mark => IsList(column, mark));
            if (separator != default)
                yield return new SetGuess(
                    new ListSets(column.Name, separator is '|' or ',' ? separator.ToString() : null),
                    [column],
                    $"the names listed in {Words.Quote(column.Name)}"
                );
        }
    }

    // In a list the same items come back in other company. In prose, addresses and numbers, a comma has no such effect.
    private static bool IsList(ColumnProfile column, char separator)
    {
        if (
            column.Values.Keys.Count(value => value.Contains(separator)) * 10 < column.Values.Count
            || (separator == ',' && column.IsNumeric)
        )
            return false;
        List<string> items =
        [
            .. column.Values.Keys.SelectMany(value =>
                value
                    .Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Distinct()
            ),
        ];
        return items.Count > column.Values.Count
            && items.Distinct().Count() * (separator == ',' ? 2.5 : 1.1) <= items.Count;
    }

    // The two ends of an edge are side by side, and have many values in common.
    private static IEnumerable<SetGuess> Endpoints(TableProfile table) =>
        table
            .Columns.Zip(table.Columns.Skip(1), (from, to) => new[] { from, to })
            .Where(ends =>
                ends.All(end => end.IsFull)
                && ends[0].Values.Keys.Count(ends[1].Values.ContainsKey) * 5
                    >= Math.Min(ends[0].Values.Count, ends[1].Values.Count)
            )
            .Where(ends =>
                (ends[0].Mentions("from", "source", "src") && ends[1].Mentions("to", "target", "dst", "destination"))
                || (ends[0].Index == 0 && !ends[0].IsUnique && ends.All(end => end.Values.Count > MostValues))
            )
            .Select(ends => new SetGuess(
                new EndpointSets(ends[0].Name, ends[1].Name),
                ends,
                $"the nodes of a graph whose edges run from {Words.Quote(ends[0].Name)} to {Words.Quote(ends[1].Name)}"
            ));

    private static SetGuess Values(List<ColumnProfile> columns)
    {
        string[] placeholders = Array.FindAll(["?", "-", "."], value =>
            columns.Exists(column => column.Values.ContainsKey(value))
        );
        var spec = new ValueSets([.. columns.Select(column => new[] { column.Name })], placeholders);
        return new SetGuess(spec, columns, $"the values of {Words.List(columns.Select(column => column.Name))}")
        {
            Doubt = "These columns were taken only because their values repeat.",
        };
    }
}
