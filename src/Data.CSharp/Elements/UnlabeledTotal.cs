using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Elements;

/// <summary>Notices a first or last row that is the sum of all the others, though no label says so.</summary>
internal sealed class UnlabeledTotal
{
    // With fewer rows it happens by chance.
    private const int FewestRows = 4;

    private Figures first;
    private Figures last;
    private double counts;
    private double weights;
    private long rows;

    public void Add(double count, double weight, in Place place)
    {
        last = new Figures(count, weight, place);
        if (rows++ == 0)
            first = last;
        counts += count;
        weights += weight;
    }

    public void Warn(Reading reading)
    {
        static bool IsHalf(double part, double whole) => part > 0 && Math.Abs((2 * part) - whole) <= 1e-9 * whole;
        if (rows < FewestRows)
            return;
        foreach (Figures row in (ReadOnlySpan<Figures>)[first, last])
        {
            if (IsHalf(row.Count, counts) || IsHalf(row.Weight, weights))
                reading.Warn(
                    row.Place,
                    "This row's figure is the sum of all the other rows'. "
                        + "It was read as data: remove it if it is a totals row, "
                        + "or set totals_row = \"keep\" if it is not."
                );
        }
    }

    private readonly record struct Figures(double Count, double Weight, Place Place);
}
