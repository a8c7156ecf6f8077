using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Sets;

/// <summary><c>from = "pairs"</c>.</summary>
internal sealed class PairsSource : LinkedSource, IDisposable
{
    private readonly TableScan scan;
    private readonly Column setColumn;
    private readonly Column elementColumn;
    private readonly PairDistance distance;
    private readonly bool skipsUnmatched;
    private readonly SetNames names;
    private readonly UnmatchedIds unmatched = new();
    private readonly UnmatchedIds unmatchedFar = new();

    private readonly Occurrences noElement = new();

    public PairsSource(PairSets spec, TableScan elements)
        : base(elements.Place)
    {
        scan = new TableScan(spec.Table, "sets", elements.Reading);
        setColumn = scan.Column(spec.Set, "sets.set", ColumnRole.SetName);
        elementColumn = scan.Column(spec.Element, "sets.element", ColumnRole.SetName);
        distance = new PairDistance(spec, scan);
        skipsUnmatched = spec.Table.SkipUnmatched;

        names = new SetNames(scan, "sets.set");
    }

    public override void Start(Positions? elements) => scan.Bind();

    public void Dispose() => scan.Dispose();

    protected override string[] ReadLinks(IdIndex ids)
    {
        scan.Run(() => new Batch(this, ids));
        IdMatcher.Settle(unmatched, skipsUnmatched, ids, ElementsTable, scan.Reading);
        if (unmatchedFar.Count > 0)
        {
            scan.Reading.Warn(
                unmatchedFar.First,
                $"{IdMatcher.Describe(unmatchedFar, ids, ElementsTable)} None of them is within reach of a set."
            );
        }
        distance.Warn();
        noElement.Warn(scan.Reading, "row", rows =>
            $"Took {rows} with no element as only naming a set, starting here."
        );
        return names.Finish();
    }

    private sealed class Batch(PairsSource source, IdIndex ids) : IRowBatch
    {
        private readonly IdMatcher near = new(ids, source.unmatched);
        private readonly IdMatcher far = new(ids, source.skipsUnmatched ? source.unmatched : source.unmatchedFar);
        private readonly TextList pending = new();
        private readonly List<Link> links = [];
        private readonly List<long> lines = [];

        public void Read(RowCursor row)
        {
            int set = source.names.Code(source.setColumn.Required(row), pending);

            // A set with no element is how an outer join lists an empty set.
            int element = -1;
            if (row[source.elementColumn.Index].IsEmpty)
                source.noElement.Note(row);
            else if (source.distance.IsNear(row))
                element = near.Find(row, source.elementColumn);
            else
                far.Find(row, source.elementColumn);

            links.Add(new Link(element, set));
            lines.Add(row.Line);
        }

        public void Commit(string file)
        {
            for (int at = 0; at < links.Count; at++)
            {
                Link link = links[at] with
                {
                    Set = source.names.Resolve(links[at].Set, pending, new Place(file, lines[at])),
                };
                if (link is { Row: >= 0, Set: >= 0 })
                    source.AddLink(link, file);
            }

            near.Commit(file);
            far.Commit(file);
            pending.Clear();
            links.Clear();
            lines.Clear();
        }
    }
}
