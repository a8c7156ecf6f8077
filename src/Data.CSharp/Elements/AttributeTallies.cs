using System.Runtime.InteropServices;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;

namespace FairCoverage.Data.Elements;

/// <summary>Settles what a row counts for under the further attributes. Only for the thread that commits.</summary>
internal sealed class AttributeTallies(Coloring[] attributes, CountUnit unit)
{
    private readonly List<Tally> tallies = [];
    private readonly long[] units = new long[Limits.Colors];

    /// <summary>The tallies above 0, which last until the next call.</summary>
    /// <param name="codes">For each attribute, the code of the row's label.</param>
    /// <param name="counts">The row's counts for the attributes that have some.</param>
    /// <param name="total">The units that the row stands for.</param>
    /// <param name="pending">The texts of new labels.</param>
    /// <param name="place">The row.</param>
    public ReadOnlySpan<Tally> Of(
        ReadOnlySpan<int> codes,
        ReadOnlySpan<Count> counts,
        long total,
        TextList pending,
        scoped in Place place
    )
    {
        tallies.Clear();
        for (int index = 0; index < attributes.Length; index++)
        {
            int firstColor = (index + 1) * Coloring.Stride;
            if (attributes[index].Counts is { } parts)
            {
                Span<long> row = units.AsSpan(0, parts.Width);
                parts.Use(row, unit.Add(index + 1, counts[..parts.Width], row, place));
                for (int color = 0; color < row.Length; color++)
                    Add(firstColor + color, row[color]);
                counts = counts[parts.Width..];
            }
            else if (codes[index] != Vocabulary.Nothing)
            {
                Add(firstColor + attributes[index].Labels!.Use(codes[index], pending, place), total);
            }
        }

        return CollectionsMarshal.AsSpan(tallies);
    }

    private void Add(int color, long count)
    {
        if (count > 0)
            tallies.Add(new Tally(color, count));
    }
}
