namespace FairCoverage.Sql.Queries;

/// <summary>A user's query that is one SELECT, and cannot leave the brackets that it is put in.</summary>
/// <param name="Sql">Without a closing semicolon.</param>
/// <param name="Tokens">Its tokens.</param>
internal sealed record QueryText(string Sql, IReadOnlyList<Token> Tokens)
{
    /// <summary>The line break ends a last comment.</summary>
    public string Enclosed => $"({Sql}\n)";

    /// <exception cref="QueryException">It is something else.</exception>
    public static QueryText Of(string query, bool isClickHouse = false)
    {
        List<Token> tokens = Token.AllOf(query, isClickHouse)
            ?? throw Refusal("A quote or a comment in it is not closed.");
        while (tokens is [.., { Text: ";" }])
            tokens.RemoveAt(tokens.Count - 1);
        if (tokens.Count == 0)
            throw Refusal("It is empty.");
        if (tokens.Exists(token => token.Is(";")))
            throw Refusal("This is more than one statement.");

        if (
            tokens.Find(token => !token.Is("("))?.Is("SELECT", "WITH", "FROM", "VALUES", "TABLE", "PIVOT", "UNPIVOT")
            != true
        )
        {
            throw Refusal("This is another kind of statement.");
        }

        int depth = 0;
        foreach ((int at, Token token) in tokens.Index())
        {
            depth += token.Is("(") ? 1 : 0;
            if (token.Is(")") && --depth < 0)
                throw Refusal("It closes a bracket that it has not opened.");
            if (Writes(tokens, at))
                throw Refusal($"It would write, with {token.Text.ToUpperInvariant()}.");
        }

        return depth == 0
            ? new QueryText(query[..tokens[^1].End], tokens)
            : throw Refusal("A bracket in it is not closed.");
    }

    private static QueryException Refusal(string why) => new($"query must be one SELECT. {why}");

    // The engines refuse these too, in words that are harder to follow. A column may be called "update".
    private static bool Writes(List<Token> tokens, int at)
    {
        bool Near(int offset, params ReadOnlySpan<string> words) =>
            tokens.ElementAtOrDefault(at + offset)?.Is(words) == true;
        if (Near(0, "INTO"))
            return !Near(-1, ".", "AS") && !Near(1, "NAME");
        return Near(-1, "(", ")")
            && (
                (Near(0, "INSERT", "MERGE") && Near(1, "INTO"))
                || (Near(0, "DELETE") && Near(1, "FROM"))
                || (Near(0, "UPDATE") && tokens.Skip(at).Take(7).Any(token => token.Is("SET")))
            );
    }
}
