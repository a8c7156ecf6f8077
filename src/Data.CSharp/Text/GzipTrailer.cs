using System.Buffers.Binary;
using System.IO.Compression;
using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Text;

/// <summary>
/// Finds a gzip file that was cut short, which <see cref="GZipStream"/> reads as far as it goes with no complaint.
/// </summary>
internal static class GzipTrailer
{
    private const int Length = 8;

    public static void CheckWhole(Stream file, long unpacked, Place place)
    {
        // The last four bytes are the unpacked size of the last member, which is usually the only one.
        var trailer = new byte[Length];
        if (file.Length > Length)
        {
            file.Position = file.Length - Length;
            file.ReadExactly(trailer);
            if (
                BinaryPrimitives.ReadUInt32LittleEndian(trailer.AsSpan(4)) == (uint)unpacked
                || EndsBetweenMembers(file, unpacked)
            )
                return;
        }

        throw place.Error("The gzip file is cut short. Copy or download it again.");
    }

    // A member that is appended is unpacked intact only if the one before it was complete.
    private static bool EndsBetweenMembers(Stream file, long unpacked)
    {
        ReadOnlySpan<byte> probe = "whole"u8;
        using var member = new MemoryStream();
        using (var packer = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
            packer.Write(probe);
        (file.Position, member.Position) = (0, 0);

        using var unpacker = new GZipStream(new JoinedStream(file, member), CompressionMode.Decompress);
        var buffer = new byte[1 << 16];
        for (long left = unpacked; left > 0; left -= buffer.Length)
            unpacker.ReadExactly(buffer, 0, (int)Math.Min(left, buffer.Length));
        try
        {
            return buffer
                .AsSpan(0, unpacker.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false))
                .SequenceEqual(probe);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private sealed class JoinedStream(Stream first, Stream second) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count) =>
            first.Read(buffer, offset, count) is > 0 and int read ? read : second.Read(buffer, offset, count);

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
