using System.Buffers;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Text;

/// <summary>Delimited text, with its delimiter and header found from the first rows.</summary>
internal sealed class TextTable : Table
{
    private const string UsualDelimiters = ",;\t|";
    private const int HeadSize = 1 << 15;
    private const int HeadLines = 5;

    private readonly Stream file;
    private readonly bool isGzip;
    private readonly TableRequest request;
    private readonly HeaderGuess header;
    private readonly char delimiter;
    private TextDecoder decoder;
    private TextWindow window;
    private bool? hasBackslashEscapes;

    private TextTable(Stream file, bool isGzip, TextDecoder decoder, TextWindow window, TableRequest request)
    {
        this.file = file;
        this.isGzip = isGzip;
        this.decoder = decoder;
        this.window = window;
        this.request = request;
        char? declared = TakeSepLine();
        window.SkipTo(HeaderGuess.FirstLine(request.File));
        (header, delimiter) = FindHeader(request.File.Delimiter ?? declared);
        header.WarnOfRowsLeftOut(request);
    }

    public override IReadOnlyList<string> Header => header.Columns.All;

    public override IReadOnlyList<string[]> NameParts => header.Columns.Parts;

    public override bool HeaderLooksLikeData => header.LooksLikeData;

    public override Place HeaderPlace => new(request.File.Path, header.Row.Line);

    public override bool SuggestsDecimalComma => delimiter != ',';

    public override IReadOnlyList<HeadRow> CaptionRows => header.FurtherRows;

    private long FirstDataLine => header.FirstDataLine;

    /// <summary>Null, with the file closed, if it holds no text.</summary>
    public static TextTable? Open(Stream file, bool isGzip, TableRequest request)
    {
        var decoder = new TextDecoder(file, isGzip, request);
        var window = new TextWindow(decoder, request);
        while (!window.IsFinal && Names.Trim(window.Text).IsEmpty)
            window.Extend();
        if (!Names.Trim(window.Text).IsEmpty)
            return new TextTable(file, isGzip, decoder, window, request);
        decoder.Dispose();
        file.Dispose();
        return null;
    }

