using System.Globalization;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using ExcelDataReader;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Formats;

/// <summary>One sheet of an Excel workbook. Lines are its row numbers.</summary>
internal sealed class WorkbookTable : Table
{
    private const string Format = "an Excel workbook";

    private readonly IExcelDataReader reader;
    private readonly TableRequest request;
    private readonly Sheet sheet;

    private WorkbookTable(Stream file, bool isZip, TableRequest request)
    {
        this.request = request;
        if (isZip)
            CheckArchive(file);

        // The library asks for Windows-1252 by number, even for a workbook that does not use it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        reader = ExcelReaderFactory.CreateReader(new BufferedStream(file));
        sheet = ChooseSheet();
        sheet.Header.WarnOfRowsLeftOut(request);
    }

    public override IReadOnlyList<string> Header => sheet.Header.Row.Cells;

    public override Place HeaderPlace => new(request.File.Path, sheet.Header.Row.Line);

    public override string? SheetName => reader.ResultsCount > 1 ? sheet.Name : null;

    // Not inlined, so that the library is loaded only for a workbook.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Table Open(Stream file, bool isZip, TableRequest request) =>
        FileErrors.Parse(request.Place, Format, () => new WorkbookTable(file, isZip, request));

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns)
    {
        using IEnumerator<RowBlock> blocks = ChosenSheetRows().GetEnumerator();
        while (FileErrors.Parse(request.Place, Format, blocks.MoveNext))
            yield return blocks.Current;
    }

    public override void Dispose() => reader.Dispose();

    // The library gives null for these, so only the XML tells them from empty cells.
    private static bool HasErrorCell(ZipArchiveEntry entry)
    {
        ReadOnlySpan<byte> mark = " t=\"e\""u8;
        using Stream xml = entry.Open();
        var buffer = new byte[1 << 16];
        while (
            xml.ReadAtLeast(buffer.AsSpan(mark.Length), buffer.Length - mark.Length, throwOnEndOfStream: false)
                is > 0
                    and int read
        )
        {
            if (buffer.AsSpan(0, mark.Length + read).IndexOf(mark) >= 0)
                return true;
            buffer.AsSpan(read, mark.Length).CopyTo(buffer);
        }

        return false;
    }

    private void CheckArchive(Stream file)
    {
        using (var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (!archive.Entries.Any(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
                throw request.Place.Error(
                    "The file is a zip archive, but not an .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.",
                    request.Key("file")
                );
            Unpacking.Check(request.Place, file.Length, archive.Entries.Sum(entry => entry.Length));
            if (
                archive.Entries.Any(entry =>
                    entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal) && HasErrorCell(entry)
                )
            )
                request.Reading.Warn(
                    request.Place,
                    "The workbook has cells with errors such as #N/A or #REF!. Any that the model uses are read as empty."
                );
        }

        file.Position = 0;
    }

    private Sheet ChooseSheet()
    {
        List<string> names = [];
        List<Sheet> sheets = [];
        do
        {
            names.Add(reader.Name);
            bool isCandidate = request.File.Sheet is { } stated
                ? Names.Folded(stated) == Names.Folded(reader.Name)
                : reader.VisibleState is null or "visible";
            if (isCandidate && FindHeader() is { } header)
                sheets.Add(new Sheet(names.Count - 1, reader.Name, reader.RowCount, header));
        } while (reader.NextResult());

        string choices = $"Set sheet to one of {Words.List(names)}.";
        if (sheets.Count == 0)
        {
            string what = request.File.Sheet is { } stated
                ? $"no sheet {Words.Quote(stated)} with a table"
                : "no visible sheet with a table";
            throw request.Place.Error($"The workbook has {what}. {choices}", request.Key("sheet"));
        }

        if (request.Wanted.Count == 0)
            return sheets.MaxBy(each => each.RowCount)!;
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

    private HeaderGuess? FindHeader()
    {
        List<HeadRow> head = [];
        foreach (RowBlock block in RowsFrom(request.File.HeaderRow ?? 1))
        {
            using RowCursor cursor = block.Open();
            head = HeaderGuess.Head(cursor);
            if (head.Count > 0)
                break;
        }

        return HeaderGuess.Find(head, request);
    }

    private IEnumerable<RowBlock> ChosenSheetRows()
    {
        reader.Reset();
        for (int skipped = 0; skipped < sheet.Index; skipped++)
            reader.NextResult();
        foreach (RowBlock block in RowsFrom(sheet.Header.FirstDataLine))
            yield return block;
    }

    private IEnumerable<RowBlock> RowsFrom(long firstLine)
    {
        int width = reader.FieldCount;
        if ((long)width * reader.RowCount > Limits.SheetCells)
            throw request.Place.PastLimit(
                Limits.SheetCells,
                "cells in a sheet",
                $"Delete the unused rows and columns of {Words.Quote(reader.Name)}, or save the table as CSV."
            );
        for (long line = 1; line < firstLine; line++)
        {
            if (!reader.Read())
                return [];
        }

        return width == 0
            ? []
            : CellBlock.Fill(request.File.Path, firstLine, width, [.. Enumerable.Range(0, width)], AddRow);
    }

    private bool AddRow(CellBlock block)
    {
        request.Reading.Cancellation.ThrowIfCancellationRequested();
        if (!reader.Read())
            return false;
        for (int column = 0; column < reader.FieldCount; column++)
        {
            // A postcode is often the number 501, shown as 00501.
            object? value = reader.GetValue(column);
            if (
                value is double number
                && double.IsInteger(number)
                && reader.GetNumberFormatString(column) is ['0', '0', ..] format
                && !format.AsSpan().ContainsAnyExcept('0')
            )
                value = number.ToString(format, CultureInfo.InvariantCulture);
            block.Add(value);
        }

        return true;
    }

    private sealed record Sheet(int Index, string Name, int RowCount, HeaderGuess Header);
}
