using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FairCoverage.Engine.Relaxation.PackedRows;

namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// The next iterate is Step·(the stepped point) + Last·(the last iterate) + Anchor·(the point of the last restart).
/// </summary>
internal readonly record struct HalpernWeights(float Step, float Last, float Anchor)
{
    public static HalpernWeights Plain => new(1, 0, 0);

    /// <summary>Halpern's iteration on the reflected step.</summary>
    public static HalpernWeights Reflected(int iteration)
    {
        float share = (iteration + 1f) / (iteration + 2f);
        return new HalpernWeights(2 * share, -share, 1 - share);
    }

    public double Of(double stepped, double last, double anchor) =>
        (Step * stepped) + (Last * last) + (Anchor * anchor);
}

/// <summary>
/// The variables of the packed rows, and the two passes over the memberships that make an iteration. Each pass has a
/// scalar twin that does the same operations in the same order, so results do not depend on the processor.
/// </summary>
internal sealed unsafe partial class RowSweep(PackedRows rows)
{
    /// <summary>How far each row is covered.</summary>
    public float[] X { get; } = new float[rows.Group.Length];

    /// <summary>The multiplier of x ≤ Σy for each row.</summary>
    public float[] Reward { get; } = new float[rows.Group.Length];

    /// <summary>The multiplier of x ≥ y for each entry.</summary>
    public float[] Charge { get; } = new float[rows.EntrySet.Length];

    public float[] TotalCharge { get; } = new float[rows.Group.Length];

    /// <summary>Reward less charge for each entry: what the row offers to that set.</summary>
    public float[] Offer { get; } = new float[rows.EntrySet.Length + 1];

    public float[] XStep { get; } = new float[rows.Group.Length];

    public float[] RewardStep { get; } = new float[rows.Group.Length];

    public float[] ChargeStep { get; } = new float[rows.Group.Length];

    public float[] XAnchor { get; } = new float[rows.Group.Length];

    public float[] RewardAnchor { get; } = new float[rows.Group.Length];

    public float[] ChargeAnchor { get; } = new float[rows.EntrySet.Length];

    /// <summary>Makes the present point the anchor, and derives the sums that the passes rely on.</summary>
    public void Restart()
    {
        X.CopyTo(XAnchor, 0);
        Reward.CopyTo(RewardAnchor, 0);
        Charge.CopyTo(ChargeAnchor, 0);
        for (int block = 0, row = 0; block < rows.BlockCount; block++, row += Lanes)
        {
            Vector512<float> total = default;
            Vector512<float> reward = Vector512.Create(Reward, row);
            for (int entry = rows.EntryStart[block]; entry < rows.EntryStart[block + 1]; entry += Lanes)
            {
                total += Vector512.Create(Charge, entry);
            }

            total.CopyTo(TotalCharge, row);
            reward += total * DeepLanes(row);
            for (int entry = rows.EntryStart[block]; entry < rows.EntryStart[block + 1]; entry += Lanes)
                (reward - Vector512.Create(Charge, entry)).CopyTo(Offer, entry);
        }
    }

