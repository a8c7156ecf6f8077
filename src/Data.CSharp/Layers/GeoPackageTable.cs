using System.Runtime.CompilerServices;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Layers;

/// <summary>One layer of a GeoPackage, with or without shapes. Rows are numbered from 1.</summary>
internal sealed class GeoPackageTable : RecordTable
{
    private const string FormatName = "a GeoPackage";

    private readonly SqliteFile database;
    private readonly string layer;
    private readonly List<int> ordinals = [];
    private readonly SqliteDataReader rows;
    private readonly int shapeOrdinal = -1;
    private long line;

    private GeoPackageTable(SqliteFile database, TableRequest request)
        : base(request)
    {
        this.database = database;
        layer = LayerChoice.Among(ListLayers(), request);
        (string? shapeColumn, CoordinateSystem? system) = FindShapes();
        rows = database.Query($"SELECT * FROM \"{layer.Replace("\"", "\"\"")}\"");
        for (int ordinal = 0; ordinal < rows.FieldCount; ordinal++)
        {
            if (rows.GetName(ordinal).Equals(shapeColumn, StringComparison.OrdinalIgnoreCase))
                shapeOrdinal = ordinal;
            else
                ordinals.Add(ordinal);
        }

        SetColumns(ordinals.Select(rows.GetName), shapeOrdinal < 0 ? null : system);
    }

    protected override string Format => FormatName;

    protected override long Line => line;

    // Not inlined, so that the libraries are loaded only for a GeoPackage.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Table Open(TableRequest request) => FileErrors.Parse(request.Place, FormatName, () =>
        {
            var database = new SqliteFile(request);
            try
            {
                return new GeoPackageTable(database, request);
            }
            catch
            {
                database.Dispose();
                throw;
            }
        });

    public override void Dispose() => database.Dispose();

    protected override bool NextRecord()
    {
        if (line++ == 0 && database.MayHoldMoreRowsThan(Limits.Rows) && CountRows() > Limits.Rows)
            throw TooManyRows(Request.Place);
        return database.Step(rows);
    }

    protected override void AddProperty(int column, CellBlock block)
    {
        object value = rows.GetValue(ordinals[column]);
        bool isFlag =
            value is 0L or 1L
            && rows.GetDataTypeName(ordinals[column]).Equals("BOOLEAN", StringComparison.OrdinalIgnoreCase);
        block.Add(isFlag ? value is 1L : value);
    }

    protected override Geometry? ReadShape() =>
        rows.IsDBNull(shapeOrdinal) ? null : GeoPackageShapes.Read((byte[])rows.GetValue(shapeOrdinal), Place);

    private long CountRows() => (long)database.Rows($"SELECT count(*) FROM \"{layer.Replace("\"", "\"\"")}\"")[0][0];

    private bool HasTable(string name) =>
        database.Rows("SELECT 1 FROM sqlite_master WHERE name = $name", name).Count > 0;

    private List<string> ListLayers()
    {
        if (!HasTable("gpkg_contents"))
            throw Request.Place.Error(
                "The file is an SQLite database, but not a GeoPackage. "
                    + "Export the table, as with sqlite3 -header -csv FILE \"SELECT * FROM name\".",
                Request.Key("file")
            );

        // QGIS keeps its styles in a table of its own.
        List<object[]> found = database.Rows(
            "SELECT table_name FROM gpkg_contents WHERE lower(data_type) IN ('features', 'attributes', 'aspatial') "
                + "AND table_name NOT IN ('layer_styles', 'qgis_projects') ORDER BY 1"
        );
        return found.Count > 0
            ? found.ConvertAll(row => (string)row[0])
            : throw Request.Place.Error(
                $"The GeoPackage has no layer of features. If it holds a raster: {Formats.OtherFormats.RasterAdvice}",
                Request.Key("file")
            );
    }

    private (string? Column, CoordinateSystem? System) FindShapes()
    {
        const string Shapes =
            "SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE lower(table_name) = lower($name)";
        if (!HasTable("gpkg_geometry_columns") || database.Rows(Shapes, layer) is not [[string column, long id], ..])
            return (null, null);

        // 0 and -1 mean that the system is not defined. A definition in WKT 2 is in a further column.
        List<object[]> systems = database.Rows(
            "SELECT organization, organization_coordsys_id, * FROM gpkg_spatial_ref_sys WHERE srs_id = $name",
            id
        );
        if (id <= 0 || systems is not [var row, ..])
            return (column, CoordinateSystem.Unknown);
        int? code = row is [string registry, long number, ..] && Names.Folded(registry) == "EPSG" ? (int)number : null;
        CoordinateSystem? defined = row.OfType<string>()
            .Select(text => CoordinateSystem.FromDefinition(text, code))
            .FirstOrDefault(system => system.IsKnown);
        return (column, defined ?? CoordinateSystem.Unknown);
    }
}
