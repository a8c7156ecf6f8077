using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using FairCoverage.Data.Cells;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace FairCoverage.Data.Layers;

/// <summary>The shapes of a GeoPackage: a short header, a bounding box and well-known binary.</summary>
internal static class GeoPackageShapes
{
    private const int HeaderSize = 8;
    private const int IsEmptyFlag = 0x10;
    private const int FirstCurvedType = 8;
    private const int LastCurvedType = 14;

    private static ReadOnlySpan<byte> BoxSizes => [0, 32, 48, 48, 64];

    public static Geometry? Read(byte[] blob, Place place)
    {
        if (blob is not [(byte)'G', (byte)'P', _, var flags, ..])
            throw new FormatException("A shape does not start as the standard says.");
        if ((flags & IsEmptyFlag) != 0)
            return null;
        int start = HeaderSize + BoxSizes[(flags >> 1) & 7];
        ReadOnlySpan<byte> typeBytes = blob.AsSpan(start + 1);
        int type =
            blob[start] == 0
                ? BinaryPrimitives.ReadInt32BigEndian(typeBytes)
                : BinaryPrimitives.ReadInt32LittleEndian(typeBytes);
        if (type % 1000 is >= FirstCurvedType and <= LastCurvedType)
            throw place.Error("This shape has curves. Convert the layer with ogr2ogr -nlt CONVERT_TO_LINEAR.");
        using var binary = new NestingGuard(blob, start);
        return new WKBReader().Read(binary);
    }

    /// <summary>The reader follows collections within collections by recursion, with no limit of its own.</summary>
    private sealed class NestingGuard(byte[] bytes, int start) : MemoryStream(bytes, start, bytes.Length - start)
    {
        public override int ReadByte()
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return base.ReadByte();
        }
    }
}
