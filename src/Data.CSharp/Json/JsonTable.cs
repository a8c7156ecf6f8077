using System.Runtime.CompilerServices;
using System.Text.Json;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Tables;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Json;

/// <summary>
/// JSON Lines or GeoJSON. Records need not have the same fields, so a first pass finds them.
/// </summary>
internal sealed class JsonTable : RecordTable
{
    private const int RecordsAlwaysSurveyed = 10_000;

    private readonly Stream file;
    private readonly bool isGzip;
    private readonly bool isCollection;
    private readonly JsonColumns columns = new();
    private JsonRecords? records;
    private JsonElement record;
    private long number;
    private bool hasFeatures;
    private bool isOnOneLine;

    private JsonTable(Stream file, bool isGzip, TableRequest request)
        : base(request)
    {
        this.file = file;
        this.isGzip = isGzip;
        using (var scanner = new JsonScanner(file, isGzip, request))
            isCollection = JsonRecords.IsCollection(scanner, request);
        hasFeatures = isCollection;
        CoordinateSystem? system = Survey();
        SetColumns(columns.Names, system);
    }

    protected override string Format => hasFeatures ? "GeoJSON" : "JSON";

    // Where all is on one line, a record's number says more.
    protected override long Line => isOnOneLine ? number : records!.Line;

    /// <summary>Whether a text starts with an object, or with an array of them.</summary>
    public static bool Starts(ReadOnlySpan<char> text)
    {
        const string Space = " \t\r\n\u001E";
        text = text.TrimStart(Space);
        if (text.StartsWith('['))
            text = text[1..].TrimStart(Space);
        return text.StartsWith('{') && text[1..].TrimStart(Space) is ['"', ..] or ['}', '\r' or '\n', ..];
    }

    /// <summary>Whether a file that is named like JSON has some after its first line, which is then at fault.</summary>
    public static bool StartsLate(ReadOnlySpan<char> text, string path) =>
        Path.GetExtension(path).Contains("json", StringComparison.OrdinalIgnoreCase)
        && Starts(text[(text.IndexOf('\n') + 1)..]);

    // Not inlined, so that the libraries are loaded only for JSON.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Table Open(Stream file, bool isGzip, TableRequest request) =>
        FileErrors.Parse(request.Place, "JSON", () => new JsonTable(file, isGzip, request));

    public override void Dispose()
    {
        records?.Dispose();
        file.Dispose();
    }

    protected override bool NextRecord()
    {
        records ??= NewPass();
        if (!records.Next())
        {
            if (records.Scanner.Decoder.IsGuessing)
                Request.Reading.Warn(
                    Request.Place,
                    "The file is not UTF-8, so it was read as Windows-1252. "
                        + "Set encoding to confirm this, or if names look wrong."
                );
            return false;
        }

        number++;
        ReadRecord();
        return true;
    }

    protected override void AddProperty(int column, CellBlock block) => columns.AddCell(column, block, Place);

    protected override Geometry? ReadShape() => GeoJson.ShapeOf(record, Place);

    private JsonRecords NewPass() => new(new JsonScanner(file, isGzip, Request), isCollection);

    private void ReadRecord()
    {
        record = records!.Parse();
        hasFeatures |= number == 1 && GeoJson.IsFeature(record);
        if (!hasFeatures)
        {
            columns.Read(record, Place);
            return;
        }

        if (!GeoJson.HasPartsOfFeature(record))
            throw Place.Error("This is not a GeoJSON feature, which has a geometry and properties.");
        columns.Read(GeoJson.Member(record, "properties"), Place);
        if (GeoJson.Member(record, "id") is { ValueKind: JsonValueKind.String or JsonValueKind.Number } id)
            columns.Offer("id", id, Place);
    }

    /// <summary>Finds the columns, and the coordinate system if the records are features.</summary>
    private CoordinateSystem? Survey()
    {
        using JsonRecords pass = records = NewPass();
        bool fitsDegrees = true;
        long firstLine = 0;
        while (pass.Next())
        {
            if (number++ == 0)
                firstLine = pass.Line;
            ReadRecord();
            fitsDegrees = fitsDegrees && (!hasFeatures || GeoJson.FitsDegrees(record));
            if (number == RecordsAlwaysSurveyed && number / pass.Scanner.Decoder.Progress > Limits.Rows / 2)
                RefuseTooManyRecords();
            if (number == RecordsAlwaysSurveyed && !hasFeatures && HasAllWanted())
                break;
        }

        isOnOneLine = number > 1 && pass.Line == firstLine;
        records = null;
        number = 0;
        if (!hasFeatures)
            return null;
        List<CoordinateSystem> systems =
        [
            .. pass.Systems.DefaultIfEmpty().Select(crs => GeoJson.SystemOf(crs, fitsDegrees)).Distinct(),
        ];
        return systems.Count == 1
            ? systems[0]
            : throw Request.Place.Error(
                $"The file has features in {systems[0]} and in {systems[1]}. Convert them to one system."
            );
    }

    private bool HasAllWanted() => Request.Wanted.Count > 0 && Request.Wanted.All(columns.Names.Contains);

    // Counting records is many times faster than reading them.
    private void RefuseTooManyRecords()
    {
        long position = file.Position;
        using JsonRecords pass = NewPass();
        for (long count = 1; pass.Next(); count++)
        {
            if (count > Limits.Rows)
                throw TooManyRows(Request.Place);
        }

        file.Position = position;
    }
}
