using System.Runtime.CompilerServices;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Workbooks;

/// <summary>One sheet of an Excel workbook. Lines are its row numbers.</summary>
internal sealed class WorkbookTable : Table
{
    private const string Format = "an Excel workbook";

    private readonly IWorkbook workbook;
    private readonly TableRequest request;
    private readonly SheetHead head;

    private WorkbookTable(IWorkbook workbook, TableRequest request)
    {
        this.workbook = workbook;
        this.request = request;
        head = SheetHead.Choose(workbook.Sheets, request);

        // The name of a column that is not found may be such a formula.
        bool lacksColumns = head.Header.Matches < request.Wanted.DistinctBy(name => Names.Folded(name)).Count();
        if (lacksColumns && head.FirstFault is { } fault && fault.Line <= head.Header.Row.Line)
            throw new InputException(fault);
        head.Header.WarnOfRowsLeftOut(request);
    }

    public override IReadOnlyList<string> Header => head.Header.Columns.All;

    public override IReadOnlyList<string[]> NameParts => head.Header.Columns.Parts;

    public override bool HeaderLooksLikeData => head.Header.LooksLikeData;

    public override Place HeaderPlace => new(request.File.Path, head.Header.Row.Line);

    public override IReadOnlyList<HeadRow> CaptionRows => head.Header.FurtherRows;

    public override string? SheetName => workbook.Sheets.Count > 1 ? head.Sheet.Name : null;

    // Not inlined, so that the libraries are loaded only for a workbook.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Table Open(Stream file, bool isZip, TableRequest request) =>
        FileErrors.Parse(request.Place, Format, () =>
        {
            var buffered = new BufferedStream(file);
            return new WorkbookTable(isZip ? new XlsxWorkbook(buffered, request) : new XlsWorkbook(buffered), request);
        });

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns)
    {
        var body = new SheetBody(head, columns, request);
        foreach (RowBlock block in FileErrors.ParseEach(request.Place, Format, body.Blocks()))
            yield return block;
        body.Warn();
    }

    public override void Dispose() => workbook.Dispose();
}
