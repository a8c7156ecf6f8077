using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Formats;

/// <summary>
/// Part files in the order of their names, as one table. A folder called <c>name=value</c> adds a column.
/// </summary>
internal sealed class FolderTable : Table
{
    private const string NullPartition = "__HIVE_DEFAULT_PARTITION__";

    private readonly TableRequest request;
    private readonly Func<TableRequest, Table> open;
    private readonly List<Part> parts = [];
    private readonly Table first;
    private readonly string[] header;

    public FolderTable(TableRequest request, Func<TableRequest, Table> open)
    {
        (this.request, this.open) = (request, open);
        if (Directory.Exists(Path.Combine(request.File.Path, "_delta_log")))
            throw request.Place.Error(
                "This is a Delta table, whose folder may also hold deleted rows. Export it as plain Parquet.",
                request.Key("file")
            );
        AddParts(request.File.Path, []);
        if (parts.Count == 0)
            throw request.Place.Error(
                "This folder holds no part files. Name a table file, or a folder of them.",
                request.Key("file")
            );
        first = Open(parts[0]);
        header = HeaderOf(first, parts[0]);
    }

    public override IReadOnlyList<string> Header => header;

    public override Place HeaderPlace => first.HeaderPlace;

    public override bool SuggestsDecimalComma => first.SuggestsDecimalComma;

    public override bool HasAllCells => first.HasAllCells;

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns)
    {
        int width = first.Header.Count;
        int[] stored = [.. columns.Where(column => column < width)];
        foreach (Part part in parts)
        {
            using Table? later = ReferenceEquals(part, parts[0]) ? null : Open(part);
            Table table = later ?? first;
            if (!HeaderOf(table, part).SequenceEqual(header))
                throw table.HeaderPlace.Error(
                    $"This part has other columns than {parts[0].Path}, which has {Words.List(header)}. Keep only the parts of one table in the folder, each with its header."
                );

            string[] values = [.. AddedBy(part, table).Select(partition => partition.Value)];
            foreach (RowBlock block in table.Blocks(stored))
                yield return values.Length == 0 ? block : new PartitionBlock(block, width, values, HasAllCells);
        }
    }

    public override void Dispose() => first.Dispose();

    private static IEnumerable<Partition> AddedBy(Part part, Table table) =>
        part.Partitions.Where(partition => !table.Header.Contains(partition.Name));

    private static string[] HeaderOf(Table table, Part part) =>
        [.. table.Header, .. AddedBy(part, table).Select(partition => partition.Name)];

    private Table Open(Part part) => open(request with { File = request.File with { Path = part.Path } });

    private void AddParts(string folder, Partition[] partitions)
    {
        string[] paths = Directory.GetFileSystemEntries(folder);
        Array.Sort(paths, Names.CompareNaturally);
        foreach (string path in paths)
        {
            // Spark and Hive mark their bookkeeping with _ and . in front.
            string name = Path.GetFileName(path);
            if (name[0] == '.' || (name[0] == '_' && !name.Contains('=')))
                continue;
            if (!Directory.Exists(path))
            {
                if (new FileInfo(path) is { Length: > 0 } or { LinkTarget: not null })
                    parts.Add(new Part(path, partitions));
            }
            else if (name.Split('=', 2) is [var column, var value])
            {
                AddParts(
                    path,
                    [
                        .. partitions,
                        new Partition(
                            Names.Clean(Uri.UnescapeDataString(column)),
                            value == NullPartition ? "" : Uri.UnescapeDataString(value)
                        ),
                    ]
                );
            }
            else
            {
                throw request.Place.Error(
                    $"The folder {Words.Quote(name)} in it is not a partition such as year=2024. Name a table file, or a folder of part files.",
                    request.Key("file")
                );
            }
        }
    }

    private sealed record Partition(string Name, string Value);

    private sealed record Part(string Path, Partition[] Partitions);
}
