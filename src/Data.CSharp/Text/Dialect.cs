namespace FairCoverage.Data.Text;

/// <summary>How a text marks its cells.</summary>
/// <param name="Delimiter">The character between cells.</param>
/// <param name="HasBackslashEscapes">
/// Whether a quoted cell has <c>\"</c> for a quote and <c>\\</c> for a backslash.
/// </param>
internal readonly record struct Dialect(char Delimiter, bool HasBackslashEscapes)
{
    public bool IsPadding(char c) => c != Delimiter && c is ' ' or '\t' or '\u00A0' or '\uFEFF';

    public bool EndsCell(char c) => c == Delimiter || c is '\n' or '\r';

    /// <summary>
    /// The position of the quote that closes the one at <paramref name="open"/>, or the text's length.
    /// </summary>
    public int ClosingQuote(ReadOnlySpan<char> text, int open)
    {
        char escape = HasBackslashEscapes ? '\\' : '"';
        for (int at = open + 1; at < text.Length && text[at..].IndexOfAny('"', escape) is >= 0 and int offset; at += 2)
        {
            at += offset;
            if (text[at] == '"' && (HasBackslashEscapes || at + 1 == text.Length || text[at + 1] != '"'))
                return at;
        }

        return text.Length;
    }
}
