using System.Buffers;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using FairCoverage.Data.Text;

namespace FairCoverage.Data.Json;

/// <summary>Cuts JSON text of any size into values, which can then be parsed one at a time.</summary>
internal sealed class JsonScanner : IDisposable
{
    public const char End = '\0';

    private const int BlockSize = 1 << 16;

    // The record separator starts each value of a JSON text sequence, and files joined end to end have several marks.
    private static readonly SearchValues<char> Space = SearchValues.Create(" \t\r\n\u001E\uFEFF\u001A");
    private static readonly SearchValues<char> Structure = SearchValues.Create("\"{}[]");
    private static readonly SearchValues<char> AfterScalar = SearchValues.Create(" \t\r\n,:{}[]\"");

    private readonly TextDecoder decoder;
    private readonly TableRequest request;
    private char[] buffer = new char[2 * BlockSize];
    private int start;
    private int end;

    public JsonScanner(Stream file, bool isGzip, TableRequest request)
    {
        file.Position = 0;
        decoder = new TextDecoder(file, isGzip, request);
        this.request = request;
    }

    /// <summary>The line of the next character.</summary>
    public long Line { get; private set; } = 1;

    public Place Place => new(request.File.Path, Line);

    public TextDecoder Decoder => decoder;

    private Span<char> Text => buffer.AsSpan(start, end - start);

    /// <summary>Passes over white space, and shows the next character or <see cref="End"/>.</summary>
    public char Peek()
    {
        while (true)
        {
            int at = Text.IndexOfAnyExcept(Space);
            Advance(at < 0 ? Text.Length : at);
            if (at >= 0)
                return Text[0];
            if (!Extend())
                return End;
        }
    }

    public bool TryTake(char mark)
    {
        if (Peek() != mark)
            return false;
        start++;
        return true;
    }

    public void Expect(char mark)
    {
        if (!TryTake(mark))
            throw Peek() == End
                ? CutShort()
                : Place.Error($"The JSON has {Words.Quote([Peek()])} where {mark} should be.");
    }

    /// <summary>The next value, which lasts until the scanner moves on.</summary>
    public ReadOnlyMemory<char> TakeValue(int mostCharacters)
    {
        char first = Peek();
        int length = first is '{' or '[' or '"' ? LengthOfNested(mostCharacters) : LengthOfScalar(mostCharacters);
        if (length > mostCharacters)
            throw TooLong(mostCharacters);
        if (length == 0)
            throw first == End
                ? CutShort()
                : Place.Error($"The JSON has {Words.Quote([first])} where a value should be.");
        ReadOnlyMemory<char> value = buffer.AsMemory(start, length);
        Advance(length);
        return value;
    }

    public void Dispose() => decoder.Dispose();

    private int LengthOfScalar(int most)
    {
        while (!Text.ContainsAny(AfterScalar) && Text.Length <= most && Extend()) { }

        return Text.IndexOfAny(AfterScalar) is >= 0 and int length ? length : Text.Length;
    }

    private int LengthOfNested(int most)
    {
        int depth = 0;
        bool isInString = false;
        for (int at = 0; ; )
        {
            ReadOnlySpan<char> rest = Text[Math.Min(at, Text.Length)..];
            int offset = isInString ? rest.IndexOfAny('"', '\\', '\n') : rest.IndexOfAny(Structure);
            if (offset < 0)
            {
                at = Math.Max(at, Text.Length);
                if (at > most)
                    throw TooLong(most);
                if (!Extend())
                    throw CutShort();
                continue;
            }

            at += offset + 1;
            switch (rest[offset])
            {
                case '\n':
                    throw PlaceOf(at - 1).Error("A quote is not closed on this line of the JSON.");
                case '\\':
                    at++;
                    break;
                case '"':
                    isInString = !isInString;
                    break;
                default:
                    depth += rest[offset] is '{' or '[' ? 1 : -1;
                    break;
            }

            if (depth == 0 && !isInString)
                return at;
        }
    }

    private Place PlaceOf(int position) => Place with { Line = Line + Text[..position].Count('\n') };

    private void Advance(int length)
    {
        Line += Text[..length].Count('\n');
        start += length;
    }

    private bool Extend()
    {
        request.Reading.Cancellation.ThrowIfCancellationRequested();
        int known = Text.Length;
        if (buffer.Length - end < BlockSize)
        {
            char[] room = known + BlockSize > buffer.Length / 2 ? new char[2 * (known + BlockSize)] : buffer;
            Text.CopyTo(room);
            buffer = room;
            start = 0;
            end = known;
        }

        end += decoder.Read(buffer.AsSpan(end, BlockSize));
        if (Text[known..].IndexOfAny(TextDecoder.Invalid, '\0') is >= 0 and int bad)
            throw PlaceOf(known + bad)
                .Error(
                    $"This line is not {decoder.EncodingName} text. Save the file as UTF-8, or set encoding.",
                    request.Key("encoding")
                );
        return Text.Length > known;
    }

    private InputException CutShort() =>
        Place.Error("The JSON that starts here is not closed. Check its brackets, and that the file is whole.");

    private InputException TooLong(int most) =>
        Place.PastLimit(
            most,
            "characters in a JSON record",
            "Check that each bracket is closed, or simplify the shape."
        );
}
