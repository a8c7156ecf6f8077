using FairCoverage.Sql.Queries;
using Npgsql;

namespace FairCoverage.Sql.Engines;

/// <summary>PostgreSQL through Npgsql. Each query has a connection and a read-only transaction of its own.</summary>
/// <param name="variable">The environment variable with the connection string.</param>
internal sealed class PostgreSqlServer(string variable) : Connection
{
    // The first setting makes the server end a text where QueryText does. The others fix how values are written.
    private const string Begin = """
        BEGIN READ ONLY;
        SET LOCAL standard_conforming_strings = on;
        SET LOCAL extra_float_digits = 3;
        SET LOCAL DateStyle = ISO;
        SET LOCAL jit = off
        """;

    private string?[] secrets = [];

    public override Dialect Dialect { get; } = new PostgreSqlDialect();

    public override IEnumerable<string?> Secrets => secrets;

    private string ConnectionString => field ??= Parse(ServerAddress.In(variable));

    public override IReadOnlyList<(string Name, string Type)> Describe(QueryText query, CancellationToken cancellation)
    {
        using NpgsqlConnection server = Open(cancellation);
        using var command = new NpgsqlCommand($"SELECT * FROM {query.Enclosed} AS t LIMIT 0", server);
        using NpgsqlDataReader reader = command.ExecuteReaderAsync(cancellation).GetAwaiter().GetResult();
        return
        [
            .. Enumerable.Range(0, reader.FieldCount).Select(at => (reader.GetName(at), reader.GetDataTypeName(at))),
        ];
    }

    public override IEnumerable<object?[]> Read(string sql, CancellationToken cancellation)
    {
        using NpgsqlConnection server = Open(cancellation);
        using var command = new NpgsqlCommand(sql, server);
        using NpgsqlDataReader reader = command.ExecuteReaderAsync(cancellation).GetAwaiter().GetResult();
        bool isWhole = false;
        try
        {
            while (reader.ReadAsync(cancellation).GetAwaiter().GetResult())
            {
                var row = new object[reader.FieldCount];
                reader.GetValues(row);
                yield return row;
            }

            isWhole = true;
        }
        finally
        {
            // Closing a reader would otherwise fetch all that is left.
            if (!isWhole && !reader.IsClosed)
                command.Cancel();
        }
    }

    private NpgsqlConnection Open(CancellationToken cancellation)
    {
        var server = new NpgsqlConnection(ConnectionString);
        try
        {
            server.OpenAsync(cancellation).GetAwaiter().GetResult();
            using var begin = new NpgsqlCommand(Begin, server);
            begin.ExecuteNonQueryAsync(cancellation).GetAwaiter().GetResult();
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    private string Parse(string text)
    {
        var builder = new NpgsqlConnectionStringBuilder
        {
            ApplicationName = "faircov",
            CommandTimeout = 0,
            TcpKeepAlive = true,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        try
        {
            foreach ((string key, string value) in ServerAddress.Settings(text).Where(each => each.Key != "protocol"))
            {
                string name = key switch
                {
                    "connect_timeout" => "Timeout",
                    "sslrootcert" => "Root Certificate",
                    _ => key.Replace("_", ""),
                };
                builder[name] = name == "sslmode" ? value.Replace("-", "") : value;
            }
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw ServerAddress.Unreadable(
                "Host=…;Username=…;Password=…;Database=… or postgresql://user:password@host/database"
            );
        }

        builder.Pooling = false;
        secrets = [text, builder.Password, builder.SslPassword, $"{builder.Host}:{builder.Port}"];
        return builder.ConnectionString;
    }
}
