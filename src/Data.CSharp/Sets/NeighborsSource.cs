using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Sets;

/// <summary>
/// <c>from = "neighbors"</c>. A node that was left out for having no color is neither an element nor a set.
/// </summary>
internal sealed class NeighborsSource : LinkedSource, IDisposable
{
    private readonly TableScan scan;
    private readonly Column from;
    private readonly Column to;
    private readonly UnmatchedIds unmatched = new();
    private readonly bool skipsUnmatched;
    private int[] setOfRow = [];

    public NeighborsSource(NeighborSets spec, TableScan elements)
        : base(elements.Place)
    {
        scan = new TableScan(spec.Table, "sets", elements.Reading);
        skipsUnmatched = spec.Table.SkipUnmatched;
        from = scan.Column(spec.From, "sets.columns", ColumnRole.SetName);
        to = scan.Column(spec.To, "sets.columns", ColumnRole.SetName);
    }

    public override void Start(Positions? elements) => scan.Bind();

    public void Dispose() => scan.Dispose();

    protected override string[] ReadLinks(IdIndex ids)
    {
        if (Elements.Count > Limits.Sets)
            throw SetNames.TooMany(ElementsTable, "elements.file");
        var names = new string[Elements.Count];
        setOfRow = new int[ids.Count];
        Array.Fill(setOfRow, -1);
        for (int set = 0; set < names.Length; set++)
        {
            int row = Elements[set].Row;
            names[set] = ids[row];
            setOfRow[row] = set;
            AddLink(new Link(row, set), ElementsTable.File);
        }

        scan.Run(() => new Batch(this, new IdMatcher(ids, unmatched)));
        IdMatcher.Settle(unmatched, skipsUnmatched, ids, ElementsTable, scan.Reading);
        return names;
    }

    private sealed class Batch(NeighborsSource source, IdMatcher matcher) : IRowBatch
    {
        private readonly List<Link> links = [];

        public void Read(RowCursor row)
        {
            int one = matcher.Find(row, source.from);
            int other = matcher.Find(row, source.to);
            if (one < 0 || other < 0 || source.setOfRow[one] < 0 || source.setOfRow[other] < 0)
                return;
            links.Add(new Link(one, source.setOfRow[other]));
            links.Add(new Link(other, source.setOfRow[one]));
        }

        public void Commit(string file)
        {
            foreach (Link link in links)
                source.AddLink(link, file);
            links.Clear();
            matcher.Commit(file);
        }
    }
}
