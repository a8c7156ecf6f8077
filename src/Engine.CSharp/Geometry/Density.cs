using static System.FormattableString;

namespace FairCoverage.Engine;

/// <summary>How the elements of one color are spread out.</summary>
/// <param name="Color">The color.</param>
/// <param name="Population">Its number of elements in the box.</param>
/// <param name="At">
/// Its density at some coordinates, 0 or more. Only the shape matters: it is scaled to the population.
/// </param>
public sealed record Density(string Color, long Population, Func<double[], double> At)
{
    private const int MaxCells = 4_000_000;
    private const int MaxCounts = 50_000_000;

    /// <summary>Cuts a box into equal cells, and puts the elements of each cell at its middle.</summary>
    /// <param name="metric">How coordinates are read. On the globe a density is by area.</param>
    /// <param name="radius">The reach of a ball, inclusive.</param>
    /// <param name="densities">One for each color.</param>
    /// <param name="lower">The least coordinates of the box.</param>
    /// <param name="upper">
    /// Its greatest coordinates. A box across the date line runs from longitude 170 to 190, say.
    /// </param>
    /// <param name="cellsPerAxis">By default 200, or 40 for <see cref="Metric.Space"/>.</param>
    /// <exception cref="ArgumentException">The message says what to change.</exception>
    public static Balls Sample(
        Metric metric,
        double radius,
        IReadOnlyList<Density> densities,
        IReadOnlyList<double> lower,
        IReadOnlyList<double> upper,
        int? cellsPerAxis = null
    )
    {
        ArgumentNullException.ThrowIfNull(densities);
        int dimension = metric == Metric.Space ? 3 : 2;
        int side = cellsPerAxis ?? (metric == Metric.Space ? 40 : 200);
        if ((BoxError(metric, dimension, lower, upper) ?? SizeError(densities, side, dimension)) is { } error)
            throw new ArgumentException(error);

        var middles = new double[(int)Math.Pow(side, dimension) * dimension];
        for (int cell = 0; cell < middles.Length / dimension; cell++)
        {
            for (int axis = 0, rest = cell; axis < dimension; axis++, rest /= side)
            {
                middles[(cell * dimension) + axis] =
                    lower[axis] + ((upper[axis] - lower[axis]) * ((rest % side) + 0.5) / side);
            }
        }

        long[][] byColor = [.. densities.Select(density => density.Counts(metric, middles.Chunk(dimension)))];
        int[] cells =
        [
            .. Enumerable.Range(0, byColor[0].Length).Where(cell => byColor.Any(counts => counts[cell] > 0)),
        ];
        double[] coordinates = [.. cells.SelectMany(cell => middles[(cell * dimension)..((cell + 1) * dimension)])];
        for (int at = 1; metric == Metric.Globe && at < coordinates.Length; at += 2)
            coordinates[at] = Math.IEEERemainder(coordinates[at], 360);
        return new Balls(
            metric,
            radius,
            [.. densities.Select(density => density.Color)],
            coordinates,
            [.. cells.SelectMany(cell => byColor.Select(counts => counts[cell]))],
            [.. cells.Select(cell => (double)byColor.Sum(counts => counts[cell]))]
        );
    }

    private static string? BoxError(
        Metric metric,
        int dimension,
        IReadOnlyList<double> lower,
        IReadOnlyList<double> upper
    )
    {
        if (lower?.Count != dimension || upper?.Count != dimension)
            return Invariant($"Each corner of the box needs {dimension} coordinates.");
        if (!lower.Zip(upper).All(side => side.First < side.Second && double.IsFinite(side.Second - side.First)))
            return "Each coordinate of the box's lower corner must be finite and less than that of its upper corner.";
        return metric == Metric.Globe && (lower[0] < -90 || upper[0] > 90 || upper[1] - lower[1] > 360)
            ? "The box must lie between latitudes -90 and 90, and span at most 360 degrees of longitude."
            : null;
    }

    private static string? SizeError(IReadOnlyList<Density> densities, int side, int dimension)
    {
        if (densities.Count == 0 || densities.DistinctBy(density => density.Color).Count() < densities.Count)
            return "Give one density for each color.";
        if (
            densities.Any(density => density.Population < 1)
            || densities.Sum(density => (double)density.Population) > InstanceBuilder.MaxElements
        )
        {
            return "Each population must be 1 or more, and together they may be at most 1e15.";
        }
        int limit = Math.Min(MaxCells, MaxCounts / densities.Count);
        return side < 1 || Math.Pow(side, dimension) > limit
            ? Invariant($"The box must be cut into between 1 and {limit:N0} cells. Change the cells per axis.")
            : null;
    }

    /// <summary>
    /// Rounds the running total, so that thin densities are not lost and the counts add up to the population.
    /// </summary>
    private long[] Counts(Metric metric, IEnumerable<double[]> middles)
    {
        var running = new List<double>();
        double total = 0;
        foreach (double[] middle in middles)
        {
            double area = metric == Metric.Globe ? Math.Cos(double.DegreesToRadians(middle[0])) : 1;
            double density = At(middle);
            if (!(density >= 0 && double.IsFinite(total + density)))
            {
                string place = string.Join(", ", middle.Select(x => Invariant($"{x:G6}")));
                throw new ArgumentException(
                    Invariant($"The density of \"{Color}\" at ({place}) is {density}. It must be finite and 0 or more.")
                );
            }
            running.Add(total += density * area);
        }

        if (total == 0)
        {
            throw new ArgumentException(
                $"The density of \"{Color}\" is 0 in every cell. Check the box, or use more cells."
            );
        }
        long UpTo(int cell) => cell < 0 ? 0 : (long)Math.Round(running[cell] / total * Population);
        return [.. running.Select((_, cell) => UpTo(cell) - UpTo(cell - 1))];
    }
}
