using System.Runtime.InteropServices;

namespace FairCoverage.Engine;

/// <summary>
/// Collects elements into an <see cref="Instance"/>, merging those that lie in the same sets as they arrive.
/// </summary>
public sealed class InstanceBuilder
{
    /// <summary>The most elements in all, chosen so that every count is exact as a double.</summary>
    public const long MaxElements = 1_000_000_000_000_000;

    private readonly OrderedDictionary<string, int> colors = new(StringComparer.Ordinal);
    private readonly OrderedDictionary<string, int> sets = new(StringComparer.Ordinal);
    private readonly RowMerger rows = new();
    private readonly List<int> sorted = [];
    private long elementCount;

    /// <summary>The index of a color, which is added if it is new.</summary>
    public int Color(string name) => IndexOf(colors, name);

    /// <summary>
    /// The index of a set, which is added if it is new. A set exists even if no element is put in it.
    /// </summary>
    public int Set(string name) => IndexOf(sets, name);

    /// <summary>Adds <paramref name="count"/> elements of one color, each worth <paramref name="weight"/>.</summary>
    public InstanceBuilder Add(string color, IEnumerable<string> sets, long count = 1, double weight = 1)
    {
        AddIndexed(Color(color), [.. sets.Select(Set)], count, count * weight);
        return this;
    }

    /// <summary>
    /// Adds <paramref name="count"/> elements of one color that are worth <paramref name="value"/> together.
    /// The sets may come in any order, and may repeat.
    /// </summary>
    public void AddIndexed(int color, ReadOnlySpan<int> sets, long count, double value)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)color, (uint)colors.Count, nameof(color));
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MaxElements - elementCount);
        if (!double.IsFinite(value) || value < 0)
            throw new ArgumentOutOfRangeException(nameof(value), "A weight must be finite and not negative.");
        if (count == 0)
            return;

        sets = Ascending(sets);
        if (sets.Length > 0 && (sets[0] < 0 || sets[^1] >= this.sets.Count))
            throw new ArgumentOutOfRangeException(nameof(sets), "No such set.");
        elementCount += count;
        rows.Add(sets, color, count, value);
    }

    /// <summary>The instance. Colors come in the order in which they were first named, and so do sets.</summary>
    public Instance Build() => rows.ToInstance([.. colors.Keys], [.. sets.Keys]);

    private static int IndexOf(OrderedDictionary<string, int> names, string name)
    {
        if (!names.TryGetValue(name, out int index))
            names.Add(name, index = names.Count);
        return index;
    }

    private ReadOnlySpan<int> Ascending(ReadOnlySpan<int> items)
    {
        sorted.Clear();
        sorted.AddRange(items);
        Span<int> span = CollectionsMarshal.AsSpan(sorted);
        return span[..RowMerger.SortDistinct(span)];
    }
}
