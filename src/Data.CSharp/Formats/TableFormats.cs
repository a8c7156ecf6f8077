using System.IO.Compression;
using System.Text;
using FairCoverage.Data.Json;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Parquet;
using FairCoverage.Data.Tables;
using FairCoverage.Data.Text;
using FairCoverage.Data.Workbooks;
using FairCoverage.Engine;

namespace FairCoverage.Data.Formats;

/// <summary>Opens a table by what it holds, whatever its extension says.</summary>
internal static class TableFormats
{
    private const int StartSize = 512;

    private static readonly char[] ByteOrderMarks = ['\0', '\u00EF', '\u00BB', '\u00BF', '\u00FE', '\u00FF'];

    public static Table Open(TableSource source, string section, IReadOnlyList<string> wanted, Reading reading)
    {
        if (source is ReaderTable query)
            return new QueryTable(query);
        if (source is SqlTable sql)
            return SqlPackage.For($"{section}.query").Open(sql, section, reading);
        var request = new TableRequest((FileTable)source, section, wanted, reading);
        if (request.File.DecimalMark is not (null or '.' or ','))
            throw request.Place.Error("decimal must be \".\" or \",\".", request.Key("decimal"));
        CheckLayout(request);
        if (Directory.Exists(request.File.Path))
        {
            return OtherFormats.DescribeFolder(request.File.Path) is { } other
                ? throw request.Place.Error($"This is {other}", request.Key("file"))
                : new FolderTable(request, OpenFile);
        }

        return OpenFile(request) ?? throw TextTable.Empty(request);
    }

    private static void CheckLayout(TableRequest request)
    {
        FileTable file = request.File;
        if (file.HeaderRow < 0)
        {
            throw request.Place.Error(
                "header_row must be a line from 1, or 0 for no header.",
                request.Key("header_row")
            );
        }
        if (file.HeaderRows is not (null or 1 or 2))
        {
            throw request.Place.Error(
                "header_rows must be 1 or 2. Leave out further lines with header_row and first_row.",
                request.Key("header_rows")
            );
        }
        if (file is { HeaderRow: 0, HeaderRows: not null })
        {
            throw request.Place.Error(
                "header_row = 0 says that there is no header. Remove header_rows.",
                request.Key("header_rows")
            );
        }
        if (file.FirstRow < 1)
            throw request.Place.Error("first_row must be 1 or more.", request.Key("first_row"));
    }

    // A key that does nothing would leave the user with other rows than they asked for.
    private static void CheckKeysApply(Table table, TableRequest request)
    {
        if (request.File.Layer is not null && table is not (GeoPackageTable or ShapefileTable))
        {
            throw request.Place.Error(
                "Only a GeoPackage or a zip archive of shapefiles has layers. Remove layer.",
                request.Key("layer")
            );
        }
        if (table is TextTable or WorkbookTable)
            return;
        string? key = request.File switch
        {
            { FirstRow: not null } => "first_row",
            { HeaderRows: 2 } => "header_rows",
            { HeaderRow: 0 } => "header_row",
            _ => null,
        };
        if (key is not null)
        {
            throw request.Place.Error(
                $"This file names its own columns, and has no header lines. Remove {key}.",
                request.Key(key)
            );
        }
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
        Table? table = null;
        try
        {
            if (!file.CanSeek)
            {
                throw request.Place.Error(
                    "This is a pipe, not a file. Save the table to a file first.",
                    request.Key("file")
                );
            }
            table = OpenByContent(file, request);
            if (table is not null)
                CheckKeysApply(table, request);
            return table;
        }
        catch
        {
            table?.Dispose();
            file.Dispose();
            throw;
        }
    }

    private static Table? OpenByContent(FileStream file, TableRequest request)
    {
        Span<byte> start = stackalloc byte[StartSize];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        if (start is [0x50, 0x4B, 3, 4, ..])
            return OpenZippedShapefile(file, request) ?? WorkbookTable.Open(file, isZip: true, request);
        if (start is [0xD0, 0xCF, 0x11, 0xE0, ..])
            return WorkbookTable.Open(file, isZip: false, request);
        if (request.File.Sheet is not null)
        {
            throw request.Place.Error(
                "The file is not a workbook, so it has no sheets. Remove sheet.",
                request.Key("sheet")
            );
        }
        if (start.StartsWith("PARE"u8) && EndsWith(file, "PARE"u8))
        {
            throw request.Place.Error(
                "This Parquet file is encrypted. Export it without encryption.",
                request.Key("file")
            );
        }

        // The name of a text table's first column may start with the same letters.
        if (start.StartsWith("PAR1"u8) && (start is [_, _, _, _, < 0x20, ..] || EndsWith(file, "PAR1"u8)))
        {
            using (file)
                return ParquetTable.Open(file.Length, request);
        }

        if (start.StartsWith("SQLite format 3\0"u8))
        {
            using (file)
                return GeoPackageTable.Open(request);
        }

        if (IsPartOfShapefile(start, request))
        {
            using (file)
                return ShapefileTable.Open(ShapefileParts.InFolder(request), request);
        }

        return OpenText(file, start, request);
    }

    private static Table? OpenText(FileStream file, Span<byte> start, TableRequest request)
    {
        bool isGzip = start is [0x1F, 0x8B, ..];
        if (isGzip)
        {
            using var gzip = new GzipReader(file, request.Place);
            start = new byte[StartSize];
            start = start[..gzip.Read(start)];
            file.Position = 0;
        }

        if (OtherFormats.Describe(start, request.File.Path) is { } other)
            throw request.Place.Error($"The file is {other}", request.Key("file"));

        // Without its marks and zeros, the start of JSON is the same in every encoding.
        string ascii = string.Concat(Encoding.Latin1.GetString(start).TrimStart(ByteOrderMarks).Split('\0'));
        return JsonTable.Starts(ascii) || JsonTable.StartsLate(ascii, request.File.Path)
            ? JsonTable.Open(file, isGzip, request)
            : TextTable.Open(file, isGzip, request);
    }

    /// <summary>Null for an archive that may be a workbook.</summary>
    private static Table? OpenZippedShapefile(FileStream file, TableRequest request)
    {
        ZipArchive archive;
        List<string> layers;
        try
        {
            archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            layers = ShapefileParts.LayersIn(archive);
        }
        catch (InvalidDataException) when (!request.File.Path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        using (archive)
        {
            if (layers.Count == 0)
            {
                return OtherFormats.Describe(archive) is { } other
                    ? throw request.Place.Error($"The file is {other}", request.Key("file"))
                    : null;
            }

            using (file)
            {
                string layer = LayerChoice.Among(layers, request);
                return ShapefileTable.Open(ShapefileParts.InArchive(archive, layer, file.Length, request), request);
            }
        }
    }

    // The parts find one another by their names, so here the extension counts too.
    private static bool IsPartOfShapefile(ReadOnlySpan<byte> start, TableRequest request)
    {
        string extension = Path.GetExtension(request.File.Path).ToLowerInvariant();
        if (start is not [0, 0, 0x27, 0x0A, ..])
            return extension == ".dbf" && start.Contains((byte)0);
        return extension is ".shp" or ".shx"
            ? true
            : throw request.Place.Error(
                "The file is a part of a shapefile. Give it the extension .shp, beside its .dbf file.",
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
