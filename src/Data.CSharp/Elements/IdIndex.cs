using System.Globalization;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Elements;

/// <summary>
/// The unique names of a table's rows, which are numbered from 0. With no column, a row's name is its number from 1.
/// </summary>
internal sealed class IdIndex(IdColumns? column)
{
    private readonly NameTable ids = new();
    private readonly PagedList<int> lines = new();
    private readonly NameTable passedOver = new();
    private string? file;
    private int firstRowOfFile;

    public int Count { get; private set; }

    /// <summary>
    /// False when the ids are known to be sound and no one asks for them, so that they take no memory.
    /// </summary>
    public bool KeepsIds { get; set; } = true;

    public bool IsNamed => column is not null;

    public string this[int row] => IsNamed ? ids[row].ToString() : (row + 1).ToString(CultureInfo.InvariantCulture);

    public ReadOnlySpan<char> Read(RowCursor row) => column is null ? [] : column.Required(row);

    public void Expect(uint hash) => ids.Expect(hash);

    /// <summary>Adds the next row. Its id is ignored if there is no column.</summary>
    public void Add(ReadOnlySpan<char> id, uint hash, in Place place)
    {
        if (Count == Limits.Rows)
            throw Table.TooManyRows(place);
        if (IsNamed && KeepsIds)
        {
            if (!ReferenceEquals(file, place.File))
            {
                file = place.File;
                firstRowOfFile = Count;
            }
            int first = ids.GetOrAdd(id, hash, Count);
            if (first != Count)
                throw Repeated(id, first, place);
            lines.Add((int)place.Line.GetValueOrDefault());
        }

        Count++;
    }

    /// <summary>Takes a row that <c>where</c> leaves out. It keeps its number, and its id may come again.</summary>
    public void PassOver(ReadOnlySpan<char> id, in Place place)
    {
        if (IsNamed)
            passedOver.GetOrAdd(id, NameTable.Hash(id), 0);
        else
            Add([], 0, place);
    }

    public string WhereIs(int row) => row >= firstRowOfFile ? $"on line {lines[row]}" : "in an earlier part";

    public bool WasPassedOver(ReadOnlySpan<char> id) => passedOver.TryGet(id, out _);

    /// <summary>The row with this name, or -1.</summary>
    public int Find(ReadOnlySpan<char> id)
    {
        if (IsNamed)
            return ids.TryGet(id, out int row) ? row : -1;
        return
            !id.StartsWith('0')
            && int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number <= Count
            ? number - 1
            : -1;
    }

    private InputException Repeated(ReadOnlySpan<char> id, int first, in Place place)
    {
        string merging =
            column!.Key == "elements.id" ? " If its rows are one element, set repeated_ids = \"merge\"." : "";
        string advice = id.Contains("E+", StringComparison.OrdinalIgnoreCase)
            ? "A spreadsheet seems to have rounded long ids; export them again as text."
            : $"Remove the repeat, or give id a list of columns that tell the rows apart.{merging}";
        return place.Error($"The id {Words.Quote(id)} in {column} is already used {WhereIs(first)}. {advice}");
    }
}
