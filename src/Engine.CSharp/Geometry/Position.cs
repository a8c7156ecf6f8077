namespace FairCoverage.Engine.Geometry;

/// <summary>A place, or a step between places, in three dimensions.</summary>
internal readonly record struct Position(double X, double Y, double Z)
{
    public double SquaredLength => (X * X) + (Y * Y) + (Z * Z);

    public double Length => Math.Sqrt(SquaredLength);

    public static Position operator +(Position a, Position b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Position operator -(Position a, Position b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Position operator *(Position a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public static Position Diagonal(double length) => new(length, length, length);

    public static Position Min(Position a, Position b) =>
        new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Min(a.Z, b.Z));

    public static Position Max(Position a, Position b) =>
        new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y), Math.Max(a.Z, b.Z));

    public Position Cross(Position other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    /// <summary>Which cube this lies in, among cubes of the given side with a corner at the origin.</summary>
    public Position Cube(double side) => new(Math.Floor(X / side), Math.Floor(Y / side), Math.Floor(Z / side));
}
