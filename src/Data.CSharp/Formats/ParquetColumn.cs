using System.Text;
using System.Text.Unicode;
using FairCoverage.Data.Tables;
using Parquet.Data;
using Parquet.Schema;

namespace FairCoverage.Data.Formats;

/// <summary>
/// One column of a row group, put back together into cells. Parquet stores only the values that are present;
/// a definition level below the greatest marks a null or an empty list, and repetition level 0 starts a row.
/// </summary>
internal abstract class ParquetColumn(RawColumnData raw, DataField field, long levelCount) : IDisposable
{
    private readonly int present = field.MaxDefinitionLevel;
    private readonly bool isList = field.MaxRepetitionLevel > 0;
    private int nextLevel;
    private int nextValue;

    /// <summary>Takes over the library's data, whose type of value is known only now.</summary>
    public static ParquetColumn Of(RawColumnData raw, DataField field, long levelCount) =>
        raw is RawColumnData<ReadOnlyMemory<char>> texts
            ? new Texts(texts, field, levelCount)
            : (ParquetColumn)
                Activator.CreateInstance(
                    typeof(Typed<>).MakeGenericType(raw.GetType().GenericTypeArguments),
                    raw,
                    field,
                    levelCount
                )!;

    public void AddNextCell(CellBlock block)
    {
        if (!isList)
        {
            block.EndCell(AppendNext(block));
            return;
        }

        do
        {
            AppendNext(block);
            block.Append([RowCursor.ListSeparator]);
        } while (nextLevel < levelCount && raw.RepetitionLevels[nextLevel] > 0);
        block.EndCell(CellKind.List);
    }

    public void Dispose() => raw.Dispose();

    protected abstract CellKind Append(CellBlock block, int value);

    private CellKind AppendNext(CellBlock block) =>
        present > 0 && raw.DefinitionLevels[nextLevel++] < present ? CellKind.Text : Append(block, nextValue++);

    private sealed class Texts(RawColumnData<ReadOnlyMemory<char>> texts, DataField field, long levelCount)
        : ParquetColumn(texts, field, levelCount)
    {
        private readonly RawColumnData<ReadOnlyMemory<char>> column = texts;

        protected override CellKind Append(CellBlock block, int value)
        {
            block.Append(column.Values[value].Span);
            return CellKind.Text;
        }
    }

    private sealed class Typed<T>(RawColumnData<T> values, DataField field, long levelCount)
        : ParquetColumn(values, field, levelCount)
        where T : struct
    {
        private readonly RawColumnData<T> column = values;

        // Hive and Impala write text as bytes with no annotation.
        protected override CellKind Append(CellBlock block, int value) =>
            block.AppendValue(
                column.Values[value] switch
                {
                    ReadOnlyMemory<byte> bytes => Utf8.IsValid(bytes.Span)
                        ? Encoding.UTF8.GetString(bytes.Span)
                        : bytes.ToArray(),
                    var other => (object)other,
                }
            );
    }
}
