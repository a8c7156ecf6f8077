using FairCoverage.Data.Parquet;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Formats;

/// <summary>A table that is one Parquet file, or a folder of nothing else.</summary>
/// <param name="Parts">The files.</param>
/// <param name="Rows">Their rows, as they declare them.</param>
internal sealed record ParquetParts(List<Part> Parts, long Rows)
{
    /// <summary>Null for any other table, and for one with a fault, which reading it will then name.</summary>
    public static ParquetParts? Of(TableSource source, string section, Reading reading)
    {
        if (source is not FileTable file)
            return null;
        var request = new TableRequest(file, section, [], reading);
        try
        {
            List<Part> parts = Directory.Exists(file.Path) ? FolderParts.Find(request) : [new Part(file.Path, [])];
            long rows = 0;
            foreach (Part part in parts)
            {
                if (!StartsAsParquet(part.Path))
                    return null;
                using Table table = TableFormats.Open(file with { Path = part.Path }, section, [], reading);
                if (table is not ParquetTable parquet)
                    return null;
                rows += parquet.CountRows();
            }

            return parts.Count > 0 ? new ParquetParts(parts, rows) : null;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // A pipe has no length, and must not be read from twice.
    private static bool StartsAsParquet(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
            return false;
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        Span<byte> start = stackalloc byte[4];
        return file.CanSeek && start[..file.Read(start)].SequenceEqual("PAR1"u8);
    }
}
