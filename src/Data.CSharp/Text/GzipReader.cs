using System.IO.Compression;
using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Text;

/// <summary>
/// Unpacks a gzip file of any number of members, which may be padded with zeros. <see cref="GZipStream"/> alone stops
/// with no complaint where a file is cut short, and at whatever follows a member and is not another.
/// </summary>
internal sealed class GzipReader : IDisposable
{
    private readonly Feed feed;
    private readonly Place place;
    private GZipStream members;
    private bool atEnd;

    public GzipReader(Stream file, Place place)
    {
        this.place = place;
        feed = new Feed(file);
        members = new GZipStream(feed, CompressionMode.Decompress, leaveOpen: true);
    }

    /// <summary>Fills the buffer, unless the file ends first.</summary>
    public int Read(Span<byte> buffer)
    {
        int length = 0;
        while (!atEnd && length < buffer.Length)
        {
            int read = members.Read(buffer[length..]);
            length += read;
            if (read == 0)
                MovePastPadding();
        }

        return length;
    }

    public void Dispose()
    {
        members.Dispose();
        feed.Dispose();
    }

    private void MovePastPadding()
    {
        if (feed.RanDry)
            throw place.Error("The gzip file is cut short. Copy or download it again.");
        if (!feed.LastGaveZeros)
            throw place.Error("The gzip file has other data after its end. Copy or download it again.");
        atEnd = !feed.SkipZeros();
        members.Dispose();
        members = new GZipStream(feed, CompressionMode.Decompress, leaveOpen: true);
    }

    /// <summary>
    /// The file and one more zero, in pieces such that padding is never in a piece with anything else. So the unpacker
    /// has reached a clean end just when it stops by itself in a piece of zeros.
    /// </summary>
    private sealed class Feed(Stream file) : Stream
    {
        private bool gaveExtraZero;

        public bool RanDry { get; private set; }

        public bool LastGaveZeros { get; private set; }

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        private static ReadOnlySpan<byte> PaddingThenMember => [0, 0x1F];

        /// <summary>False if there is nothing but zeros left.</summary>
        public bool SkipZeros()
        {
            Span<byte> piece = stackalloc byte[4096];
            while (file.Read(piece) is > 0 and int read)
            {
                if (piece[..read].IndexOfAnyExcept((byte)0) is >= 0 and int other)
                {
                    file.Position -= read - other;
                    return true;
                }
            }

            return false;
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            Span<byte> piece = buffer.AsSpan(offset, file.Read(buffer, offset, count));
            if (piece.IsEmpty)
            {
                RanDry = gaveExtraZero;
                gaveExtraZero = true;
                LastGaveZeros = true;
                buffer[offset] = 0;
                return RanDry ? 0 : 1;
            }

            LastGaveZeros = piece[0] == 0;
            int end = LastGaveZeros ? piece.IndexOfAnyExcept((byte)0) : piece.IndexOf(PaddingThenMember);
            Span<byte> given = end < 0 ? piece : piece[..end];
            if (!LastGaveZeros)
                given = given.TrimEnd((byte)0);
            file.Position -= piece.Length - given.Length;
            return given.Length;
        }

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
