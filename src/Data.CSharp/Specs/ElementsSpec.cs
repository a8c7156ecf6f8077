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

    /// <summary>
    /// The columns whose values, joined with "/", are the color. With none there is one color, "all".
    /// </summary>
    public IReadOnlyList<string> Color { get; init; } = [];

    /// <summary>Instead of <see cref="Color"/>: a column of whole numbers for each color.</summary>
    public IReadOnlyList<string> ColorCounts { get; init; } = [];

    /// <summary>The column that says how many elements a row stands for.</summary>
    public string? Count { get; init; }

    /// <summary>The column with the value of one element.</summary>
    public string? Weight { get; init; }

    /// <summary>Whether to leave out rows with no color, which are otherwise an error.</summary>
    public bool SkipMissingColor { get; init; }

    /// <summary>The columns that hold the position.</summary>
    public CoordinateColumns? Coordinates { get; init; }
}
