using FairCoverage.Engine.Geometry;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// Cuts space into cells, and keeps the balls whose points all lie in one. Cells then share no points, so their options
/// add up.
/// </summary>
internal sealed class ShiftedGrid
{
    /// <summary>
    /// A cell is so many diameters wide, and each shift moves it by one. Along an axis, at most one shift of a cycle
    /// cuts a given ball.
    /// </summary>
    public const int Cycle = 10;

    private readonly (Position Lower, Position Upper, double Value)[] extents;
    private readonly double diameter;
    private readonly Run run;

    public ShiftedGrid(BallPool pool, Run run)
    {
        diameter = 2.001 * pool.Cloud.Space.Reach;
        this.run = run;
        extents = new (Position, Position, double)[pool.Count];
        for (int ball = 0; ball < pool.Count; ball++)
        {
            Position lower = Position.Diagonal(double.MaxValue);
            Position upper = Position.Diagonal(double.MinValue);
            double value = 0;
            foreach (int point in pool[ball])
            {
                Position at = pool.Cloud.Positions[point];
                lower = Position.Min(lower, at);
                upper = Position.Max(upper, at);
                value = value + pool.Cloud.Amounts.Value[point];
            }

            extents[ball] = (lower, upper, value);
        }
    }

    /// <summary>The balls of each cell, first the cells with the heaviest ball.</summary>
    public int[][] Cells(int shift)
    {
        Rng rng = run.Random(shift / Cycle);
        Position offset =
            (new Position(rng.NextDouble(), rng.NextDouble(), rng.NextDouble()) * (Cycle * diameter))
            + Position.Diagonal(shift % Cycle * diameter);
        Position CellOf(Position at) => (at + offset).Cube(Cycle * diameter);
        return
        [
            .. Enumerable
                .Range(0, extents.Length)
                .Where(ball => CellOf(extents[ball].Lower) == CellOf(extents[ball].Upper))
                .GroupBy(ball => CellOf(extents[ball].Lower))
                .OrderByDescending(cell => cell.Max(ball => extents[ball].Value))
                .Select(cell => cell.ToArray()),
        ];
    }
}
