using System.Data.Common;
using System.Text.RegularExpressions;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Engines;

/// <summary>Reads a connection string: a URL, Key=Value pairs with semicolons, or libpq's pairs with spaces.</summary>
internal static partial class ServerAddress
{
    private const string Key = "connection_env";

    /// <summary>The string in an environment variable.</summary>
    public static string In(string variable) =>
        Environment.GetEnvironmentVariable(variable)?.Trim() is [_, ..] text
            ? text
            : throw new QueryException(
                "The environment variable that connection_env names is not set. Put the connection string in it.",
                Key
            );

    public static QueryException Unreadable(string example) =>
        new(
            "The connection string cannot be read. "
                + $"Write it as {example}, with no other settings than the manual lists.",
            Key
        );

    /// <summary>
    /// The settings. A URL gives protocol, host, port, username, password, database and its parameters.
    /// </summary>
    /// <exception cref="ArgumentException">The text has none of the forms. The message may quote it.</exception>
    public static Dictionary<string, string> Settings(string text)
    {
        Dictionary<string, string> settings = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string key, string value) in UrlStart().IsMatch(text) ? InUrl(text) : InPairs(text))
        {
            string usual = key.ToLowerInvariant() switch
            {
                "user" or "user id" or "uid" => "username",
                "dbname" or "db" => "database",
                "server" => "host",
                "pwd" => "password",
                var other => other,
            };
            if (value.Length > 0)
                settings[usual] = value;
        }

        return settings;
    }

    [GeneratedRegex("^[a-zA-Z]+://")]
    private static partial Regex UrlStart();

    [GeneratedRegex(@"^(\s*(?<key>[a-z_]+)\s*=\s*('(?<value>(\\.|[^'\\])*)'|(?<value>[^\s';]+))(?=\s|$))+$")]
    private static partial Regex SpacedPairs();

    private static IEnumerable<(string, string)> InUrl(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out Uri? url))
            throw new ArgumentException("The text is no URL.", nameof(text));
        string[] user = url.UserInfo.Split(':', 2);
        yield return ("protocol", url.Scheme);
        yield return ("host", url.IdnHost);
        yield return ("port", url.Port < 0 ? "" : $"{url.Port}");
        yield return ("username", Uri.UnescapeDataString(user[0]));
        yield return ("password", Uri.UnescapeDataString(user.ElementAtOrDefault(1) ?? ""));
        yield return ("database", Uri.UnescapeDataString(url.AbsolutePath.Trim('/')));
        foreach (string[] pair in url.Query.TrimStart('?').Split('&').Select(each => each.Split('=', 2)))
            yield return (Uri.UnescapeDataString(pair[0]), Uri.UnescapeDataString(pair.ElementAtOrDefault(1) ?? ""));
    }

    private static IEnumerable<(string, string)> InPairs(string text)
    {
        if (SpacedPairs().Match(text) is { Success: true } spaced)
        {
            return spaced
                .Groups["key"]
                .Captures.Zip(spaced.Groups["value"].Captures)
                .Select(pair => (pair.First.Value, Regex.Replace(pair.Second.Value, @"\\(.)", "$1")));
        }

        var pairs = new DbConnectionStringBuilder { ConnectionString = text };
        return pairs.Keys.Cast<string>().Select(key => (key, (string)pairs[key]));
    }
}
