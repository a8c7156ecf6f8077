using System.Numerics;

namespace FairCoverage.Engine;

/// <summary>
/// The limit on the ratio of one group of colors: exact for verdicts, and as doubles for the solvers. Every tally
/// here is over all the colors of the instance.
/// </summary>
internal sealed class Band(ColorGroup group, decimal limit, BigInteger[] parts, double[] target)
{
    public ColorGroup Group { get; } = group;

    public int First { get; } = group.First;

    public int End { get; } = group.End;

    /// <summary>As the rules give it.</summary>
    public decimal Limit { get; } = limit;

    public bool IsLimited { get; } = limit != Rules.NoMaxRatio;

    public Fraction ExactMaxRatio { get; } = Fraction.Of(limit);

    public double MaxRatio { get; } = (double)limit;

    /// <summary>Null when a color is not covered at all.</summary>
    public Fraction? Ratio(ReadOnlySpan<long> covered)
    {
        int least = First;
        int most = First;
        for (int color = First; color < End; color++)
        {
            if (covered[color] == 0)
                return null;
            if (covered[color] * parts[least] < covered[least] * parts[color])
                least = color;
            if (covered[color] * parts[most] > covered[most] * parts[color])
                most = color;
        }

        return new Fraction(covered[most] * parts[least], covered[least] * parts[most]);
    }

    /// <summary>The ratio in doubles; infinite when a color is not covered at all.</summary>
    public double RoughRatio(ReadOnlySpan<long> covered)
    {
        double least = double.MaxValue;
        double most = 0;
        for (int color = First; color < End; color++)
        {
            double level = covered[color] / target[color];
            least = double.MinNative(least, level);
            most = double.MaxNative(most, level);
        }

        return least == 0 ? double.PositiveInfinity : most / least;
    }

    public bool Holds(ReadOnlySpan<long> covered) => Excess(covered) == 0;

    /// <summary>
    /// By what share the ratio passes its limit; far more for each color that is not covered. It is 0 exactly when the
    /// limit is kept: doubles decide only where their rounding cannot matter.
    /// </summary>
    public double Excess(ReadOnlySpan<long> covered)
    {
        const double Rounding = 1e-12;
        const double Uncovered = 1e60;
        if (!IsLimited)
            return 0;
        double excess = (RoughRatio(covered) / MaxRatio) - 1;
        if (double.IsInfinity(excess))
            return Uncovered * covered[First..End].Count(0L);
        bool holds = excess < -Rounding || (excess <= Rounding && Ratio(covered)!.Value <= ExactMaxRatio);
        return holds ? 0 : Math.Max(excess, double.Epsilon);
    }
}
