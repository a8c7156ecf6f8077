using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Elements;

/// <summary>Notices longitudes and latitudes that the model gives as x and y.</summary>
internal sealed class DegreesCheck(XyzColumns columns)
{
    // Made-up planes start near 0, where the globe has only sea.
    private const double LeastDistanceFromOrigin = 5;

    // Half the globe in degrees, and a short way in meters.
    private const double HugeRadius = 180;

    private static readonly WordSet DegreeNames = new("lat", "latitude", "lon", "lng", "long", "longitude");

    private Extent x = Extent.Empty;
    private Extent y = Extent.Empty;
    private bool hasFractions;
    private bool hasFineFractions;

    public void Add(ReadOnlySpan<double> position)
    {
        x = x.With(position[0]);
        y = y.With(position[1]);
        if (hasFineFractions)
            return;
        foreach (double coordinate in position[..2])
        {
            hasFractions |= !double.IsInteger(coordinate);
            hasFineFractions |= Math.Round(coordinate, 2) != coordinate;
        }
    }

    public void Warn(double radius, Place place, Reading reading)
    {
        if (LookLikeDegrees(radius))
            reading.Warn(
                place,
                $"{Words.Quote(columns.X)} and {Words.Quote(columns.Y)} look like degrees of longitude and "
                    + "latitude, but as x and y they are read as a plane, with radius in degrees too. "
                    + "If they are degrees, give them as lat and lon, with km."
            );
    }

    private static bool NamesDegrees(string column) => Names.WordsOf(column).Exists(word => DegreeNames.Contains(word));

    private bool LookLikeDegrees(double radius)
    {
        if (Math.Max(x.Farthest, y.Farthest) > 180 || Math.Min(x.Farthest, y.Farthest) > 90)
            return false;
        if (NamesDegrees(columns.X) && NamesDegrees(columns.Y))
            return true;
        double diagonal = double.Hypot(x.Length, y.Length);
        bool isOneRegion = double.Hypot(x.Nearest, y.Nearest) > Math.Max(diagonal, LeastDistanceFromOrigin);
        bool reachesAll = radius >= diagonal;
        return hasFractions && (isOneRegion ? hasFineFractions || reachesAll : reachesAll && radius >= HugeRadius);
    }

    private readonly record struct Extent(double Least, double Greatest)
    {
        public static Extent Empty => new(double.PositiveInfinity, double.NegativeInfinity);

        public double Length => Greatest - Least;

        public double Nearest => Math.Abs(Math.Clamp(0, Least, Greatest));

        public double Farthest => Math.Max(-Least, Greatest);

        public Extent With(double value) => new(Math.Min(Least, value), Math.Max(Greatest, value));
    }
}
