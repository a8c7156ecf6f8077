using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using FairCoverage.Data.Json;
using FairCoverage.Data.Layers;
using FairCoverage.Engine;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Outputs;

/// <summary>Writes GeoJSON with a feature on each line, in the system that the positions came in.</summary>
internal sealed class FeatureWriter : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly Stream file;
    private readonly Metric metric;
    private readonly ArrayBufferWriter<byte> buffer = new(2 * BufferSize);
    private bool isFirst = true;

    public FeatureWriter(Stream file, Metric metric, CoordinateSystem system)
    {
        this.file = file;
        this.metric = metric;
        var options = new JsonWriterOptions
        {
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            SkipValidation = true,
        };
        Json = new Utf8JsonWriter(buffer, options);
        Json.WriteStartObject();
        Json.WriteString("type", "FeatureCollection");
        WriteSystem(system);
        Json.WriteStartArray("features");
    }

    /// <summary>For the properties of the feature that has been started.</summary>
    public Utf8JsonWriter Json { get; }

    public void StartFeature()
    {
        WriteRaw(isFirst ? "\n{\"type\":\"Feature\",\"properties\":"u8 : ",\n{\"type\":\"Feature\",\"properties\":"u8);
        isFirst = false;
        Json.WriteStartObject();
    }

    /// <summary>Ends a feature that stands at (latitude, longitude), (x, y) or (x, y, z).</summary>
    public void EndFeature(ReadOnlySpan<double> position)
    {
        Json.WriteEndObject();
        WriteRaw(",\"geometry\":{\"type\":\"Point\",\"coordinates\":"u8);
        Json.WriteStartArray();
        for (int axis = 0; axis < position.Length; axis++)
            Json.WriteNumberValue(position[metric == Metric.Globe ? 1 - axis : axis]);
        Json.WriteEndArray();
        WriteRaw("}}"u8);
    }

    public void EndFeature(Geometry shape)
    {
        Json.WriteEndObject();
        WriteRaw(",\"geometry\":"u8);
        GeoJson.Write(Json, shape);
        WriteRaw("}"u8);
    }

    public void Finish()
    {
        WriteRaw("\n]}\n"u8);
        file.Write(buffer.WrittenSpan);
    }

    public void Dispose() => Json.Dispose();

    // With no crs the coordinates are WGS 84, and a crs of null says that the system is not known.
    private void WriteSystem(CoordinateSystem system)
    {
        if (metric == Metric.Globe && (!system.IsKnown || system.IsNearWgs84))
            return;
        if ((system.Code is { } code ? $"urn:ogc:def:crs:EPSG::{code}" : system.Definition) is not { } name)
        {
            Json.WriteNull("crs");
            return;
        }

        Json.WriteStartObject("crs");
        Json.WriteString("type", "name");
        Json.WriteStartObject("properties");
        Json.WriteString("name", name);
        Json.WriteEndObject();
        Json.WriteEndObject();
    }

    private void WriteRaw(ReadOnlySpan<byte> text)
    {
        Json.Flush();
        Json.Reset();
        if (buffer.WrittenCount > BufferSize)
        {
            file.Write(buffer.WrittenSpan);
            buffer.ResetWrittenCount();
        }

        buffer.Write(text);
    }
}
