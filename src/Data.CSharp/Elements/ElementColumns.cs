using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;

namespace FairCoverage.Data.Elements;

/// <summary>The columns that <c>[elements]</c> names.</summary>
internal sealed class ElementColumns(ElementsSpec spec, TableScan scan)
{
    public Column? Id { get; } = spec.Id is null ? null : scan.Column(spec.Id, scan.Key("id"), ColumnRole.Label);

    /// <summary>Null when the colors are fixed by the model.</summary>
    public Palette? Palette { get; } =
        spec.Color.Count == 0
            ? null
            : new Palette(
                [.. spec.Color.Select(name => scan.Column(name, scan.Key("color"), ColumnRole.Label))],
                spec.SkipMissingColor,
                scan
            );

    /// <summary>One for each of <c>color_counts</c>, or one for <c>count</c>, or none.</summary>
    public NumberColumn[] Counts { get; } =
        spec.Count is null
            ? [.. spec.ColorCounts.Select(name => scan.Numbers(name, scan.Key("color_counts"), NumberKind.Whole))]
            : [scan.Numbers(spec.Count, scan.Key("count"), NumberKind.Whole)];

    public NumberColumn? Weight { get; } = spec.Weight is null ? null : scan.Numbers(spec.Weight, scan.Key("weight"));

    public PositionColumns? Position { get; } =
        spec.Coordinates is null ? null : new PositionColumns(spec.Coordinates, scan);

    public ColorOrder FinishColors() =>
        Palette?.Finish()
        ?? ColorOrder.AsListed(
            spec.ColorCounts.Count == 0 ? ["all"] : [.. spec.ColorCounts.Select(name => Names.Clean(name))]
        );
}
