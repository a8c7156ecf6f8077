namespace FairCoverage.Data;

/// <summary>The rows of a query in a SQL engine. Reading one needs the package FairCoverage.Sql.</summary>
/// <param name="Name">What messages call the table.</param>
/// <param name="Query">The key <c>query</c>: one SELECT, in the engine's own dialect.</param>
public sealed record SqlTable(string Name, string Query) : TableSource
{
    /// <summary>The name of the engine that is embedded, and so needs no connection.</summary>
    public static string Embedded => "duckdb";

    /// <summary>The values of <see cref="Engine"/>.</summary>
    public static IReadOnlyList<string> Engines { get; } = [Embedded, "postgresql", "clickhouse"];

    /// <summary>The key <c>engine</c>.</summary>
    public string Engine { get; init; } = Embedded;

    /// <summary>The key <c>connection_env</c>: the environment variable that holds the connection string.</summary>
    public string? ConnectionEnv { get; init; }

    /// <summary>Where the paths in a DuckDB query start; by default the current folder.</summary>
    public string? Folder { get; init; }

    /// <summary>Whether a text can be the name of an environment variable, and so is no connection string.</summary>
    internal static bool IsVariableName(string? text) =>
        text is [_, ..] && text.All(each => char.IsAsciiLetterOrDigit(each) || each == '_');
}

/// <summary>What the elements have asked of a SQL engine.</summary>
/// <param name="Engine">One of <see cref="SqlTable.Engines"/>.</param>
/// <param name="Rows">The rows of the table of elements.</param>
/// <param name="RowsFetched">The rows that came back, over all queries.</param>
/// <param name="Passes">The queries that read a whole table.</param>
public sealed record SourceUse(string Engine, long Rows, long RowsFetched, int Passes);
