using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FairCoverage.Engine.Relaxation;

/// <summary>Keeps y in [0, 1] with its sum between two limits, by charging one price for every set.</summary>
internal sealed class CardinalityProjection(int least, int most)
{
    private const int MaxTries = 60;

    /// <summary>The price of the last projection, where the next one starts to look.</summary>
    private float price;

    /// <summary>
    /// Writes clamp(point − step·price, 0, 1) for the price that keeps the sum. Arrays are padded to whole vectors with
    /// zeros.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Project(float[] point, float[] step, float[] projected)
    {
        int goal = most;
        if (least < most)
        {
            float unpriced = Apply(point, step, 0, projected).Sum;
            if (unpriced >= least && unpriced <= most)
                return;
            goal = unpriced > most ? most : least;
        }

        // Newton's method on a falling piecewise linear function, kept inside the interval known to hold the root.
        float low = float.NegativeInfinity;
        float high = float.PositiveInfinity;
        float stride = Math.Max(1e-3f, Math.Abs(price) / 16);
        for (int tries = 0; tries < MaxTries; tries++)
        {
            (float sum, float slope) = Apply(point, step, price, projected);
            if (!(Math.Abs(sum - goal) > 2e-6f * (goal + 1)))
                return;
            if (sum > goal)
                low = price;
            else
                high = price;

            float next = slope > 0 ? price + ((sum - goal) / slope) : float.NaN;
            if (!(next > low && next < high))
                next = float.IsFinite(high - low) ? (low + high) / 2 : price + (Math.Sign(sum - goal) * (stride *= 4));
            if (next == price)
                return;
            price = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (float Sum, float Slope) Apply(float[] point, float[] step, float price, float[] projected)
    {
        Vector512<float> sum = default;
        Vector512<float> slope = default;
        for (int set = 0; set < point.Length; set += PackedRows.Lanes)
        {
            Vector512<float> rate = Vector512.Create(step, set);
            Vector512<float> moved = Vector512.Create(point, set) - (rate * price);
            Vector512<float> kept = Vector512.MinNative(
                Vector512<float>.One,
                Vector512.MaxNative(Vector512<float>.Zero, moved)
            );
            kept.CopyTo(projected, set);
            sum += kept;
            slope += rate & Vector512.Equals(kept, moved);
        }

        return (RowSweep.Total(sum), RowSweep.Total(slope));
    }
}
