using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Joins;

/// <summary>The rows of a joined table by their keys, with only the cells that the model reads.</summary>
internal sealed class PartnerRows
{
    private readonly NameTable byKey = new();
    private readonly TextList cells = new();
    private readonly List<CellKind> kinds = [];
    private readonly List<Place> places = [];
    private readonly Dictionary<int, Place> secondPlaces = [];
    private readonly int width;

    /// <summary>Reads the table. A row with no key is the partner of none.</summary>
    public PartnerRows(TableScan scan, int[] keys, int[] columns)
    {
        width = columns.Length;
        Row Parse(RowCursor row) =>
            new(
                KeyOf(row, keys).ToString(),
                Array.ConvertAll(columns, column =>
                    (IsListedAsMissing(row[column], scan) ? "" : row[column].ToString(), row.Kind(column))
                )
            );
        scan.Run(() => new RecordBatch<Row>(Parse, Add));
    }

    public IEnumerable<string> Keys => Enumerable.Range(0, byKey.Count).Select(row => byKey[row].ToString());

    /// <summary>The cells of a row's key as one text, which is empty if any of them is.</summary>
    public static ReadOnlySpan<char> KeyOf(RowCursor row, int[] keys)
    {
        ReadOnlySpan<char> key = Names.Canonical(row[keys[0]]);
        foreach (int column in keys.AsSpan(1))
            key =
                key.IsEmpty || row[column].IsEmpty
                    ? []
                    : $"{key}{RowCursor.ListSeparator}{Names.Canonical(row[column])}";
        return key;
    }

    /// <summary>The first row with this key, or -1.</summary>
    public int Find(ReadOnlySpan<char> key) => byKey.TryGet(key, out int row) ? row : -1;

    public Place PlaceOf(int row) => places[row];

    /// <summary>Where the row's key comes again, if it does.</summary>
    public Place? SecondPlaceOf(int row) => secondPlaces.TryGetValue(row, out Place place) ? place : null;

    public ReadOnlySpan<char> Cell(int row, int slot) => cells[(row * width) + slot];

    public CellKind Kind(int row, int slot) => kinds[(row * width) + slot];

    private static bool IsListedAsMissing(ReadOnlySpan<char> cell, TableScan scan) =>
        !scan.Missing.AreAssumed && scan.Missing.Contains(cell);

    private void Add(Row row, Place place)
    {
        if (row.Key.Length == 0)
            return;
        int first = byKey.GetOrAdd(row.Key, NameTable.Hash(row.Key), places.Count);
        if (first < places.Count)
        {
            secondPlaces.TryAdd(first, place);
            return;
        }

        places.Add(place);
        foreach ((string text, CellKind kind) in row.Cells)
        {
            cells.Add(text);
            kinds.Add(kind);
        }
    }

    private sealed record Row(string Key, (string Text, CellKind Kind)[] Cells);
}
