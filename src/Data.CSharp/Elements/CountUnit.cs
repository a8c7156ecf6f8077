using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Elements;

/// <summary>The counts have too many digits for this many decimals, and must be read again with fewer.</summary>
internal sealed class TooManyDecimalsException(int decimals) : Exception
{
    public int Decimals => decimals;
}

/// <summary>
/// Turns counts into whole numbers of a unit, which gets finer as decimals are met. Each coloring's total stays within
/// the limit.
/// </summary>
internal sealed class CountUnit(int colorings)
{
    private readonly long[] totals = new long[colorings];
    private long unitsPerElement = 1;
    private long greatestWhole = Limits.Elements;
    private int millionthsPerUnit = Count.Million;

    public int Decimals { get; private set; }

    public bool HasElements => totals[0] > 0;

    public static void WarnOfRounding(int decimals, Place place, Reading reading) =>
        reading.Warn(
            place,
            $"Counts are rounded to {Words.Count(decimals, "decimal")}, since their total may have 15 digits."
        );

    public static InputException TooManyElements(in Place place) =>
        place.PastLimit(
            Limits.Elements,
            "elements in all",
            "Check that the counts are not ids, or count in a larger unit."
        );

    public double Elements(long units) => Decimals == 0 ? units : (double)units / unitsPerElement;

    public void Refine(int decimals)
    {
        long factor = ColorLayout.UnitsAt(decimals - Decimals);
        if (totals.Max() > Limits.Elements / factor)
            throw new TooManyDecimalsException(decimals);
        foreach (ref long total in totals.AsSpan())
            total *= factor;
        Decimals = decimals;
        unitsPerElement *= factor;
        greatestWhole /= factor;
        millionthsPerUnit /= (int)factor;
    }

    /// <summary>Converts one coloring's counts of a row, adds them to its total, and returns their sum.</summary>
    public long Add(int coloring, ReadOnlySpan<Count> counts, Span<long> units, in Place place)
    {
        long sum = 0;
        for (int at = 0; at < counts.Length; at++)
        {
            (long whole, int millionths) = counts[at];
            if (whole > greatestWhole)
                throw TooMany(place);
            units[at] = (whole * unitsPerElement) + (millionths == 0 ? 0 : millionths / millionthsPerUnit);
            sum += units[at];
        }

        totals[coloring] += sum;
        return totals[coloring] <= Limits.Elements ? sum : throw TooMany(place);
    }

    private Exception TooMany(in Place place) =>
        Decimals > 0 ? new TooManyDecimalsException(Decimals) : TooManyElements(place);
}
