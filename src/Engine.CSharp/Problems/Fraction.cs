using System.Numerics;

namespace FairCoverage.Engine;

/// <summary>An exact rational number with a positive denominator.</summary>
internal readonly struct Fraction(BigInteger numerator, BigInteger denominator)
{
    public BigInteger Numerator { get; } = numerator;

    public BigInteger Denominator { get; } = denominator;

    public static bool operator <=(Fraction left, Fraction right) =>
        left.Numerator * right.Denominator <= right.Numerator * left.Denominator;

    public static bool operator >=(Fraction left, Fraction right) => right <= left;

    public static Fraction Of(decimal value)
    {
        int[] bits = decimal.GetBits(value);
        var digits = new BigInteger(new decimal(bits[0], bits[1], bits[2], value < 0, 0));
        BigInteger scale = BigInteger.Pow(10, value.Scale);
        BigInteger common = BigInteger.GreatestCommonDivisor(digits, scale);
        return new Fraction(digits / common, scale / common);
    }

    /// <summary>The least whole number at or above this fraction times a factor; both must be 0 or more.</summary>
    public BigInteger TimesRoundedUp(BigInteger factor) => ((Numerator * factor) + Denominator - 1) / Denominator;

    public double ToDouble()
    {
        BigInteger common = BigInteger.GreatestCommonDivisor(Numerator, Denominator);
        return (double)(Numerator / common) / (double)(Denominator / common);
    }
}
