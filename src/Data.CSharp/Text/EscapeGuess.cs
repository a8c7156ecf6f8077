using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Text;

/// <summary>
/// Tells Spark's <c>"5\" disk"</c> from the standard's <c>"C:\"</c>. Rows are read in both ways, until one of them is
/// well formed in only one.
/// </summary>
internal sealed class EscapeGuess(char delimiter, int? width = null)
{
    private readonly Dialect standard = new(delimiter, HasBackslashEscapes: false);
    private readonly Dialect escaping = new(delimiter, HasBackslashEscapes: true);
    private int? widthAbove;

    /// <summary>Null as long as no row has settled it.</summary>
    public bool? HasBackslashEscapes { get; private set; }

    /// <summary>The first line whose cells end in other places under the two readings, both well formed.</summary>
    public long? AmbiguousLine { get; private set; }

    /// <summary>The first line with a quoted cell whose backslashes all come in pairs, as escaped ones do.</summary>
    public long? DoubtfulLine { get; private set; }

    /// <summary>False for a text that reads the same in both ways.</summary>
    public static bool IsNeeded(ReadOnlySpan<char> text) =>
        text.Contains('\\') && (text.IndexOf("\\\"") >= 0 || (text.IndexOf(@"\\") >= 0 && text.Contains('"')));

    /// <summary>Examines the whole rows of a text that starts with a row, and returns their length.</summary>
    public int Examine(ReadOnlySpan<char> text, bool isFinal, long firstLine)
    {
        int at = 0;
        while (HasBackslashEscapes is null && at < text.Length)
        {
            ReadOnlySpan<char> rest = text[at..];
            Shape plain = Measure(rest, standard, out bool hasPairs);
            Shape escaped = rest[..plain.Length].Contains('"') ? Measure(rest, escaping, out _) : plain;

            // A cell that runs on past the limit is as good as never closed.
            if (
                !isFinal
                && rest.Length < Limits.LineLength / 2
                && Math.Max(plain.Length, escaped.Length) == rest.Length
            )
                break;
            if (plain != escaped)
                Compare(plain, escaped);
            if (plain != escaped && !plain.IsBroken && !escaped.IsBroken)
                AmbiguousLine ??= firstLine + RowEnds.CountLines(text[..at]);
            else if (hasPairs)
                DoubtfulLine ??= firstLine + RowEnds.CountLines(text[..at]);
            widthAbove = plain.Length > 1 ? plain.Width : widthAbove;
            at += plain.Length;
        }

        return at;
    }

    private static Shape Measure(ReadOnlySpan<char> text, Dialect dialect, out bool hasPairedBackslashes)
    {
        hasPairedBackslashes = false;
        var shape = new Shape(Length: 0, Width: 1, IsBroken: false);
        for (int at = 0; ; at++)
        {
            while (at < text.Length && dialect.IsPadding(text[at]))
                at++;
            bool isQuoted = at < text.Length && text[at] == '"';
            if (isQuoted)
            {
                ReadOnlySpan<char> cell = text[at..dialect.ClosingQuote(text, at)];
                hasPairedBackslashes |= cell.Contains('\\') && cell.Count('\\') == 2 * cell.Count(@"\\");
                at += cell.Length + 1;
                if (at > text.Length)
                    return shape with { Length = text.Length, IsBroken = true };
            }

            int end = text[at..].IndexOfAny(dialect.Delimiter, '\n', '\r') is >= 0 and int next
                ? at + next
                : text.Length;
            if (isQuoted && !Names.Trim(text[at..end]).IsEmpty)
                shape = shape with { IsBroken = true };
            if (end == text.Length || text[end] != dialect.Delimiter)
                return shape with { Length = end == text.Length ? end : end + RowEnds.FirstLine(text[end..]) };
            shape = shape with { Width = shape.Width + 1 };
            at = end;
        }
    }

    private void Compare(Shape plain, Shape escaped)
    {
        int? expected = width ?? widthAbove;
        if (plain.IsBroken != escaped.IsBroken)
            HasBackslashEscapes = plain.IsBroken;
        else if (!plain.IsBroken && (plain.Width == expected) != (escaped.Width == expected))
            HasBackslashEscapes = escaped.Width == expected;
    }

    /// <summary>A row under one reading.</summary>
    /// <param name="Length">Its characters, with the line's end.</param>
    /// <param name="Width">Its cells.</param>
    /// <param name="IsBroken">Whether a quote that opens a cell does not close at the end of one.</param>
    private readonly record struct Shape(int Length, int Width, bool IsBroken);
}
