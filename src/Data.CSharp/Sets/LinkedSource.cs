using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>Puts an element, by its row in the <see cref="IdIndex"/>, in a set.</summary>
internal readonly record struct Link(int Row, int Set);

/// <summary>
/// Sets that a second table links to the elements by their ids. Elements are merged once it has been read.
/// </summary>
internal abstract class LinkedSource(Place elementsTable) : SetSource
{
    private readonly PagedList<Link> links = new();
    private int[] instanceRows = [];

    public sealed override bool FindsElementsById => true;

    protected Place ElementsTable => elementsTable;

    protected StoredElements Elements { get; } = new();

    public sealed override int Add(in Element element, in Place place) => Elements.Add(element);

    public sealed override void Rescale(int fromDecimals, int toDecimals) => Elements.Rescale(fromDecimals, toDecimals);

    public sealed override int InstanceRow(int handle) => instanceRows[handle];

    public sealed override Instance Finish(ColorPlan colors, IdIndex ids)
    {
        string[] names = ReadLinks(ids);
        SparseRows setsByRow = GroupByRow(ids.Count);
        var rows = new MergedRows();
        instanceRows = new int[Elements.Count];
        for (int index = 0; index < Elements.Count; index++)
        {
            Element element = Elements[index];
            Span<int> sets = setsByRow.Items.AsSpan(setsByRow.Start[element.Row], setsByRow[element.Row].Length);
            sets = sets[..RowMerger.SortDistinct(sets)];
            instanceRows[index] = rows.Add(element with { Sets = sets, SetsHash = RowMerger.Hash(sets) });
        }

        return rows.ToInstance(colors, names);
    }

    /// <summary>Reads the second table with <see cref="AddLink"/>, and returns the names of the sets.</summary>
    protected abstract string[] ReadLinks(IdIndex ids);

    protected void AddLink(Link link, string file)
    {
        if (links.Count == Limits.Memberships)
            throw MergingSource.TooManyMemberships(new Place(file));
        links.Add(link);
    }

    private SparseRows GroupByRow(int rowCount)
    {
        var start = new int[rowCount + 1];
        for (int at = 0; at < links.Count; at++)
            start[links[at].Row + 1]++;
        for (int row = 0; row < rowCount; row++)
            start[row + 1] += start[row];

        int[] next = start[..rowCount];
        var sets = new int[links.Count];
        for (int at = 0; at < links.Count; at++)
            sets[next[links[at].Row]++] = links[at].Set;
        return new SparseRows(start, sets);
    }
}
