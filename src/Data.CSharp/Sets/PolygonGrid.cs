using System.Runtime.InteropServices;
using FairCoverage.Data.Elements;

namespace FairCoverage.Data.Sets;

/// <summary>
/// Polygons drawn into one sparse grid. A cell lists those that cover it whole, and those whose rim touches it. The rim
/// in a row of cells falls into stretches with no edge between them, so a ray needs the edges of one stretch only.
/// </summary>
/// <param name="cellsPerUnit">A power of 2, so that a position's cell is found without rounding.</param>
internal sealed class PolygonGrid(double cellsPerUnit)
{
    // In cells. Far more than the rounding error of where an edge meets a row.
    private const double Slack = 0.01;

    private readonly Dictionary<Square, int> numberOfCell = [];
    private List<PolygonEdge> edges = [];
    private List<(int Cell, Entry Entry)> drawn = [];
    private int[] starts = [];
    private Entry[] entries = [];

    public void Draw(List<PolygonEdge> polygon, int set)
    {
        long bottom = Cell(polygon.Min(edge => edge.LowY));
        var rows = new List<Piece>?[Cell(polygon.Max(edge => edge.HighY)) - bottom + 1];
        for (int at = 0; at < polygon.Count; at++)
        {
            for (long row = Cell(polygon[at].LowY); row <= Cell(polygon[at].HighY); row++)
                (rows[row - bottom] ??= []).Add(PieceOf(polygon[at], at, row));
        }

        for (int row = 0; row < rows.Length; row++)
            DrawRow(bottom + row, CollectionsMarshal.AsSpan(rows[row]), polygon, set);
    }

    /// <summary>Puts the entries and the edges of each cell side by side. Nothing is drawn after this.</summary>
    public void Finish()
    {
        starts = new int[numberOfCell.Count + 1];
        foreach ((int cell, _) in drawn)
            starts[cell + 1]++;
        for (int cell = 0; cell < numberOfCell.Count; cell++)
            starts[cell + 1] += starts[cell];
        int[] next = [.. starts];
        entries = new Entry[drawn.Count];
        foreach ((int cell, Entry entry) in drawn)
            entries[next[cell]++] = entry;

        // A search then reads one stretch of memory, whatever the number of polygons in its cell.
        List<PolygonEdge> byCell = new(edges.Count);
        foreach (ref Entry entry in entries.AsSpan())
        {
            byCell.AddRange(CollectionsMarshal.AsSpan(edges).Slice(entry.FirstEdge, entry.EdgeCount));
            entry = entry with { FirstEdge = byCell.Count - entry.EdgeCount };
        }

        edges = byCell;
        drawn = [];
    }

    public void AddSetsAt(double x, double y, SetCodes sets)
    {
        if (!numberOfCell.TryGetValue(new Square(Cell(x), Cell(y)), out int cell))
            return;
        ReadOnlySpan<Entry> listed = entries.AsSpan(starts[cell]..starts[cell + 1]);
        ReadOnlySpan<PolygonEdge> all = CollectionsMarshal.AsSpan(edges);
        Span<int> found = sets.Reserve(listed.Length);
        int count = 0;
        foreach (Entry entry in listed)
        {
            found[count] = entry.Set;
            count +=
                entry.EdgeCount == 0
                || PolygonEdge.Covers(x, y, all.Slice(entry.FirstEdge, entry.EdgeCount), entry.EndsInside)
                    ? 1
                    : 0;
        }

        sets.Advance(count);
    }

    private long Cell(double coordinate) => (long)Math.Floor(coordinate * cellsPerUnit);

    private Piece PieceOf(PolygonEdge edge, int index, long row)
    {
        double low = (edge.LowY * cellsPerUnit) - row;
        double rise = (edge.HighY - edge.LowY) * cellsPerUnit;
        double enters = rise > Slack ? Math.Clamp((-Slack - low) / rise, 0, 1) : 0;
        double leaves = rise > Slack ? Math.Clamp((1 + Slack - low) / rise, 0, 1) : 1;
        double one = double.Lerp(edge.LowX, edge.HighX, enters) * cellsPerUnit;
        double other = double.Lerp(edge.LowX, edge.HighX, leaves) * cellsPerUnit;
        return new Piece(
            (long)Math.Floor(Math.Min(one, other) - Slack),
            (long)Math.Floor(Math.Max(one, other) + Slack),
            index
        );
    }

    private void DrawRow(long row, Span<Piece> pieces, List<PolygonEdge> polygon, int set)
    {
        pieces.Sort();
        double middle = (row + 0.5) / cellsPerUnit;
        bool isInside = false;
        for (int at = 0; at < pieces.Length; )
        {
            int start = at;
            long last = pieces[at].First;
            for (; at < pieces.Length && pieces[at].First <= last; at++)
            {
                last = Math.Max(last, pieces[at].Last);
                isInside ^= polygon[pieces[at].Edge].Crosses(middle);
            }

            for (long column = pieces[start].First; column <= last; column++)
                DrawRim(new Square(column, row), pieces[start..at], polygon, set, isInside);
            for (long column = last + 1; isInside && at < pieces.Length && column < pieces[at].First; column++)
                Add(new Square(column, row), new Entry(set, 0, 0, EndsInside: true));
        }
    }

    // No ray from the cell meets an edge to its left, and every ray meets one to its right that spans the row.
    private void DrawRim(Square cell, ReadOnlySpan<Piece> stretch, List<PolygonEdge> polygon, int set, bool endsInside)
    {
        int firstEdge = edges.Count;
        foreach (Piece piece in stretch)
        {
            PolygonEdge edge = polygon[piece.Edge];
            if (piece.First > cell.Column && Cell(edge.LowY) < cell.Row && Cell(edge.HighY) > cell.Row)
                endsInside = !endsInside;
            else if (piece.Last >= cell.Column)
                edges.Add(edge);
        }

        Add(cell, new Entry(set, firstEdge, edges.Count - firstEdge, endsInside));
    }

    private void Add(Square square, Entry entry)
    {
        ref int cell = ref CollectionsMarshal.GetValueRefOrAddDefault(numberOfCell, square, out bool isKnown);
        if (!isKnown)
            cell = numberOfCell.Count - 1;
        drawn.Add((cell, entry));
    }

    private readonly record struct Entry(int Set, int FirstEdge, int EdgeCount, bool EndsInside);

    /// <summary>The columns that an edge touches in one row.</summary>
    private readonly record struct Piece(long First, long Last, int Edge) : IComparable<Piece>
    {
        public int CompareTo(Piece other) => First.CompareTo(other.First);
    }

    private readonly record struct Square(long Column, long Row)
    {
        public override int GetHashCode() => unchecked((int)((Column * 1_000_003) + Row));
    }
}
