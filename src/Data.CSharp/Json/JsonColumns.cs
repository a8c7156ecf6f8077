using System.Runtime.InteropServices;
using System.Text.Json;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Json;

/// <summary>
/// The columns of JSON records, in the order of their first mention, and the cells of one record. A field of an inner
/// object is the column <c>object.field</c>.
/// </summary>
internal sealed class JsonColumns
{
    private readonly Dictionary<string, int> byName = [];
    private readonly List<Cell> cells = [];
    private long record;
    private int expected;

    public List<string> Names { get; } = [];

    /// <summary>Takes the cells of the next record, with any new columns.</summary>
    public void Read(JsonElement properties, Place place)
    {
        record++;
        expected = 0;
        if (properties.ValueKind == JsonValueKind.Object)
            Read(properties, "", place);
    }

    /// <summary>Adds a cell to the present record, unless it has one of that name.</summary>
    public void Offer(string name, JsonElement value, Place place)
    {
        int column = ColumnOf(name, place);
        if (cells[column].Record != record)
            cells[column] = new Cell(record, value, IsRepeated: false);
    }

    public void AddCell(int column, CellBlock block, Place place)
    {
        (long owner, JsonElement value, bool isRepeated) = cells[column];
        string? fault = null;
        if (owner != record)
            block.EndCell(CellKind.Text);
        else if (isRepeated)
            fault = "is in this record twice. Remove one";
        else if (value.ValueKind != JsonValueKind.Array)
            block.EndCell(Append(value, block));
        else if (!TryAddList(value, block))
            fault = "holds a list of lists or of objects. Make it a list of names";
        if (fault is not null)
            block.AddFault(new InputError(place.File, place.Line, $"{Words.Quote(Names[column])} {fault}."));
    }

    private static bool TryAddList(JsonElement list, CellBlock block)
    {
        foreach (JsonElement item in list.EnumerateArray())
        {
            if (item.ValueKind is JsonValueKind.Array or JsonValueKind.Object)
                return false;
            Append(item, block);
            block.Append([RowCursor.ListSeparator]);
        }

        block.EndCell(CellKind.List);
        return true;
    }

    private static CellKind Append(JsonElement value, CellBlock block)
    {
        ReadOnlySpan<byte> written = JsonMarshal.GetRawUtf8Value(value);
        switch (value.ValueKind)
        {
            case JsonValueKind.Null:
                return CellKind.Text;
            case JsonValueKind.String:
                return written.Contains((byte)'\\')
                    ? block.AppendText(value.GetString())
                    : block.AppendUtf8(written[1..^1]);
            case JsonValueKind.Number when written.ContainsAny(".eE"u8):
                return block.AppendNumber(value.GetDouble());
            case JsonValueKind.Number:
                // A long id keeps all its digits.
                block.AppendUtf8(written);
                return CellKind.Number;
            default:
                return block.AppendUtf8(written);
        }
    }

    private void Read(JsonElement properties, string prefix, Place place)
    {
        foreach (JsonProperty property in properties.EnumerateObject())
        {
            if (property.Value.ValueKind == JsonValueKind.Object)
            {
                Read(property.Value, $"{prefix}{property.Name}.", place);
                continue;
            }

            // Records mostly have their fields in one order, which saves making a string of each name.
            bool isExpected = prefix.Length == 0 && expected < Names.Count && property.NameEquals(Names[expected]);
            int column = isExpected ? expected : ColumnOf(prefix + property.Name, place);
            cells[column] = new Cell(record, property.Value, IsRepeated: cells[column].Record == record);
            expected = column + 1;
        }
    }

    private int ColumnOf(string name, Place place)
    {
        if (byName.TryAdd(name, Names.Count))
        {
            if (Names.Count == Limits.Columns)
                throw place.PastLimit(Limits.Columns, "columns", "List the memberships in one field, or as pairs.");
            Names.Add(name);
            cells.Add(default);
        }

        return byName[name];
    }

    private readonly record struct Cell(long Record, JsonElement Value, bool IsRepeated);
}
