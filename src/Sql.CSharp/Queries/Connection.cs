using FairCoverage.Data.Tables;

namespace FairCoverage.Sql.Queries;

/// <summary>A query cannot be run, or its reply cannot be trusted.</summary>
/// <param name="message">Why. It may hold secrets.</param>
/// <param name="key">The key of the table to change.</param>
internal sealed class QueryException(string message, string key = "query") : Exception(message)
{
    public string Key => key;
}

/// <summary>
/// The way to one engine. It holds nothing open between queries, never writes, and throws if a reply is not whole.
/// </summary>
internal abstract class Connection
{
    public abstract Dialect Dialect { get; }

    /// <summary>The parts of the connection string, which no message may show.</summary>
    public virtual IEnumerable<string?> Secrets => [];

    /// <summary>
    /// Whether a text that came back may differ from the one in the engine, and so cannot be looked up.
    /// </summary>
    public virtual bool Garbles(string text) => false;

    /// <summary>Checks a user's query, makes it ready to run, and notes the files that it reads.</summary>
    public virtual QueryText Prepare(string query, Reading reading) => QueryText.Of(query);

    /// <summary>The columns, found without reading the rows.</summary>
    public abstract IReadOnlyList<(string Name, string Type)> Describe(QueryText query, CancellationToken cancellation);

    /// <summary>Rows of texts, numbers and nulls. Cancelling stops the query in the engine too.</summary>
    public abstract IEnumerable<object?[]> Read(string sql, CancellationToken cancellation);
}
