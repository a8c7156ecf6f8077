using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Workbooks;

/// <summary>A sheet that holds a table, and what its first rows show.</summary>
/// <param name="Sheet">The sheet.</param>
/// <param name="Layout">Its size and merged cells.</param>
/// <param name="Header">The row that names the columns.</param>
/// <param name="FirstFault">The first formula with no value among those rows.</param>
internal sealed record SheetHead(Sheet Sheet, SheetLayout Layout, HeaderGuess Header, InputError? FirstFault)
{
    private const int TallestHeader = 4;

    /// <summary>The sheet that the model names, or else the one that has its columns.</summary>
    public static SheetHead Choose(IReadOnlyList<Sheet> all, TableRequest request)
    {
        string? stated = request.File.Sheet;
        List<SheetHead> sheets =
        [
            .. all.Where(sheet => stated is null ? sheet.IsVisible : Names.Folded(stated) == Names.Folded(sheet.Name))
                .Select(sheet => Read(sheet, request))
                .OfType<SheetHead>(),
        ];
        string choices = $"Set sheet to one of {Words.List(all.Select(sheet => sheet.Name))}.";
        if (sheets.Count == 0)
        {
            string what = stated is null ? "no visible sheet" : $"no sheet {Words.Quote(stated)}";
            throw request.Place.Error($"The workbook has {what} with a table. {choices}", request.Key("sheet"));
        }

        if (request.Wanted.Count == 0)
            return sheets.MaxBy(each => each.Layout.RowCount)!;
        int most = sheets.Max(each => each.Header.Matches);
        sheets.RemoveAll(each => each.Header.Matches < most);
        if (sheets.Count == 1)
            return sheets[0];
        string which = most == 0 ? "No sheet has" : "Several sheets have";
        throw request.Place.Error(
            $"{which} the columns that the model names ({Words.List(request.Wanted.Distinct())}). {choices}",
            request.Key("sheet")
        );
    }

    private static SheetHead? Read(Sheet sheet, TableRequest request)
    {
        request.Reading.Cancellation.ThrowIfCancellationRequested();
        SheetLayout layout = sheet.ReadLayout();
        int lastRow = layout.Merges.Aggregate(layout.RowCount, (last, merge) => Math.Max(last, merge.Bottom));
        if ((long)layout.Width * lastRow > Limits.SheetCells)
            throw request.Place.PastLimit(
                Limits.SheetCells,
                "cells in a sheet",
                $"Delete the unused rows and columns of {Words.Quote(sheet.Name)}, or save the table as CSV."
            );
        if (layout.Width == 0)
            return null;

        List<HeadRow> head = [];
        InputError? firstFault = null;
        using var rows = new SheetRows(sheet, layout);
        int[] columns = [.. Enumerable.Range(0, layout.Width)];
        bool AddRow(CellBlock block)
        {
            if (!rows.Next())
                return false;
            if ((!rows.ContinuesRowAbove && request.File.HeaderRows != 2) || rows.Line == request.File.HeaderRow)
                rows.SpreadDown();
            bool isSkipped = rows.Line < HeaderGuess.FirstLine(request.File);
            foreach (int column in columns)
            {
                object? value = isSkipped ? null : rows.Values[column];
                if (value is OddValue.NotCalculated)
                    firstFault ??= SheetBody.NotCalculated(request, rows.Line, column);
                block.Add(value is OddValue odd ? SheetBody.StandIn(odd) : value);
            }

            return true;
        }

        foreach (RowBlock block in CellBlock.Fill(request.File.Path, 1, layout.Width, columns, AddRow))
        {
            using RowCursor cursor = block.Open();
            if (HeaderGuess.AddToHead(head, cursor))
                break;
        }

        return HeaderGuess.Find(head, request) is { } header
            ? new SheetHead(
                sheet,
                layout,
                header with
                {
                    LastMergedLine = LastMergedLine(header, layout, request),
                },
                firstFault
            )
            : null;
    }

    // A name that is merged downwards shows that the header has further rows. A taller cell is a label at the side.
    private static long LastMergedLine(HeaderGuess header, SheetLayout layout, TableRequest request)
    {
        if (header.IsLaidOut)
            return 0;
        long line = header.Row.Line;

        // Under a name that the model does not use, the other cells of those rows may still be data.
        bool ShowsHeader(string name) =>
            request.Wanted.Count == 0
            || header.Captions.Doubtful is not null
            || request.Wanted.Any(wanted => Names.Folded(wanted) == Names.Folded(name));
        return layout
            .Merges.Where(merge => merge.Top <= line && merge.Bottom - merge.Top < TallestHeader)
            .Where(merge => merge.Bottom < layout.RowCount && merge.Left < layout.Width)
            .Where(merge => header.Row.Cells[merge.Left] is { Length: > 0 } name && ShowsHeader(name))
            .Aggregate(line, (last, merge) => Math.Max(last, merge.Bottom));
    }
}
