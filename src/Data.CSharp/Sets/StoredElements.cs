using System.Runtime.InteropServices;
using FairCoverage.Data.Elements;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>Elements that are kept as they came, because their sets are not known yet.</summary>
internal sealed class StoredElements
{
    private readonly PagedList<Stored> elements = new();
    private readonly PagedList<long> counts = new();
    private readonly PagedList<Tally> tallies = new();
    private readonly List<Tally> furtherOfOne = [];
    private long[] countsOfOne = [];

    public int Count => elements.Count;

    /// <summary>An element with no sets or position, which lasts until the next is asked for.</summary>
    public Element this[int index]
    {
        get
        {
            Stored stored = elements[index];
            long total = 0;
            for (int at = 0; at < countsOfOne.Length; at++)
                total += countsOfOne[at] = counts[(index * countsOfOne.Length) + at];
            furtherOfOne.Clear();
            for (int at = index == 0 ? 0 : elements[index - 1].TalliesEnd; at < stored.TalliesEnd; at++)
                furtherOfOne.Add(tallies[at]);
            return new Element
            {
                Row = stored.Row,
                FirstColor = stored.FirstColor,
                Counts = countsOfOne,
                Total = total,
                Further = CollectionsMarshal.AsSpan(furtherOfOne),
                Value = stored.Value,
                IsHeldOut = stored.IsHeldOut,
            };
        }
    }

    /// <summary>Stores an element, and returns its index.</summary>
    public int Add(in Element element)
    {
        if (Count == 0)
            countsOfOne = new long[element.Counts.Length];
        counts.AddRange(element.Counts);
        tallies.AddRange(element.Further);
        elements.Add(new Stored(element.Value, element.Row, element.FirstColor, tallies.Count, element.IsHeldOut));
        return elements.Count - 1;
    }

    public void Rescale(int fromDecimals, int toDecimals)
    {
        long factor = ColorLayout.UnitsAt(toDecimals - fromDecimals);
        for (int at = 0; at < counts.Count; at++)
            counts[at] *= factor;
        for (int at = 0; at < tallies.Count; at++)
            tallies[at] = tallies[at] with { Units = tallies[at].Units * factor };
    }

    private readonly record struct Stored(double Value, int Row, int FirstColor, int TalliesEnd, bool IsHeldOut);
}
