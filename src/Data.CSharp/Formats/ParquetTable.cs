using System.Runtime.CompilerServices;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace FairCoverage.Data.Formats;

/// <summary>
/// A Parquet file, read a row group at a time and only in the columns asked for. Rows are numbered from 1.
/// </summary>
internal sealed class ParquetTable : Table
{
    private const string Format = "Parquet";

    private readonly Stream file;
    private readonly TableRequest request;
    private readonly ParquetReader reader;
    private readonly List<string> header = [];

    // Null for a column that is neither values nor lists of values.
    private readonly List<DataField?> fields = [];

    // The columns asked for, in the current row group.
    private readonly List<ParquetColumn?> values = [];

    private ParquetTable(Stream file, TableRequest request)
    {
        (this.file, this.request) = (file, request);
        reader = Wait(() => ParquetReader.CreateAsync(file, cancellationToken: request.Reading.Cancellation));
        foreach (Field field in reader.Schema.Fields)
            AddColumns(field, "");

        List<RowGroup> groups = reader.Metadata!.RowGroups;
        if (groups.Sum(group => group.NumRows) > Limits.Rows)
            throw TooManyRows(request.Place);
        Unpacking.Check(
            request.Place,
            file.Length,
            groups.SelectMany(group => group.Columns).Sum(column => column.MetaData!.TotalUncompressedSize)
        );
    }

    public override IReadOnlyList<string> Header => header;

    public override Place HeaderPlace => request.Place;

    public override bool HasAllCells => false;

    // Not inlined, so that the library is loaded only for a Parquet file.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Table Open(Stream file, TableRequest request) =>
        FileErrors.Parse(request.Place, Format, () => new ParquetTable(file, request));

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns)
    {
        foreach (int column in columns)
        {
            if (
                fields[column] is null
                && request.Wanted.Any(name => Names.Folded(name) == Names.Folded(header[column]))
            )
                throw request.Place.Error(
                    $"Column {Words.Quote(header[column])} is a map or a nested list. Export it as a plain column or a list of names."
                );
        }

        (int nextGroup, long rowsLeft) = (0, 0);
        bool AddRow(CellBlock block)
        {
            while (rowsLeft == 0)
            {
                if (nextGroup == reader.RowGroupCount)
                    return false;
                using ParquetRowGroupReader group = reader.OpenRowGroupReader(nextGroup++);
                ReleaseValues();
                foreach (int column in columns)
                    values.Add(fields[column] is { } field ? Read(group, field) : null);
                rowsLeft = group.RowCount;
            }

            rowsLeft--;
            foreach (ParquetColumn? column in values)
            {
                if (column is null)
                    block.Add(null);
                else
                    column.AddNextCell(block);
            }

            return true;
        }

        using IEnumerator<RowBlock> blocks = CellBlock
            .Fill(request.File.Path, 1, header.Count, columns, AddRow)
            .GetEnumerator();
        while (FileErrors.Parse(request.Place, Format, blocks.MoveNext))
            yield return blocks.Current;
    }

    public override void Dispose()
    {
        ReleaseValues();
        reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
        file.Dispose();
    }

    // The library is asynchronous only. On the pool it cannot deadlock with the caller's synchronization context.
    private static T Wait<T>(Func<Task<T>> start) => Task.Run(start).GetAwaiter().GetResult();

    private void ReleaseValues()
    {
        foreach (ParquetColumn? column in values)
            column?.Dispose();
        values.Clear();
    }

    private ParquetColumn Read(ParquetRowGroupReader group, DataField field)
    {
        long levels = group.GetMetadata(field)!.MetaData!.NumValues;
        if (levels > Limits.Memberships)
            throw request.Place.PastLimit(
                Limits.Memberships,
                "memberships",
                "Group like rows first, and read their number through count."
            );
        return ParquetColumn.Of(
            Wait(async () =>
                await group.ReadRawColumnDataBaseAsync(field, request.Reading.Cancellation).ConfigureAwait(false)
            ),
            field,
            levels
        );
    }

    private void AddColumns(Field field, string prefix)
    {
        if (field is StructField record)
        {
            foreach (Field part in record.Fields)
                AddColumns(part, $"{prefix}{field.Name}.");
            return;
        }

        // Some writers wrap each item of a list in a record of one field.
        Field item = field is ListField list ? list.Item : field;
        if (item is StructField { Fields: [var only] })
            item = only;
        header.Add(Names.Clean(prefix + field.Name));
        fields.Add(item is DataField { MaxRepetitionLevel: <= 1 } values ? values : null);
    }
}
