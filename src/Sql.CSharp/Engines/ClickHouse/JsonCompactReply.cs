using System.Text.Json;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Engines;

/// <summary>
/// Reads ClickHouse's format JSONCompact, which has a row on each line. A server that fails midway has already said
/// "200 OK", so only the count and the closing brace after the rows show that a reply is whole.
/// </summary>
internal static class JsonCompactReply
{
    private const int LongestEnd = 20_000;

    public static IEnumerable<object?[]> Rows(Func<string?> nextLine)
    {
        string? line;
        while ((line = nextLine()?.Trim()) is not (null or "\"data\":")) { }
        long rows = 0;
        if (nextLine()?.Trim() == "[")
        {
            while ((line = nextLine()?.Trim()) is "" or ['[', .., ']'] or ['[', .., ']', ','])
            {
                if (line.Length == 0)
                    continue;
                rows++;
                yield return Cells(line.TrimEnd(','));
            }
        }

        string end = line ?? "";
        while (end.Length < LongestEnd && nextLine() is { } further)
            end += $"\n{further}";
        if (!IsWhole(end, rows))
        {
            string cause = end.IndexOf("Code: ", StringComparison.Ordinal) is >= 0 and int start
                ? $" {end[start..]}"
                : "";
            throw new QueryException($"The engine's reply broke off.{cause}");
        }
    }

    private static object?[] Cells(string line)
    {
        using var row = JsonDocument.Parse(line);
        return
        [
            .. row
                .RootElement.EnumerateArray()
                .Select<JsonElement, object?>(cell =>
                    cell.ValueKind switch
                    {
                        JsonValueKind.Number when cell.TryGetInt64(out long whole) => whole,
                        JsonValueKind.Number => cell.GetDouble(),
                        _ => cell.GetString(),
                    }
                ),
        ];
    }

    private static bool IsWhole(string end, long rows)
    {
        try
        {
            using var closing = JsonDocument.Parse($"{{\"data\": [{end}");
            return closing.RootElement.TryGetProperty("rows", out JsonElement count)
                && count.GetInt64() == rows
                && !closing.RootElement.TryGetProperty("exception", out _);
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
