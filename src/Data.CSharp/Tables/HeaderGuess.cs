using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Tables;

/// <summary>One of the first rows of a table that are not blank.</summary>
internal sealed record HeadRow(long Line, long NextLine, string[] Cells)
{
    public int Filled { get; } = Cells.Count(cell => cell.Length > 0);
}

/// <summary>The row that most likely names the columns, and how good the evidence is.</summary>
/// <param name="Row">The row.</param>
/// <param name="Below">The rows examined below it.</param>
/// <param name="RowsAbove">The number of title rows.</param>
/// <param name="Matches">How many of the model's columns it has.</param>
/// <param name="Fit">From 0 to 1: how well the rows below agree with its width.</param>
/// <param name="Missing">The values that mean an empty cell.</param>
internal sealed record HeaderGuess(
    HeadRow Row,
    List<HeadRow> Below,
    int RowsAbove,
    int Matches,
    double Fit,
    MissingValues Missing
)
{
    private const int RowsExamined = 100;

    // Examined only for the guess that wins.
    private readonly Lazy<Captions> captions = new(() => Captions.Find(Row, Below, Missing));

    public Captions Captions => captions.Value;

    /// <summary>In a sheet, the last line that merged cells of the header reach into.</summary>
    public long LastMergedLine { get; init; }

    public long FirstDataLine => Math.Max(Captions.Rows.LastOrDefault(Row).NextLine, LastMergedLine + 1);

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
    public static HeaderGuess? Find(List<HeadRow> rows, TableRequest request)
    {
        if (rows.Count == 0)
            return null;
        HashSet<string> wanted = [.. request.Wanted.Select(name => Names.Folded(name))];
        var missing = new MissingValues(request.File.Missing);
        HeaderGuess At(int index) =>
            new(
                rows[index],
                rows[(index + 1)..],
                index,
                rows[index].Cells.Select(cell => Names.Folded(cell)).Distinct().Count(wanted.Contains),
                FitAt(rows, index),
                missing
            );

        if (request.File.HeaderRow is not null)
            return At(0);

        // A title fills a cell or two; a header fills about as many as the rows below it.
        int[] filled = [.. rows.Select(row => row.Filled)];
        Array.Sort(filled);
        int usual = filled[filled.Length * 3 / 4];
        int firstFull = rows.FindIndex(row => row.Filled * 2 > usual);
        HeaderGuess best = At(firstFull);
        for (int index = 0; index < rows.Count && best.Matches < wanted.Count; index++)
        {
            // Further down, one matching cell could be data: survey answers repeat their column's name.
            HeaderGuess other = At(index);
            if (
                other.Matches > best.Matches
                && (index < firstFull || (other.Matches == wanted.Count && wanted.Count > 1))
            )
                best = other;
        }

        return best;
    }

    public bool IsBetterThan(HeaderGuess? other)
    {
        if (other is null)
            return true;
        if (Matches != other.Matches)
            return Matches > other.Matches;
        return Fit != other.Fit ? Fit > other.Fit : Row.Cells.Length > other.Row.Cells.Length;
    }

    public void WarnOfRowsLeftOut(TableRequest request)
    {
        if (Captions.Rows.Count == 0 && LastMergedLine > Row.Line)
            request.Reading.Warn(
                new Place(request.File.Path, Row.NextLine),
                $"Took {Words.Count(LastMergedLine - Row.Line, "row")} from here as part of the header, "
                    + "whose cells are merged downwards."
            );
        else
            Captions.Warn(request);
        if (RowsAbove == 0)
            return;
        request.Reading.Warn(
            new Place(request.File.Path, Row.Line),
            $"Took this line as the header, and left out {Words.Count(RowsAbove, "row")} above it. "
                + "Set header_row to confirm or change this."
        );
    }

    private static double FitAt(List<HeadRow> rows, int index)
    {
        int width = rows[index].Cells.Length;
        double share = rows.Skip(index).Count(row => row.Cells.Length == width) / (double)rows.Count;

        // Any text fits one column, so that says little.
        return width > 1 ? share : share / 4;
    }
}
