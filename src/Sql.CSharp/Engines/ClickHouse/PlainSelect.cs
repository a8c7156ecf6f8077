using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Engines;

/// <summary>Sees through a query that only picks columns and rows of one table.</summary>
internal static class PlainSelect
{
    private static readonly string[] OtherClauses =
    [
        "AS",
        "GROUP",
        "HAVING",
        "WINDOW",
        "QUALIFY",
        "ORDER",
        "LIMIT",
        "OFFSET",
        "FETCH",
        "UNION",
        "INTERSECT",
        "EXCEPT",
        "SETTINGS",
        "FORMAT",
        "WITH",
        "arrayJoin",
    ];

    /// <summary>
    /// The table and the condition of <c>SELECT a, b FROM table WHERE …</c>; null for any other query.
    /// </summary>
    public static Relation? SourceOf(QueryText query)
    {
        Token[] tokens = [.. query.Tokens];
        int from = Array.FindIndex(tokens, token => token.Is("FROM"));
        int where = Array.FindIndex(tokens, token => token.Is("WHERE")) is >= 0 and int found ? found : tokens.Length;
        if (!tokens[0].Is("SELECT") || from < 0 || where < from || where == tokens.Length - 1)
            return null;
        Token[] table = tokens[(from + 1)..where];
        bool isPlain =
            (tokens[1..from] is [{ Text: "*" }] || AreNames(tokens[1..from], ","))
            && AreNames(table, ".")
            && !tokens[where..].Any(token => token.Is(OtherClauses));
        if (!isPlain)
            return null;
        return new Relation(
            string.Concat(table.Select(token => token.Text)),
            where < tokens.Length ? query.Sql[tokens[where].End..] : null
        );
    }

    private static bool AreNames(Token[] tokens, string between) =>
        tokens.Length % 2 == 1
        && tokens
            .Index()
            .All(each =>
                each.Index % 2 == 0 ? each.Item.IsName && !each.Item.Is("NULL", "TRUE", "FALSE") : each.Item.Is(between)
            );
}
