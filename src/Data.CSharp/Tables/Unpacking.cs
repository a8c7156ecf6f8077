using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Tables;

/// <summary>The limits on what a compressed file may unpack to.</summary>
internal static class Unpacking
{
    private const long AlwaysAllowed = 100_000_000;

    public static void Check(Place place, long packed, long unpacked)
    {
        if (unpacked > Limits.UnpackedSize)
            throw place.PastLimit(
                Limits.UnpackedSize,
                "bytes of unpacked size",
                "Group like rows first, and read their number through count."
            );
        if (unpacked > AlwaysAllowed && unpacked / Limits.UnpackedRatio > packed)
            throw place.PastLimit(
                Limits.UnpackedRatio,
                "times the file's own size for its unpacked size",
                "If the file is sound, save it without compression."
            );
    }
}
