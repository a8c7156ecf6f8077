using System.Runtime.CompilerServices;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using ParquetSharp;

namespace FairCoverage.Data.Parquet;

/// <summary>
/// A Parquet file, read a page at a time and only in the columns asked for. Rows are numbered from 1.
/// </summary>
internal sealed class ParquetTable : Table
{
    private const string Format = "Parquet";
    private const int BufferSize = 1 << 16;

    private readonly TableRequest request;
    private readonly long fileLength;
    private readonly ParquetFileReader reader;
    private readonly List<ParquetField> fields;
    private readonly int groupCount;

    private ParquetTable(ParquetFileReader reader, long fileLength, TableRequest request)
    {
        this.reader = reader;
        this.fileLength = fileLength;
        this.request = request;
        fields = ParquetField.AllOf(reader.FileMetaData.Schema);
        groupCount = reader.FileMetaData.NumRowGroups;
        Header = fields.ConvertAll(field => field.Name);
    }

    public override IReadOnlyList<string> Header { get; }

    public override Place HeaderPlace => request.Place;

    public override bool HasAllCells => false;

    // Not inlined, so that the library is loaded only for a Parquet file.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Table Open(long fileLength, TableRequest request) => FileErrors.Parse(request.Place, Format, () =>
        {
            ParquetFileReader reader = OpenReader(request);
            try
            {
                return new ParquetTable(reader, fileLength, request);
            }
            catch
            {
                reader.Dispose();
                throw;
            }
        });

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns) =>
        FileErrors.ParseEach(request.Place, Format, Read(columns));

    public long CountRows() => FileErrors.Parse(request.Place, Format, () => Enumerable
                .Range(0, groupCount)
                .Sum(index =>
                {
                    using RowGroupReader group = reader.RowGroup(index);
                    return group.MetaData.NumRows;
                }));

    public override void Dispose() => reader.Dispose();

    private static ParquetFileReader OpenReader(TableRequest request)
    {
        try
        {
            using ReaderProperties properties = ReaderProperties.GetDefaultReaderProperties();
            properties.EnablePageChecksumVerification();
            properties.EnableBufferedStream();
            properties.BufferSize = BufferSize;
            return new ParquetFileReader(Path.GetFullPath(request.File.Path), properties);
        }
        catch (Exception error) when (FileErrors.LacksNativeLibrary(error))
        {
            throw request.Place.Error(
                "Reading Parquet needs the native library of ParquetSharp, which cannot be loaded here. "
                    + "It is built for Windows, macOS and Linux with glibc, on x64 and ARM64. Save the table as CSV.",
                request.Key("file")
            );
        }
    }

    private IEnumerable<RowBlock> Read(IReadOnlyList<int> used)
    {
        long rowsLeft = request.File.ProbedRows ?? long.MaxValue;
        if (request.File.ProbedRows is null)
            CheckLimits(used);
        int[] columns = WithLabelColumn(used);
        ParquetField[] chosen = Array.ConvertAll(columns, column => fields[column]);
        ParquetRowGroup? group = null;
        int nextGroup = 0;
        bool AddRow(CellBlock block)
        {
            if (rowsLeft-- == 0)
                return false;
            while (group is not { RowsLeft: > 0 })
            {
                group?.Dispose();
                group = null;
                if (nextGroup == groupCount)
                    return false;
                group = new ParquetRowGroup(reader.RowGroup(nextGroup++), chosen, request.Place);
            }

            group.AddNextRow(block);
            return true;
        }

        try
        {
            foreach (RowBlock block in CellBlock.Fill(request.File.Path, 1, Header.Count, columns, AddRow))
                yield return block;
        }
        finally
        {
            group?.Dispose();
        }
    }

    private void CheckLimits(IReadOnlyList<int> used)
    {
        long rows = 0;
        long unpacked = 0;
        for (int index = 0; index < groupCount; index++)
        {
            using RowGroupReader group = reader.RowGroup(index);
            rows += group.MetaData.NumRows;
            if (rows > Limits.Rows)
                throw TooManyRows(request.Place);
            foreach (int column in used)
            {
                using ColumnChunkMetaData? chunk = ParquetRowGroup.MetadataOf(group, fields[column]);
                if (chunk is null)
                    continue;
                unpacked += chunk.TotalUncompressedSize;
                Unpacking.Check(request.Place, fileLength, unpacked);
                if (chunk.NumValues > Limits.Memberships)
                    throw request.Place.PastLimit(Limits.Memberships, "memberships", HowToReadMore);
            }
        }

        // Some writers leave the file's own count at 0.
        if (rows < reader.FileMetaData.NumRows)
            throw new InvalidDataException("Its row groups hold fewer rows than it declares.");
    }
}
