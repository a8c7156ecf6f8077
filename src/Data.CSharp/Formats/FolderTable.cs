using FairCoverage.Data.Cells;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Formats;

/// <summary>
/// Part files in the order of their names, as one table. A folder called <c>name=value</c> adds a column.
/// </summary>
internal sealed class FolderTable : Table
{
    private readonly TableRequest request;
    private readonly Func<TableRequest, Table?> open;
    private readonly Queue<Part> unopened;
    private readonly Part firstPart;
    private readonly Table first;
    private readonly string[] header;
    private bool givesShapes;

    /// <param name="request">The folder.</param>
    /// <param name="open">Opens a part, or gives null for one with nothing in it.</param>
    public FolderTable(TableRequest request, Func<TableRequest, Table?> open)
    {
        this.request = request;
        this.open = open;
        unopened = new Queue<Part>(FolderParts.Find(request));
        (firstPart, first) = OpenNext()
            ?? throw request.Place.Error(
                "This folder holds no part files, or only empty ones. Name a table file, or a folder of them.",
                request.Key("file")
            );
        header = HeaderOf(first, firstPart);
    }

    public override IReadOnlyList<string> Header => header;

    public override Place HeaderPlace => first.HeaderPlace;

    public override bool SuggestsDecimalComma => first.SuggestsDecimalComma;

    public override bool HasAllCells => first.HasAllCells;

    public override IReadOnlyList<string[]> NameParts => first.NameParts;

    public override CoordinateSystem? System => first.System;

    public override void AskForShapes() => givesShapes = true;

    public override CoordinateSystem SystemOf(int column) =>
        column < first.Header.Count ? first.SystemOf(column) : CoordinateSystem.Unknown;

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns)
    {
        int[] stored = [.. columns.Where(column => column < first.Header.Count)];
        foreach (RowBlock block in BlocksOf(firstPart, first, stored))
            yield return block;
        while (OpenNext() is var (part, table))
        {
            using (table)
            {
                foreach (RowBlock block in BlocksOf(part, table, stored))
                    yield return block;
            }
        }
    }

    public override void Dispose() => first.Dispose();

    private static IEnumerable<Partition> AddedBy(Part part, Table table) =>
        part.Partitions.Where(partition => !table.Header.Contains(partition.Name));

    private static string[] HeaderOf(Table table, Part part) =>
        [.. table.Header, .. AddedBy(part, table).Select(partition => partition.Name)];

    private (Part Part, Table Table)? OpenNext()
    {
        while (unopened.TryDequeue(out Part? part))
        {
            if (open(request with { File = request.File with { Path = part.Path } }) is { } table)
                return (part, table);
        }

        return null;
    }

    private IEnumerable<RowBlock> BlocksOf(Part part, Table table, int[] stored)
    {
        if (!HeaderOf(table, part).SequenceEqual(header))
            throw table.HeaderPlace.Error(
                $"This part has other columns than {firstPart.Path}, which has {Words.List(header)}. "
                    + "Keep only the parts of one table in the folder, each with its header."
            );

        if (table.System != first.System)
            throw table.HeaderPlace.Error($"This part is in another coordinate system than {firstPart.Path}.");
        if (givesShapes)
            table.AskForShapes();

        string[] values = [.. AddedBy(part, table).Select(partition => partition.Value)];
        foreach (RowBlock block in table.Blocks(stored))
            yield return values.Length == 0
                ? block
                : new WrappedBlock(block, row => new PartitionCursor(row, first.Header.Count, values, HasAllCells));
    }
}
