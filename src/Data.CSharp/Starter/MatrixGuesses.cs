using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Starter;

/// <summary>
/// Sets from a table of distances or memberships, with a row for each pair or a column for each site.
/// </summary>
internal static class MatrixGuesses
{
    private const int MostKeys = 8;
    private const int FewestSites = 3;
    private const double LeastDistinctPairs = 0.9;
    private const double LeastDensity = 0.3;

    private static readonly string[] DistanceWords =
    [
        "distance",
        "distances",
        "dist",
        "time",
        "times",
        "minutes",
        "mins",
        "min",
        "seconds",
        "duration",
        "km",
        "kilometers",
        "meters",
        "metres",
        "miles",
        "travel",
        "drive",
        "length",
        "cost",
        "matrix",
        "od",
    ];

    private static readonly string[] PersonWords =
    [
        "user",
        "customer",
        "person",
        "respondent",
        "member",
        "household",
        "patient",
        "voter",
    ];

    private static readonly string[] DemandWords =
    [
        .. PersonWords,
        "demand",
        "zone",
        "tract",
        "block",
        "geoid",
        "origin",
        "from",
        "input",
        "incident",
    ];

    private static readonly string[] SiteWords =
    [
        "site",
        "facility",
        "store",
        "candidate",
        "clinic",
        "hospital",
        "station",
        "school",
        "item",
        "product",
        "keyword",
        "tag",
        "destination",
        "dest",
        "to",
        "target",
    ];

    /// <summary>A row for each site and place, with their distance.</summary>
    public static IEnumerable<SetGuess> LongWithDistances(TableProfile table)
    {
        List<ColumnProfile> distances = table.Columns.FindAll(column =>
            column.Mentions(DistanceWords) && !ElementGuesses.NamesId(column) && Distances(table, column).Any()
        );
        if (distances.Count == 0 || FindKeys(table, distances) is not var (element, set))
            yield break;

        // The edges of a graph have a length too, but few of all pairs are there.
        bool isDense = table.Rows.Count >= LeastDensity * element.Values.Count * set.Values.Count;
        bool areNodes =
            element.Values.Keys.Count(set.Values.ContainsKey) * 2 > element.Values.Count && !element.IsNumeric;
        if (!isDense && (areNodes || !element.Mentions(DemandWords) || !set.Mentions(SiteWords)))
            yield break;
        double within = Reach([.. Distances(table, distances[0])], set.Values.Count);
        yield return Long(
            table,
            element,
            set,
            new PairSets(table.Source, set.Name, element.Name, distances[0].Name, within)
        ) with
        {
            Meaning =
                $"each with the values of {Words.Quote(element.Name)} that are near it by "
                + $"{Words.Quote(distances[0].Name)}",
            Doubt =
                ReachDoubt("within", within)
                + (
                    distances.Count > 1
                        ? $" The distance could also be {Words.List(distances.Skip(1).Select(column => column.Name))}."
                        : ""
                ),
        };
    }

    /// <summary>A row for each person and item.</summary>
    public static IEnumerable<SetGuess> LongWithMembers(TableProfile table)
    {
        if (
            FindKeys(table, []) is var (element, set)
            && element.Mentions(PersonWords)
            && !element.Mentions("type", "group", "segment", "age")
        )
            yield return Long(table, element, set, new PairSets(table.Source, set.Name, element.Name)) with
            {
                Meaning = $"each with the values of {Words.Quote(element.Name)} that share a row with it",
            };
    }

