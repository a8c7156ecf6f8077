using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Formats;

/// <summary>A column and its value, from a folder called <c>name=value</c>.</summary>
internal sealed record Partition(string Name, string Value);

internal sealed record Part(string Path, Partition[] Partitions);

/// <summary>Finds the files of a folder that hold its table.</summary>
internal sealed class FolderParts
{
    private const string NullPartition = "__HIVE_DEFAULT_PARTITION__";

    private readonly TableRequest request;
    private readonly List<Part> parts = [];
    private readonly Occurrences uncommitted = new();
    private readonly Occurrences absent = new();

    private FolderParts(TableRequest request) => this.request = request;

    /// <summary>The parts in the order of their names.</summary>
    public static List<Part> Find(TableRequest request)
    {
        if (Directory.Exists(Path.Combine(request.File.Path, "_delta_log")))
            throw KeepsHistory("Delta", request);
        if (Directory.Exists(Path.Combine(request.File.Path, ".hoodie")))
            throw KeepsHistory("Hudi", request);

        var found = new FolderParts(request);
        found.Add(request.File.Path, []);
        found.uncommitted.Warn(request.Reading, "part", parts =>
            $"Left out {parts}, starting with this one, that the folder's _committed_ lists remove or never add."
        );
        found.absent.Warn(request.Reading, "part", parts =>
            $"The folder lacks {parts} that its _committed_ lists name, starting with this one. "
            + "If it was copied, copy it again."
        );
        return found.parts;
    }

    private static InputException KeepsHistory(string format, TableRequest request) =>
        request.Place.Error(
            $"This is a {format} table, whose folder may also hold deleted rows. Export it as plain Parquet.",
            request.Key("file")
        );

    private void Add(string folder, Partition[] partitions)
    {
        string[] paths = Directory.GetFileSystemEntries(folder);
        Array.Sort(paths, Names.CompareNaturally);
        var markers = new CommitMarkers(paths);
        foreach (string name in markers.Expected.Where(name => !Path.Exists(Path.Combine(folder, name))))
            absent.Note(new Place(Path.Combine(folder, name)));

        foreach (string path in paths)
        {
            // Spark and Hive mark their bookkeeping with _ and . in front.
            string name = Path.GetFileName(path);
            if (name[0] == '.' || (name[0] == '_' && !name.Contains('=')))
                continue;
            if (Directory.Exists(path))
                Add(path, [.. partitions, PartitionOf(name)]);
            else if (markers.Exclude(name))
                uncommitted.Note(new Place(path));
            else if (new FileInfo(path) is { Length: > 0 } or { LinkTarget: not null })
                parts.Add(new Part(path, partitions));
        }
    }

    private Partition PartitionOf(string folder)
    {
        if (folder.Split('=', 2) is not [var column, var value])
            throw request.Place.Error(
                $"The folder {Words.Quote(folder)} in it is not a partition such as year=2024. "
                    + "Name a table file, or a folder of part files.",
                request.Key("file")
            );
        return new Partition(
            Names.Clean(Uri.UnescapeDataString(column)),
            value == NullPartition ? "" : Uri.UnescapeDataString(value)
        );
    }
}
