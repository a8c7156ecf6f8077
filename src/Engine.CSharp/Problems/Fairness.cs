using System.Numerics;

namespace FairCoverage.Engine;

/// <summary>The proportions of all attributes, and a band for each.</summary>
internal sealed class Fairness
{
    /// <summary>A max_ratio that asks only that every color be covered.</summary>
    public const decimal LoosestLimit = 1_000_000_000m;

    public Fairness(Rules rules, Instance instance)
    {
        Parts = new BigInteger[instance.ColorCount];
        Target = new double[instance.ColorCount];
        foreach (ColorGroup group in instance.Colors.Groups)
        {
            BigInteger[] parts = WholeParts(rules.On(group).Proportions, instance, group);
            BigInteger common = BigInteger.Max(1, parts.Aggregate(BigInteger.GreatestCommonDivisor));
            BigInteger sum = BigInteger.Max(1, parts.Aggregate(BigInteger.Add));
            foreach (int color in group.Colors)
            {
                Parts[color] = parts[color - group.First] / common;
                Target[color] = new Fraction(parts[color - group.First], sum).ToDouble();
            }
        }

        Bands =
        [
            .. instance.Colors.Groups.Select(group => new Band(group, rules.On(group).MaxRatio!.Value, Parts, Target)),
        ];
    }

    /// <summary>Each group's proportions as the smallest whole numbers.</summary>
    public BigInteger[] Parts { get; }

    /// <summary>The proportions, summing to 1 in each group: q in the paper.</summary>
    public double[] Target { get; }

    public Band[] Bands { get; }

    /// <summary>That of the elements' own colors, the only one that the paper knows.</summary>
    public double MaxRatio => Bands[0].MaxRatio;

    /// <summary>The bands that one ratio for the whole model stands for: those with a limit, or else all.</summary>
    public Band[] Adjustable
    {
        get
        {
            Band[] several = [.. Bands.Where(band => band.Group.Count > 1)];
            if (several.Any(band => band.IsLimited))
                return [.. several.Where(band => band.IsLimited)];
            return several.Length > 0 ? several : Bands;
        }
    }

    public bool Holds(ReadOnlySpan<long> covered) => Excess(covered) == 0;

    /// <summary>The sum of <see cref="Band.Excess"/>.</summary>
    public double Excess(ReadOnlySpan<long> covered)
    {
        double excess = 0;
        foreach (Band band in Bands)
            excess += band.Excess(covered);
        return excess;
    }

    /// <summary>
    /// The least max_ratio with so many decimals that these counts keep in the given bands, by default the adjustable
    /// ones; null if there is none up to <see cref="LoosestLimit"/>.
    /// </summary>
    public decimal? LimitAbove(long[] covered, int decimals, IEnumerable<Band>? bands = null)
    {
        BigInteger scale = BigInteger.Pow(10, decimals);
        BigInteger limit = scale;
        foreach (Band band in bands ?? Adjustable)
        {
            if (band.Ratio(covered) is not { } ratio || !(ratio <= Fraction.Of(LoosestLimit)))
                return null;
            limit = BigInteger.Max(limit, ratio.TimesRoundedUp(scale));
        }

        return (decimal)limit / (decimal)scale;
    }

    /// <summary>A max_ratio that these counts just fail to keep.</summary>
    public decimal? LimitBelow(long[] covered, IEnumerable<Band>? bands = null) =>
        LimitAbove(covered, 15, bands) - 1e-15m;

    private static BigInteger[] WholeParts(Proportions proportions, Instance instance, ColorGroup group)
    {
        if (proportions == Proportions.Population)
            return [.. group.Colors.Select(color => new BigInteger(instance.Units[color]))];
        if (proportions.Shares is not { } shares)
            return [.. group.Colors.Select(_ => BigInteger.One)];
        return
        [
            .. instance
                .Colors.NamesOf(group)
                .Select(color => Fraction.Of(shares[color]).TimesRoundedUp(BigInteger.Pow(10, 28))),
        ];
    }
}
