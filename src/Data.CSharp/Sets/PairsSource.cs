using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Sets;

/// <summary><c>from = "pairs"</c>.</summary>
internal sealed class PairsSource : LinkedSource, IDisposable
{
    private static readonly WordSet Infinite = new("inf", "+inf", "infinity", "∞");

    private readonly TableScan scan;
    private readonly Column setColumn;
    private readonly Column elementColumn;
    private readonly NumberColumn? distanceColumn;
    private readonly double within;
    private readonly bool skipsUnmatched;
    private readonly SetNames names;
    private readonly UnmatchedIds unmatched = new();
    private readonly UnmatchedIds unmatchedFar = new();
    private readonly Occurrences noDistance = new();
    private readonly Occurrences noElement = new();

    public PairsSource(PairSets spec, TableScan elements)
        : base(elements.Place)
    {
        scan = new TableScan(spec.Table, "sets", elements.Reading);
        setColumn = scan.Column(spec.Set, "sets.set", ColumnRole.SetName);
        elementColumn = scan.Column(spec.Element, "sets.element", ColumnRole.SetName);
        distanceColumn = spec.Distance is null ? null : scan.Numbers(spec.Distance, "sets.distance");
        distanceColumn?.IsSkippable = false;
        skipsUnmatched = spec.Table.SkipUnmatched;
        within = spec.Within.GetValueOrDefault();
        names = new SetNames(scan, "sets.set");
    }

    public override void Start(Positions? elements) => scan.Bind();

    public void Dispose() => scan.Dispose();

    protected override string[] ReadLinks(IdIndex ids)
    {
        scan.Run(() => new Batch(this, ids));
        IdMatcher.Settle(unmatched, skipsUnmatched, ids, ElementsTable, scan.Reading);
        if (unmatchedFar.Count > 0)
            scan.Reading.Warn(
                unmatchedFar.First,
                $"{IdMatcher.Describe(unmatchedFar, ids, ElementsTable)} None of them is within reach of a set."
            );
        noDistance.Warn(scan.Reading, "pair", pairs =>
            $"Took {pairs} with no distance as out of reach, starting here."
        );
        noElement.Warn(scan.Reading, "row", rows =>
            $"Took {rows} with no element as only naming a set, starting here."
        );
        return names.Finish();
    }

    // Routing tools leave the distance out, or write NaN or inf, where there is no route.
    private bool IsNear(RowCursor row)
    {
        if (distanceColumn is null)
            return true;
        ReadOnlySpan<char> cell = row[distanceColumn.Index];
        if (Infinite.Contains(cell) && !scan.Missing.Lists(cell))
            return false;
        bool isBlank = cell.IsEmpty || (scan.Missing.AreAssumed && scan.Missing.Contains(cell));
        if (isBlank || distanceColumn.NumberUnlessMissing(row) is not { } distance)
        {
            noDistance.Note(row);
            return false;
        }

        return distance >= 0
            ? distance <= within
            : throw row.Place.Error(
                $"{distanceColumn.Quoted(row)} is negative. "
                    + $"If it means that there is no route, set missing = [{Words.Quote(cell)}].",
                "sets.missing"
            );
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
            else if (source.IsNear(row))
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
