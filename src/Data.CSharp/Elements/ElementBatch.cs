using System.Runtime.InteropServices;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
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

    private readonly int countsPerRow = columns.CountsPerRow;
    private readonly int dimension = columns.Position?.Dimension ?? 0;
    private readonly List<Parsed> rows = [];
    private readonly List<Count> counts = [];
    private readonly long[] units = new long[columns.OwnCounts];
    private readonly List<int> labels = [];
    private readonly List<double> positions = [];
    private readonly TextList ids = new();
    private readonly SetCodes sets = new();
    private int decimals;

    public bool IsFull => sets.Count > MostCodes;

    public void Read(RowCursor row)
    {
        var parsed = new Parsed
        {
            Line = row.Line,
            Color = columns.Own.Labels?.Code(row, sets.Pending, sets.Scratch) ?? 0,
            SetsStart = sets.Count,
        };
        if (columns.Id is not null)
            parsed.IdHash = NameTable.Hash(ids[ids.Add(reader.Ids.Read(row))]);
        if (parsed.Color != Vocabulary.Nothing)
        {
            ReadColors(row);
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

    // The row keeps its number, and another table may name it by its id.
    public void PassOver(RowCursor row)
    {
        if (columns.Id is not null && !source.FindsElementsById)
            return;
        if (columns.Id is not null)
            ids.Add(columns.Id.AsItIs(row));
        rows.Add(new Parsed { Line = row.Line, IsPassedOver = true });
    }

    public void Commit(string file)
    {
        if (reader.Unit.Decimals is int coarser && coarser < decimals)
        {
            reader.Unit.Refine(decimals);
            source.Rescale(coarser, decimals);
        }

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
            ReadOnlySpan<char> id = columns.Id is null ? [] : ids[at];
            if (all[at].IsPassedOver)
            {
                reader.Ids.PassOver(id, place);
                continue;
            }

            bool hasColor = all[at].Color != Vocabulary.Nothing;
            int first = reader.Repeats?.Match(id, hasColor ? FactsOf(all[at], kept, place) : default, place) ?? -1;
            if (first < 0)
                reader.Ids.Add(id, all[at].IdHash, place);
            if (!hasColor)
                continue;
            if (first < 0)
                CommitRow(all[at], kept, id, place);
            else
                source.AddToSets(first, sets.Slice(all[at].SetsStart, all[at].SetsLength), place);
            kept++;
        }

        rows.Clear();
        counts.Clear();
        labels.Clear();
        positions.Clear();
        ids.Clear();
        sets.Clear();
    }

    private void ReadColors(RowCursor row)
    {
        CollectionsMarshal.SetCount(counts, counts.Count + countsPerRow);
        Span<Count> rowCounts = CollectionsMarshal.AsSpan(counts)[^countsPerRow..];
        columns.ReadCounts(row, rowCounts);
        foreach (Count count in rowCounts)
        {
            if (count.Millionths != 0)
                decimals = Math.Max(decimals, count.Decimals);
        }

        foreach (Coloring attribute in columns.Attributes)
            labels.Add(attribute.Labels?.Code(row, sets.Pending, sets.Scratch) ?? Vocabulary.Nothing);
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

    private RowFacts FactsOf(in Parsed parsed, int kept, in Place place)
    {
        ulong colors = Rng.Mix(1 + (ulong)(columns.Own.Labels?.Use(parsed.Color, sets.Pending, place) ?? 0));
        for (int attribute = 0; attribute < columns.Attributes.Length; attribute++)
        {
            int code = labels[(kept * columns.Attributes.Length) + attribute];
            int color =
                code == Vocabulary.Nothing
                    ? code
                    : columns.Attributes[attribute].Labels!.Use(code, sets.Pending, place);
            colors = Rng.Mix(colors + (ulong)color);
        }

        return new RowFacts(
            colors,
            RowFacts.Hash(CollectionsMarshal.AsSpan(counts).Slice(kept * countsPerRow, countsPerRow)),
            RowFacts.Hash(parsed.Weight),
            RowFacts.Hash(CollectionsMarshal.AsSpan(positions).Slice(kept * dimension, dimension))
        );
    }

    private void CommitRow(in Parsed parsed, int kept, ReadOnlySpan<char> id, in Place place)
    {
        ReadOnlySpan<Count> rowCounts = CollectionsMarshal.AsSpan(counts).Slice(kept * countsPerRow, countsPerRow);
        long total = reader.Unit.Add(0, rowCounts[..units.Length], units, place);
        int color = columns.Own.Labels?.Use(parsed.Color, sets.Pending, place) ?? 0;
        ReadOnlySpan<Tally> further = [];
        if (columns.Attributes.Length is > 0 and int attributes)
        {
            ReadOnlySpan<int> codes = CollectionsMarshal.AsSpan(labels).Slice(kept * attributes, attributes);
            further = reader.Attributes.Of(codes, rowCounts[units.Length..], total, sets.Pending, place);
        }

        var element = new Element
        {
            Row = reader.Ids.Count - 1,
            Id = id,
            FirstColor = color,
            Counts = units,
            Total = total,
            Further = further,
            IsHeldOut = total > 0 && reader.Holdout?.Picks(color, further) == true,
            Value = reader.Unit.Elements(total) * parsed.Weight,
            Position = CollectionsMarshal.AsSpan(positions).Slice(kept * dimension, dimension),
            Sets = sets.Slice(parsed.SetsStart, parsed.SetsLength),
            SetsHash = parsed.SetsHash,
        };
        int handle = source.Add(element, place);
        reader.Note(element, parsed.Weight, handle, place);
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
        public bool IsPassedOver;
    }
}
