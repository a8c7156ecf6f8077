using System.IO.Compression;
using System.Text;

namespace FairCoverage.Data.Formats;

/// <summary>Names the well-known formats that are not read, and says how to export each.</summary>
internal static class OtherFormats
{
    public const string RasterAdvice =
        "Turn its cells into points, as with gdal_translate -of XYZ -co ADD_HEADER_LINE=YES -co COLUMN_SEPARATOR=, "
        + "FILE cells.csv.";

    public const string LayerAdvice = "Convert it, as with ogr2ogr layer.gpkg FILE, or export it from QGIS.";

    private const string TableAdvice = "Save the table as CSV (plain or gzip), .xlsx or Parquet.";

    private const string Spss =
        "SPSS data. Export it in SPSS with File > Export > CSV Data, or in R with "
        + "readr::write_csv(haven::as_factor(haven::read_spss(FILE)), \"data.csv\").";

    private const string Stata = "Stata data. Export it in Stata with export delimited using data.csv.";

    private const string Sas = "SAS data. Export it in SAS with PROC EXPORT and DBMS=CSV.";

    private const string RData = "R data. Load it in R, and export the table with write.csv(table, \"data.csv\").";

    private const string OpenDocument = "an OpenDocument spreadsheet (ODS). Save it as .xlsx or CSV.";

    private const string Geodatabase = $"an Esri file geodatabase. {LayerAdvice}";

    /// <summary>What a file with this start is, and what to do with it; null for text or an unknown format.</summary>
    public static string? Describe(ReadOnlySpan<byte> start, string path)
    {
        string text = Encoding.Latin1.GetString(start);
        string extension = Path.GetExtension(path).ToLowerInvariant();
        return Statistical(text, extension) ?? Raster(text) ?? Layer(text, extension) ?? General(text);
    }

    /// <summary>The same for a zip archive that is neither a workbook nor a shapefile.</summary>
    public static string? Describe(ZipArchive archive)
    {
        bool Has(string part) =>
            archive.Entries.Any(entry => entry.FullName.Contains(part, StringComparison.OrdinalIgnoreCase));
        if (Has("content.xml") && Has("mimetype"))
            return OpenDocument;
        if (Has("xl/workbook.bin"))
            return "a binary Excel workbook (.xlsb), which is a zip archive but not an .xlsx workbook. "
                + "Save it as .xlsx or CSV.";
        if (Has("Index/Document.iwa"))
            return "an Apple Numbers document. Export it with File > Export To > CSV.";
        if (Has(".gdbtable"))
            return Geodatabase;
        return Has(".kml") ? $"KMZ. {LayerAdvice}" : null;
    }

    /// <summary>The same for a folder that does not hold the parts of one table.</summary>
    public static string? DescribeFolder(string path)
    {
        if (Directory.EnumerateFiles(path, "*.gdbtable").Any())
            return Geodatabase;
        return Directory.EnumerateFiles(path, "*.shp").Order(StringComparer.Ordinal).FirstOrDefault() is { } shapes
            ? $"a folder with a shapefile. Name its .shp file, such as {Path.GetFileName(shapes)}."
            : null;
    }

    private static bool Starts(string text, params ReadOnlySpan<string> marks)
    {
        foreach (string mark in marks)
        {
            if (text.StartsWith(mark, StringComparison.Ordinal))
                return true;
        }

        return false;
    }

    private static string? Statistical(string text, string extension)
    {
        const string SasMark = "\u00C2\u00EA\u0081\u0060\u00B3\u0014\u0011\u00CF";
        if (Starts(text, "$FL2", "$FL3") || text.Contains("SPSS PORT FILE"))
            return Spss;

        // Before version 13, Stata starts with the number of its format, the byte order and a 1.
        if (Starts(text, "<stata_dta>") || text is [>= 'f' and <= 's', '\u0001' or '\u0002', '\u0001', ..])
            return Stata;
        if (text.Contains(SasMark) || Starts(text, "HEADER RECORD*******LIB", "**COMPRESSED**"))
            return Sas;
        bool isPacked = Starts(text, "BZh", "\u00FD7zXZ", "(\u00B5/\u00FD");
        if (
            Starts(text, "RDX2\n", "RDX3\n", "RDA2\n", "RDA3\n", "X\n\0\0\0")
            || (isPacked && extension is ".rds" or ".rda" or ".rdata")
        )
            return RData;
        return Starts(text, "MATLAB 5.0", "MATLAB 7.3") ? "MATLAB data. Export it in MATLAB with writetable." : null;
    }

