using System.Numerics;
using System.Runtime.CompilerServices;
using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Exact;

/// <summary>One bit for each element, the colors in words of their own.</summary>
internal sealed class BitsetGains : Gains
{
    private readonly double[] worth;
    private readonly int[] firstWord;
    private readonly ulong[] members;
    private readonly ulong[] uncovered;
    private readonly int width;
    private int top;

    public BitsetGains(Subproblem sub, double[] colorPrices, int depth)
    {
        worth = [.. colorPrices.Select(price => Math.Max(0, 1 + price))];
        var nextBit = new long[worth.Length];
        for (int group = 0; group < sub.GroupCount; group++)
            sub.Amounts.AddTo(nextBit, group);
        firstWord = new int[worth.Length + 1];
        for (int color = 0; color < worth.Length; color++)
        {
            firstWord[color + 1] = firstWord[color] + (int)((nextBit[color] + 63) / 64);
            nextBit[color] = 64L * firstWord[color];
        }

        width = firstWord[^1];
        members = new ulong[sub.Sets.Length * width];
        uncovered = new ulong[(depth + 1) * width];
        uncovered.AsSpan(0, width).Fill(ulong.MaxValue);
        for (int group = 0; group < sub.GroupCount; group++)
        {
            for (int at = sub.Amounts.Colors.Start[group]; at < sub.Amounts.Colors.Start[group + 1]; at++)
            {
                ref long bit = ref nextBit[sub.Amounts.Colors.Items[at]];
                for (long end = bit + sub.Amounts.Counts[at], run; bit < end; bit += run)
                {
                    run = Math.Min(end - bit, 64 - (bit & 63));
                    ulong mask = ulong.MaxValue >> (int)(64 - run) << (int)(bit & 63);
                    foreach (int set in sub.SetsByGroup[group])
                        members[(set * width) + (bit >> 6)] |= mask;
                }
            }
        }

        Work = members.Length + (3L * sub.SetsByGroup.Items.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override (double Weight, double Worth) Of(int set, Span<long> counts)
    {
        ReadOnlySpan<ulong> own = members.AsSpan(set * width, width);
        ReadOnlySpan<ulong> open = uncovered.AsSpan(top, width);
        double weight = 0;
        double priced = 0;
        for (int color = 0, word = 0; color < counts.Length; color++)
        {
            long count = 0;
            for (int end = firstWord[color + 1]; word < end; word++)
                count += BitOperations.PopCount(own[word] & open[word]);
            counts[color] = count;
            weight = weight + count;
            priced = priced + (count * worth[color]);
        }

        Work += (width / 2) + 10;
        return (weight, priced);
    }

    public override void Push(int set)
    {
        for (int word = 0; word < width; word++)
            uncovered[top + width + word] = uncovered[top + word] & ~members[(set * width) + word];
        top = top + width;
        Work = Work + width;
    }

    public override void Pop(int set) => top -= width;
}
