using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Text;
using FairCoverage.Data.Tables;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Engines;

/// <summary>ClickHouse over HTTP, with no driver, since the current ones do not speak to version 18.16.</summary>
/// <param name="variable">The environment variable with the connection string.</param>
internal sealed class ClickHouseServer(string variable) : Connection
{
    private const string Example =
        "http://user:password@host:8123/database or Host=…;Port=…;Username=…;Password=…;Database=…";

    private static readonly TimeSpan PatienceToStop = TimeSpan.FromSeconds(3);

    private static readonly HttpClient Direct = NewClient(usesProxy: false);
    private static readonly HttpClient Proxied = NewClient(usesProxy: true);

    /// <summary>With other values, a missing shard or a limit would give a partial count without an error.</summary>
    private static readonly Dictionary<string, string> WholeReplies = new()
    {
        ["skip_unavailable_shards"] = "0",
        ["distributed_group_by_no_merge"] = "0",
        ["read_overflow_mode"] = "throw",
        ["group_by_overflow_mode"] = "throw",
        ["sort_overflow_mode"] = "throw",
        ["result_overflow_mode"] = "throw",
        ["timeout_overflow_mode"] = "throw",
        ["set_overflow_mode"] = "throw",
        ["join_overflow_mode"] = "throw",
        ["transfer_overflow_mode"] = "throw",
        ["distinct_overflow_mode"] = "throw",
    };

    private string?[] secrets = [];
    private Dictionary<string, string>? settings;

    public override Dialect Dialect { get; } = new ClickHouseDialect();

    public override IEnumerable<string?> Secrets => secrets;

    private Login Server => field ??= Parse(ServerAddress.In(variable));

    // A string there is any bytes, and a reply has this mark for those that are not UTF-8.
    public override bool Garbles(string text) => text.Contains('\uFFFD');

    public override QueryText Prepare(string query, Reading reading)
    {
        var text = QueryText.Of(query, isClickHouse: true);
        return text.Tokens.FirstOrDefault(token => WholeReplies.ContainsKey(token.Text.Trim('`', '"'))) is { } setting
            ? throw new QueryException(
                $"The query sets {setting.Text}, which could leave rows out unseen. Remove that."
            )
            : text;
    }

    public override IReadOnlyList<(string Name, string Type)> Describe(
        QueryText query,
        CancellationToken cancellation
    ) => [.. Read($"DESCRIBE {query.Enclosed}", cancellation).Select(row => ((string)row[0]!, (string)row[1]!))];

    public override IEnumerable<object?[]> Read(string sql, CancellationToken cancellation)
    {
        foreach (object?[] row in Read(sql, settings ??= AllowedSettings(cancellation), cancellation))
            yield return row;
    }

    private static HttpClient NewClient(bool usesProxy) =>
        new(
            new SocketsHttpHandler
            {
                UseProxy = usesProxy,
                AllowAutoRedirect = false,
                ConnectTimeout = TimeSpan.FromSeconds(15),
                ConnectCallback = Connect,
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };

    // A pass may be silent for an hour, so only these probes notice a server that is gone.
    private static async ValueTask<Stream> Connect(SocketsHttpConnectionContext context, CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 30);
            await socket.ConnectAsync(context.DnsEndPoint, cancellation).ConfigureAwait(false);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>
    /// A user with readonly = 1 may repeat a setting but not change it, and so fails where that is unsafe.
    /// </summary>
    private Dictionary<string, string> AllowedSettings(CancellationToken cancellation)
    {
        const string Level = "SELECT value FROM system.settings WHERE name = 'readonly'";
        Dictionary<string, string> allowed = new(WholeReplies);
        if (Read(Level, [], cancellation).ToList() is [["1"]])
            return allowed;
        allowed["max_query_size"] = "16777216";
        allowed["readonly"] = "2";
        return allowed;
    }

    private IEnumerable<object?[]> Read(string sql, Dictionary<string, string> with, CancellationToken cancellation)
    {
        string id = $"faircov-{Guid.NewGuid():N}";
        bool isWhole = false;
        try
        {
            using HttpResponseMessage reply = Send(
                $"{sql}\nFORMAT JSONCompact",
                [new("query_id", id), .. with],
                cancellation
            );
            using var lines = new StreamReader(reply.Content.ReadAsStream(cancellation));
            string? NextLine() => lines.ReadLineAsync(cancellation).AsTask().GetAwaiter().GetResult();
            if (!reply.IsSuccessStatusCode)
                throw new QueryException($"The query failed: {NextLine() ?? reply.ReasonPhrase}");
            foreach (object?[] row in JsonCompactReply.Rows(NextLine))
                yield return row;
            isWhole = true;
        }
        finally
        {
            if (!isWhole && cancellation.IsCancellationRequested)
                Stop(id);
        }
    }

    // The server goes on with a query whose client has left.
    private void Stop(string id)
    {
        using var patience = new CancellationTokenSource(PatienceToStop);
        try
        {
            Send($"KILL QUERY WHERE query_id = '{id}' ASYNC", [], patience.Token).Dispose();
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            // The query then ends by itself.
        }
    }

    private HttpResponseMessage Send(string sql, KeyValuePair<string, string>[] with, CancellationToken cancellation)
    {
        IEnumerable<string> parameters = with.Concat(Server.Database is { } name ? [new("database", name)] : [])
            .Select(each => $"{each.Key}={Uri.EscapeDataString(each.Value)}");
        using var request = new HttpRequestMessage(HttpMethod.Post, $"{Server.Url}?{string.Join('&', parameters)}")
        {
            Content = new StringContent(sql),
            Headers = { Authorization = Server.Authorization, ConnectionClose = true },
        };
        return (Server.Url.IsLoopback ? Direct : Proxied)
            .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation)
            .GetAwaiter()
            .GetResult();
    }

    private Login Parse(string text)
    {
        try
        {
            Dictionary<string, string> given = ServerAddress.Settings(text);
            string? Take(string key) => given.Remove(key, out string? value) ? value : null;
            bool isSecure = Take("protocol")?.ToLowerInvariant() is "https" or "clickhouses";
            string host = Take("host") ?? throw ServerAddress.Unreadable(Example);
            int port =
                Take("port") is { } number ? Convert.ToUInt16(number, null)
                : isSecure ? 8443
                : 8123;
            Uri url = new UriBuilder(isSecure ? "https" : "http", host, port).Uri;
            string? user = Take("username");
            string? password = Take("password");
            string token = Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user ?? "default"}:{password}"));
            secrets = [text, password, token, $"{host}:{port}"];
            var login = new Login(url, (user ?? password) is null ? null : new("Basic", token), Take("database"));
            Take("compression");
            return given.Count == 0 ? login : throw ServerAddress.Unreadable(Example);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            throw ServerAddress.Unreadable(Example);
        }
    }

    private sealed record Login(Uri Url, AuthenticationHeaderValue? Authorization, string? Database);
}
