using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Tables;

/// <summary>One of the first rows of a table that are not blank.</summary>
internal sealed record HeadRow(long Line, long NextLine, string[] Cells)
{
    public int Filled { get; } = Cells.Count(cell => cell.Length > 0);
}

/// <summary>The row that most likely names the columns, and how good the evidence is.</summary>
/// <param name="Row">
/// The row. With two header rows it is the upper one, and with none an empty line above the data.
/// </param>
/// <param name="Columns">The names that it gives.</param>
/// <param name="Below">The rows examined below the header.</param>
/// <param name="File">The options of the table.</param>
internal sealed record HeaderGuess(HeadRow Row, HeaderNames Columns, List<HeadRow> Below, FileTable File)
{
    private const int RowsExamined = 100;
    private const int MostTitlesAboveTwoRows = 10;

    // Examined only for the guess that wins.
    private Captions? captions;

    /// <summary>The number of title rows.</summary>
    public int RowsAbove { get; private init; }

    /// <summary>How many of the model's columns it has.</summary>
    public int Matches { get; private init; }

    /// <summary>From 0 to 1: how well the rows below agree with its width.</summary>
    public double Fit { get; private init; }

    /// <summary>In a sheet, the last line that merged cells of the header reach into.</summary>
    public long LastMergedLine { get; init; }

    public Captions Captions => captions ??= FindCaptions();

    /// <summary>True when the model says which lines lie between the header's first and the data.</summary>
    public bool IsLaidOut => File.FirstRow is not null || File.HeaderRow == 0 || File.HeaderRows == 2;

    /// <summary>The rows that are not data if they come again, as in files joined end to end.</summary>
    public List<HeadRow> FurtherRows => LowerRow is null ? Captions.Rows : [Row, LowerRow, .. Captions.Rows];

    public long FirstDataLine =>
        File.FirstRow ?? Math.Max(Captions.Rows.LastOrDefault()?.NextLine ?? LineBelow, LastMergedLine + 1);

    public bool LooksLikeData => IsLikeRowsBelow && FirstDataLine == Row.NextLine;

    private bool IsLikeRowsBelow { get; init; }

    private HeadRow? LowerRow { get; init; }

    private long LineBelow => LowerRow?.NextLine ?? Row.NextLine + (File.HeaderRows == 2 ? 1 : 0);

    private bool HasRowNames => LowerRow is null && File.HeaderRow != 0 && Columns.All.Length > Row.Cells.Length;

    /// <summary>The line from which to look for the header.</summary>
    public static int FirstLine(FileTable file) => (file.HeaderRow == 0 ? file.FirstRow : file.HeaderRow) ?? 1;

    /// <summary>Reads the rows that a guess is based on, and says whether there are enough.</summary>
    public static bool AddToHead(List<HeadRow> rows, RowCursor cursor)
    {
        while (rows.Count < RowsExamined && cursor.Next())
        {
            var row = new HeadRow(cursor.Line, cursor.NextLine, cursor.ToStrings());
            if (row.Filled > 0)
                rows.Add(row);
        }

        return rows.Count == RowsExamined;
    }

    /// <summary>Null if there are no rows. If the model gives the header's line, the rows must start there.</summary>
    public static HeaderGuess? Find(List<HeadRow> rows, TableRequest request, bool mayBeFromR = false)
    {
        if (rows.Count == 0)
            return null;
        FileTable file = request.File;
        HashSet<string> wanted =
        [
            .. request.Wanted.Where(name => HeaderNames.PositionOf(name) is null).Select(name => Names.Folded(name)),
        ];
        HeaderGuess At(int index)
        {
            HeaderGuess guess = Read(rows[index], rows[(index + 1)..], file, mayBeFromR);
            int width = guess.Columns.All.Length;
            double share = (1 + rows.Skip(index + 1).Count(row => row.Cells.Length == width)) / (double)rows.Count;

            // Any text fits one column, so that says little.
            return guess with
            {
                RowsAbove = index,
                Matches = guess.Columns.CountOf(wanted),
                Fit = width > 1 ? share : share / 4,
            };
        }

        if (file.HeaderRow == 0)
            return WithoutHeader(rows, file);
        if (file.HeaderRow is not null)
            return At(0);
        if (file.HeaderRows == 2)
        {
            int firstOfSeveral = Math.Max(0, rows.FindIndex(row => row.Filled > 1));
            return Enumerable
                .Range(0, Math.Min(rows.Count, MostTitlesAboveTwoRows))
                .Select(At)
                .MaxBy(guess => (guess.Matches, guess.RowsAbove == firstOfSeveral))!;
        }

        // A title fills a cell or two; a header fills about as many as the rows below it.
        int[] filled = [.. rows.Select(row => row.Filled)];
        Array.Sort(filled);
        int usual = filled[filled.Length * 3 / 4];
        int firstFull = rows.FindIndex(row => row.Filled * 2 > usual);
        HeaderGuess best = At(firstFull);
        for (
            int index = 0;
            index < rows.Count && !(rows[index].Line >= file.FirstRow) && best.Matches < wanted.Count;
            index++
        )
        {
            // Further down, one matching cell could be data: survey answers repeat their column's name.
            HeaderGuess other = At(index);
            if (
                other.Matches > best.Matches
                && (index < firstFull || (other.Matches == wanted.Count && wanted.Count > 1))
            )
                best = other;
        }

        return best with
        {
            IsLikeRowsBelow = !best.HasRowNames && LabelEvidence.IsLikeData(best.Row, best.Below, wanted),
        };
    }

