using System.Numerics;

namespace FairCoverage.Engine;

/// <summary>The proportions and their tolerance: exact for verdicts, and as doubles for the solvers.</summary>
internal sealed class Fairness
{
    /// <summary>A max_ratio that asks only that every color be covered.</summary>
    public const decimal NoLimit = 1_000_000_000m;

    public Fairness(Rules rules, Instance instance)
    {
        BigInteger[] parts = WholeParts(rules.Proportions, instance);
        BigInteger common = parts.Aggregate(BigInteger.GreatestCommonDivisor);
        Parts = [.. parts.Select(part => part / common)];
        BigInteger sum = Parts.Aggregate(BigInteger.Add);
        Target = [.. Parts.Select(part => new Fraction(part, sum).ToDouble())];
        ExactMaxRatio = Fraction.Of(rules.MaxRatio);
        MaxRatio = (double)rules.MaxRatio;
    }

    /// <summary>The proportions as the smallest whole numbers.</summary>
    public BigInteger[] Parts { get; }

    /// <summary>The proportions, summing to 1: q in the paper.</summary>
    public double[] Target { get; }

    public Fraction ExactMaxRatio { get; }

    public double MaxRatio { get; }

    /// <summary>Null when a color is not covered at all.</summary>
    public Fraction? Ratio(ReadOnlySpan<long> covered)
    {
        int least = 0;
        int most = 0;
        for (int color = 0; color < covered.Length; color++)
        {
            if (covered[color] == 0)
                return null;
            if (covered[color] * Parts[least] < covered[least] * Parts[color])
                least = color;
            if (covered[color] * Parts[most] > covered[most] * Parts[color])
                most = color;
        }

        return new Fraction(covered[most] * Parts[least], covered[least] * Parts[most]);
    }

    /// <summary>The ratio in doubles; infinite when a color is not covered at all.</summary>
    public double RoughRatio(ReadOnlySpan<long> covered)
    {
        double least = double.MaxValue;
        double most = 0;
        for (int color = 0; color < covered.Length; color++)
        {
            double level = covered[color] / Target[color];
            least = double.MinNative(least, level);
            most = double.MaxNative(most, level);
        }

        return least == 0 ? double.PositiveInfinity : most / least;
    }

    /// <summary>Exact. Doubles decide only where their rounding cannot matter.</summary>
    public bool Holds(ReadOnlySpan<long> covered)
    {
        double rough = RoughRatio(covered);
        if (rough > MaxRatio * (1 + 1e-12))
            return false;
        return rough < MaxRatio * (1 - 1e-12) || (Ratio(covered) is { } ratio && ratio <= ExactMaxRatio);
    }

    /// <summary>
    /// The least max_ratio with so many decimals that these counts keep; null if there is none up to
    /// <see cref="NoLimit"/>.
    /// </summary>
    public decimal? LimitAbove(ReadOnlySpan<long> covered, int decimals) =>
        Ratio(covered) is { } ratio && ratio <= Fraction.Of(NoLimit)
            ? (decimal)ratio.TimesRoundedUp(BigInteger.Pow(10, decimals)) / (decimal)BigInteger.Pow(10, decimals)
            : null;

    /// <summary>A max_ratio that these counts just fail to keep.</summary>
    public decimal? LimitBelow(ReadOnlySpan<long> covered) => LimitAbove(covered, 15) - 1e-15m;

    private static BigInteger[] WholeParts(Proportions proportions, Instance instance)
    {
        if (proportions == Proportions.Population)
            return [.. instance.Population.Select(count => new BigInteger(count))];
        if (proportions.Shares is not { } shares)
            return [.. instance.ColorNames.Select(_ => BigInteger.One)];
        return
        [
            .. instance.ColorNames.Select(color => Fraction.Of(shares[color]).TimesRoundedUp(BigInteger.Pow(10, 28))),
        ];
    }
}
