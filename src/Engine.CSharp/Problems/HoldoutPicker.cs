namespace FairCoverage.Engine;

/// <summary>
/// Sets rows aside as they arrive, by Chromy's sequential sampling: each has the same chance, and the number taken from
/// a stratum never differs from its share by a whole row.
/// </summary>
internal sealed class HoldoutPicker(double share, long seed)
{
    private const long Stream = 0x486F6C64;

    private readonly Rng rng = new(seed, Stream);
    private readonly Dictionary<ulong, (long Seen, long Picked)> strata = [];

    /// <summary>Folds one more of a row's colors into the key of its stratum. Start from 0.</summary>
    public static ulong Stratum(ulong key, int color) => Rng.Mix(key + (ulong)color + 1);

    public bool Picks(ulong stratum)
    {
        (long seen, long picked) = strata.GetValueOrDefault(stratum);
        double before = seen * share;
        double after = (seen + 1) * share;
        double fractionBefore = before - Math.Floor(before);
        double fractionAfter = after - Math.Floor(after);
        bool wasAhead = picked > Math.Floor(before);

        // The count is the share rounded up with a chance of its fraction, and else rounded down.
        double draw = rng.NextDouble();
        bool isAhead =
            Math.Floor(after) == Math.Floor(before)
                ? wasAhead || draw * (1 - fractionBefore) < fractionAfter - fractionBefore
                : wasAhead && draw * fractionBefore < fractionAfter;
        long pickedNow = (long)Math.Floor(after) + (isAhead ? 1 : 0);
        strata[stratum] = (seen + 1, pickedNow);
        return pickedNow > picked;
    }
}
