using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FairCoverage.Data.Tables;
using ParquetSharp;
using ParquetSharp.IO;
using Encoding = System.Text.Encoding;

namespace FairCoverage.Data.Outputs;

/// <summary>The elements as Parquet, a row group at a time.</summary>
internal sealed class CoveredParquet : ICoveredWriter
{
    private const int RowsPerGroup = 1 << 17;
    private const int BytesPerGroup = 1 << 24;

    private readonly ManagedOutputStream output;
    private readonly ParquetFileWriter writer;
    private readonly TextColumn ids = new();
    private readonly List<bool> covered = [];
    private readonly TextColumn setNames = new();

    private CoveredParquet(Stream file)
    {
        using WriterPropertiesBuilder builder = new WriterPropertiesBuilder()
            .Compression(Compression.Snappy)
            .DisableDictionary("id");
        using WriterProperties properties = builder.Build();
        output = new ManagedOutputStream(file, leaveOpen: true);
        writer = new ParquetFileWriter(
            output,
            [new Column<string>("id"), new Column<bool>("covered"), new Column<string>("sets")],
            properties
        );
    }

    // Not inlined, so that the library is loaded only for a Parquet file.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ICoveredWriter Open(Stream file)
    {
        try
        {
            return new CoveredParquet(file);
        }
        catch (Exception error) when (FileErrors.LacksNativeLibrary(error))
        {
            throw new IOException(
                "Parquet needs the native library of ParquetSharp, which cannot be loaded here.",
                error
            );
        }
    }

    public void Write(ReadOnlySpan<char> id, bool isCovered, ReadOnlySpan<char> sets, ReadOnlySpan<double> position)
    {
        ids.Add(id);
        covered.Add(isCovered);
        setNames.Add(sets);
        if (covered.Count == RowsPerGroup || ids.Size + setNames.Size > BytesPerGroup)
            AsFileFault(WriteGroup);
    }

    public void Finish()
    {
        if (covered.Count > 0)
            AsFileFault(WriteGroup);
        AsFileFault(writer.Close);
    }

    public void Dispose()
    {
        writer.Dispose();
        output.Dispose();
    }

    // The library wraps what the stream throws, as when the disk is full.
    private static void AsFileFault(Action write)
    {
        try
        {
            write();
        }
        catch (ParquetException error)
        {
            throw new IOException(error.Message.Split('\n')[0], error);
        }
    }

    private void WriteGroup()
    {
        using RowGroupWriter group = writer.AppendRowGroup();
        ids.MoveTo(group);
        using (var flags = (ColumnWriter<bool>)group.NextColumn())
            flags.WriteBatch(CollectionsMarshal.AsSpan(covered));
        setNames.MoveTo(group);
        group.Close();
        covered.Clear();
    }

    /// <summary>Texts as UTF-8 in one buffer, so that no string is made for a row.</summary>
    private sealed class TextColumn
    {
        private readonly List<byte> bytes = [];
        private readonly List<int> ends = [];
        private readonly ByteArray[] values = new ByteArray[RowsPerGroup];
        private readonly short[] arePresent = [.. Enumerable.Repeat<short>(1, RowsPerGroup)];

        public int Size => bytes.Count;

        public void Add(ReadOnlySpan<char> text)
        {
            int start = bytes.Count;
            CollectionsMarshal.SetCount(bytes, start + Encoding.UTF8.GetMaxByteCount(text.Length));
            CollectionsMarshal.SetCount(
                bytes,
                start + Encoding.UTF8.GetBytes(text, CollectionsMarshal.AsSpan(bytes)[start..])
            );
            ends.Add(bytes.Count);
        }

        public unsafe void MoveTo(RowGroupWriter group)
        {
            // The library needs an address even where all the texts are empty.
            bytes.Add(0);
            using var column = (ColumnWriter<ByteArray>)group.NextColumn();
            fixed (byte* first = CollectionsMarshal.AsSpan(bytes))
            {
                for (int row = 0, start = 0; row < ends.Count; start = ends[row++])
                    values[row] = new ByteArray((nint)(first + start), ends[row] - start);
                column.WriteBatch(ends.Count, arePresent.AsSpan(0, ends.Count), default, values.AsSpan(0, ends.Count));
            }

            bytes.Clear();
            ends.Clear();
        }
    }
}
