using System.Diagnostics;
using System.Text.Json;
using DuckDB.NET.Data;
using FairCoverage.Benchmarks.Generators;
using FairCoverage.Benchmarks.Shared;

namespace FairCoverage.Benchmarks.Reading;

/// <summary>
/// Audiences that stay in a SQL engine, each beside one plain pass in that engine: a count by keyword.
/// </summary>
internal static class EngineBenchmark
{
    private const string FirstShard = "FAIRCOVERAGE_CLICKHOUSE";
    private const string SecondShard = "FAIRCOVERAGE_CLICKHOUSE_SHARD";
    private const int RowsPerInsert = 250_000;

    private static readonly HttpClient Client = new(
        new SocketsHttpHandler { UseProxy = false, PooledConnectionLifetime = TimeSpan.Zero }
    )
    {
        Timeout = TimeSpan.FromMinutes(30),
    };

    /// <summary>Also names the file as such, which is read into memory where it fits.</summary>
    public static int DuckDb(string folder, string faircov)
    {
        using var database = new DuckDBConnection("Data Source=:memory:");
        database.Open();
        using DuckDBCommand count = database.CreateCommand();
        count.CommandText =
            "SELECT keyword, count(*) FROM (SELECT unnest(keywords) AS keyword FROM read_parquet(?)) GROUP BY keyword";
        count.Parameters.Add(new DuckDBParameter(Path.Combine(folder, Warehouse.Table)));
        double plain = FasterOfTwo(() => count.ExecuteNonQuery());
        PrintHeader();
        Solve(faircov, folder, Warehouse.ByQuery, plain);
        Solve(faircov, folder, Warehouse.ByFile, plain);
        return 0;
    }

    public static int ClickHouse(string folder, string faircov, int[] sizes)
    {
        if (
            Environment.GetEnvironmentVariable(FirstShard) is not { } first
            || Environment.GetEnvironmentVariable(SecondShard) is not { } second
        )
        {
            Console.WriteLine("Skipped: start the servers with .ci/servers.");
            return 0;
        }

        PrintHeader();
        foreach (int people in sizes)
        {
            string table = $"audience_{people}";
            Load(table, people, [first, second]);
            string model = $"{table}.toml";
            string keys =
                $"query = \"SELECT * FROM {table}\"\nengine = \"clickhouse\"\nconnection_env = \"{FirstShard}\"";
            Warehouse.WriteModel(people, folder, keys, model);
            string count = $"SELECT arrayJoin(keywords) AS keyword, count() FROM {table} GROUP BY keyword";
            Solve(faircov, folder, model, FasterOfTwo(() => Send(first, count)));
        }

        return 0;
    }

    private static void Load(string table, int people, string[] shards)
    {
        const string Columns = "(user String, `group` String, keywords Array(String))";
        if (Send(shards[0], $"EXISTS TABLE {table}").StartsWith('1'))
            return;
        foreach (string shard in shards)
        {
            Send(shard, $"DROP TABLE IF EXISTS {table}_part");
            Send(shard, $"CREATE TABLE {table}_part {Columns} ENGINE = MergeTree ORDER BY tuple()");
        }

        IEnumerable<string> rows = Audience
            .People(people)
            .Select(each => $"{each.Id}\t{each.Group}\t['{string.Join("','", each.Liked)}']\n");
        foreach ((int at, string[] chunk) in rows.Chunk(RowsPerInsert).Index())
            Send(shards[at % shards.Length], $"INSERT INTO {table}_part FORMAT TabSeparated\n{string.Concat(chunk)}");

        // Merges in the background would take a core from what is measured.
        foreach (string shard in shards)
            Send(shard, $"OPTIMIZE TABLE {table}_part FINAL");
        Send(shards[0], $"CREATE TABLE {table} {Columns} ENGINE = Distributed(pair, default, {table}_part)");
    }

    private static string Send(string server, string sql)
    {
        using var body = new StringContent(sql);
        using HttpResponseMessage reply = Client.PostAsync(server, body).Result;
        string text = reply.Content.ReadAsStringAsync().Result;
        return reply.IsSuccessStatusCode ? text : throw new InvalidOperationException(text);
    }

    private static double FasterOfTwo(Action pass) =>
        Enumerable
            .Range(0, 2)
            .Min(_ =>
            {
                long started = Stopwatch.GetTimestamp();
                pass();
                return Stopwatch.GetElapsedTime(started).TotalSeconds;
            });

    private static void PrintHeader() =>
        Markdown.Header(
            "model",
            "status",
            "objective",
            "gap",
            "passes",
            "rows fetched",
            "seconds",
            "plain pass",
            "ratio",
            "MB"
        );

    private static void Solve(string faircov, string folder, string model, double plain)
    {
        var run = ChildProcess.Run(faircov, ["solve", Path.Combine(folder, model), "--json"], TimeSpan.FromHours(1));
        using var json = JsonDocument.Parse(run.Output);
        JsonElement result = json.RootElement;
        string OfSource(string name) =>
            result.TryGetProperty("source", out JsonElement source)
                ? $"{source.GetProperty(name).GetInt64():N0}"
                : "in memory";
        Markdown.Row(
            model,
            result.GetProperty("status").GetString()!,
            $"{result.GetProperty("objective").GetDouble():N0}",
            result.GetProperty("gap") is { ValueKind: JsonValueKind.Number } gap ? $"{100 * gap.GetDouble():F2}%" : "",
            OfSource("passes"),
            OfSource("rowsFetched"),
            $"{run.Seconds:F1}",
            $"{plain:F1}",
            $"{run.Seconds / plain:F1}",
            $"{run.PeakMegabytes:F0}"
        );
    }
}