    /// <summary>
    /// Steps x and its multipliers for a range of blocks, and adds the extrapolated coverage to one vector for each
    /// color.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepRows(
        int firstBlock,
        int endBlock,
        float[] yAhead,
        float[] colorPrices,
        HalpernWeights blend,
        float[] coveredLanes
    )
    {
        Vector512<float> step = Vector512.Create(blend.Step);
        Vector512<float> last = Vector512.Create(blend.Last);
        Vector512<float> anchor = Vector512.Create(blend.Anchor);
        Vector512<float> zero = default;
        Vector512<float> one = Vector512.Create(1f);
        fixed (
            int* entrySet = rows.EntrySet,
                entryStart = rows.EntryStart,
                colorStart = rows.ColorStart,
                color = rows.Color
        )
        fixed (
            float* value = rows.Value,
                counts = rows.Counts,
                y = yAhead,
                price = colorPrices,
                covered = coveredLanes,
                offer = Offer
        )
        fixed (
            float* xs = X,
                rewards = Reward,
                charges = Charge,
                totals = TotalCharge,
                xStep = XStep,
                rewardStep = RewardStep,
                chargeStep = ChargeStep
        )
        fixed (
            float* xAnchor = XAnchor,
                rewardAnchor = RewardAnchor,
                chargeAnchor = ChargeAnchor
        )
        {
            for (int block = firstBlock, row = block * Lanes; block < endBlock; block++, row += Lanes)
            {
                Vector512<float> worth = Vector512.Load(value + row);
                Vector512<float> x = Vector512.Load(xs + row);
                Vector512<float> reward = Vector512.Load(rewards + row);
                for (int at = colorStart[block]; at < colorStart[block + 1]; at++)
                    worth += Vector512.Load(counts + ((long)at * Lanes)) * price[color[at]];
                Vector512<float> slope = worth - reward + Vector512.Load(totals + row);
                Vector512<float> stepped = Vector512.MinNative(
                    one,
                    Vector512.MaxNative(zero, x + (Vector512.Load(xStep + row) * slope))
                );
                Vector512<float> xAhead = stepped + stepped - x;
                ((step * stepped) + (last * x) + (anchor * Vector512.Load(xAnchor + row))).Store(xs + row);
                for (int at = colorStart[block]; at < colorStart[block + 1]; at++)
                {
                    (
                        Vector512.Load(covered + (color[at] * Lanes))
                        + (Vector512.Load(counts + ((long)at * Lanes)) * xAhead)
                    ).Store(covered + (color[at] * Lanes));
                }

                Vector512<float> chosen = default;
                Vector512<float> total = default;
                Vector512<float> rate = Vector512.Load(chargeStep + row);
                for (int entry = entryStart[block]; entry < entryStart[block + 1]; entry += Lanes)
                {
                    Vector512<float> set = Gather(y, entrySet + entry);
                    Vector512<float> charge = Vector512.Load(charges + entry);
                    chosen += set;
                    charge =
                        (step * Vector512.MaxNative(zero, charge + (rate * (set - xAhead))))
                        + (last * charge)
                        + (anchor * Vector512.Load(chargeAnchor + entry));
                    charge.Store(charges + entry);
                    total += charge;
                }

                stepped = Vector512.MaxNative(zero, reward + (Vector512.Load(rewardStep + row) * (xAhead - chosen)));
                reward = (step * stepped) + (last * reward) + (anchor * Vector512.Load(rewardAnchor + row));
                reward.Store(rewards + row);
                total.Store(totals + row);
                for (int entry = entryStart[block]; entry < entryStart[block + 1]; entry += Lanes)
                    (reward - Vector512.Load(charges + entry)).Store(offer + entry);
            }
        }
    }

    public void StepRowsScalar(
        int firstBlock,
        int endBlock,
        float[] yAhead,
        float[] colorPrices,
        HalpernWeights blend,
        float[] coveredLanes
    )
    {
        for (int row = firstBlock * Lanes; row < endBlock * Lanes; row++)
        {
            (int block, int lane) = Math.DivRem(row, Lanes);
            float worth = rows.Value[row];
            float x = X[row];
            float reward = Reward[row];
            for (int at = rows.ColorStart[block]; at < rows.ColorStart[block + 1]; at++)
                worth += rows.Counts[(at * Lanes) + lane] * colorPrices[rows.Color[at]];
            float stepped = float.MinNative(
                1,
                float.MaxNative(0, x + (XStep[row] * (worth - reward + TotalCharge[row])))
            );
            float xAhead = stepped + stepped - x;
            X[row] = (blend.Step * stepped) + (blend.Last * x) + (blend.Anchor * XAnchor[row]);
            for (int at = rows.ColorStart[block]; at < rows.ColorStart[block + 1]; at++)
                coveredLanes[(rows.Color[at] * Lanes) + lane] += rows.Counts[(at * Lanes) + lane] * xAhead;

            float chosen = 0;
            float total = 0;
            for (int entry = rows.FirstEntry(row); entry < rows.EntryStart[block + 1]; entry += Lanes)
            {
                float set = yAhead[rows.EntrySet[entry]];
                float charge = Charge[entry];
                chosen += set;
                Charge[entry] =
                    (blend.Step * float.MaxNative(0, charge + (ChargeStep[row] * (set - xAhead))))
                    + (blend.Last * charge)
                    + (blend.Anchor * ChargeAnchor[entry]);
                total += Charge[entry];
            }

            stepped = float.MaxNative(0, reward + (RewardStep[row] * (xAhead - chosen)));
            Reward[row] = reward = (blend.Step * stepped) + (blend.Last * reward) + (blend.Anchor * RewardAnchor[row]);
            TotalCharge[row] = total;
            for (int entry = rows.FirstEntry(row); entry < rows.EntryStart[block + 1]; entry += Lanes)
                Offer[entry] = reward - Charge[entry];
        }
    }

    /// <summary>Sums the offers to each set of a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumOffers(int firstSet, int endSet, float[] sums)
    {
        fixed (
            int* entries = rows.ColumnEntry,
                start = rows.ColumnStart
        )
        fixed (float* offer = Offer)
        {
            for (int set = firstSet; set < endSet; set++)
            {
                Vector512<float> lanes = default;
                for (int at = start[set]; at < start[set + 1]; at += Lanes)
                    lanes += Gather(offer, entries + at);
                sums[set] = Total(lanes);
            }
        }
    }

    public void SumOffersScalar(int firstSet, int endSet, float[] sums)
    {
        Span<float> lanes = stackalloc float[Lanes];
        for (int set = firstSet; set < endSet; set++)
        {
            lanes.Clear();
            for (int at = rows.ColumnStart[set]; at < rows.ColumnStart[set + 1]; at++)
                lanes[at & (Lanes - 1)] += Offer[rows.ColumnEntry[at]];
            for (int width = Lanes / 2; width > 0; width /= 2)
            {
                for (int lane = 0; lane < width; lane++)
                    lanes[lane] += lanes[lane + width];
            }

            sums[set] = lanes[0];
        }
    }

    /// <summary>The sum of the lanes in a fixed order, which the library's own sum does not promise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Total(Vector512<float> lanes)
    {
        Vector256<float> half = lanes.GetLower() + lanes.GetUpper();
        Vector128<float> quarter = half.GetLower() + half.GetUpper();
        return quarter[0] + quarter[2] + (quarter[1] + quarter[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Gather(float* source, int* at) =>
        Vector512.Create(
            Vector256.Create(GatherFour(source, at), GatherFour(source, at + 4)),
            Vector256.Create(GatherFour(source, at + 8), GatherFour(source, at + 12))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> GatherFour(float* source, int* at) =>
        Vector128.Create(source[(uint)at[0]], source[(uint)at[1]], source[(uint)at[2]], source[(uint)at[3]]);
}
