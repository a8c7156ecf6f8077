using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Exact;

/// <summary>What a set would add to a stack of chosen sets.</summary>
internal abstract class Gains
{
    public long Work { get; protected set; }

    /// <summary>
    /// Bitsets where elements have one color, no weights and depth 1, and a set holds more groups than the bitset has
    /// words.
    /// </summary>
    public static Gains For(Subproblem sub, Instance instance, double[] colorPrices, int depth)
    {
        double words = (sub.Amounts.Counts.Sum() / 64.0) + instance.ColorCount;
        double groupsPerSet = sub.SetsByGroup.Items.Length / (sub.Sets.Length + 1.0);
        return
            instance.WeightIsUnits
            && sub.Need is null
            && words <= 4 * groupsPerSet
            && instance.Colors.Groups.Length == 1
            ? new BitsetGains(sub, colorPrices, depth)
            : new ListGains(sub, colorPrices);
    }

    /// <summary>
    /// Writes the added elements by color. Returns the added weight, and the added worth (weight plus color prices) of
    /// the rows where that is positive. Summed over any further sets, the latter bounds their joint
    /// gain.
    /// </summary>
    public abstract (double Weight, double Worth) Of(int set, Span<long> counts);

    public abstract void Push(int set);

    public abstract void Pop(int set);
}
