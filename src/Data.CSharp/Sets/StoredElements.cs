using FairCoverage.Data.Elements;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>Elements that are kept as they came, because their sets are not known yet.</summary>
internal sealed class StoredElements
{
    private readonly PagedList<Stored> elements = new();
    private readonly PagedList<long> counts = new();

    public int Count => elements.Count;

    public int CountsPerElement { get; private set; }

    public Stored this[int index] => elements[index];

    /// <summary>Stores an element, and returns its index.</summary>
    public int Add(in Element element)
    {
        CountsPerElement = element.Counts.Length;
        elements.Add(new Stored(element.Row, element.FirstColor, element.Value));
        counts.AddRange(element.Counts);
        return elements.Count - 1;
    }

    public void CopyCounts(int index, Span<long> into)
    {
        for (int at = 0; at < CountsPerElement; at++)
            into[at] = counts[(index * CountsPerElement) + at];
    }

    public readonly record struct Stored(int Row, int FirstColor, double Value);
}
