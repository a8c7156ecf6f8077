using System.Data.Common;
using System.Net.Sockets;
using System.Text.Json;
using FairCoverage.Data;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;
using static System.FormattableString;

namespace FairCoverage.Sql.Queries;

/// <summary>Runs the queries on one table: it names and counts them, and turns failures into input errors.</summary>
/// <param name="connection">The engine.</param>
/// <param name="place">What messages call the table.</param>
/// <param name="section">Its part of the model.</param>
/// <param name="log">The counts.</param>
internal sealed class QueryRunner(Connection connection, Place place, string section, QueryLog log)
{
    /// <summary>Each page of a result costs a pass.</summary>
    private const int MostPages = 200;

    private const int LongestMessage = 600;

    public Dialect Dialect => connection.Dialect;

    public Place Place => place;

    /// <summary>The most rows that one page brings back.</summary>
    public long FetchRows { get; set; } = ElementsPlace.UsualFetchRows;

    /// <inheritdoc cref="Connection.Garbles"/>
    public bool Garbles(string text) => connection.Garbles(text);

    public InputException Changed() =>
        place.Error(
            "The table has changed between two passes, so no figure would be that of one table. "
                + "Query rows that stand still, such as a snapshot or a closed day, with no random() or now().",
            $"{section}.query"
        );

    /// <summary>
    /// All the groups of a query, in the order of their keys, and in pages where they do not fit one.
    /// </summary>
    public IEnumerable<Reply> Groups(Select select, string name, PassControl control)
    {
        for (int page = 0; page < MostPages; page++)
        {
            long rows = 0;
            foreach (Reply row in Page(select, page, page == 0 ? name : Invariant($"{name}, page {page + 1}"), control))
            {
                rows++;
                yield return row;
            }

            if (rows < FetchRows || select.GroupKeys.Count == 0)
                yield break;
        }

        throw place.Error(
            $"fetch_rows is too small: {name} brings back more than {MostPages} times as many rows. Raise it.",
            "elements.fetch_rows"
        );
    }

    public IEnumerable<Reply> Page(Select select, int page, string name, PassControl control)
    {
        string order = select.GroupKeys.Count == 0 ? "" : $"\nORDER BY {string.Join(", ", select.GroupKeys)}";
        return Pass($"{Dialect.Write(select)}{order}\n{Dialect.Page(FetchRows, page * FetchRows)}", name, control);
    }

    /// <summary>A query that reads the whole table.</summary>
    public IEnumerable<Reply> Pass(string sql, string name, PassControl control)
    {
        control.Cancellation.ThrowIfCancellationRequested();
        int number = log.CountPass();
        control.Announce?.Invoke(Invariant($"pass {number}: {name}"));
        return Read(sql, control.Cancellation);
    }

    public IEnumerable<Reply> Read(string sql, CancellationToken cancellation)
    {
        using IEnumerator<object?[]> rows = connection.Read(sql, cancellation).GetEnumerator();
        Func<bool> next = rows.MoveNext;
        while (Guard(next, cancellation))
        {
            log.CountRow();
            yield return new Reply(rows.Current);
        }
    }

    public T Guard<T>(Func<T> step, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            return step();
        }
        catch (Exception error) when (IsFromEngine(error))
        {
            // An engine may report a query that was stopped as one that failed.
            cancellation.ThrowIfCancellationRequested();
            string key = (error as QueryException)?.Key ?? "query";
            throw place.Error(WithoutSecrets(MessageOf(error)), $"{section}.{key}");
        }
    }

    private static bool IsFromEngine(Exception error) =>
        error
            is QueryException
                or DbException
                or IOException
                or SocketException
                or HttpRequestException
                or JsonException
                or TimeoutException
                or OperationCanceledException
                or InvalidOperationException
                or ArgumentException
                or NotSupportedException
        || FileErrors.LacksNativeLibrary(error);

    private static string MessageOf(Exception error)
    {
        if (FileErrors.LacksNativeLibrary(error))
        {
            return "DuckDB's native library cannot be loaded here. "
                + "It is built for Windows, macOS and Linux with glibc, on x64 and ARM64.";
        }

        string cause = error.GetBaseException().Message;
        return error switch
        {
            QueryException => error.Message,
            DbException { InnerException: null } => $"The query failed: {cause}",
            _ => $"The engine cannot be reached, or its reply broke off: {cause}",
        };
    }

    private string WithoutSecrets(string message)
    {
        foreach (
            string secret in connection
                .Secrets.OfType<string>()
                .Where(secret => secret.Length > 0)
                .OrderByDescending(secret => secret.Length)
        )
        {
            message = message.Replace(secret, "***", StringComparison.OrdinalIgnoreCase);
        }

        // What follows the first paragraph repeats the query as it was sent.
        string first = string.Join(' ', message.Split("\n\n")[0].Split('\n', StringSplitOptions.TrimEntries));
        return first.Length <= LongestMessage ? first : $"{first[..LongestMessage]}...";
    }
}
