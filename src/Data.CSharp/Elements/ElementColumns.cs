using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Elements;

/// <summary>The columns that <c>[elements]</c> and the attributes name.</summary>
internal sealed class ElementColumns
{
    private readonly int mostDecimals;

    public ElementColumns(ElementsSpec spec, int mostDecimals, TableScan scan)
    {
        this.mostDecimals = mostDecimals;
        Id = IdColumns.Of(spec.Id, spec.FurtherId, scan.Key("id"), ColumnRole.Label, scan);
        Colorings = Coloring.AllOf(spec, scan);
        Own = Colorings[0];
        Attributes = Colorings[1..];
        Count = spec.Count is null ? null : scan.Numbers(spec.Count, scan.Key("count"), NumberKind.Count);
        Weight = spec.Weight is null ? null : scan.Numbers(spec.Weight, scan.Key("weight"));
        Position = spec.Coordinates is null ? null : new PositionColumns(spec.Coordinates, scan);
        OwnCounts = Own.Counts?.Width ?? 1;
        CountsPerRow = OwnCounts + Attributes.Sum(attribute => attribute.Counts?.Width ?? 0);
    }

    public IdColumns? Id { get; }

    /// <summary><see cref="Own"/>, then <see cref="Attributes"/>.</summary>
    public Coloring[] Colorings { get; }

    public Coloring Own { get; }

    public Coloring[] Attributes { get; }

    public NumberColumn? Count { get; }

    public NumberColumn? Weight { get; }

    public PositionColumns? Position { get; }

    /// <summary>How many of a row's counts say what it stands for. They come first.</summary>
    public int OwnCounts { get; }

    public int CountsPerRow { get; }

    /// <summary>Reads the row's own counts, then those of each attribute that has some.</summary>
    public void ReadCounts(RowCursor row, Span<Count> counts)
    {
        Count total = Count?.Count(row, mostDecimals) ?? new Count(1);
        Span<Count> own = counts[..OwnCounts];
        if (Own.Counts is { } parts)
            parts.Read(row, [total], mostDecimals, own);
        else
            own[0] = total;

        int start = OwnCounts;
        foreach (Coloring attribute in Attributes)
        {
            if (attribute.Counts is not { } further)
                continue;
            further.Read(row, own, mostDecimals, counts.Slice(start, further.Width));
            start += further.Width;
        }
    }
}
