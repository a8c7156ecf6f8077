using System.Runtime.CompilerServices;
using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Exact;

/// <summary>Walks each set's list of groups.</summary>
internal sealed class ListGains(Subproblem sub, double[] colorPrices) : Gains
{
    private readonly int[] covers = new int[sub.GroupCount];
    private readonly double[] worth =
    [
        .. sub.Amounts.Value.Select((value, group) => Math.Max(0, value + sub.Amounts.Priced(colorPrices, group))),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override (double Weight, double Worth) Of(int set, Span<long> counts)
    {
        counts.Clear();
        double weight = 0;
        double priced = 0;
        foreach (int group in sub.RowsBySet[set])
        {
            // Each of the sets that a group still lacks is credited with an equal part of its worth.
            int lacking = (sub.Need?[group] ?? 1) - covers[group];
            if (lacking > 1)
                priced += worth[group] / lacking;
            if (lacking != 1)
                continue;
            weight += sub.Amounts.Value[group];
            priced += worth[group];
            sub.Amounts.AddTo(counts, group);
        }

        Work += (3L * sub.RowsBySet[set].Length) + 10;
        return (weight, priced);
    }

    public override void Push(int set)
    {
        foreach (int group in sub.RowsBySet[set])
            covers[group]++;
        Work += 2L * sub.RowsBySet[set].Length;
    }

    public override void Pop(int set)
    {
        foreach (int group in sub.RowsBySet[set])
            covers[group]--;
    }
}
