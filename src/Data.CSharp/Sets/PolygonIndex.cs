using System.Runtime.InteropServices;
using FairCoverage.Data.Elements;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Sets;

/// <summary>
/// Finds the polygons that cover a point. Those that need cells of very different sizes are in grids of their own. The
/// library's tree and locator would allocate for every point.
/// </summary>
internal sealed class PolygonIndex
{
    private const int DoublingsPerGrid = 2;
    private const int MostCellsPerSide = 128;
    private const int MostRowsPerEdge = 8;

    private readonly PolygonGrid[] grids;

    public PolygonIndex(IReadOnlyList<(Polygon Polygon, int Set)> polygons, CancellationToken cancellation)
    {
        Dictionary<int, PolygonGrid> byLevel = [];
        foreach ((Polygon polygon, int set) in polygons)
        {
            cancellation.ThrowIfCancellationRequested();
            List<PolygonEdge> edges = PolygonEdge.AllOf(polygon);
            int level = (int)Math.Round(Math.Log2(CellSizeFor(edges)) / DoublingsPerGrid);
            ref PolygonGrid? grid = ref CollectionsMarshal.GetValueRefOrAddDefault(byLevel, level, out _);
            grid ??= new PolygonGrid(Math.ScaleB(1, -level * DoublingsPerGrid));
            grid.Draw(edges, set);
        }

        grids = [.. byLevel.Values];
        foreach (PolygonGrid grid in grids)
            grid.Finish();
    }

    /// <summary>Adds the sets that cover the point, in any order and perhaps more than once.</summary>
    public void AddSetsAt(double x, double y, SetCodes sets)
    {
        foreach (PolygonGrid grid in grids)
            grid.AddSetsAt(x, y, sets);
    }

    // The cells and the copies of edges both stay in proportion to the number of edges.
    private static double CellSizeFor(List<PolygonEdge> edges)
    {
        var box = new Envelope();
        double heights = 0;
        foreach (PolygonEdge edge in edges)
        {
            box.ExpandToInclude(edge.LowX, edge.LowY);
            box.ExpandToInclude(edge.HighX, edge.HighY);
            heights += edge.HighY - edge.LowY;
        }

        double size = box.MaxExtent / Math.Min(1.5 * Math.Sqrt(edges.Count), MostCellsPerSide);
        size = Math.Max(size, heights / edges.Count / MostRowsPerEdge);

        // Cells stay far wider than the rounding error of a coordinate.
        return Math.Max(size, Math.Max(1e-10 * (Math.Abs(box.MinX) + Math.Abs(box.MinY)), 1e-100));
    }
}
