using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FairCoverage.Engine.Relaxation.PackedRows;

namespace FairCoverage.Engine.Relaxation;

// A row that needs r > 1 sets has r·x ≤ Σy under its reward. That alone lets one whole set cover half of a row, so each
// entry's charge belongs to (r − 1)·x ≤ Σy − y: with any one set left out, the others must still do their part.
internal sealed unsafe partial class RowSweep
{
    /// <summary>As <see cref="StepRows"/>, for rows of any need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepDeepRows(
        int firstBlock,
        int endBlock,
        float[] yAhead,
        float[] colorPrices,
        HalpernWeights blend,
        float[] coveredLanes
    )
    {
        Vector512<float> zero = default;
        Vector512<float> one = Vector512<float>.One;
        fixed (int* entrySet = rows.EntrySet)
        fixed (float* y = yAhead)
        {
            for (int block = firstBlock, row = block * Lanes; block < endBlock; block++, row += Lanes)
            {
                var need = Vector512.Create(rows.Need!, row);
                Vector512<float> deep = DeepLanes(row);
                Vector512<float> timesX = (deep * need) - one;
                var x = Vector512.Create(X, row);
                var reward = Vector512.Create(Reward, row);
                var worth = Vector512.Create(rows.Value, row);
                for (int at = rows.ColorStart[block]; at < rows.ColorStart[block + 1]; at++)
                    worth += Vector512.Create(rows.Counts, at * Lanes) * colorPrices[rows.Color[at]];
                Vector512<float> slope = worth - (need * reward) - (timesX * Vector512.Create(TotalCharge, row));
                Vector512<float> stepped = Vector512.MinNative(
                    one,
                    Vector512.MaxNative(zero, x + (Vector512.Create(XStep, row) * slope))
                );
                Vector512<float> xAhead = stepped + stepped - x;
                Blended(blend, stepped, x, Vector512.Create(XAnchor, row)).CopyTo(X, row);
                for (int at = rows.ColorStart[block]; at < rows.ColorStart[block + 1]; at++)
                {
                    Vector512<float> added = Vector512.Create(rows.Counts, at * Lanes) * xAhead;
                    (Vector512.Create(coveredLanes, rows.Color[at] * Lanes) + added).CopyTo(
                        coveredLanes,
                        rows.Color[at] * Lanes
                    );
                }

                // The offers are written last, so until then they can hold the gathered y.
                Vector512<float> chosen = default;
                for (int entry = rows.EntryStart[block]; entry < rows.EntryStart[block + 1]; entry += Lanes)
                {
                    Vector512<float> set = Gather(y, entrySet + entry);
                    set.CopyTo(Offer, entry);
                    chosen += set;
                }

                Vector512<float> total = default;
                Vector512<float> common = (timesX * xAhead) - (deep * chosen);
                var rate = Vector512.Create(ChargeStep, row);
                for (int entry = rows.EntryStart[block]; entry < rows.EntryStart[block + 1]; entry += Lanes)
                {
                    // Padding has y = 0, so its constraint is weaker than the reward's. It is held at 0 all the same.
                    Vector512<float> isReal = Vector512
                        .LessThan(Vector512.Load(entrySet + entry), Vector512.Create(rows.SetCount))
                        .AsSingle();
                    var charge = Vector512.Create(Charge, entry);
                    stepped =
                        Vector512.MaxNative(zero, charge + (rate * (Vector512.Create(Offer, entry) + common))) & isReal;
                    charge = Blended(blend, stepped, charge, Vector512.Create(ChargeAnchor, entry));
                    charge.CopyTo(Charge, entry);
                    total += charge;
                }

                stepped = Vector512.MaxNative(
                    zero,
                    reward + (Vector512.Create(RewardStep, row) * ((need * xAhead) - chosen))
                );
                reward = Blended(blend, stepped, reward, Vector512.Create(RewardAnchor, row));
                reward.CopyTo(Reward, row);
                total.CopyTo(TotalCharge, row);
                for (int entry = rows.EntryStart[block]; entry < rows.EntryStart[block + 1]; entry += Lanes)
                    (reward + (deep * total) - Vector512.Create(Charge, entry)).CopyTo(Offer, entry);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Blended(
        HalpernWeights blend,
        Vector512<float> stepped,
        Vector512<float> last,
        Vector512<float> anchor
    ) => (stepped * blend.Step) + (last * blend.Last) + (anchor * blend.Anchor);

    /// <summary>1 for the rows of a block that need several sets, and 0 for the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<float> DeepLanes(int row) =>
        rows.Need is null
            ? default
            : Vector512.GreaterThan(Vector512.Create(rows.Need, row), Vector512<float>.One) & Vector512<float>.One;
}
