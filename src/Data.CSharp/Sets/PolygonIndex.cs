using System.Runtime.InteropServices;
using FairCoverage.Data.Elements;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Sets;

/// <summary>
/// Finds the polygons that cover a point. Each cell of a sparse grid lists the boxes that touch it, and polygons of
/// very different sizes are in grids of their own. The library's tree and locator allocate for every point.
/// </summary>
internal sealed class PolygonIndex
{
    // A box is 1 to 8 cells wide.
    private const int DoublingsPerGrid = 3;

    private readonly Grid[] grids;

    public PolygonIndex(IReadOnlyList<(Polygon Polygon, int Set)> polygons, CancellationToken cancellation)
    {
        Dictionary<int, Grid> bySize = [];
        foreach ((Polygon polygon, int set) in polygons)
        {
            cancellation.ThrowIfCancellationRequested();
            Envelope box = polygon.EnvelopeInternal;
            double size = Math.Max(box.MaxExtent, Math.Max(1e-9 * (Math.Abs(box.MinX) + Math.Abs(box.MinY)), 1e-100));
            int level = (int)Math.Floor(Math.Log2(size) / DoublingsPerGrid);
            Grid grid = CollectionsMarshal.GetValueRefOrAddDefault(bySize, level, out _) ??= new Grid(
                Math.ScaleB(1, -level * DoublingsPerGrid)
            );
            grid.Add(new Entry(box.MinX, box.MinY, box.MaxX, box.MaxY, new PolygonRaster(polygon), set));
        }

        grids = [.. bySize.Values];
    }

    /// <summary>Adds the sets that cover the point, in any order and perhaps more than once.</summary>
    public void AddSetsAt(double x, double y, SetCodes sets)
    {
        foreach (Grid grid in grids)
        {
            foreach (ref readonly Entry entry in grid.At(x, y))
            {
                if (
                    (x >= entry.MinX & x <= entry.MaxX & y >= entry.MinY & y <= entry.MaxY) && entry.Raster.Covers(x, y)
                )
                    sets.Add(entry.Set);
            }
        }
    }

    private readonly record struct Entry(
        double MinX,
        double MinY,
        double MaxX,
        double MaxY,
        PolygonRaster Raster,
        int Set
    );

    private sealed class Grid(double cellsPerUnit)
    {
        private readonly Dictionary<long, List<Entry>> cells = [];

        public void Add(Entry entry)
        {
            for (long x = Cell(entry.MinX); x <= Cell(entry.MaxX); x++)
            {
                for (long y = Cell(entry.MinY); y <= Cell(entry.MaxY); y++)
                    (CollectionsMarshal.GetValueRefOrAddDefault(cells, Key(x, y), out _) ??= []).Add(entry);
            }
        }

        public ReadOnlySpan<Entry> At(double x, double y) =>
            cells.TryGetValue(Key(Cell(x), Cell(y)), out List<Entry>? entries)
                ? CollectionsMarshal.AsSpan(entries)
                : [];

        // Two cells with one key only share a longer list.
        private static long Key(long x, long y) => unchecked((x * 0x2545F4914F6CDD1D) + y);

        private long Cell(double coordinate) => (long)Math.Floor(coordinate * cellsPerUnit);
    }
}
