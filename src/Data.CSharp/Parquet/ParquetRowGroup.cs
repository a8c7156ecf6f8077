using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using ParquetSharp;

namespace FairCoverage.Data.Parquet;

/// <summary>
/// Some columns of a row group, a row at a time. A column that cannot be read gives faulty cells, and no exception,
/// because the model may not use it.
/// </summary>
internal sealed class ParquetRowGroup : IDisposable
{
    private readonly RowGroupReader group;
    private readonly ParquetField[] fields;
    private readonly Place place;
    private readonly ParquetColumn?[] columns;
    private readonly InputError?[] faults;

    public ParquetRowGroup(RowGroupReader group, ParquetField[] fields, Place place)
    {
        this.group = group;
        this.fields = fields;
        this.place = place;
        columns = new ParquetColumn?[fields.Length];
        faults = new InputError?[fields.Length];
        RowsLeft = group.MetaData.NumRows;
    }

    public long RowsLeft { get; private set; }

    /// <summary>Null if the column is encrypted, which the library tells only by failing.</summary>
    public static ColumnChunkMetaData? MetadataOf(RowGroupReader group, ParquetField field)
    {
        try
        {
            return group.MetaData.GetColumnChunkMetaData(field.Leaf);
        }
        catch (ParquetException error) when (error.Message.Contains("decrypt", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }
    }

    public void AddNextRow(CellBlock block)
    {
        RowsLeft--;
        for (int slot = 0; slot < fields.Length; slot++)
        {
            if ((faults[slot] ??= TryAddCell(block, slot)) is { } fault)
                block.AddFault(fault);
        }
    }

    public void Dispose()
    {
        foreach (ParquetColumn? column in columns)
            column?.Dispose();
        group.Dispose();
    }

    private InputError? TryAddCell(CellBlock block, int slot)
    {
        try
        {
            ParquetColumn column = columns[slot] ??= Open(fields[slot]);
            CellKind kind = column.AppendNextCell(block);
            if (RowsLeft == 0 && column.HasMore())
                throw new InvalidDataException("It has more values than the file has rows.");
            block.EndCell(kind);
            return null;
        }
        catch (InputException refusal)
        {
            return refusal.Errors[0];
        }
        catch (Exception error)
            when (error is ParquetException or InvalidDataException or ArgumentException or OverflowException)
        {
            string advice = $"cannot be read as Parquet. Save the file again, or as CSV. The cause: {error.Message}";
            return Refusal(fields[slot], advice).Errors[0];
        }
    }

    private ParquetColumn Open(ParquetField field)
    {
        if (!field.IsPlain)
            throw Refusal(
                field,
                "is a map, a variant or a nested list. Export it as a plain column or a list of names."
            );
        using ColumnChunkMetaData chunk = MetadataOf(group, field)
            ?? throw Refusal(field, "is encrypted. Export it without encryption.");
        if (chunk.Compression == Compression.Lzo)
            throw Refusal(field, "is compressed with LZO. Export it with another codec, such as Snappy or Zstandard.");

        // The library takes these bits in the opposite order to the specification's, and would move the nulls.
        bool hasLevels = group.MetaData.Schema.Column(field.Leaf).MaxDefinitionLevel > 0;
        if (hasLevels && chunk.Encodings.Contains(Encoding.BitPacked) && !chunk.Encodings.Contains(Encoding.Rle))
            throw Refusal(field, "marks its nulls in the deprecated encoding BIT_PACKED. Export it with a newer tool.");
        return ParquetValues.Open(group.Column(field.Leaf));
    }

    private InputException Refusal(ParquetField field, string reason) =>
        place.Error($"Column {Words.Quote(field.Name)} {reason}");
}
