using System.Buffers;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Text;

/// <summary>The part of a text file that has been decoded but not handed out yet.</summary>
internal sealed class TextWindow(TextDecoder decoder, TableRequest request)
{
    public const string HowToQuote =
        "Write each quote inside a quoted cell twice (\"\"); in Spark, set the option escape to a quote.";

    private const int BlockSize = 1 << 18;

    private char[] buffer = ArrayPool<char>.Shared.Rent(BlockSize);
    private int start;
    private int end;

    public Span<char> Text => buffer.AsSpan(start, end - start);

    /// <summary>The line that <see cref="Text"/> starts on.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>Whether the file ends with <see cref="Text"/>.</summary>
    public bool IsFinal { get; private set; }

    public Place PlaceOf(int position) => new(request.File.Path, Line + RowEnds.CountLines(Text[..position]));

    /// <summary>Reads further, into a larger buffer if this one is nearly full.</summary>
    public void Extend()
    {
        request.Reading.Cancellation.ThrowIfCancellationRequested();
        if (Text.Length > Limits.LineLength)
            throw LineTooLong();
        if (buffer.Length - end < BlockSize / 4)
            ArrayPool<char>.Shared.Return(MoveToNewBuffer());

        int known = Text.Length;
        int read = decoder.Read(buffer.AsSpan(end));
        end += read;
        IsFinal = read == 0;

        // DOS tools end a file with Ctrl-Z.
        if (IsFinal && Text.EndsWith('\u001A'))
            end--;
        else if (Text[known..].IndexOfAny(TextDecoder.Invalid, '\0') is >= 0 and int bad)
            throw NotText(known + bad);
    }

    public void SkipTo(long line)
    {
        while (Line < line && !(IsFinal && Text.IsEmpty))
        {
            int length = RowEnds.FirstLine(Text);
            if (!IsFinal && (length < 0 || length == Text.Length))
            {
                Extend();
                continue;
            }

            start = length < 0 ? end : start + length;
            Line++;
        }
    }

    /// <summary>Passes over whole rows.</summary>
    public void Skip(int length)
    {
        Line += RowEnds.CountLines(Text[..length]);
        start += length;
    }

    /// <summary>The next rows, or null at the end of the file.</summary>
    /// <param name="dialectOf">Gives the dialect, which may stay open until a text needs it settled.</param>
    public TextBlock? Take(Func<ReadOnlySpan<char>, Dialect> dialectOf)
    {
        int length;
        Dialect dialect;
        do
        {
            if (!IsFinal && Text.Length < BlockSize / 2)
                Extend();
            dialect = dialectOf(Text);
            length = RowEnds.WholeRows(Text, dialect, IsFinal, out int badQuote);
            if (badQuote >= 0)
                throw BadQuote(badQuote);
            if (length == 0 && IsFinal)
                return null;
            if (length == 0)
                Extend();
        } while (length == 0);

        if (length > Limits.LineLength && !Text[..(Limits.LineLength + 1)].ContainsAny('\n', '\r'))
            throw LineTooLong();
        if (start > 0)
            ArrayPool<char>.Shared.Return(MoveToNewBuffer());
        long firstLine = Line;
        Skip(length);
        return new TextBlock(MoveToNewBuffer(), length, dialect, request.File.Path, firstLine);
    }

    public InputException BadQuote(int position)
    {
        ReadOnlySpan<char> rest = Text[position..];
        ReadOnlySpan<char> line = RowEnds.FirstLine(rest) is >= 0 and int length ? rest[..length] : rest;
        string advice = line.Contains('\\')
            ? "A backslash may escape quotes, as Spark writes them, only if the whole file does it that way. "
                + HowToQuote
            : "Close it, and write each quote inside a quoted cell twice (\"\").";
        return PlaceOf(position).Error($"A quote opens a cell here, but is not closed at the end of a cell. {advice}");
    }

    private char[] MoveToNewBuffer()
    {
        char[] old = buffer;
        char[] fresh = ArrayPool<char>.Shared.Rent(
            Text.Length <= BlockSize / 2 ? BlockSize : Text.Length + (BlockSize / 2)
        );
        Text.CopyTo(fresh);
        buffer = fresh;
        end -= start;
        start = 0;
        return old;
    }

    private InputException LineTooLong() =>
        PlaceOf(0)
            .PastLimit(
                Limits.LineLength,
                "characters in a line",
                "Check that the file is a table, and that each quote is closed."
            );

    private InputException NotText(int position) =>
        PlaceOf(position)
            .Error(
                "This line "
                    + $"{(Text[position] == '\0' ? "has a NUL character" : $"is not {decoder.EncodingName} text")}. "
                    + "If the file is a text table, save it as UTF-8, or set encoding to the one that it has, "
                    + "such as \"windows-1252\".",
                request.Key("encoding")
            );
}
