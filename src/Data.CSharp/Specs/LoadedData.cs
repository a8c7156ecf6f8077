using FairCoverage.Data.Layers;
using FairCoverage.Data.Sets;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data;

/// <summary>What was read.</summary>
/// <param name="Instance">The elements and sets.</param>
/// <param name="Costs">The cost of every set, if costs were asked for.</param>
/// <param name="Warnings">What was left out, merged or assumed.</param>
/// <param name="Files">The full path of each file that was read, once.</param>
/// <param name="Map">Positions, if the elements have coordinates.</param>
public sealed record LoadedData(
    Instance Instance,
    IReadOnlyDictionary<string, decimal>? Costs,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Files,
    MapData? Map
)
{
    /// <summary>The answer to each of <see cref="SetsSpec.Queries"/>, by its key.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<PickedSets>> Picked { get; init; } =
        new Dictionary<string, IReadOnlyList<PickedSets>>();

    /// <summary>
    /// With weights: for the elements' own colors and then for each attribute, the greatest mean weight of a color
    /// divided by the least. At 1, the colors have the same shares by weight as by count.
    /// </summary>
    public IReadOnlyList<double> WeightSpreads { get; init; } = [];

    /// <summary>
    /// What the elements have asked of a SQL engine so far; null if they come from none. It grows as they are solved.
    /// </summary>
    public SourceUse? Source => Queries?.Use;

    internal QueryLog? Queries { get; init; }

    /// <summary>What it takes to read the elements again.</summary>
    internal LoadRequest? Request { get; init; }
}

/// <summary>What a map needs. Positions are (latitude, longitude), (x, y) or (x, y, z).</summary>
/// <param name="Metric">How positions are read.</param>
/// <param name="Radius">
/// The reach that all sets share, for <see cref="RadiusSets"/> and <see cref="AnywhereSets"/>.
/// </param>
/// <param name="Sites">The position of each set by name, for <see cref="RadiusSets"/>; otherwise empty.</param>
/// <param name="Points">At most 20,000 rows, always the same ones, in the table's order.</param>
/// <param name="PointCount">The number of rows that <paramref name="Points"/> was drawn from.</param>
public sealed record MapData(
    Metric Metric,
    double? Radius,
    IReadOnlyDictionary<string, IReadOnlyList<double>> Sites,
    IReadOnlyList<MapPoint> Points,
    long PointCount
)
{
    /// <summary>The reach of each site by name, when they have their own.</summary>
    public IReadOnlyDictionary<string, double> Reaches { get; init; } = new Dictionary<string, double>();

    /// <summary>Whether the sets are <see cref="PolygonSets"/>.</summary>
    public bool HasPolygons => Shapes is not null;

    internal PolygonTable? Shapes { get; init; }

    internal CoordinateSystem ElementSystem { get; init; } = CoordinateSystem.Unknown;

    internal CoordinateSystem SetSystem { get; init; } = CoordinateSystem.Unknown;

    /// <summary>The closed rings of a set's polygons, holes too, with no more corners than a drawing needs.</summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>> OutlinesOf(string set) =>
        Shapes?.OutlinesOf(set, Metric) ?? [];
}

/// <summary>One row of the elements on a map.</summary>
/// <param name="Position">Its coordinates.</param>
/// <param name="Color">Its largest color, as an index into the instance's colors; -1 if it has none.</param>
/// <param name="Count">Its number of elements, rounded up.</param>
/// <param name="Sets">
/// The sets that hold it, as indices into the instance's sets. Empty for <see cref="AnywhereSets"/>.
/// </param>
public sealed record MapPoint(IReadOnlyList<double> Position, int Color, long Count, IReadOnlyList<int> Sets);
