using System.Text;
using FairCoverage.Data.Tables;
using Parquet.Data;
using Parquet.Schema;

namespace FairCoverage.Data.Formats;

/// <summary>
/// One column of a row group, put back together into cells. Parquet stores only the values that are present;
/// a definition level below the greatest marks a null or an empty list, and repetition level 0 starts a row.
/// </summary>
internal sealed class ParquetColumn
{
    private readonly Array values;
    private readonly int[]? definitions;
    private readonly int[]? repetitions;
    private readonly int present;
    private int nextLevel;
    private int nextValue;

    private ParquetColumn(RawColumnData raw, DataField field, int count, Array values)
    {
        (this.values, present) = (values, field.MaxDefinitionLevel);
        definitions = present > 0 ? raw.DefinitionLevels[..count].ToArray() : null;
        repetitions = field.MaxRepetitionLevel > 0 ? raw.RepetitionLevels[..count].ToArray() : null;
    }

    /// <summary>Copies <paramref name="count"/> levels and their values out of the library's pooled memory.</summary>
    public static ParquetColumn Copy(RawColumnData raw, DataField field, int count)
    {
        // The type of the values is known only now.
        Func<RawColumnData<int>, Array> copy = CopyValues;
        var values = (Array)copy.Method.GetGenericMethodDefinition().MakeGenericMethod(raw.GetType().GenericTypeArguments).Invoke(null, [raw])!;
        return new ParquetColumn(raw, field, count, values);
    }

    public void AddNextCell(CellBlock block)
    {
        if (repetitions is null)
        {
            block.EndCell(AppendNext(block));
            return;
        }

        do
        {
            AppendNext(block);
            block.Append([RowCursor.ListSeparator]);
        }
        while (nextLevel < repetitions.Length && repetitions[nextLevel] > 0);
        block.EndCell(CellKind.List);
    }

    private static T[] CopyValues<T>(RawColumnData<T> raw)
        where T : struct => raw.Values.ToArray();

    private CellKind AppendNext(CellBlock block)
    {
        if (definitions is not null && definitions[nextLevel++] < present) return CellKind.Text;
        if (values is ReadOnlyMemory<char>[] texts)
        {
            block.Append(texts[nextValue++].Span);
            return CellKind.Text;
        }

        // Hive and Impala write text as bytes with no annotation.
        object? value = values.GetValue(nextValue++);
        if (value is ReadOnlyMemory<byte> bytes) value = System.Text.Unicode.Utf8.IsValid(bytes.Span) ? Encoding.UTF8.GetString(bytes.Span) : bytes.ToArray();
        return block.AppendValue(value);
    }
}
