namespace FairCoverage.Data.Text;

/// <summary>Finds where rows end, so that a text can be cut into blocks that are parsed apart.</summary>
internal static class RowEnds
{
    /// <summary>
    /// Stands for a quote that is part of the text, as in <c>5" disk</c>. Sep takes every quote as opening or closing,
    /// and would join the lines between two such quotes into one row.
    /// </summary>
    public const char LiteralQuote = '\uFFFF';

    /// <summary>
    /// Returns the length of the whole rows at the start of the text, and masks the literal quotes in them.
    /// </summary>
    /// <param name="text">Text that starts at the start of a row.</param>
    /// <param name="dialect">How cells are marked.</param>
    /// <param name="isFinal">Whether the file ends here.</param>
    /// <param name="badQuote">The position of a quote that is not closed properly, or -1.</param>
    public static int WholeRows(Span<char> text, Dialect dialect, bool isFinal, out int badQuote)
    {
        badQuote = -1;

        // A line feed may follow.
        if (!isFinal && text.EndsWith('\r'))
            text = text[..^1];
        int at = 0;
        int end = 0;
        while (true)
        {
            int open = text[at..].IndexOf('"') is >= 0 and int offset ? at + offset : text.Length;
            if (text[at..open].LastIndexOfAny('\n', '\r') is >= 0 and int lineEnd)
                end = at + lineEnd + 1;
            if (open == text.Length)
                return isFinal ? text.Length : end;

            int close = open;
            if (StartsCell(text, open, dialect))
            {
                close = dialect.ClosingQuote(text, open);
                at = Math.Min(close + 1, text.Length);
                while (at < text.Length && dialect.IsPadding(text[at]))
                    at++;
                if (at == text.Length && !isFinal)
                    return end;
                if (close < text.Length && (at == text.Length || dialect.EndsCell(text[at])))
                {
                    if (dialect.HasBackslashEscapes)
                        text[(open + 1)..close].Replace('"', LiteralQuote);
                    continue;
                }

                // "Big" Joe is text, but "5\" disk" is a cell of another dialect.
                if (
                    close == text.Length
                    || text[close - 1] == '\\'
                    || dialect.HasBackslashEscapes
                    || text[open..close].ContainsAny(dialect.Delimiter, '\n', '\r')
                )
                {
                    badQuote = open;
                    return end;
                }
            }

            at = close + 1;
            text[open..at].Replace('"', LiteralQuote);
        }
    }

    public static int CountLines(ReadOnlySpan<char> text)
    {
        int feeds = text.Count('\n');
        int returns = text.Count('\r');
        return returns == 0 ? feeds : feeds + returns - text.Count("\r\n");
    }

    /// <summary>The length of the first line with its end, or -1 if it does not end within the text.</summary>
    public static int FirstLine(ReadOnlySpan<char> text)
    {
        int at = text.IndexOfAny('\n', '\r');
        return at < 0 ? -1 : at + (text[at..].StartsWith("\r\n") ? 2 : 1);
    }

    private static bool StartsCell(ReadOnlySpan<char> text, int at, Dialect dialect)
    {
        while (at > 0 && dialect.IsPadding(text[at - 1]))
            at--;
        return at == 0 || dialect.EndsCell(text[at - 1]);
    }
}
