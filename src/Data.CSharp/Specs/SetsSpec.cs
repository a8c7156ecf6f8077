namespace FairCoverage.Data;

/// <summary>The <c>[sets]</c> of a model. There is one kind for each <c>from</c>.</summary>
public abstract record SetsSpec
{
    private protected SetsSpec() { }

    /// <summary>A table with a row for each set. The columns of candidate sites are details too.</summary>
    public DetailsSpec? Details { get; init; }

    /// <summary>The groups of sets to pick by their details.</summary>
    public IReadOnlyList<SetQuery> Queries { get; init; } = [];

    /// <summary>A copy with these details and queries, for languages that cannot copy a record.</summary>
    public SetsSpec WithDetails(DetailsSpec? details, IReadOnlyList<SetQuery> queries) =>
        this with
        {
            Details = details,
            Queries = queries,
        };
}

/// <summary><c>from = "list"</c>: each name listed in a cell is a set.</summary>
/// <param name="Column">The column of lists.</param>
/// <param name="Separator">The text between names; by default a semicolon.</param>
public sealed record ListSets(string Column, string? Separator = null) : SetsSpec
{
    /// <summary>The key <c>names</c>: all the set names, which may then hold the separator.</summary>
    public IReadOnlyList<string>? Names { get; init; }
}

/// <summary><c>from = "columns"</c>: each of the named yes/no columns is a set.</summary>
/// <param name="Columns">The columns.</param>
public sealed record ColumnSets(IReadOnlyList<string> Columns) : SetsSpec
{
    /// <summary>The key <c>yes</c>: the condition that makes a member, instead of the usual words for yes.</summary>
    public CellCondition? Yes { get; init; }
}

/// <summary><c>from = "columns"</c>: each yes/no column in a range is a set.</summary>
/// <param name="First">The first column.</param>
/// <param name="Last">The last column, inclusive.</param>
public sealed record ColumnRangeSets(string First, string Last) : SetsSpec
{
    /// <summary>The key <c>yes</c>: the condition that makes a member, instead of the usual words for yes.</summary>
    public CellCondition? Yes { get; init; }
}

/// <summary>
/// <c>from = "values"</c>: each value of a column, or combination of values of a group of columns, is a set.
/// </summary>
/// <param name="Columns">The groups of columns.</param>
/// <param name="Ignore">Values that make no set.</param>
public sealed record ValueSets(IReadOnlyList<IReadOnlyList<string>> Columns, IReadOnlyList<string> Ignore) : SetsSpec;

/// <summary><c>from = "pairs"</c>: a table of memberships or of travel distances.</summary>
/// <param name="Table">The table.</param>
/// <param name="Set">The column of set names.</param>
/// <param name="Element">The column of element ids.</param>
/// <param name="Distance">The column of distances, if only near pairs count.</param>
/// <param name="Within">The greatest distance that counts, inclusive.</param>
public sealed record PairSets(
    TableSource Table,
    string Set,
    string Element,
    string? Distance = null,
    double? Within = null
) : SetsSpec;

/// <summary><c>from = "endpoints"</c>: the elements are a graph's edges, and the sets its nodes.</summary>
/// <param name="From">The column with one end.</param>
/// <param name="To">The column with the other end.</param>
public sealed record EndpointSets(string From, string To) : SetsSpec;

/// <summary>
/// <c>from = "neighbors"</c>: the elements are nodes, and each node's set is itself and its neighbors.
/// </summary>
/// <param name="Table">The table of edges.</param>
/// <param name="From">The column with one end.</param>
/// <param name="To">The column with the other end.</param>
public sealed record NeighborSets(TableSource Table, string From, string To) : SetsSpec;

/// <summary><c>from = "radius"</c>: each candidate site covers what is within reach.</summary>
/// <param name="Table">The table of sites.</param>
/// <param name="Id">The column of site names. With null a site's name is its row number, counted from 1.</param>
/// <param name="Coordinates">The columns with the site's position, of the same kind as the elements'.</param>
/// <param name="Radius">The reach, inclusive; in kilometers for latitude and longitude.</param>
public sealed record RadiusSets(TableSource Table, string? Id, CoordinateColumns Coordinates, double Radius) : SetsSpec
{
    /// <summary>Further columns of the name, whose cells are joined to that of <see cref="Id"/> with "/".</summary>
    public IReadOnlyList<string> FurtherId { get; init; } = [];

    /// <summary>Instead of <see cref="Radius"/>: the column with each site's own reach.</summary>
    public string? RadiusColumn { get; init; }
}

/// <summary><c>from = "polygons"</c>: each polygon covers the points in or on it.</summary>
/// <param name="Table">The layer of polygons.</param>
/// <param name="Id">
/// The column of set names. Features with one name are one set. With null a set's name is its row number.
/// </param>
public sealed record PolygonSets(TableSource Table, string? Id) : SetsSpec
{
    /// <summary>Further columns of the name, whose cells are joined to that of <see cref="Id"/> with "/".</summary>
    public IReadOnlyList<string> FurtherId { get; init; } = [];
}

/// <summary><c>from = "anywhere"</c>: balls that may be centered anywhere.</summary>
/// <param name="Radius">The reach, inclusive; in kilometers for latitude and longitude.</param>
public sealed record AnywhereSets(double Radius) : SetsSpec;

/// <summary>The <c>costs</c> of a model: a table with the cost of each set.</summary>
/// <param name="Table">The table.</param>
/// <param name="Set">The column of set names.</param>
/// <param name="Cost">The column of costs.</param>
public sealed record CostsSpec(TableSource Table, string Set, string Cost);
