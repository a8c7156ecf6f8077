using FairCoverage.Data.Scanning;
using FairCoverage.Engine;

namespace FairCoverage.Data.Colors;

/// <summary>
/// The columns of one way to color the elements. It has labels, or counts, or neither when there is only one color.
/// </summary>
/// <param name="Name">The attribute; null for the elements' own color.</param>
/// <param name="Labels">Gives a row one color.</param>
/// <param name="Counts">Gives a row a count for each color.</param>
internal sealed record Coloring(string? Name, IColorLabels? Labels, ColorCounts? Counts)
{
    /// <summary>
    /// While reading, the colors of the nth coloring are numbered from n times this, since no one knows yet how many
    /// those before it will have.
    /// </summary>
    public static readonly int Stride = Limits.Colors;

    /// <summary>The elements' own, then one for each attribute.</summary>
    public static Coloring[] AllOf(ElementsSpec spec, TableScan scan)
    {
        var quota = new ColorQuota(spec.NamedColors);
        return [Own(spec, quota, scan), .. spec.Attributes.Select(attribute => Of(attribute, quota, scan))];
    }

    public ColorOrder Finish() => Labels?.Finish() ?? Counts?.Finish() ?? ColorOrder.AsListed([ColorLayout.All]);

    private static Coloring Own(ElementsSpec spec, ColorQuota quota, TableScan scan)
    {
        if (spec.ColorCounts.Count > 0)
            return new(null, null, new ColorCounts(spec.ColorCounts, spec.Rest, "elements", null, scan));
        if (spec.Color.Count == 0)
            return new(null, null, null);
        Column[] columns = [.. spec.Color.Select(name => scan.Column(name, scan.Key("color"), ColumnRole.Label))];
        return new(null, new Palette(columns, new MissingColors(null, spec.SkipMissingColor, scan), quota, scan), null);
    }

    private static Coloring Of(AttributeSpec spec, ColorQuota quota, TableScan scan)
    {
        var missing = new MissingColors(spec, spec.SkipMissing, scan);
        string section = $"fairness.by.{spec.Name}";
        if (spec.ColorCounts.Count > 0)
            return new(spec.Name, null, new ColorCounts(spec.ColorCounts, spec.Rest, section, missing, scan));

        IReadOnlyList<string> names = spec.Color.Count > 0 ? spec.Color : [spec.Name];
        string key = spec.Color.Count > 0 ? spec.Key("color") : section;
        if (spec.Bins.Count > 0)
        {
            NumberColumn numbers = scan.Numbers(names[0], key, NumberKind.Any, ColumnRole.Optional);
            return new(spec.Name, new Bins(spec, numbers, missing, scan), null);
        }

        Column[] columns = [.. names.Select(name => scan.Column(name, key, ColumnRole.Label))];
        return new(spec.Name, new Palette(columns, missing, quota, scan), null);
    }
}
