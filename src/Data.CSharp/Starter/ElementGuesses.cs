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

    public static ColumnProfile? Id(TableProfile table)
    {
        // A GIS numbers its features, mostly in front of their own id.
        ColumnProfile? counter = table.Columns.Find(column =>
            column is { Index: 0, IsUnique: true } && column.IsCalled("fid")
        );
        List<ColumnProfile> unique = table.Columns.FindAll(column =>
            column.IsUnique && !column.IsTypedList && column != counter
        );
        return unique.Find(column => column.EndsWith("id") || column.IsCalled("name", "key", "code"))
            ?? unique.Find(column => column.Index == 0 && (column.IsCount || !column.IsNumeric))
            ?? unique.Find(column => counter is not null && column.Index == 1 && !column.IsNumeric)
            ?? counter;
    }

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
            && !IsPlane(table, lat)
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

    public static bool NamesCensusGroup(ColumnProfile column) => column.Mentions(CensusWords);

    public static bool NamesId(ColumnProfile column) =>
        column.Mentions(
            "id",
            "ids",
            "code",
            "key",
            "index",
            "idx",
            "fips",
            "geoid",
            "objectid",
            "fid",
            "name",
            "no",
            "nr"
        )
        || (column.EndsWith("id") && !column.Mentions("paid", "valid", "grid", "hybrid", "android", "liquid", "solid"));

    public static bool NamesAmount(ColumnProfile column) => NamesCount(column) || NamesWeight(column);

    public static bool NamesPosition(ColumnProfile column) =>
        column.Mentions("lat", "latitude", "lon", "lng", "longitude", "easting", "northing")
        || column.IsCalled("x", "y", "z", "long");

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
            && !NamesId(column)
            && column.IsCount
            && !column.IsYesNo
        )
            is { Count: >= 2 } counts
            ? counts
            : [];

    public static ColumnProfile? Count(TableProfile table) =>
        table.Columns.Find(column => NamesCount(column) && !NamesId(column) && column.IsCount)
        ?? table.Columns.Find(column =>
            NamesCount(column)
            && !NamesId(column)
            && column.IsAmount
            && !column.Mentions("density", "share", "pct", "percent")
        );

    /// <summary>The columns that could be a weight, but not what a body weighs.</summary>
    public static List<ColumnProfile> Weights(TableProfile table) =>
        table.Columns.FindAll(column =>
            NamesWeight(column)
            && !NamesId(column)
            && !column.Mentions("kg", "lb", "lbs", "pounds", "body", "birth")
            && !(column.IsCalled("weight") && table.Columns.Exists(other => other.Mentions("height")))
            && column.IsAmount
            && !NumbersRows(column)
        );

    /// <summary>
    /// Whether a weight says how many people a row stands for. Such weights are often scaled to a mean of 1.
    /// </summary>
    public static bool IsSurveyWeight(ColumnProfile weight, bool isSurvey)
    {
        if (weight.Mentions("demand", "value", "revenue"))
            return false;
        double mean = weight.Values.Sum(value => NumberText.ParseEither(value.Key) * value.Value) / weight.Rows;
        return isSurvey || !weight.IsCalled("weight") || (!weight.IsCount && Math.Abs(mean - 1) < 0.1);
    }

    private static bool NamesCount(ColumnProfile column) =>
        column.IsCalled("count", "n", "people", "persons", "residents") || column.Mentions("population", "pop");

    private static bool NamesWeight(ColumnProfile column) =>
        column.Mentions(
            "weight",
            "weights",
            "wt",
            "demand",
            "pweight",
            "perwt",
            "hhwt",
            "wtfinl",
            "wtssall",
            "pwgtp",
            "gewicht",
            "poids"
        )
        || column.EndsWith("wgt")
        || column.EndsWith("wght")
        || column.IsCalled("value", "revenue");

    // Whole numbers that count up by one are an id, whatever the column is called.
    private static bool NumbersRows(ColumnProfile column)
    {
        const int FewestValues = 5;
        double[] numbers = [.. column.Values.Keys.Select(value => NumberText.ParseEither(value))];
        bool repeatsEvenly = column.Values.Values.Distinct().Count() == 1;
        return column.IsCount
            && repeatsEvenly
            && numbers.Length >= FewestValues
            && numbers.Max() - numbers.Min() == numbers.Length - 1;
    }

    // A layer with no stated system has lat and lon as well as x and y, whatever its numbers are.
    private static bool IsPlane(TableProfile table, string lat) =>
        table.Columns.Exists(column => column.IsCalled("y"))
        && table
            .Columns.Find(column => column.Name == lat)!
            .Values.Keys.Any(value => Math.Abs(NumberText.ParseEither(value)) > 90);

    private static int Rank(ColumnProfile column) =>
        Array.FindIndex(ColorWords, column.Mentions) is >= 0 and int rank
            ? rank
            : ColorWords.Length + (column.Mentions(CategoryWords) ? 0 : 1);
}
