using System.Text.Json;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Layers;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace FairCoverage.Data.Json;

/// <summary>The shapes and the coordinate system of GeoJSON.</summary>
internal static class GeoJson
{
    private static readonly Lazy<JsonSerializerOptions> Options = new(() =>
        new JsonSerializerOptions { AllowTrailingCommas = true, Converters = { new GeoJsonConverterFactory() } }
    );

    public static bool IsFeature(JsonElement record) =>
        Member(record, "type") is { ValueKind: JsonValueKind.String } type
        && type.ValueEquals("Feature")
        && HasPartsOfFeature(record);

    public static bool HasPartsOfFeature(JsonElement record) =>
        record.TryGetProperty("geometry", out _) || record.TryGetProperty("properties", out _);

    /// <summary>The member of an object, or an undefined value.</summary>
    public static JsonElement Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out JsonElement member)
            ? member
            : default;

    public static Geometry? ShapeOf(JsonElement feature, Place place)
    {
        JsonElement shape = Member(feature, "geometry");
        JsonElement coordinates = Member(shape, "coordinates");

        // An address that was not found may be a point of nulls or of NaN.
        static bool IsNull(JsonElement value) => value.ValueKind == JsonValueKind.Null;
        bool hasNoCorners =
            IsNull(coordinates)
            || (coordinates.ValueKind == JsonValueKind.Array && coordinates.EnumerateArray().Take(2).All(IsNull));
        if (shape.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null || hasNoCorners)
            return null;
        try
        {
            return shape.Deserialize<Geometry>(Options.Value);
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw place.Error(
                "The geometry of this feature is not GeoJSON. It needs a type such as \"Point\", coordinates that are "
                    + "numbers, and rings that end where they start."
            );
        }
    }

    public static void Write(Utf8JsonWriter json, Geometry shape) =>
        JsonSerializer.Serialize(json, shape, Options.Value);

    /// <summary>Whether the feature's first corner, if it has one, could be a longitude and a latitude.</summary>
    public static bool FitsDegrees(JsonElement feature)
    {
        static bool IsList(JsonElement value) => value.ValueKind == JsonValueKind.Array && value.GetArrayLength() > 0;
        static bool Exceeds(JsonElement value, double most) =>
            value.ValueKind == JsonValueKind.Number && Math.Abs(value.GetDouble()) > most;

        JsonElement corner = Member(Member(feature, "geometry"), "coordinates");
        while (IsList(corner) && IsList(corner[0]))
            corner = corner[0];
        return !IsList(corner) || corner.GetArrayLength() < 2 || !(Exceeds(corner[0], 360) || Exceeds(corner[1], 90));
    }

    /// <summary>
    /// The standard has only WGS 84, but GIS programs still write other systems, with or without the older <c>crs</c>.
    /// </summary>
    public static CoordinateSystem SystemOf(JsonElement crs, bool fitsDegrees)
    {
        JsonElement properties = Member(crs, "properties");
        if (Member(properties, "name") is { ValueKind: JsonValueKind.String } name)
            return CoordinateSystem.FromName(name.GetString()!, fitsDegrees);
        if (Member(properties, "code") is { ValueKind: JsonValueKind.Number } code)
            return CoordinateSystem.FromName($"EPSG:{code}", fitsDegrees);
        return crs.ValueKind == JsonValueKind.Undefined && fitsDegrees
            ? CoordinateSystem.Wgs84
            : CoordinateSystem.Unknown;
    }
}