    public bool IsBetterThan(HeaderGuess? other)
    {
        if (other is null)
            return true;
        if (Matches != other.Matches)
            return Matches > other.Matches;
        return Fit != other.Fit ? Fit > other.Fit : Columns.All.Length > other.Columns.All.Length;
    }

    public void WarnOfRowsLeftOut(TableRequest request)
    {
        var place = new Place(request.File.Path, Row.Line);
        if (File.FirstRow < LineBelow && File.HeaderRow != 0)
            throw place.Error(
                $"The header is here, so first_row must be {LineBelow} or more. If there is no header, "
                    + "set header_row = 0.",
                request.Key("first_row")
            );
        if (LooksLikeData)
            request.Reading.Warn(
                place,
                "This line was taken as the header, but it looks like data. If there is no header, set header_row = 0 "
                    + "and name the columns \"#1\", \"#2\" and so on. Otherwise set header_row to confirm it."
            );
        if (HasRowNames)
            request.Reading.Warn(
                place,
                "Every row has one more cell than this header, as R writes its row names. They are the column \"#1\"."
            );
        if (Captions.Rows.Count == 0 && LastMergedLine > Row.Line)
            request.Reading.Warn(
                new Place(request.File.Path, Row.NextLine),
                $"Took {Words.Count(LastMergedLine - Row.Line, "row")} from here as part of the header, "
                    + "whose cells are merged downwards. Set header_rows = 2 or first_row to change this."
            );
        else
            Captions.Warn(request);
        if (RowsAbove == 0)
            return;
        request.Reading.Warn(
            place,
            $"Took this line as the header, and left out {Words.Count(RowsAbove, "row")} above it. "
                + "Set header_row to confirm or change this."
        );
    }

    private static HeaderGuess Read(HeadRow row, List<HeadRow> below, FileTable file, bool mayBeFromR)
    {
        if (file.HeaderRows != 2)
        {
            string[] names = mayBeFromR && StartWithRowNames(row, below) ? ["", .. row.Cells] : row.Cells;
            return new HeaderGuess(row, HeaderNames.OfOneLine(names), below, file);
        }

        HeadRow? lower = below.Find(next => next.Line == row.NextLine);
        HeaderNames both = HeaderNames.OfTwoLines(row.Cells, lower?.Cells ?? []);
        return new HeaderGuess(row, both, lower is null ? below : below[1..], file) { LowerRow = lower };
    }

    // A delimiter at the end of each row also makes one cell more, but an empty one.
    private static bool StartWithRowNames(HeadRow header, List<HeadRow> below) =>
        header.Cells.Length > 1
        && below.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1 && row.Cells[0].Length > 0)
        && below.Exists(row => row.Cells[^1].Length > 0)
        && below.Count > 1
        && below.DistinctBy(row => row.Cells[0]).Count() == below.Count;

    private static HeaderGuess WithoutHeader(List<HeadRow> rows, FileTable file)
    {
        int width = rows.Max(row => row.Cells.Length);
        double share = rows.Count(row => row.Cells.Length == width) / (double)rows.Count;
        var above = new HeadRow(
            rows[0].Line,
            rows[0].Line,
            new string[width]
                .Select(_ => "")
                .ToArray()
        );
        return new HeaderGuess(above, HeaderNames.Numbered(width), rows, file) { Fit = width > 1 ? share : share / 4 };
    }

    // Under two rows that the model has named, only a third that is surely no data is left out.
    private Captions FindCaptions()
    {
        if (File.FirstRow is not null || File.HeaderRow == 0 || HasRowNames)
            return Captions.None;
        return File.HeaderRows == 2
            ? Captions.OfQualtrics(Below) ?? Captions.None
            : Captions.Find(Row, Below, new MissingValues(File.Missing));
    }
}
