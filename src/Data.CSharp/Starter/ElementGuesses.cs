using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Starter;

/// <summary>Which columns look like an id, a color, a weight or a position, by their names and values.</summary>
internal static class ElementGuesses
{
    private const int MostColors = 12;

    // In falling order of how likely a user is to want fairness across them.
    private static readonly string[][] ColorWords =
    [
        ["gender", "sex", "female", "male", "geschlecht", "sexe", "sexo"],
        ["race", "ethnicity", "ethnic", "minority", "urm"],
        ["color", "colour", "group", "gruppe", "groupe", "grupo"],
        ["age", "disability", "disabled", "veteran", "religion", "caste"],
    ];

    private static readonly string[] CategoryWords =
    [
        "kind",
        "type",
        "class",
        "category",
        "segment",
        "region",
        "income",
    ];

    private static readonly string[] CensusWords =
    [
        "white",
        "black",
        "hispanic",
        "latino",
        "asian",
        "native",
        "indigenous",
        "pacific",
        "multiracial",
        "other",
        "male",
        "males",
        "female",
        "females",
        "men",
        "women",
        "children",
        "adults",
        "seniors",
        "young",
        "old",
        "age",
        "aged",
    ];

    public static ColumnProfile? Id(TableProfile table) =>
        table.Columns.Find(column =>
            column.IsUnique && !column.IsTypedList && (column.EndsWith("id") || column.IsCalled("name", "key", "code"))
        )
        ?? table.Columns.Find(column =>
            column is { Index: 0, IsUnique: true, IsTypedList: false } && (column.IsCount || !column.IsNumeric)
        );

    public static CoordinateColumns? Coordinates(TableProfile table)
    {
        // A few bad cells are left for the load to report, with their lines.
        string? Axis(Predicate<ColumnProfile> isNamed) =>
            table
                .Columns.Find(column =>
                    isNamed(column)
                    && column.Values.Sum(value => double.IsFinite(NumberText.ParseEither(value.Key)) ? value.Value : 0)
                        * 2
                        > column.Rows
                )
                ?.Name;
        if (
            Axis(column => column.Mentions("lat", "latitude")) is { } lat
            && Axis(column => column.Name != lat && column.Mentions("lon", "lng", "long", "longitude")) is { } lon
        )
            return new LatLonColumns(lat, lon);
        return
            Axis(column => column.IsCalled("x", "easting")) is { } x
            && Axis(column => column.IsCalled("y", "northing")) is { } y
            ? new XyzColumns(x, y, Axis(column => column.IsCalled("z")))
            : null;
    }

    /// <summary>Whether the column's name says that it is about groups of people.</summary>
    public static bool NamesGroups(ColumnProfile column) => Rank(column) < ColorWords.Length;

    /// <summary>The columns with a few values that could be colors, the likeliest first.</summary>
    public static List<ColumnProfile> Colors(TableProfile table) =>
        [
            .. table
                .Columns.Where(column =>
                    column.Values.Count is >= 2 and <= MostColors
                    && column.Values.Count < column.Filled
                    && column.Filled * 2 > column.Rows
                    && !column.IsTypedList
                )
                .Where(column => Rank(column) <= ColorWords.Length || (!column.IsNumeric && !column.IsYesNo))
                .OrderBy(Rank)
                .ThenBy(column => column.Values.Count),
        ];

    /// <summary>
    /// The columns that count people by group, as in a census table; none unless there are two or more.
    /// </summary>
    public static List<ColumnProfile> ColorCounts(TableProfile table) =>
        table.Columns.FindAll(column =>
            column.Mentions(CensusWords)
            && !column.IsCalled("age")
            && !column.Mentions("median", "mean", "percent", "pct")
            && column.IsCount
            && !column.IsYesNo
        )
            is { Count: >= 2 } counts
            ? counts
            : [];

    public static ColumnProfile? Count(TableProfile table) =>
        table.Columns.Find(column =>
            (column.IsCalled("count", "n", "people", "persons", "residents") || column.Mentions("population", "pop"))
            && column.IsCount
        );

    public static ColumnProfile? Weight(TableProfile table) =>
        table.Columns.Find(column =>
            (column.Mentions("weight", "wt", "demand") || column.EndsWith("wgt") || column.IsCalled("value", "revenue"))
            && column.IsAmount
        );

    private static int Rank(ColumnProfile column) =>
        Array.FindIndex(ColorWords, column.Mentions) is >= 0 and int rank
            ? rank
            : ColorWords.Length + (column.Mentions(CategoryWords) ? 0 : 1);
}
