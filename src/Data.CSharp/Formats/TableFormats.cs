using FairCoverage.Data.Parquet;
using FairCoverage.Data.Tables;
using FairCoverage.Data.Text;
using FairCoverage.Data.Workbooks;
using FairCoverage.Engine;

namespace FairCoverage.Data.Formats;

/// <summary>Opens a table by what it holds, whatever its extension says.</summary>
internal static class TableFormats
{
    public static Table Open(TableSource source, string section, IReadOnlyList<string> wanted, Reading reading)
    {
        if (source is ReaderTable query)
            return new QueryTable(query);
        var request = new TableRequest((FileTable)source, section, wanted, reading);
        if (request.File.DecimalMark is not (null or '.' or ','))
            throw request.Place.Error("decimal must be \".\" or \",\".", request.Key("decimal"));
        if (request.File.HeaderRow < 1)
            throw request.Place.Error("header_row must be 1 or more.", request.Key("header_row"));
        if (Directory.Exists(request.File.Path))
            return new FolderTable(request, OpenFile);
        return OpenFile(request) ?? throw TextTable.Empty(request);
    }

    /// <summary>Null for a file with no text.</summary>
    private static Table? OpenFile(TableRequest request)
    {
        if (!File.Exists(request.File.Path))
            throw request.Place.Error($"There is no such file.{NearbyFile(request.File.Path)}", request.Key("file"));
        request.Reading.NoteFile(request.File.Path);

        // Excel keeps a file open for writing while it shows it.
        var file = new FileStream(
            request.File.Path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0,
            FileOptions.SequentialScan
        );
        try
        {
            return file.CanSeek
                ? OpenByContent(file, request)
                : throw request.Place.Error(
                    "This is a pipe, not a file. Save the table to a file first.",
                    request.Key("file")
                );
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static Table? OpenByContent(FileStream file, TableRequest request)
    {
        Span<byte> start = stackalloc byte[8];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        if (start is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            return WorkbookTable.Open(file, isZip: start[0] == 0x50, request);
        if (request.File.Sheet is not null)
            throw request.Place.Error(
                "The file is not a workbook, so it has no sheets. Remove sheet.",
                request.Key("sheet")
            );
        if (start.StartsWith("PARE"u8) && EndsWith(file, "PARE"u8))
            throw request.Place.Error(
                "This Parquet file is encrypted. Export it without encryption.",
                request.Key("file")
            );

        // The name of a text table's first column may start with the same letters.
        if (start.StartsWith("PAR1"u8) && (start is [_, _, _, _, < 0x20, ..] || EndsWith(file, "PAR1"u8)))
        {
            using (file)
                return ParquetTable.Open(file.Length, request);
        }

        string? other = start switch
        {
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "packed with Zstandard",
            [0xFD, 0x37, 0x7A, 0x58, ..] => "packed with xz",
            [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..] => "packed with bzip2",
            [0x25, 0x50, 0x44, 0x46, ..] => "a PDF document",
            _ when start.StartsWith("<?xml"u8)
                    || start.StartsWith("<!DOC"u8)
                    || start.StartsWith("<!doc"u8)
                    || start.StartsWith("<html"u8) => "a web page or XML",
            _ when start.StartsWith("{\""u8) || start.StartsWith("[{"u8) => "JSON",
            _ => null,
        };
        return other is null
            ? TextTable.Open(file, isGzip: start is [0x1F, 0x8B, ..], request)
            : throw request.Place.Error(
                $"The file is {other}. Save the table as CSV (plain or gzip), .xlsx or Parquet.",
                request.Key("file")
            );
    }

    private static bool EndsWith(FileStream file, ReadOnlySpan<byte> mark)
    {
        Span<byte> end = stackalloc byte[mark.Length];
        RandomAccess.Read(file.SafeFileHandle, end, file.Length - mark.Length);
        return end.SequenceEqual(mark);
    }

    private static string NearbyFile(string path)
    {
        const int MostCompared = 1000;
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        return Directory.Exists(folder)
            ? Spelling.Hint(
                Path.GetFileName(path),
                [
                    .. Directory
                        .EnumerateFiles(folder)
                        .Take(MostCompared)
                        .Select(file => Path.GetFileName(file))
                        .Order(StringComparer.Ordinal),
                ]
            )
            : " Its folder does not exist either.";
    }
}
