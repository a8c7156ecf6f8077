using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Starter;

/// <summary>The first rows of a table, and a profile of each column that a model can name.</summary>
/// <param name="Source">The table, with the sheet that was chosen.</param>
/// <param name="Columns">
/// The columns whose names are not repeated. A first one with no name goes by its position.
/// </param>
/// <param name="Rows">The rows examined, with "" for a blank cell.</param>
/// <param name="IsWhole">Whether those are all the rows.</param>
internal sealed record TableProfile(TableSource Source, List<ColumnProfile> Columns, List<string[]> Rows, bool IsWhole)
{
    private const int MostRows = 50_000;
    private const int MostCells = 3_000_000;

    /// <summary>What was guessed to open the table.</summary>
    public SuggestionNote? Doubt { get; init; }

    public static TableProfile Read(TableSource source, CancellationToken cancellation)
    {
        // One thread, so that the rows examined do not depend on timing.
        using var scan = new TableScan(
            source with
            {
                TotalsRow = TotalsRow.Skip,
            },
            "elements",
            new Reading(1, cancellation)
        );
        scan.Bind();
        IReadOnlyList<string> header = scan.Table.Header;
        ILookup<string, string> namesakes = header.ToLookup(name => name);
        List<ColumnProfile> columns =
        [
            .. header
                .Select(
                    (name, index) =>
                        new ColumnProfile(index == 0 && name.Length == 0 ? HeaderNames.NameOfPosition(0) : name, index)
                )
                .Where(column => column.Name.Length > 0 && namesakes[column.Name].Count() <= 1),
        ];
        foreach (ColumnProfile column in columns)
            scan.Column(column.Name, "elements.file", ColumnRole.Profiled);

        List<string[]> rows = [];
        bool WantsMore() => rows.Count < MostRows && (long)rows.Count * header.Count < MostCells;
        string[] Parse(RowCursor row)
        {
            var cells = new string[header.Count];
            foreach (ColumnProfile column in columns)
            {
                column.IsTypedList |= row.Kind(column.Index) == CellKind.List;
                column.Add(
                    cells[column.Index] = scan.Missing.IsBlank(row[column.Index]) ? "" : Names.Clean(row[column.Index])
                );
            }

            return cells;
        }

        scan.Run(() => new RecordBatch<string[]>(Parse, (cells, _) => rows.Add(cells)), WantsMore);
        if (rows.Count == 0)
            throw scan.Table.HeaderPlace.Error("The table has no rows below its header.");
        if (source is FileTable { Sheet: null } file)
            source = file with { Sheet = scan.Table.SheetName };
        return new TableProfile(source, columns, rows, WantsMore());
    }
}
