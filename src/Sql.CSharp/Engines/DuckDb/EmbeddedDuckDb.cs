using System.Data.Common;
using System.Text.Json;
using DuckDB.NET.Data;
using FairCoverage.Data.Tables;
using FairCoverage.Sql.Queries;
using static System.FormattableString;

namespace FairCoverage.Sql.Engines;

/// <summary>DuckDB in this process. Each query gets an empty database in memory, and reads only files.</summary>
internal sealed class EmbeddedDuckDb : Connection
{
    private const int DeepestSyntax = 4000;

    private readonly DuckDbFunctions functions = new();
    private readonly string folder;
    private readonly int threads;

    /// <param name="folder">Where relative paths start.</param>
    /// <param name="threads">The most threads.</param>
    public EmbeddedDuckDb(string? folder, int threads)
    {
        this.folder = Path.GetFullPath(string.IsNullOrEmpty(folder) ? "." : folder);
        this.threads = Math.Min(threads, Environment.ProcessorCount);
        Dialect = new DuckDbDialect(functions);
    }

    public override Dialect Dialect { get; }

    public override QueryText Prepare(string query, Reading reading)
    {
        var text = QueryText.Of(query);
        string tree = Texts($"SELECT CAST(json_serialize_sql({Dialect.Literal(text.Sql)}) AS VARCHAR)", reading)[0];
        using var syntax = JsonDocument.Parse(tree, new JsonDocumentOptions { MaxDepth = DeepestSyntax });
        if (syntax.RootElement.TryGetProperty("error_message", out JsonElement fault))
        {
            bool pivots =
                !syntax.RootElement.TryGetProperty("position", out _) && text.Tokens.Any(token => token.Is("PIVOT"));
            throw new QueryException(
                pivots
                    ? "query must be one SELECT. A PIVOT is that only if it lists its values, "
                        + "as in ON year IN (2024, 2025)."
                    : $"query must be one SELECT. DuckDB says: {fault.GetString()}"
            );
        }

        (QueryText anchored, List<string> paths) = DuckDbPaths.Anchor(text, syntax.RootElement, folder);
        if (paths.Count == 0)
            return anchored;
        string patterns = string.Join(
            ", ",
            paths.Select(path => Directory.Exists(path) ? Path.Combine(path, "**") : path).Select(Dialect.Literal)
        );
        Texts($"SELECT DISTINCT file FROM glob([{patterns}]) ORDER BY file", reading).ForEach(reading.NoteFile);
        return anchored;
    }

    public override IReadOnlyList<(string Name, string Type)> Describe(
        QueryText query,
        CancellationToken cancellation
    ) =>
        [
            .. Read($"DESCRIBE SELECT * FROM {query.Enclosed}", cancellation)
                .Select(row => ((string)row[0]!, (string)row[1]!)),
        ];

    public override IEnumerable<object?[]> Read(string sql, CancellationToken cancellation)
    {
        using DuckDBConnection database = Open();
        using DuckDBCommand command = database.CreateCommand();
        command.CommandText = sql;

        // A query that is interrupted before it has started would run on, so the interrupt is repeated.
        using var interrupts = new Timer(_ => Interrupt(command, cancellation), null, 0, period: 50);
        try
        {
            using DbDataReader reader = command.ExecuteReader();
            while (reader.Read())
            {
                var row = new object[reader.FieldCount];
                reader.GetValues(row);
                yield return row;
            }
        }
        finally
        {
            interrupts.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    private static void Interrupt(DuckDBCommand command, CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested)
            command.Cancel();
    }

    private List<string> Texts(string sql, Reading reading) =>
        [.. Read(sql, reading.Cancellation).Select(row => (string)row[0]!)];

    private DuckDBConnection Open()
    {
        var database = new DuckDBConnection("Data Source=:memory:");
        try
        {
            database.Open();
            functions.Register(database);
            using DuckDBCommand settings = database.CreateCommand();
            string spill = Path.Combine(Path.GetTempPath(), $"faircov-{Guid.NewGuid():N}");
            settings.CommandText = Invariant(
                $"""
                SET autoinstall_known_extensions = false;
                SET autoload_known_extensions = false;
                SET threads = {threads};
                SET temp_directory = {Dialect.Literal(spill)};
                SET file_search_path = {Dialect.Literal(folder)};
                SET lock_configuration = true;
                """
            );
            settings.ExecuteNonQuery();
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }
}
