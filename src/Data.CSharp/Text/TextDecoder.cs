using System.Buffers;
using System.Text;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Text;

/// <summary>Turns a file into characters: unpacks gzip, and works out the encoding.</summary>
internal sealed class TextDecoder : IDisposable
{
    /// <summary>Stands for bytes that are not valid in the encoding.</summary>
    public const char Invalid = '\uFFFE';

    private const int BufferSize = 1 << 16;
    private const int WesternCodePage = 1252;

    private readonly TableRequest request;
    private readonly Stream file;
    private readonly GzipReader? gzip;
    private readonly byte[] bytes = new byte[BufferSize];
    private int start;
    private int end;
    private long unpacked;
    private bool atEnd;

    // Null while everything has been ASCII, which reads the same in UTF-8 and in Windows-1252.
    private Decoder? decoder;

    public TextDecoder(Stream file, bool isGzip, TableRequest request)
    {
        this.file = file;
        this.request = request;
        gzip = isGzip ? new GzipReader(file, request.Place) : null;
        Refill();
        Encoding? stated = request.File.Encoding is { } name ? Named(name) : null;
        if ((Marked() ?? stated ?? UnmarkedUtf16()) is { } encoding)
            Use(encoding);
    }

    public string EncodingName { get; private set; } = "utf-8";

    /// <summary>True once the file has turned out not to be UTF-8, and Windows-1252 is assumed.</summary>
    public bool IsGuessing { get; private set; }

    /// <summary>The share of the file that has been read.</summary>
    public double Progress => (double)file.Position / Math.Max(1, file.Length);

    private Span<byte> Unread => bytes.AsSpan(start, end - start);

    /// <summary>Fills the buffer, but for the last few places. Returns 0 at the end of the file.</summary>
    public int Read(Span<char> buffer)
    {
        const int RoomForAnyCharacter = 4;
        int length = 0;
        while (buffer.Length - length >= RoomForAnyCharacter)
        {
            if (start == end)
                Refill();
            if (decoder is null)
            {
                OperationStatus status = Ascii.ToUtf16(Unread, buffer[length..], out int ascii);
                start += ascii;
                length += ascii;
                if (status == OperationStatus.InvalidData)
                    ChooseUtf8OrWestern();
            }
            else
            {
                decoder.Convert(Unread, buffer[length..], atEnd, out int used, out int written, out _);
                start += used;
                length += written;
            }

            if (atEnd && start == end)
                break;
        }

        return length;
    }

    public void Dispose() => gzip?.Dispose();

    private void Use(Encoding encoding)
    {
        EncodingName = encoding.WebName;
        decoder = encoding.GetDecoder();
        decoder.Fallback = new DecoderReplacementFallback(Invalid.ToString());
    }

    private Encoding Named(string name)
    {
        string spelled = name.Trim().ToLowerInvariant().Replace('_', '-') switch
        {
            "utf8" or "utf-8-sig" => "utf-8",
            "utf16" => "utf-16",
            "latin-1" => "latin1",
            ['c', 'p', '1', '2', '5', var last] => $"windows-125{last}",
            _ => name.Trim(),
        };
        try
        {
            Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(spelled)
                ?? Encoding.GetEncoding(spelled);
            return encoding is UnicodeEncoding ? UnmarkedUtf16() ?? encoding : encoding;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw request.Place.Error(
                $"There is no encoding \"{name}\". Use a name such as \"utf-8\", \"utf-16\" or \"windows-1252\".",
                request.Key("encoding")
            );
        }
    }

    private Encoding? Marked()
    {
        (Encoding? encoding, start) = Unread switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => ((Encoding?)null, 0),
        };
        return encoding;
    }

    // Delimiters, digits and line ends have a zero byte in UTF-16, and always on the same side.
    private Encoding? UnmarkedUtf16()
    {
        Span<byte> head = Unread[..Math.Min(Unread.Length, 4096)];
        Span<int> zeros = [0, 0];
        for (int at = 0; at < head.Length; at++)
            zeros[at % 2] += head[at] == 0 ? 1 : 0;
        if (zeros[1] > (head.Length / 16) + (4 * zeros[0]))
            return Encoding.Unicode;
        return zeros[0] > (head.Length / 16) + (4 * zeros[1]) ? Encoding.BigEndianUnicode : null;
    }

    // Legacy text is valid UTF-8 only by rare accident. UTF-8 with a few bad bytes stays UTF-8, so that they are
    // reported.
    private void ChooseUtf8OrWestern()
    {
        Refill();
        int valid = 0;
        int invalid = 0;
        for (ReadOnlySpan<byte> rest = Unread; rest.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and int at; )
        {
            OperationStatus status = Rune.DecodeFromUtf8(rest[at..], out _, out int length);
            if (status == OperationStatus.Done)
                valid++;
            else if (status == OperationStatus.InvalidData || atEnd)
                invalid++;
            rest = rest[(at + length)..];
        }

        IsGuessing = invalid > 10 * valid && LooksWestern(Unread);
        Use(IsGuessing ? CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)! : Encoding.UTF8);
    }

    // Western text has an accent here and there. Cyrillic, Greek and East Asian encodings have whole words of high
    // bytes.
    private static bool LooksWestern(ReadOnlySpan<byte> text)
    {
        const int WordLength = 4;
        int high = 0;
        int inWords = 0;
        int run = 0;
        foreach (byte each in text)
        {
            run = each >= 0x80 ? run + 1 : 0;
            high += Math.Min(run, 1);
            if (run == WordLength)
                inWords += WordLength;
            else if (run > WordLength)
                inWords++;
        }

        ReadOnlySpan<byte> unassigned = [0x81, 0x8D, 0x8F, 0x90, 0x9D];
        return inWords * 4 <= high && !text.ContainsAny(unassigned);
    }

    private void Refill()
    {
        if (atEnd)
            return;
        Unread.CopyTo(bytes);
        end -= start;
        start = 0;
        Span<byte> room = bytes.AsSpan(end);
        int read = gzip?.Read(room) ?? file.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        end += read;
        unpacked += read;
        atEnd = end < BufferSize;
        if (gzip is not null)
            Unpacking.Check(request.Place, file.Position, unpacked);
    }
}
