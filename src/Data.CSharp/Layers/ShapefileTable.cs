using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using FairCoverage.Data.Tables;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using NetTopologySuite.IO.Esri.Shp.Readers;

namespace FairCoverage.Data.Layers;

/// <summary>A shapefile, or its table of attributes alone. Rows are numbered from 1.</summary>
internal sealed class ShapefileTable : RecordTable
{
    private const string FormatName = "a shapefile";
    private const int RecordHeaderSize = 8;

    private readonly ShapefileParts parts;
    private readonly DbaseReader attributes;
    private readonly Stream? shapeFile;
    private readonly ShpReader? shapes;
    private long nextShape;
    private long shapeStart;
    private int shapeLength;

    private ShapefileTable(ShapefileParts parts, TableRequest request)
        : base(request)
    {
        this.parts = parts;
        shapeFile = parts.Open(".shp");
        Stream table = parts.Open(".dbf")
            ?? throw request.Place.Error(
                "A shapefile is several files of one name, and its .dbf file is missing. Put it beside the .shp file.",
                request.Key("file")
            );
        attributes = new DbaseReader(table, parts.ReadText(".cpg"), request);
        if (shapeFile is not null)
        {
            shapes = Shp.OpenRead(
                shapeFile,
                new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes }
            );
            nextShape = shapeFile.Position;
        }

        SetColumns(attributes.FieldNames, shapes is null ? null : ReadSystem());
    }

    protected override string Format => FormatName;

    protected override long Line => attributes.Number;

    // Not inlined, so that the libraries are loaded only for a shapefile.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Table Open(ShapefileParts parts, TableRequest request)
    {
        try
        {
            return FileErrors.Parse(request.Place, FormatName, () => new ShapefileTable(parts, request));
        }
        catch
        {
            parts.Dispose();
            throw;
        }
    }

    public override void Dispose() => parts.Dispose();

    protected override bool NextRecord()
    {
        while (attributes.Next())
        {
            if (shapeFile is not null)
                FindNextShape(shapeFile);
            if (!attributes.IsDeleted)
                return true;
        }

        if (shapeFile is not null && HasShapesLeft(shapeFile))
            throw Request.Place.Error(
                "The .shp file has more shapes than the .dbf file has rows. Export the layer again."
            );
        attributes.Warn();
        return false;
    }

    protected override void AddProperty(int column, CellBlock block) => attributes.AddCell(column, block);

    protected override Geometry? ReadShape()
    {
        CheckCounts(shapeFile!);
        shapeFile!.Position = shapeStart;
        if (!shapes!.Read())
            throw new FormatException("The .shp file ends before this shape.");

        return shapes.Geometry is MultiPolygon polygons ? RingNesting.Mend(polygons) : shapes.Geometry;
    }

    private CoordinateSystem ReadSystem()
    {
        if (parts.ReadText(".prj") is not { Length: > 0 } definition)
            return CoordinateSystem.Unknown;
        CoordinateSystem system = CoordinateSystem.FromDefinition(definition);
        if (!system.IsKnown)
            Request.Reading.Warn(
                Request.Place,
                "Its .prj file names no geographic or projected system, and was not used."
            );
        return system;
    }

    private bool HasShapesLeft(Stream file)
    {
        const int StatedLengthAt = 24;
        Span<byte> stated = stackalloc byte[sizeof(int)];
        file.Position = StatedLengthAt;
        file.ReadExactly(stated);
        return nextShape + RecordHeaderSize < Math.Min(file.Length, 2L * BinaryPrimitives.ReadInt32BigEndian(stated));
    }

    private void FindNextShape(Stream file)
    {
        Span<byte> header = stackalloc byte[RecordHeaderSize];
        file.Position = shapeStart = nextShape;
        bool hasHeader = file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) == header.Length;
        long length = 2L * BinaryPrimitives.ReadInt32BigEndian(header[sizeof(int)..]);
        nextShape += RecordHeaderSize + length;
        if (!hasHeader || length is < sizeof(int) or > int.MaxValue || nextShape > file.Length)
            throw Place.Error("The .shp file has no whole shape for this row. Copy or export the layer again.");
        shapeLength = (int)length;
    }

    // The library sets aside room for as many parts and points as a record claims.
    private void CheckCounts(Stream file)
    {
        const int CountsAt = 36;
        const int PointSize = 16;
        Span<byte> start = stackalloc byte[CountsAt + (2 * sizeof(int))];
        start.Clear();
        file.Position = shapeStart + RecordHeaderSize;
        file.ReadExactly(start[..Math.Min(start.Length, shapeLength)]);
        int countsInRecord = (start[0] % 10) switch
        {
            3 or 5 => 2,
            8 => 1,
            _ => 0,
        };
        for (int count = 0; count < countsInRecord; count++)
        {
            if (
                BinaryPrimitives.ReadUInt32LittleEndian(start[(CountsAt + (count * sizeof(int)))..])
                > shapeLength / PointSize
            )
                throw new FormatException("A shape claims more points than it holds.");
        }

        if (countsInRecord < 2)
            return;
        uint points = BinaryPrimitives.ReadUInt32LittleEndian(start[(CountsAt + sizeof(int))..]);
        Span<byte> offset = start[..sizeof(int)];
        for (int part = BinaryPrimitives.ReadInt32LittleEndian(start[CountsAt..]); part > 0; part--)
        {
            file.ReadExactly(offset);
            if (BinaryPrimitives.ReadUInt32LittleEndian(offset) > points)
                throw new FormatException("A part of a shape starts past its last point.");
        }
    }
}
