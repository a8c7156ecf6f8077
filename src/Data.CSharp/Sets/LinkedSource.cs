using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>Puts an element, by its row in the <see cref="IdIndex"/>, in a set.</summary>
internal readonly record struct Link(int Row, int Set);

/// <summary>Takes an element with all its sets, and returns its row in the instance.</summary>
internal delegate int ElementSink(in Element element);

/// <summary>
/// Sets that a second table links to the elements by their ids. Elements are merged once it has been read.
/// </summary>
internal abstract class LinkedSource(Place elementsTable) : SetSource
{
    private readonly PagedList<Link> links = new();
    private int[] instanceRows = [];
    private string[] names = [];

    public override bool FindsElementsById => true;

    protected Place ElementsTable => elementsTable;

    protected StoredElements Elements { get; } = new();

    public override int Add(in Element element, in Place place) => Elements.Add(element);

    public override void Rescale(int fromDecimals, int toDecimals) => Elements.Rescale(fromDecimals, toDecimals);

    public override int InstanceRow(int handle) => instanceRows[handle];

    public override string NameOf(int set) => names[set];

    public override Instance Finish(ColorPlan colors, IdIndex ids)
    {
        var rows = new MergedRows();
        Replay(ids, rows.Add);
        return rows.ToInstance(colors, names);
    }

    /// <summary>Finds the sets of each element, and hands the elements on in the table's order.</summary>
    public void Replay(IdIndex ids, ElementSink add)
    {
        names = ReadLinks(ids);
        SparseRows setsByRow = GroupByRow(ids.Count);
        instanceRows = new int[Elements.Count];
        for (int index = 0; index < Elements.Count; index++)
        {
            Element element = Elements[index];
            Span<int> sets = setsByRow.Items.AsSpan(setsByRow.Start[element.Row], setsByRow[element.Row].Length);
            sets = sets[..RowMerger.SortDistinct(sets)];
            instanceRows[index] = add(element with { Sets = sets, SetsHash = RowMerger.Hash(sets) });
        }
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
