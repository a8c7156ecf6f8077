using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Sets;

/// <summary>
/// Says whether a point lies in or on one polygon. A raster over its box answers for the cells that no edge touches;
/// in the others, a ray is cast through the edges of that row, with exact signs.
/// </summary>
internal sealed class PolygonRaster
{
    private const int MostCellsPerSide = 512;
    private const int MostRowsPerEdge = 32;

    // In cells. Far more than the rounding error of a position on the raster.
    private const double Slack = 0.01;

    private readonly Envelope box;
    private readonly int side;
    private readonly double cellsPerX;
    private readonly double cellsPerY;
    private readonly Cell[] cells;
    private readonly Edge[][] edgesOfRow;

    public PolygonRaster(Polygon polygon)
    {
        box = polygon.EnvelopeInternal;
        List<Edge> edges = [.. polygon.Holes.Prepend(polygon.Shell).SelectMany(EdgesOf)];
        side = SideFor(edges, box);
        cellsPerX = side > 1 ? side / box.Width : 0;
        cellsPerY = side > 1 ? side / box.Height : 0;
        cells = new Cell[side * side];
        List<Edge>[] rows = [.. Enumerable.Range(0, side).Select(_ => new List<Edge>())];
        foreach (Edge edge in edges)
        {
            for (int row = RowOf(edge.LowY); row <= RowOf(edge.HighY); row++)
            {
                rows[row].Add(edge);
                MarkRim(edge, row);
            }
        }

        edgesOfRow = Array.ConvertAll(rows, row => row.ToArray());
        for (int row = 0; row < side; row++)
            FillRow(row);
    }

    private enum Cell : byte
    {
        Outside,
        Inside,
        Rim,
    }

    /// <summary>For a point within the polygon's box.</summary>
    public bool Covers(double x, double y)
    {
        int row = RowOf(y);
        Cell cell = cells[(row * side) + Clamp((x - box.MinX) * cellsPerX)];
        return cell == Cell.Rim ? CastRay(x, y, row) : cell == Cell.Inside;
    }

    private static IEnumerable<Edge> EdgesOf(LinearRing ring)
    {
        Coordinate[] corners = ring.Coordinates;
        return corners.Zip(corners.Skip(1), (from, to) =>
            from.Y <= to.Y ? new Edge(from.X, from.Y, to.X, to.Y) : new Edge(to.X, to.Y, from.X, from.Y)
        );
    }

    private static int SideFor(List<Edge> edges, Envelope box)
    {
        // A raster needs cells that are far wider than the rounding error of a coordinate.
        double farthest = Math.Abs(box.MinX) + Math.Abs(box.MinY) + box.MaxExtent;
        if (box.MinExtent <= Math.Max(1e-9 * farthest, 1e-100))
            return 1;
        double meanHeight = edges.Average(edge => edge.HighY - edge.LowY) / box.Height;
        double side = Math.Min(3 * Math.Sqrt(edges.Count), MostRowsPerEdge / meanHeight);
        return (int)Math.Clamp(side, 1, MostCellsPerSide);
    }

    private int Clamp(double cell) => Math.Clamp((int)cell, 0, side - 1);

    private int RowOf(double y) => Clamp((y - box.MinY) * cellsPerY);

    private void MarkRim(Edge edge, int row)
    {
        double low = (edge.LowY - box.MinY) * cellsPerY;
        double rise = ((edge.HighY - box.MinY) * cellsPerY) - low;
        double enters = rise > Slack ? Math.Clamp((row - Slack - low) / rise, 0, 1) : 0;
        double leaves = rise > Slack ? Math.Clamp((row + 1 + Slack - low) / rise, 0, 1) : 1;
        double one = (double.Lerp(edge.LowX, edge.HighX, enters) - box.MinX) * cellsPerX;
        double other = (double.Lerp(edge.LowX, edge.HighX, leaves) - box.MinX) * cellsPerX;
        int first = Clamp(Math.Min(one, other) - Slack);
        int last = Clamp(Math.Max(one, other) + Slack);
        cells.AsSpan((row * side) + first, last - first + 1).Fill(Cell.Rim);
    }

    // Cells side by side with no edge between them are all inside or all outside.
    private void FillRow(int row)
    {
        Span<Cell> line = cells.AsSpan(row * side, side);
        for (int column = 0; column < side; column++)
        {
            if (line[column] == Cell.Rim)
                continue;
            if (column > 0 && line[column - 1] != Cell.Rim)
                line[column] = line[column - 1];
            else if (CastRay(box.MinX + ((column + 0.5) / cellsPerX), box.MinY + ((row + 0.5) / cellsPerY), row))
                line[column] = Cell.Inside;
        }
    }

    private bool CastRay(double x, double y, int row)
    {
        bool isInside = false;
        foreach (ref readonly Edge edge in edgesOfRow[row].AsSpan())
        {
            if (y < edge.LowY | y > edge.HighY)
                continue;
            int turn = edge.TurnTo(x, y);
            if (turn == 0 && x >= Math.Min(edge.LowX, edge.HighX) && x <= Math.Max(edge.LowX, edge.HighX))
                return true;

            // A corner counts for the edge above it only, so that the ray crosses once there.
            isInside ^= turn > 0 & y < edge.HighY;
        }

        return isInside;
    }

    private readonly record struct Edge(double LowX, double LowY, double HighX, double HighY)
    {
        /// <summary>1 for a point to the left of the edge, -1 to the right, and 0 on its line.</summary>
        public int TurnTo(double x, double y)
        {
            double across = (HighX - LowX) * (y - LowY);
            double up = (HighY - LowY) * (x - LowX);
            return Math.Abs(across - up) > 1e-14 * (Math.Abs(across) + Math.Abs(up))
                ? Math.Sign(across - up)
                : CGAlgorithmsDD.OrientationIndex(LowX, LowY, HighX, HighY, x, y);
        }
    }
}
