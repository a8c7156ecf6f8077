using System.Runtime.InteropServices;

namespace FairCoverage.Engine;

/// <summary>
/// Collects elements into an <see cref="Instance"/>, merging those that lie in the same sets as they arrive.
/// </summary>
public sealed class InstanceBuilder
{
    /// <summary>The most elements in all, chosen so that every count is exact as a double.</summary>
    public const long MaxElements = 1_000_000_000_000_000;

    private readonly OrderedDictionary<(string? Attribute, string Name), int> colors = [];
    private readonly OrderedDictionary<string, int> sets = new(StringComparer.Ordinal);
    private readonly RowMerger rows = new();
    private readonly RowMerger heldOut = new(merges: false);
    private readonly HoldoutPicker? picker;
    private readonly List<int> sorted = [];
    private long unitCount;
    private int decimals;
    private bool isUnweighted = true;

    /// <summary>A builder whose instance has all the elements.</summary>
    public InstanceBuilder() { }

    /// <summary>
    /// A builder that sets a share of the additions aside, within each color, to judge a selection by.
    /// </summary>
    /// <param name="holdout">Above 0 and below 1.</param>
    /// <param name="seed">Picks them.</param>
    public InstanceBuilder(double holdout, long seed)
    {
        if (holdout is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(holdout), "The share must be above 0 and below 1.");
        picker = new HoldoutPicker(holdout, seed);
    }

    /// <summary>The index of a color, which is added if it is new.</summary>
    public int Color(string name) => IndexOf(colors, (null, name));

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

    /// <summary>Adds elements that have a fractional count or further attributes.</summary>
    public InstanceBuilder Add(ElementRow row)
    {
        ArgumentNullException.ThrowIfNull(row);
        decimal count = decimal.Round(row.Count, ColorLayout.MostDecimals);
        int[] own = [Color(row.Color), .. row.Attributes.Select(color => IndexOf(colors, (color.Key, color.Value)))];
        AddRow(own, [.. row.Sets.Select(Set)], count, (double)count * row.Weight);
        return this;
    }

    /// <summary>
    /// Adds <paramref name="count"/> elements of one color that are worth <paramref name="value"/> together.
    /// The sets may come in any order, and may repeat.
    /// </summary>
    public void AddIndexed(int color, ReadOnlySpan<int> sets, long count, double value)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)color, (uint)colors.Count, nameof(color));
        if (colors.GetAt(color).Key.Attribute is not null)
            throw new ArgumentOutOfRangeException(nameof(color), "This is a color of an attribute.");
        AddRow([color], sets, count, value);
    }

    /// <summary>The instance. Colors, attributes and sets come in the order in which they were first named.</summary>
    public Instance Build()
    {
        ILookup<string?, string> names = colors.Keys.ToLookup(color => color.Attribute, color => color.Name);
        var layout = new ColorLayout(
            names[null],
            names.Where(group => group.Key is not null).Select(group => (group.Key!, group.ToArray())),
            decimals
        );
        int PlaceOf((string? Attribute, string Name) color) =>
            Array.IndexOf(
                layout.Names,
                color.Name,
                layout.Groups.First(group => group.Attribute == color.Attribute).First
            );
        int[] places = [.. colors.Keys.Select(PlaceOf)];

        Instance instance = rows.ToInstance(layout, [.. sets.Keys], places, isUnweighted);
        if (picker is not null)
            instance.Holdout = heldOut.ToInstance(layout, [.. sets.Keys], places, isUnweighted);
        return instance;
    }

    private static int IndexOf<TName>(OrderedDictionary<TName, int> names, TName name)
        where TName : notnull
    {
        if (!names.TryGetValue(name, out int index))
            names.Add(name, index = names.Count);
        return index;
    }

    private void AddRow(ReadOnlySpan<int> colors, ReadOnlySpan<int> sets, decimal count, double value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MaxElements);
        if (!double.IsFinite(value) || value < 0)
            throw new ArgumentOutOfRangeException(nameof(value), "A weight must be finite and not negative.");
        if (count == 0)
            return;

        sets = Ascending(sets);
        if (sets.Length > 0 && (sets[0] < 0 || sets[^1] >= this.sets.Count))
            throw new ArgumentOutOfRangeException(nameof(sets), "No such set.");
        long units = UnitsOf(count);
        unitCount += units;
        isUnweighted &= value == (double)count;

        ulong stratum = 0;
        foreach (int color in colors)
            stratum ^= HoldoutPicker.Stratum(0, color);
        RowMerger target = picker?.Picks(stratum) == true ? heldOut : rows;
        int row = target.Add(sets, RowMerger.Hash(sets), colors[0], [units], value);
        foreach (int color in colors[1..])
            target.AddCount(row, color, units);
    }

    /// <summary>The count in the builder's unit, which first gets as many decimals as the count needs.</summary>
    private long UnitsOf(decimal count)
    {
        int needed = decimals;
        while (!decimal.IsInteger(count * ColorLayout.UnitsAt(needed)))
            needed++;
        decimal units = count * ColorLayout.UnitsAt(needed);
        decimal earlier = (decimal)unitCount * ColorLayout.UnitsAt(needed - decimals);
        if (units + earlier > MaxElements)
        {
            throw new ArgumentOutOfRangeException(
                nameof(count),
                "The counts, with their decimals, sum to more than 15 digits."
            );
        }
        if (needed > decimals)
        {
            rows.Rescale(decimals, needed);
            heldOut.Rescale(decimals, needed);
            unitCount = (long)earlier;
            decimals = needed;
        }

        return (long)units;
    }

    private ReadOnlySpan<int> Ascending(ReadOnlySpan<int> items)
    {
        sorted.Clear();
        sorted.AddRange(items);
        Span<int> span = CollectionsMarshal.AsSpan(sorted);
        return span[..RowMerger.SortDistinct(span)];
    }
}
