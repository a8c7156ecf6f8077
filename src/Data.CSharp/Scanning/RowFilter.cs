using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Scanning;

/// <summary>Tells rows of data from blank rows, repeated headers, totals, and rows of the wrong shape.</summary>
internal sealed class RowFilter(Table table, List<Column> columns, TotalsRow totals, RowChoice? choice, string section)
{
    private static readonly WordSet TotalLabels = new(
        "total",
        "totals",
        "grand total",
        "subtotal",
        "sub-total",
        "sub total",
        "totale",
        "totaal",
        "totalt",
        "total général",
        "total general",
        "gesamt",
        "gesamtergebnis",
        "insgesamt",
        "summe",
        "итого",
        "合計",
        "合计",
        "总计"
    );

    private readonly string[] header = [.. table.Header];
    private readonly HeadRow[] captions = [.. table.CaptionRows];
    private readonly bool hasAllCells = table.HasAllCells;
    private readonly int[] labels =
    [
        .. columns.Where(column => column.Role == ColumnRole.Label).Select(column => column.Index),
    ];
    private readonly Occurrences shortRows = new();
    private readonly Occurrences repeatedHeaders = new();
    private readonly Occurrences skippedTotals = new();

    /// <summary>Whether a label means a total whatever else its row holds.</summary>
    public static bool SaysTotal(ReadOnlySpan<char> cell) => TotalLabels.Contains(cell.TrimEnd(':'));

    public bool IsData(RowCursor row)
    {
        if (row.MayHaveLongCell)
            CheckCellLengths(row);
        int first = 0;
        ReadOnlySpan<char> cell = row[0];
        while (cell.IsEmpty && ++first < row.Width)
            cell = row[first];
        if (cell.IsEmpty)
        {
            CheckFaults(row);
            return !hasAllCells;
        }

        if (hasAllCells && first < header.Length && (RepeatsHeader(row, first, cell) || RepeatsCaption(row)))
        {
            repeatedHeaders.Note(row);
            return false;
        }

        if (totals != TotalsRow.Keep && TotalsLabelAt(row, first, cell) is >= 0 and int label)
        {
            if (totals == TotalsRow.Refuse)
            {
                if (!IsWanted(row))
                    return false;
                throw TotalsRowError(row, label, section);
            }

            skippedTotals.Note(row);
            return false;
        }

        CheckFaults(row);
        if (row.Width != header.Length)
            CheckShape(row);
        return true;
    }

    public static InputException TotalsRowError(RowCursor row, int label, string section) =>
        row.Place.Error(
            $"This looks like a totals row ({Words.Quote(row[label])}). "
                + "Remove it, or set totals_row = \"skip\" to leave it out or \"keep\" to read it.",
            $"{section}.totals_row"
        );

    /// <summary>Whether a row of data meets the table's <c>where</c>.</summary>
    public bool IsWanted(RowCursor row) => choice is null || choice.Keeps(row);

    public void Warn(Reading reading)
    {
        shortRows.Warn(reading, "row", rows =>
            $"Found {rows} with fewer cells than the header, starting here, and read the cells at the end as empty."
        );
        repeatedHeaders.Warn(reading, "row", rows => $"Left out {rows} repeating the header, starting here.");
        skippedTotals.Warn(reading, "totals row", rows => $"Left out {rows}, starting here.");
    }

    private static void CheckCellLengths(RowCursor row)
    {
        for (int column = 0; column < row.Width; column++)
        {
            if (row.Padded(column).Length > Limits.CellLength)
                throw Table.CellTooLong(row.Place);
        }
    }

    private static bool HasCells(RowCursor row, string[] cells)
    {
        for (int column = 0; column < cells.Length; column++)
        {
            if (!Names.Canonical(row[column]).SequenceEqual(cells[column]))
                return false;
        }

        return true;
    }

    // "Sum", "Total (n = 40)" and "Bronx total" could also be names.
    private static bool MayBeTotalsLabel(ReadOnlySpan<char> cell) =>
        ((cell[0] | 0x20) is 's' or 't' || (cell[^1] | 0x20) == 'l')
        && (
            cell.Equals("sum", StringComparison.OrdinalIgnoreCase)
            || cell.StartsWith("total ", StringComparison.OrdinalIgnoreCase)
            || cell.EndsWith(" total", StringComparison.OrdinalIgnoreCase)
        );

    // In a survey export, someone who ticks every box has each column's name in its cell. Other columns tell the two
    // apart.
    private bool RepeatsHeader(RowCursor row, int first, ReadOnlySpan<char> firstCell) =>
        firstCell.SequenceEqual(header[first])
        && HasCells(row, header)
        && header.Length > columns.Count(column => column.Role == ColumnRole.Membership);

    private bool RepeatsCaption(RowCursor row)
    {
        foreach (HeadRow caption in captions)
        {
            if (HasCells(row, caption.Cells))
                return true;
        }

        return false;
    }

    private int TotalsLabelAt(RowCursor row, int first, ReadOnlySpan<char> firstCell)
    {
        if (IsTotalsLabel(row, first, firstCell))
            return first;
        foreach (int column in labels)
        {
            if (column != first && IsTotalsLabel(row, column, row[column]))
                return column;
        }

        return -1;
    }

    // A totals row has nothing to put in some columns, which settles the doubtful labels.
    private bool IsTotalsLabel(RowCursor row, int column, ReadOnlySpan<char> cell)
    {
        if (cell.EndsWith(':'))
            cell = cell[..^1];
        bool isPlain = TotalLabels.Contains(cell);
        if (!isPlain && (cell.IsEmpty || !MayBeTotalsLabel(cell)))
            return false;

        bool namesSets = false;
        bool hasGap = false;
        foreach (Column used in columns)
        {
            namesSets |= used.Index == column && used.Role is ColumnRole.SetName or ColumnRole.Membership;
            hasGap |= used.Role is not (ColumnRole.Membership or ColumnRole.Optional) && row[used.Index].IsEmpty;
        }

        return hasGap || (isPlain && !namesSets);
    }

    private void CheckFaults(RowCursor row)
    {
        if (!row.MayHaveFault)
            return;
        foreach (Column column in columns)
        {
            if (column.Role != ColumnRole.Profiled && row.Fault(column.Index) is { } fault)
                throw new InputException(fault);
        }
    }

    private void CheckShape(RowCursor row)
    {
        for (int column = header.Length; column < row.Width; column++)
        {
            if (row[column].IsEmpty)
                continue;
            throw row.Place.Error(
                $"This row has {Words.Count(row.Width, "cell")}, but the header has "
                    + $"{Words.Number(header.Length)}. "
                    + "Put quotes around a cell that holds the delimiter, or name every column, row names too. "
                    + "If the header is elsewhere or there is none, set header_row."
            );
        }

        if (row.Width > header.Length || Array.FindLastIndex(header, name => name.Length > 0) < row.Width)
            return;
        if (row.Width == 1 && header.Length > 2)
        {
            throw row.Place.Error(
                $"This row has one cell ({Words.Quote(row[0])}), but the header has "
                    + $"{Words.Number(header.Length)}. Remove it if it is a note; otherwise check its delimiters."
            );
        }
        shortRows.Note(row);
    }
}
