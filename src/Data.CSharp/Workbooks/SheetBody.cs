using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Workbooks;

/// <summary>The rows of a sheet below its header, with warnings about what the columns in use hold.</summary>
internal sealed class SheetBody(SheetHead head, IReadOnlyList<int> used, TableRequest request)
{
    private readonly Occurrences hiddenRows = new();
    private readonly Occurrences errors = new();
    private readonly Occurrences notes = new();
    private readonly Occurrences continuations = new();
    private readonly Occurrences mergedNumbers = new();
    private readonly Occurrences doubtfulZeros = new();
    private readonly bool[] hasTrustedValue = new bool[head.Layout.Width];
    private readonly Dictionary<int, int> firstDoubtfulLine = [];

    public static InputError NotCalculated(TableRequest request, int line, int column) =>
        new(
            request.File.Path,
            line,
            $"Cell {XlsxSheetReader.NameOf(line, column)} has a formula with no stored value. "
                + "Open the workbook in a spreadsheet program and save it, so that its formulas are calculated."
        );

    public static object? StandIn(OddValue value) => value == OddValue.DoubtfulZero ? 0.0 : null;

    public IEnumerable<RowBlock> Blocks()
    {
        using var rows = new SheetRows(head.Sheet, head.Layout);
        long firstLine = head.Header.FirstDataLine;
        while (rows.Line < firstLine - 1)
        {
            if (!rows.Next())
                yield break;
        }

        int[] columns = [.. Enumerable.Range(0, head.Layout.Width)];
        bool AddNextRow(CellBlock block)
        {
            request.Reading.Cancellation.ThrowIfCancellationRequested();
            if (!rows.Next())
                return false;
            var place = new Place(request.File.Path, rows.Line);
            if (rows.Merged.Count > 0)
                SettleMerges(rows, place);
            NoteOddities(rows, place);
            AddRow(rows, block);
            return true;
        }

        foreach (RowBlock block in CellBlock.Fill(request.File.Path, firstLine, columns.Length, columns, AddNextRow))
            yield return block;
    }

    public void Warn()
    {
        Reading reading = request.Reading;
        hiddenRows.Warn(reading, "row", rows =>
            $"Read {rows} hidden by a filter or by hand, starting here. "
            + "To leave hidden rows out, copy the visible ones to a sheet of their own."
        );
        errors.Warn(reading, "cell", cells =>
            $"Read {cells} with an error such as #N/A or #REF! as empty, starting here."
        );
        notes.Warn(reading, "row", rows =>
            $"Left out {rows} with only one cell, merged across the table like a title or a note, starting here."
        );
        continuations.Warn(reading, "row", rows =>
            $"Took {rows} as part of the row above, with which all the cells are merged, starting here."
        );
        mergedNumbers.Warn(reading, "merged number", numbers =>
            $"Read {numbers} in full for each cell that it covers, starting here. If it is their total, split it."
        );
        foreach ((int column, int line) in firstDoubtfulLine.Where(first => !hasTrustedValue[first.Key]))
            doubtfulZeros.Note(new Place(request.File.Path, line), head.Header.Columns.All[column]);
        doubtfulZeros.Warn(reading, "column", columns =>
            $"Every formula has the value 0 in {columns}, such as {Words.Quote(doubtfulZeros.Example)}. "
            + "If a program wrote the workbook, open it in a spreadsheet program, calculate it and save it."
        );
    }

    private void SettleMerges(SheetRows rows, Place place)
    {
        if (
            rows.Merged is [var only]
            && rows.OwnCount == (only.Range.Top == rows.Line ? 1 : 0)
            && SpansTable(only.Range)
        )
        {
            notes.Note(place);
            Array.Clear(rows.Values);
            return;
        }

        bool isUsed = rows.Merged.Any(merge => IsUsed(merge.Range));
        if (rows.OwnCount == 0 && (rows.ContinuesRowAbove || !isUsed))
        {
            if (isUsed)
                continuations.Note(place);
            return;
        }

        rows.SpreadDownAndAcross();
        foreach ((CellRange range, object value) in rows.Merged)
        {
            if (value is double && range.Top == rows.Line - 1 && IsUsed(range))
                mergedNumbers.Note(place with { Line = range.Top });
        }
    }

    private bool IsUsed(CellRange range) => used.Any(column => column >= range.Left && column <= range.Right);

    private bool SpansTable(CellRange range)
    {
        string[] names = head.Header.Columns.All;
        int named = names[range.Left..(range.Right + 1)].Count(name => name.Length > 0);
        return named > 1 && 2 * named > names.Count(name => name.Length > 0);
    }

    private void NoteOddities(SheetRows rows, Place place)
    {
        if (rows.IsHidden && rows.OwnCount > 0)
            hiddenRows.Note(place);
        foreach (int column in used)
        {
            if (rows.Values[column] is OddValue.Error)
                errors.Note(place);
            else if (rows.Values[column] is OddValue.DoubtfulZero)
                firstDoubtfulLine.TryAdd(column, rows.Line);
            else if (rows.Values[column] is not null)
                hasTrustedValue[column] = true;
        }
    }

    private void AddRow(SheetRows rows, CellBlock block)
    {
        for (int column = 0; column < rows.Values.Length; column++)
        {
            object? value = rows.Values[column];
            if (value is OddValue.NotCalculated)
                block.AddFault(NotCalculated(request, rows.Line, column));
            else
                block.Add(value is OddValue odd ? StandIn(odd) : value);
        }
    }
}