    /// <summary>A row for each place, and a column of distances for each site.</summary>
    /// <param name="table">The table.</param>
    /// <param name="isNamedSo">Whether to give the runs whose names say that they are distances, or the others.</param>
    public static IEnumerable<SetGuess> Wide(TableProfile table, bool isNamedSo)
    {
        List<ColumnProfile> columns = table.Columns.FindAll(column =>
            column.Index > 0
            && !ElementGuesses.NamesAmount(column)
            && !ElementGuesses.NamesGroups(column)
            && !ElementGuesses.NamesId(column)
            && !ElementGuesses.NamesPosition(column)
            && !ElementGuesses.NamesCensusGroup(column)
            && column.Values.Count > 2
            && column.IsNumeric
            && Distances(table, column).Any()
        );
        List<ColumnProfile> run = columns
            .Index()
            .GroupBy(each => each.Item.Index - each.Index, each => each.Item)
            .MaxBy(group => group.Count())
            ?.ToList()
            ?? [];
        if (run.Count < FewestSites || run.Count * 2 < table.Columns.Count - FewestSites)
            yield break;
        bool isNamed =
            Names.WordsOf(Path.GetFileName(table.Source.Label)).Exists(DistanceWords.Contains)
            || run.TrueForAll(column => column.Mentions(DistanceWords) || column.Mentions(SiteWords))
            || run.TrueForAll(column => table.Columns[0].Values.ContainsKey(column.Name));
        if (isNamed != isNamedSo)
            yield break;
        double within = Reach([.. run.SelectMany(column => Distances(table, column))], run.Count);
        yield return new SetGuess(
            SetGuesses.OfColumns(run, new CellCondition { AtLeast = 0, AtMost = within }),
            run,
            $"the {Words.Count(run.Count, "column")} from {Words.Quote(run[0].Name)} to {Words.Quote(run[^1].Name)}"
        )
        {
            Meaning = "read as the distances to one site each",
            Doubt =
                (isNamed ? "" : "These columns were taken as distances only because they are numbers. ")
                + ReachDoubt("at_most in yes", within),
        };
    }

    private static SetGuess Long(TableProfile table, ColumnProfile element, ColumnProfile set, PairSets spec) =>
        new(
            spec,
            table.Columns.FindAll(column => !Determines(table, element, column)),
            $"the values of {Words.Quote(set.Name)}"
        )
        {
            RepeatedId = element,
        };

    private static string ReachDoubt(string key, double reach) =>
        FormattableString.Invariant(
            $"The reach of {reach} is only a guess from the distances. Set {key} to what counts as near."
        );

    private static IEnumerable<double> Distances(TableProfile table, ColumnProfile column) =>
        table
            .Rows.Select(row => NumberText.ParseEither(row[column.Index]))
            .Where(distance => distance >= 0 && double.IsFinite(distance));

    // At this reach a place has about two sites, so that the choice matters.
    private static double Reach(List<double> distances, int sites)
    {
        distances.Sort();
        return ReachGuess.Rounded(distances[(int)(distances.Count * Math.Clamp(2.0 / sites, 0.02, 0.4))]);
    }

    /// <summary>Two columns that repeat, but hardly together.</summary>
    private static (ColumnProfile Element, ColumnProfile Set)? FindKeys(
        TableProfile table,
        List<ColumnProfile> distances
    )
    {
        List<ColumnProfile> keys =
        [
            .. table
                .Columns.Except(distances)
                .Where(column =>
                    column.IsFull
                    && column.Values.Count > 1
                    && column.Values.Count * 1.2 <= column.Rows
                    && !column.IsTypedList
                )
                .Where(column =>
                    ElementGuesses.NamesId(column)
                    || !(ElementGuesses.NamesAmount(column) || ElementGuesses.NamesPosition(column))
                )
                .OrderByDescending(column =>
                    column.Mentions(DemandWords) || column.Mentions(SiteWords) || ElementGuesses.NamesId(column)
                )
                .Take(MostKeys),
        ];
        foreach ((int index, ColumnProfile one) in keys.Index())
        {
            foreach (ColumnProfile other in keys[(index + 1)..])
            {
                if (
                    table.Rows.DistinctBy(row => (row[one.Index], row[other.Index])).Count()
                    >= LeastDistinctPairs * table.Rows.Count
                )
                    return ElementEvidence(table, one).CompareTo(ElementEvidence(table, other)) >= 0
                        ? (one, other)
                        : (other, one);
            }
        }

        return null;
    }

    // A population that goes with a column says more than its name: routing tools call either side the origin.
    private static (bool HasPeople, int ByName, int Size) ElementEvidence(TableProfile table, ColumnProfile key) =>
        (
            table.Columns.Exists(column =>
                column != key
                && column.Values.Count > 1
                && !ElementGuesses.NamesId(column)
                && (
                    ElementGuesses.NamesAmount(column)
                    || ElementGuesses.NamesGroups(column)
                    || ElementGuesses.NamesCensusGroup(column)
                )
                && Determines(table, key, column)
            ),
            (key.Mentions(DemandWords) ? 1 : 0) - (key.Mentions(SiteWords) ? 1 : 0),
            key.Values.Count
        );

    private static bool Determines(TableProfile table, ColumnProfile key, ColumnProfile column) =>
        column.Values.Count <= key.Values.Count
        && table.Rows.DistinctBy(row => (row[key.Index], row[column.Index])).Count() == key.Values.Count;
}