    public static InputException Empty(TableRequest request) =>
        request.Place.Error("The file is empty. It needs a line that names the columns, and rows below it.");

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns)
    {
        RefuseTooManyLinesEarly();
        window.SkipTo(FirstDataLine);
        while (Take() is { } block)
            yield return block;
        if (decoder.IsGuessing)
            request.Reading.Warn(
                request.Place,
                "The file is not UTF-8, so it was read as Windows-1252. "
                    + "Set encoding to confirm this, or if names look wrong."
            );
    }

    public override void Dispose()
    {
        decoder.Dispose();
        file.Dispose();
    }

    private TextBlock? Take()
    {
        TextBlock? block = window.Take(DialectOf);
        return window.Line - FirstDataLine > Limits.Rows ? throw TooManyRows(request.Place) : block;
    }

    private Dialect DialectOf(ReadOnlySpan<char> text)
    {
        if (hasBackslashEscapes is null && EscapeGuess.IsNeeded(text))
            hasBackslashEscapes = SettleEscapes();
        return new Dialect(delimiter, hasBackslashEscapes == true);
    }

    // The row that settles it may be anywhere, so this reads the file apart from the main pass.
    private bool SettleEscapes()
    {
        long position = file.Position;
        file.Position = 0;
        using var again = new TextDecoder(file, isGzip, request);
        var ahead = new TextWindow(again, request);
        var guess = new EscapeGuess(delimiter, Header.Count);
        ahead.SkipTo(header.Row.Line);
        do
        {
            ahead.Extend();
            ahead.Skip(guess.Examine(ahead.Text, ahead.IsFinal, ahead.Line));
        } while (guess.HasBackslashEscapes is null && !ahead.IsFinal);
        file.Position = position;

        if (guess.HasBackslashEscapes is { } settled)
            return settled;
        if (guess.AmbiguousLine is { } line)
            throw new Place(request.File.Path, line).Error(
                "A backslash before a quote can be read in two ways here: as the end of the cell's text, "
                    + $"or as an escape, as Spark writes it. {TextWindow.HowToQuote}"
            );
        if (guess.DoubtfulLine is { } doubtful)
            request.Reading.Warn(
                new Place(request.File.Path, doubtful),
                "Read two backslashes in a quoted cell as two. If Spark wrote the file, they stand for one: "
                    + "set its option escape to a quote."
            );
        return false;
    }

    // Counting lines is many times faster than reading rows, and takes no memory.
    private void RefuseTooManyLinesEarly()
    {
        if (window.IsFinal || RowEnds.CountLines(window.Text) / decoder.Progress < Limits.Rows / 2)
            return;
        while (Take() is { } block)
            block.Release();
        decoder.Dispose();
        file.Position = 0;
        decoder = new TextDecoder(file, isGzip, request);
        window = new TextWindow(decoder, request);
    }

    // Excel's way to name the delimiter.
    private char? TakeSepLine()
    {
        ReadOnlySpan<char> line = window.Text[..Math.Max(0, RowEnds.FirstLine(window.Text))].TrimEnd("\r\n").Trim('"');
        if (
            line.Length < 5
            || !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            || line[5..].Trim().ContainsAnyExcept(line[4])
        )
            return null;
        char declared = line[4];
        window.SkipTo(2);
        return declared;
    }

    private (HeaderGuess Header, char Delimiter) FindHeader(char? stated)
    {
        if (
            stated is not (null or '\t')
            && (stated is < ' ' or > '~' or '"' or '#' || char.IsAsciiLetterOrDigit(stated.Value))
        )
            throw request.Place.Error(
                "The delimiter must be a tab, a space or a punctuation mark other than \" and #.",
                request.Key("delimiter")
            );

        for (int size = HeadSize; ; size *= 4)
        {
            if (!window.IsFinal && window.Text.Length < size)
                window.Extend();
            ReadOnlySpan<char> head = window.Text[..Math.Min(size, window.Text.Length)];
            bool isFinal = window.IsFinal && head.Length == window.Text.Length;
            bool isEnough = isFinal || size > Limits.LineLength / 2;
            if (!isEnough && RowEnds.CountLines(head) < HeadLines)
                continue;

            HeaderGuess? best = null;
            char bestDelimiter = ',';
            int firstBadQuote = -1;
            foreach (char candidate in stated?.ToString() ?? Candidates(head))
            {
                HeaderGuess? guess = Guess(head, candidate, isFinal, out int badQuote);
                if (guess is not null && guess.IsBetterThan(best))
                {
                    best = guess;
                    bestDelimiter = candidate;
                }
                if (firstBadQuote < 0)
                    firstBadQuote = badQuote;
            }

            // Questions can be so long that the rows which tell them from data are further on.
            if (best is { Below.Count: < HeadLines } && !isEnough && firstBadQuote < 0)
                continue;
            if (best is not null)
                return (best, bestDelimiter);
            if (firstBadQuote >= 0)
                throw window.BadQuote(firstBadQuote);
            if (!isFinal)
                continue;
            throw HeaderGuess.FirstLine(request.File) is > 1 and int line
                ? request.Place.Error(
                    $"There is nothing on line {line} or below it. Set header_row to the line that names the columns.",
                    request.Key("header_row")
                )
                : Empty(request);
        }
    }

    // All delimiters that do not occur read the text alike, as one column, so one of them is enough.
    private static string Candidates(ReadOnlySpan<char> head)
    {
        string present = "";
        string absent = "";
        foreach (char candidate in UsualDelimiters)
        {
            if (head.Contains(candidate))
                present += candidate;
            else if (absent.Length == 0)
                absent += candidate;
        }

        // R's write.table puts quotes around names, and a space between them.
        ReadOnlySpan<char> firstLine = RowEnds.FirstLine(head) is >= 0 and int length ? head[..length] : head;
        bool hasSpaces =
            firstLine.StartsWith('"')
            && firstLine.Contains("\" \"", StringComparison.Ordinal)
            && !firstLine.ContainsAny(UsualDelimiters);
        return hasSpaces ? " " : present + absent;
    }

    private HeaderGuess? Guess(ReadOnlySpan<char> head, char candidate, bool isFinal, out int badQuote)
    {
        var escapes = new EscapeGuess(candidate);
        if (EscapeGuess.IsNeeded(head))
            escapes.Examine(head, isFinal, window.Line);
        var dialect = new Dialect(candidate, escapes.HasBackslashEscapes == true);
        char[] copy = ArrayPool<char>.Shared.Rent(head.Length);
        head.CopyTo(copy);
        int length = RowEnds.WholeRows(copy.AsSpan(0, head.Length), dialect, isFinal, out badQuote);
        var block = new TextBlock(copy, length, dialect, request.File.Path, window.Line);
        using RowCursor cursor = block.Open();
        List<HeadRow> rows = [];
        HeaderGuess.AddToHead(rows, cursor);
        block.Release();

        // With a comma and no quotes, one cell too many in each row is more likely a list that was not quoted.
        return HeaderGuess.Find(rows, request, mayBeFromR: candidate is '\t' or ' ' || head.StartsWith('"'));
    }
}
