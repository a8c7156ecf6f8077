using System.Text;
using ExcelDataReader;

namespace FairCoverage.Data.Workbooks;

/// <summary>A workbook in the binary format of Excel 97 to 2003.</summary>
internal sealed class XlsWorkbook : IWorkbook
{
    private readonly IExcelDataReader reader;
    private readonly List<Sheet> sheets = [];
    private readonly Dictionary<string, CellFormat> formats = [];

    public XlsWorkbook(Stream file)
    {
        // The library asks for Windows-1252 by number, even for a workbook that does not use it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        reader = ExcelReaderFactory.CreateReader(file);
        do
        {
            int index = sheets.Count;
            var layout = new SheetLayout(reader.RowCount, reader.FieldCount, Merges());
            sheets.Add(
                new Sheet(reader.Name, reader.VisibleState is null or "visible", () => layout, () => Cells(index))
            );
        } while (reader.NextResult());
    }

    public IReadOnlyList<Sheet> Sheets => sheets;

    public void Dispose() => reader.Dispose();

    private List<CellRange> Merges() =>
        [
            .. (reader.MergeCells ?? []).Select(merge => new CellRange(
                merge.FromRow + 1,
                merge.FromColumn,
                merge.ToRow + 1,
                merge.ToColumn
            )),
        ];

    private CellFormat FormatAt(int column)
    {
        string code = reader.GetNumberFormatString(column) ?? "";
        return formats.TryGetValue(code, out CellFormat? known) ? known : formats[code] = new CellFormat(code);
    }

    private IEnumerable<SheetCell> Cells(int sheet)
    {
        reader.Reset();
        for (int skipped = 0; skipped < sheet; skipped++)
            reader.NextResult();
        for (int row = 1; reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                object? value = reader.GetValue(column);
                if (value is double or DateTime)
                    value = FormatAt(column).Refine(value);
                if (value is not null)
                    yield return new SheetCell(row, column, value, IsInHiddenRow: reader.RowHeight == 0);
            }
        }
    }
}
