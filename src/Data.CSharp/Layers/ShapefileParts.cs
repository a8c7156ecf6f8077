using System.IO.Compression;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Layers;

/// <summary>The files that make up a shapefile, side by side in a folder or in a zip archive.</summary>
/// <param name="openPart">Gives the file with an extension such as ".dbf", or null if there is none.</param>
internal sealed class ShapefileParts(Func<string, Stream?> openPart) : IDisposable
{
    private const int BufferSize = 1 << 16;
    private const int LongestText = 1 << 16;

    private readonly List<Stream> opened = [];

    public static ShapefileParts InFolder(TableRequest request)
    {
        string? Find(string extension) =>
            Array.Find(
                [
                    Path.ChangeExtension(request.File.Path, extension),
                    Path.ChangeExtension(request.File.Path, extension.ToUpperInvariant()),
                ],
                File.Exists
            );

        // The index is not read, but it is part of the input and must not be written over.
        if (Find(".shx") is { } index)
            request.Reading.NoteFile(index);
        return new ShapefileParts(extension =>
        {
            if (Find(extension) is not { } path)
                return null;
            request.Reading.NoteFile(path);
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferSize);
        });
    }

    /// <summary>The shapefiles in an archive, by their paths without the extension.</summary>
    public static List<string> LayersIn(ZipArchive archive) =>
        [
            .. archive
                .Entries.Select(entry => entry.FullName)
                .Where(name => name.EndsWith(".shp", StringComparison.OrdinalIgnoreCase))
                .Where(name => !Path.GetFileName(name).StartsWith("._", StringComparison.Ordinal))
                .Select(name => name[..^".shp".Length])
                .Order(StringComparer.Ordinal),
        ];

    public static ShapefileParts InArchive(ZipArchive archive, string layer, long packedSize, TableRequest request)
    {
        Unpacking.Check(request.Place, packedSize, archive.Entries.Sum(entry => entry.Length));
        return new ShapefileParts(extension =>
            archive.Entries.FirstOrDefault(entry =>
                entry.FullName.Equals(layer + extension, StringComparison.OrdinalIgnoreCase)
            )
                is { } entry
                ? Unpack(entry, request.Reading.Cancellation)
                : null
        );
    }

    public Stream? Open(string extension)
    {
        if (openPart(extension) is not { } part)
            return null;
        opened.Add(part);
        return part;
    }

    public string? ReadText(string extension)
    {
        if (Open(extension) is not { } part)
            return null;
        var text = new char[LongestText];
        using var reader = new StreamReader(part, leaveOpen: true);
        return new string(text, 0, reader.ReadBlock(text)).Trim();
    }

    public void Dispose() => opened.ForEach(part => part.Dispose());

    // The reader of shapes needs to seek.
    private static FileStream Unpack(ZipArchiveEntry entry, CancellationToken cancellation)
    {
        var copy = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            BufferSize,
            FileOptions.DeleteOnClose
        );
        try
        {
            using Stream packed = entry.Open();
            var buffer = new byte[BufferSize];
            var checksum = new Crc32();
            while (copy.Length <= entry.Length && packed.Read(buffer) is > 0 and int read)
            {
                cancellation.ThrowIfCancellationRequested();
                checksum.Add(buffer.AsSpan(0, read));
                copy.Write(buffer, 0, read);
            }

            if (checksum.Value != entry.Crc32)
                throw new InvalidDataException($"{entry.Name} is damaged in the archive.");
            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>ZipArchive does not check what it unpacks.</summary>
    private sealed class Crc32
    {
        private static readonly uint[] OfByte = [.. Enumerable.Range(0, 256).Select(Divide)];

        private uint state = uint.MaxValue;

        public uint Value => ~state;

        public void Add(ReadOnlySpan<byte> bytes)
        {
            foreach (byte each in bytes)
                state = OfByte[(byte)state ^ each] ^ (state >> 8);
        }

        private static uint Divide(int value)
        {
            uint rest = (uint)value;
            for (int bit = 0; bit < 8; bit++)
                rest = (rest >> 1) ^ ((rest & 1) * 0xEDB88320);
            return rest;
        }
    }
}
