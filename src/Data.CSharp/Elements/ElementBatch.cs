using System.Runtime.InteropServices;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Elements;

/// <summary>
/// Parses rows of the elements into flat buffers, and leaves as little as it can for the commit, which is serial.
/// </summary>
internal sealed class ElementBatch(ElementColumns columns, SetSource source, ElementReader reader) : IRowBatch
{
    private const int MostCodes = 1 << 22;

    private readonly int countsPerRow = Math.Max(1, columns.Counts.Length);
    private readonly int dimension = columns.Position?.Dimension ?? 0;
    private readonly List<Parsed> rows = [];
    private readonly List<long> counts = [];
    private readonly List<double> positions = [];
    private readonly TextList ids = new();
    private readonly SetCodes sets = new();

    public bool IsFull => sets.Count > MostCodes;

    public void Read(RowCursor row)
    {
        var parsed = new Parsed
        {
            Line = row.Line,
            Color = columns.Palette?.Code(row, sets.Pending, sets.Scratch) ?? 0,
            SetsStart = sets.Count,
        };
        if (columns.Id is not null)
            parsed.IdHash = NameTable.Hash(ids[ids.Add(reader.Ids.Read(row))]);
        if (parsed.Color != Vocabulary.Nothing)
        {
            if (columns.Counts.Length == 0)
                counts.Add(1);
            foreach (NumberColumn count in columns.Counts)
                counts.Add(count.Count(row));
            parsed.Weight = columns.Weight?.Amount(row) ?? 1;

            CollectionsMarshal.SetCount(positions, positions.Count + dimension);
            Span<double> position = CollectionsMarshal.AsSpan(positions)[^dimension..];
            columns.Position?.Read(row, position);

            int pendingBefore = sets.Pending.Count;
            source.Read(row, position, sets);
            parsed.HasPendingSets = sets.Pending.Count > pendingBefore;
            if (!parsed.HasPendingSets)
                parsed.SetsHash = RowMerger.Hash(sets.SortFrom(parsed.SetsStart));
            parsed.SetsLength = sets.Count - parsed.SetsStart;
        }

        rows.Add(parsed);
    }

    public void Commit(string file)
    {
        if (sets.Pending.Count > 0)
            ResolveSets(file);
        ReadOnlySpan<Parsed> all = CollectionsMarshal.AsSpan(rows);
        for (int at = 0, kept = 0; at < all.Length; at++)
        {
            if (at + HashSlots.Lookahead < all.Length)
            {
                reader.Ids.Expect(all[at + HashSlots.Lookahead].IdHash);
                source.Expect(all[at + HashSlots.Lookahead].SetsHash);
            }

            var place = new Place(file, all[at].Line);
            reader.Ids.Add(columns.Id is null ? [] : ids[at], all[at].IdHash, place);
            if (all[at].Color != Vocabulary.Nothing)
                CommitRow(all[at], kept++, place);
        }

        rows.Clear();
        counts.Clear();
        positions.Clear();
        ids.Clear();
        sets.Clear();
    }

    private void ResolveSets(string file)
    {
        foreach (ref Parsed row in CollectionsMarshal.AsSpan(rows))
        {
            if (!row.HasPendingSets)
                continue;
            Span<int> members = sets.Resolve(
                sets.Slice(row.SetsStart, row.SetsLength),
                source.Vocabulary!,
                new Place(file, row.Line)
            );
            row.SetsLength = members.Length;
            row.SetsHash = RowMerger.Hash(members);
        }
    }

    private void CommitRow(in Parsed parsed, int kept, in Place place)
    {
        ReadOnlySpan<long> rowCounts = CollectionsMarshal.AsSpan(counts).Slice(kept * countsPerRow, countsPerRow);
        long total = reader.Count(rowCounts, parsed.Weight, place);
        var element = new Element
        {
            Row = reader.Ids.Count - 1,
            FirstColor = columns.Palette is { } palette
                ? palette.Use(palette.Resolve(parsed.Color, sets.Pending, place))
                : 0,
            Counts = rowCounts,
            Total = total,
            Value = total * parsed.Weight,
            Position = CollectionsMarshal.AsSpan(positions).Slice(kept * dimension, dimension),
            Sets = sets.Slice(parsed.SetsStart, parsed.SetsLength),
            SetsHash = parsed.SetsHash,
        };
        int handle = source.Add(element, place);
        if (dimension > 0)
            reader.Locate(element, handle);
    }

    private struct Parsed
    {
        public long Line;
        public double Weight;
        public int Color;
        public uint IdHash;
        public int SetsStart;
        public int SetsLength;
        public uint SetsHash;
        public bool HasPendingSets;
    }
}
