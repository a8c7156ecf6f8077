using System.Text.RegularExpressions;

namespace FairCoverage.Sql.Queries;

/// <summary>A word, a quoted text or name, or one other character of a query.</summary>
/// <param name="Text">As written.</param>
/// <param name="Start">Its position in the query.</param>
internal sealed partial record Token(string Text, int Start)
{
    public int End => Start + Text.Length;

    public bool IsWord => Word().Match(Text).Length == Text.Length;

    public bool IsName => (IsWord && !char.IsDigit(Text[0])) || Text[0] is '"' or '`';

    /// <summary>The tokens without white space and comments; null if a quote or a comment is not closed.</summary>
    /// <param name="query">The text.</param>
    /// <param name="isClickHouse">
    /// There a backslash escapes in all quotes. Elsewhere it does so only in E'…', and comments nest.
    /// </param>
    public static List<Token>? AllOf(string query, bool isClickHouse)
    {
        List<Token> tokens = [];
        for (int at = 0, end; at < query.Length; at = end)
        {
            bool isSkipped = char.IsWhiteSpace(query[at]) || query.AsSpan(at) is ['-', '-', ..] or ['/', '*', ..];
            bool followsE = tokens is [.., { Text: "e" or "E" } last] && last.End == at;
            end = query.AsSpan(at) switch
            {
                ['-', '-', ..] => EndOfLine(query, at, isClickHouse),
                ['/', '*', ..] => EndOfComment(query, at, nests: !isClickHouse),
                ['\'', ..] => EndOfQuote(query, at, isClickHouse || followsE),
                ['"', ..] => EndOfQuote(query, at, isClickHouse),
                ['`', ..] when isClickHouse => EndOfQuote(query, at, escapes: true),
                ['$', ..] when DollarTag().Match(query, at) is { Success: true } tag => EndOfDollarQuote(query, tag),
                _ => at + Math.Max(1, Word().Match(query, at).Length),
            };
            if (end < 0)
                return null;
            if (!isSkipped)
                tokens.Add(new Token(query[at..end], at));
        }

        return tokens;
    }

    public bool Is(params ReadOnlySpan<string> words)
    {
        foreach (string word in words)
        {
            if (Text.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    [GeneratedRegex(@"\G[A-Za-z0-9_\P{IsBasicLatin}][A-Za-z0-9_$\P{IsBasicLatin}]*")]
    private static partial Regex Word();

    [GeneratedRegex(@"\G\$([A-Za-z_\P{IsBasicLatin}][A-Za-z0-9_\P{IsBasicLatin}]*)?\$")]
    private static partial Regex DollarTag();

    private static int EndOfLine(string query, int start, bool isClickHouse) =>
        query.IndexOfAny(isClickHouse ? ['\n'] : ['\n', '\r'], start) is >= 0 and int end ? end : query.Length;

    private static int EndOfDollarQuote(string query, Match tag) =>
        query.IndexOf(tag.Value, tag.Index + tag.Length, StringComparison.Ordinal) is >= 0 and int close
            ? close + tag.Length
            : -1;

    private static int EndOfComment(string query, int start, bool nests)
    {
        int depth = 1;
        for (int at = start + 2; at + 1 < query.Length; at++)
        {
            int change = query.AsSpan(at, 2) switch
            {
                "*/" => -1,
                "/*" when nests => 1,
                _ => 0,
            };
            at += Math.Abs(change);
            if ((depth += change) == 0)
                return at + 1;
        }

        return -1;
    }

    private static int EndOfQuote(string query, int start, bool escapes)
    {
        for (int at = start + 1; at < query.Length; at++)
        {
            bool isQuote = query[at] == query[start];
            if ((escapes && query[at] == '\\') || (isQuote && at + 1 < query.Length && query[at + 1] == query[start]))
                at++;
            else if (isQuote)
                return at + 1;
        }

        return -1;
    }
}
