using FairCoverage.Data.Tables;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace FairCoverage.Data.Layers;

/// <summary>An SQLite database, opened so that nothing is written and no query can run for ever.</summary>
internal sealed class SqliteFile : IDisposable
{
    private const int StepsPerCheck = 10_000;

    // A layer may be a view, which may never end. Reading a sound one takes about a step for each byte.
    private const long StepsAlwaysAllowed = 20_000_000;
    private const long StepsPerByte = 200;

    private readonly TableRequest request;
    private readonly SqliteConnection connection;
    private readonly long length;
    private long stepsLeft;

    public SqliteFile(TableRequest request)
    {
        this.request = request;
        LoadLibrary();
        string path = Path.GetFullPath(request.File.Path);

        // Edits that a GIS has saved may still be in the log. Without one, no lock or side file is needed.
        var log = new FileInfo(path + "-wal");
        long logLength = log.Exists ? log.Length : 0;
        if (logLength > 0)
            request.Reading.NoteFile(log.FullName);
        length = new FileInfo(path).Length + logLength;
        stepsLeft = StepsAlwaysAllowed + (StepsPerByte * length);
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = logLength > 0 ? path : $"file:{AsUriPath(path)}?immutable=1",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        connection = new SqliteConnection(settings.ToString());
        connection.Open();
        raw.sqlite3_limit(connection.Handle, raw.SQLITE_LIMIT_LENGTH, Json.JsonRecords.FeatureLength);
        raw.sqlite3_progress_handler(connection.Handle, StepsPerCheck, _ => MustStop() ? 1 : 0, null);
    }

    public bool MayHoldMoreRowsThan(long rows) => length > rows;

    /// <summary>Starts a query, which may have the parameter <c>$name</c>. It ends with the connection.</summary>
    public SqliteDataReader Query(string sql, object? name = null)
    {
        SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        if (name is not null)
            command.Parameters.AddWithValue("$name", name);
        return UnlessCancelled(command, static command => command.ExecuteReader());
    }

    public bool Step(SqliteDataReader reader) => UnlessCancelled(reader, static reader => reader.Read());

    /// <summary>The result of a query on the tables that describe the file.</summary>
    public List<object[]> Rows(string sql, object? name = null)
    {
        const int MostRows = 10_000;
        using SqliteDataReader reader = Query(sql, name);
        List<object[]> rows = [];
        while (rows.Count < MostRows && Step(reader))
        {
            rows.Add(new object[reader.FieldCount]);
            reader.GetValues(rows[^1]);
        }

        return rows;
    }

    public void Dispose() => connection.Dispose();

    private static string AsUriPath(string path)
    {
        string escaped = path.Replace("%", "%25").Replace("?", "%3F").Replace("#", "%23");
        return OperatingSystem.IsWindows() ? $"///{escaped.Replace('\\', '/')}" : escaped;
    }

    private void LoadLibrary()
    {
        try
        {
            Batteries_V2.Init();
        }
        catch (Exception error) when (FileErrors.LacksNativeLibrary(error))
        {
            throw request.Place.Error(
                "Reading a GeoPackage needs the native library of SQLite, which cannot be loaded here. "
                    + "Save the layer as GeoJSON or as a shapefile.",
                request.Key("file")
            );
        }
    }

    private bool MustStop() => (stepsLeft -= StepsPerCheck) < 0 || request.Reading.Cancellation.IsCancellationRequested;

    private TResult UnlessCancelled<T, TResult>(T subject, Func<T, TResult> run)
    {
        try
        {
            return run(subject);
        }
        catch (SqliteException error) when (error.SqliteErrorCode == raw.SQLITE_INTERRUPT)
        {
            request.Reading.Cancellation.ThrowIfCancellationRequested();
            throw request.Place.Error(
                "The layer is a view that takes too long to compute. Save its result as a layer of its own."
            );
        }
    }
}
