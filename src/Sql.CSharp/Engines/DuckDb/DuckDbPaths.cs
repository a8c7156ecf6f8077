using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Engines;

/// <summary>
/// Makes the paths in a query start from the model's folder. DuckDB's own search path would not do, since a file of the
/// same name in the current folder comes before it.
/// </summary>
internal static partial class DuckDbPaths
{
    private static readonly string[] PartPatterns = ["*.parquet", "*.csv", "*.csv.gz"];

    /// <param name="query">The query.</param>
    /// <param name="syntax">Its tree, from json_serialize_sql.</param>
    /// <param name="folder">The model's folder.</param>
    /// <returns>The query with full paths, and those paths, which may have wildcards.</returns>
    public static (QueryText Query, List<string> Paths) Anchor(QueryText query, JsonElement syntax, string folder)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(query.Sql);
        string sql = query.Sql;
        List<string> paths = [];
        foreach (Mention mention in MentionsIn(syntax).Distinct().OrderByDescending(mention => mention.Offset))
        {
            int start =
                mention.Offset < (ulong)bytes.Length ? Encoding.UTF8.GetCharCount(bytes, 0, (int)mention.Offset) : -1;
            Token[] written = [.. query.Tokens.SkipWhile(token => token.Start != start).Take(mention.Tokens)];
            if (written is [] or [{ Text: "e" or "E" }] || mention.Path.Contains("://") || mention.Path.StartsWith('~'))
                continue;
            string path = Path.Combine(Escaped(folder), mention.Path);
            if (mention.IsTable && (!DataFile().IsMatch(path) || Directory.Exists(Path.Combine(folder, mention.Path))))
            {
                // A name with no quotes may as well be that of a WITH.
                if (written[0].Text[0] != '\'' || PartsIn(Path.Combine(folder, mention.Path)) is not { } parts)
                    continue;
                path = Path.Combine(path, "**", parts);
            }

            paths.Add(path);
            sql = $"{sql[..start]}'{path.Replace("'", "''")}'{sql[written[^1].End..]}";
        }

        return (QueryText.Of(sql), paths);
    }

    /// <summary>A path in which no character is a wildcard.</summary>
    public static string Escaped(string path) => Wildcard().Replace(path, "[$0]");

    [GeneratedRegex(@"[*?\[]")]
    private static partial Regex Wildcard();

    [GeneratedRegex(@"\.(csv|tsv|parquet|json|jsonl|ndjson|duckdb|ddb|db)(\.gz|\.zst)?$", RegexOptions.IgnoreCase)]
    private static partial Regex DataFile();

    [GeneratedRegex("^(read_|parquet_|sniff_csv$|glob$)", RegexOptions.IgnoreCase)]
    private static partial Regex FileFunction();

    /// <summary>The pattern of a folder's part files; null if it is no folder of them.</summary>
    private static string? PartsIn(string folder) =>
        Directory.Exists(folder)
            ? Array.Find(PartPatterns, pattern =>
                Directory.EnumerateFiles(folder, pattern, SearchOption.AllDirectories).Any()
            )
            : null;

    private static IEnumerable<Mention> MentionsIn(JsonElement node)
    {
        if (node.ValueKind == JsonValueKind.Array)
            return node.EnumerateArray().SelectMany(MentionsIn);
        if (node.ValueKind != JsonValueKind.Object)
            return [];
        IEnumerable<Mention> own = TextOf(node, "type") switch
        {
            "BASE_TABLE" => InTableName(node),
            "TABLE_FUNCTION"
                when node.GetProperty("function") is var call
                    && FileFunction().IsMatch(TextOf(call, "function_name")) => ArgumentsOf(call)
                .Take(1)
                .SelectMany(InArgument),
            _ => [],
        };
        return own.Concat(node.EnumerateObject().SelectMany(member => MentionsIn(member.Value)));
    }

    // FROM 'people.csv' has one part, and FROM people.csv two.
    private static IEnumerable<Mention> InTableName(JsonElement table)
    {
        string[] parts =
        [
            .. new[] { TextOf(table, "catalog_name"), TextOf(table, "schema_name"), TextOf(table, "table_name") }.Where(
                part => part.Length > 0
            ),
        ];
        return [new Mention(string.Join('.', parts), OffsetOf(table), (2 * parts.Length) - 1, IsTable: true)];
    }

    private static IEnumerable<Mention> InArgument(JsonElement argument)
    {
        if (TextOf(argument, "class") == "CONSTANT" && TextOf(argument.GetProperty("value"), "value") is [_, ..] path)
            return [new Mention(path, OffsetOf(argument), 1)];
        return TextOf(argument, "function_name") switch
        {
            "list_value" => ArgumentsOf(argument).SelectMany(InArgument),
            "||" or "concat" => ArgumentsOf(argument).Take(1).SelectMany(InArgument),
            _ => [],
        };
    }

    private static JsonElement.ArrayEnumerator ArgumentsOf(JsonElement call) =>
        call.GetProperty("children").EnumerateArray();

    private static ulong OffsetOf(JsonElement node) => node.GetProperty("query_location").GetUInt64();

    private static string TextOf(JsonElement node, string name) =>
        node.TryGetProperty(name, out JsonElement value) && value.ValueKind == JsonValueKind.String
            ? value.GetString()!
            : "";

    /// <summary>A path, the byte at which the query has it, and the tokens that it takes there.</summary>
    private sealed record Mention(string Path, ulong Offset, int Tokens, bool IsTable = false);
}
