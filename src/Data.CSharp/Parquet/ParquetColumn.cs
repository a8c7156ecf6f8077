using FairCoverage.Data.Tables;
using ParquetSharp;

namespace FairCoverage.Data.Parquet;

/// <summary>One column of a row group, put back together into cells.</summary>
internal abstract class ParquetColumn : IDisposable
{
    /// <summary>Writes the next cell's text, and leaves it to the caller to end the cell.</summary>
    public abstract CellKind AppendNextCell(CellBlock block);

    public abstract bool HasMore();

    public abstract void Dispose();
}

/// <summary>
/// Parquet stores only the values that are present. A definition level below the greatest marks a null or an empty
/// list, and repetition level 0 starts a row.
/// </summary>
internal sealed class ParquetColumn<T>(ColumnReader<T> reader, Func<CellBlock, T, CellKind> append) : ParquetColumn
    where T : unmanaged
{
    private const int BatchSize = 1024;

    private readonly short present = reader.ColumnDescriptor.MaxDefinitionLevel;
    private readonly bool isList = reader.ColumnDescriptor.MaxRepetitionLevel > 0;
    private readonly short[] definitions = new short[BatchSize];
    private readonly short[] repetitions = new short[BatchSize];

    // Text and bytes point into the library's page, which lasts until the reader is next called.
    private readonly T[] values = new T[BatchSize];
    private long levelCount;
    private long valueCount;
    private int nextLevel;
    private int nextValue;

    public override CellKind AppendNextCell(CellBlock block)
    {
        if (!HasMore())
            throw new InvalidDataException("It has fewer values than the file has rows.");
        if (!isList)
            return AppendNext(block);
        do
        {
            AppendNext(block);
            block.Append([RowCursor.ListSeparator]);
        } while (HasMore() && repetitions[nextLevel] > 0);
        return CellKind.List;
    }

    public override bool HasMore() => nextLevel < levelCount || ReadBatch();

    public override void Dispose() => reader.Dispose();

    private bool ReadBatch()
    {
        nextLevel = 0;
        nextValue = 0;
        levelCount = reader.ReadBatch(BatchSize, definitions, repetitions, values, out valueCount);
        return levelCount > 0;
    }

    private CellKind AppendNext(CellBlock block)
    {
        if (definitions[nextLevel++] < present)
            return CellKind.Text;
        return nextValue < valueCount
            ? append(block, values[nextValue++])
            : throw new InvalidDataException("A page has fewer values than it declares.");
    }
}