    private static string? Raster(string text)
    {
        string? kind = text switch
        {
            _ when Starts(text, "II*\0", "MM\0*", "II+\0", "MM\0+") => "GeoTIFF",
            _ when Starts(text, "CDF\u0001", "CDF\u0002", "CDF\u0005") => "NetCDF",
            _ when Starts(text, "\u0089HDF") => "HDF5 or NetCDF",
            _ when Starts(text, "EHFA_HEADER_TAG") => "ERDAS Imagine",
            _ when Starts(text, "\0\0\0\u000CjP  ") => "JPEG 2000",
            _ when Starts(text.ToUpperInvariant(), "NCOLS ", "NCOLS\t")
                    && text.Contains("llc", StringComparison.OrdinalIgnoreCase) => "an Esri ASCII grid",
            _ => null,
        };
        return kind is null ? null : $"a raster ({kind}). {RasterAdvice}";
    }

    private static string? Layer(string text, string extension)
    {
        bool isXml = text.TrimStart('\u00EF', '\u00BB', '\u00BF').StartsWith('<');
        string? kind = text switch
        {
            _ when isXml && text.Contains("<kml") => "KML",
            _ when isXml && text.Contains("<gpx") => "GPX",
            _ when isXml && text.Contains("opengis.net/gml") => "GML",
            _ when (isXml && text.Contains("<osm")) || (Starts(text, "\0") && text.Contains("OSMHeader")) =>
                "OpenStreetMap data",
            _ when Starts(text, "fgb\u0003") => "FlatGeobuf",
            _ when Starts(text, "!table") || (extension == ".mif" && Starts(text.ToUpperInvariant(), "VERSION")) =>
                "a MapInfo layer",
            _ => null,
        };
        return kind is null ? null : $"{kind}. {LayerAdvice}";
    }

    private static string? General(string text)
    {
        if (Starts(text, "<?xml") && text.Contains("opendocument"))
            return OpenDocument;
        string? kind = text switch
        {
            _ when Starts(text, "(\u00B5/\u00FD") => "packed with Zstandard",
            _ when Starts(text, "\u00FD7zX") => "packed with xz",
            ['B', 'Z', 'h', _, '1', 'A', ..] => "packed with bzip2",
            _ when Starts(text, "7z\u00BC\u00AF") => "a 7-Zip archive",
            _ when Starts(text, "Rar!\u001A") => "a RAR archive",
            _ when Starts(text, "%PDF") => "a PDF document",
            _ when Starts(text, "<?xml", "<!DOC", "<!doc", "<html") => "a web page or XML",
            _ when Starts(text, "\u0089PNG", "\u00FF\u00D8\u00FF") => "a picture or a raster",
            _ when Starts(text, "ARROW1\0", "FEA1\0") => "Arrow or Feather",
            _ when Starts(text, "Obj\u0001") => "Avro",
            ['O', 'R', 'C', < '\t' or '\u0011', ..] => "ORC",
            _ when Starts(text, "\u0080\u0004\u0095", "\u0080\u0005\u0095") => "a Python pickle",
            _ when Starts(text, "\0\u0001\0\0Standard ") => "an Access database",
            _ when text.Contains("DUCK")
                    && text.Contains('\0')
                    && text.IndexOf("DUCK", StringComparison.Ordinal) == 8 => "a DuckDB database",
            _ => null,
        };
        return kind is null ? null : $"{kind}. {TableAdvice}";
    }
}
