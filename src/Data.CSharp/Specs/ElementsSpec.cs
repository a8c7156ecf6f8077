using FairCoverage.Engine;

namespace FairCoverage.Data;

/// <summary>The columns that hold a position.</summary>
public abstract record CoordinateColumns
{
    private protected CoordinateColumns() { }

    internal Metric Metric =>
        this switch
        {
            XyzColumns { Z: null } => Metric.Plane,
            XyzColumns => Metric.Space,
            _ => Metric.Globe,
        };
}

/// <summary>Latitude and longitude in degrees. Distances are in kilometers.</summary>
/// <param name="Lat">The latitude column.</param>
/// <param name="Lon">The longitude column.</param>
public sealed record LatLonColumns(string Lat, string Lon) : CoordinateColumns;

/// <summary>Coordinates in the plane or in space.</summary>
/// <param name="X">The first column.</param>
/// <param name="Y">The second column.</param>
/// <param name="Z">The third column, if there is one.</param>
public sealed record XyzColumns(string X, string Y, string? Z = null) : CoordinateColumns;

/// <summary>
/// The <c>[elements]</c> of a model: a table with one element, or one group of like elements, in each row.
/// </summary>
/// <param name="Table">The table.</param>
public sealed record ElementsSpec(TableSource Table)
{
    /// <summary>The column of unique names. By default a row's name is its number, counted from 1.</summary>
    public string? Id { get; init; }

    /// <summary>Further columns of the name, whose cells are joined to that of <see cref="Id"/> with "/".</summary>
    public IReadOnlyList<string> FurtherId { get; init; } = [];

    /// <summary>
    /// The key <c>repeated_ids = "merge"</c>: rows with one id are one element, in the sets of all of them.
    /// </summary>
    public bool MergeRepeatedIds { get; init; }

    /// <summary>
    /// The columns whose values, joined with "/", are the color. With none there is one color, "all".
    /// </summary>
    public IReadOnlyList<string> Color { get; init; } = [];

    /// <summary>Instead of <see cref="Color"/>: a column of counts for each color.</summary>
    public IReadOnlyList<string> ColorCounts { get; init; } = [];

    /// <summary>The column that says how many elements a row stands for. It may have fractions.</summary>
    public string? Count { get; init; }

    /// <summary>The column with the value of one element.</summary>
    public string? Weight { get; init; }

    /// <summary>Whether to leave out rows with no color, which are otherwise an error.</summary>
    public bool SkipMissingColor { get; init; }

    /// <summary>The columns that hold the position.</summary>
    public CoordinateColumns? Coordinates { get; init; }

    /// <summary>A color for what <see cref="ColorCounts"/> leave of <see cref="Count"/>.</summary>
    public string? Rest { get; init; }

    /// <summary>Further ways to color the elements.</summary>
    public IReadOnlyList<AttributeSpec> Attributes { get; init; } = [];

    /// <summary>The rows to set aside, to judge a selection by.</summary>
    public HoldoutSpec? Holdout { get; init; }

    /// <summary>
    /// The key <c>fetch_rows</c>: a query with more rows stays in its engine, and no query on it brings back more. By
    /// default 2,000,000. A Parquet table keeps to it if it is given, or if the table is too large for memory.
    /// </summary>
    public long? FetchRows { get; init; }

    /// <summary>The number of colors, over all attributes, that are known before any row is read.</summary>
    internal int NamedColors =>
        (Color.Count > 0 ? 0 : Math.Max(1, ColorCounts.Count))
        + (Rest is null ? 0 : 1)
        + Attributes.Sum(attribute => attribute.NamedColors);
}

/// <summary>The <c>holdout</c> of a model: rows that the solver does not see, picked within each color.</summary>
/// <param name="Share">Their share of the rows, above 0 and below 1.</param>
/// <param name="Seed">Picks them.</param>
public sealed record HoldoutSpec(double Share, long Seed = 1);
