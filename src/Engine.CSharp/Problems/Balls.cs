namespace FairCoverage.Engine;

/// <summary>How coordinates are read.</summary>
public enum Metric
{
    /// <summary>(x, y), with straight-line distance.</summary>
    Plane,

    /// <summary>(x, y, z), with straight-line distance.</summary>
    Space,

    /// <summary>(latitude, longitude) in degrees, with haversine distance in kilometers.</summary>
    Globe,
}

/// <summary>Colored points, to be covered by balls of one radius that may be centered anywhere.</summary>
public sealed class Balls
{
    /// <summary>The mean radius of the Earth in kilometers.</summary>
    public const double EarthRadiusKm = 6371.0088;

    /// <summary>Takes the points, and keeps the coordinate and value arrays without copying them.</summary>
    /// <param name="metric">How coordinates are read.</param>
    /// <param name="radius">The reach of a ball, inclusive.</param>
    /// <param name="colorNames">The colors.</param>
    /// <param name="coordinates">Two numbers for each point, or three for <see cref="Metric.Space"/>.</param>
    /// <param name="counts">For each point, its number of elements of each color.</param>
    /// <param name="values">For each point, the total weight of its elements.</param>
    public Balls(
        Metric metric,
        double radius,
        IReadOnlyList<string> colorNames,
        double[] coordinates,
        long[] counts,
        double[] values
    )
        : this(metric, radius, colorNames, coordinates, counts, values, decimals: 0) { }

    /// <summary>The same for fractional counts.</summary>
    /// <param name="metric">How coordinates are read.</param>
    /// <param name="radius">The reach of a ball, inclusive.</param>
    /// <param name="colorNames">The colors.</param>
    /// <param name="coordinates">Two numbers for each point, or three for <see cref="Metric.Space"/>.</param>
    /// <param name="counts">For each point, its count of each color, with the decimal point left out.</param>
    /// <param name="values">For each point, the total weight of its elements.</param>
    /// <param name="decimals">From 0 to 6. With 2, a count of 150 stands for 1.5 elements.</param>
    public Balls(
        Metric metric,
        double radius,
        IReadOnlyList<string> colorNames,
        double[] coordinates,
        long[] counts,
        double[] values,
        int decimals
    )
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(
            (uint)decimals,
            (uint)ColorLayout.MostDecimals,
            nameof(decimals)
        );
        Decimals = decimals;
        Metric = metric;
        Radius = radius;
        ColorNames = colorNames;
        Coordinates = coordinates;
        if (!double.IsFinite(radius) || radius <= 0)
            throw new ArgumentException("The radius must be above 0.", nameof(radius));
        if (coordinates.Length != values.Length * Dimension || !coordinates.All(double.IsFinite))
            throw new ArgumentException($"Each point needs {Dimension} finite coordinates.", nameof(coordinates));
        if (
            metric == Metric.Globe
            && coordinates.Where((_, at) => at % 2 == 0).Any(latitude => Math.Abs(latitude) > 90)
        )
        {
            throw new ArgumentException(
                "A latitude must be between -90 and 90. It comes before the longitude.",
                nameof(coordinates)
            );
        }
        if (counts.Length != values.Length * colorNames.Count || counts.Any(count => count < 0))
            throw new ArgumentException("Each point needs a count of 0 or more for each color.", nameof(counts));
        if (values.Any(value => !double.IsFinite(value) || value < 0))
            throw new ArgumentException("Values must be finite and not negative.", nameof(values));

        var start = new int[values.Length + 1];
        var colors = new List<int>(values.Length);
        for (int at = 0; at < counts.Length; at++)
        {
            if (counts[at] > 0)
                colors.Add(at % colorNames.Count);
            start[(at / colorNames.Count) + 1] = colors.Count;
        }

        Amounts = new RowAmounts(values, new SparseRows(start, [.. colors]), [.. counts.Where(count => count > 0)]);
    }

    /// <summary>How coordinates are read.</summary>
    public Metric Metric { get; }

    /// <summary>The reach of a ball, inclusive.</summary>
    public double Radius { get; }

    /// <summary>The colors.</summary>
    public IReadOnlyList<string> ColorNames { get; }

    /// <summary>The number of points.</summary>
    public int PointCount => Amounts.Value.Length;

    /// <summary>The number of coordinates of a point.</summary>
    public int Dimension => Metric == Metric.Space ? 3 : 2;

    internal int Decimals { get; }

    internal double[] Coordinates { get; }

    internal RowAmounts Amounts { get; }

    /// <summary>The distance that decides whether a ball covers a point.</summary>
    public static double Distance(Metric metric, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        if (metric != Metric.Globe)
        {
            double squares = 0;
            for (int axis = 0; axis < from.Length; axis++)
                squares += (from[axis] - to[axis]) * (from[axis] - to[axis]);
            return Math.Sqrt(squares);
        }

        const double PerDegree = Math.PI / 180;
        double north = Math.Sin(((from[0] * PerDegree) - (to[0] * PerDegree)) / 2);
        double east = Math.Sin(((from[1] * PerDegree) - (to[1] * PerDegree)) / 2);
        double haversine =
            (north * north) + (Math.Cos(from[0] * PerDegree) * Math.Cos(to[0] * PerDegree) * (east * east));
        return 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
    }

    /// <summary>Places within this distance differ by less than the result along the first axis.</summary>
    internal static double FirstAxisReach(Metric metric, double distance) =>
        1.000001 * (metric == Metric.Globe ? double.RadiansToDegrees(distance / EarthRadiusKm) : distance);

    /// <summary>The coordinates of a point.</summary>
    public ReadOnlySpan<double> Point(int index) => Coordinates.AsSpan(index * Dimension, Dimension);
}
