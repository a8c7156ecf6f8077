using FairCoverage.Data;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary><c>from = "pairs"</c>: each pass gathers the pairs by element, and joins them to the elements.</summary>
internal sealed class PairMemberships : Memberships
{
    private const string Prefix = "fc_pair_";

    private readonly TableScan scan;
    private readonly SqlRows pairs;
    private readonly Column setColumn;
    private readonly Column elementColumn;
    private readonly PairDistance distance;
    private readonly SetNames names;
    private readonly RowGrouping kinds;
    private readonly List<RowKind> leftOut = [];
    private readonly Fingerprint fingerprint;
    private readonly string ownId;
    private readonly bool skipsUnmatched;
    private readonly string list;
    private readonly string[] inputs;

    public PairMemberships(PairSets spec, TableScan scan, IdColumns id, TableScan elements)
        : base(elements)
    {
        this.scan = scan;
        setColumn = scan.Column(spec.Set, "sets.set", ColumnRole.SetName);
        elementColumn = scan.Column(spec.Element, "sets.element", ColumnRole.SetName);
        distance = new PairDistance(spec, scan);
        names = new SetNames(scan, "sets.set");
        scan.Bind();
        pairs = (SqlRows)scan.Table;
        kinds = new RowGrouping(scan, Table.Runner);
        kinds.AddLabel(setColumn);
        if (distance.Column is { } column)
            kinds.AddNumber(column, [0, distance.Within]);
        fingerprint = new Fingerprint(
            Table.Runner,
            [.. kinds.Columns.Append(pairs.Columns[elementColumn.Index]).Select(Dialect.Hashable)]
        );
        FindSets();

        ownId = IdCheck.IdOf(Table, id.Columns);
        skipsUnmatched = spec.Table.SkipUnmatched;
        Select gathered = NearPairs(out string key);
        gathered.Key(key);
        string set = gathered.Let(Dialect.ToText(pairs.Columns[setColumn.Index].Sql));
        list = gathered.NameOf(gathered.Aggregate(Dialect.Collect(set)));

        // The order within a list is not fixed, so it is hashed item by item.
        inputs = [ownId, $"coalesce({gathered.NameOf(gathered.Sum(Dialect.Hash([set])))}, 0)"];
        Rows = Joined(Table.Relation, ownId, key, gathered);
    }

    public override Relation Rows { get; }

    public override IEnumerable<string> Inputs => inputs;

    /// <summary>
    /// What was decided of the pairs must still hold for those that the elements' fingerprint has seen.
    /// </summary>
    public override void Confirm()
    {
        CheckPartners();
        var select = new Select(pairs.Relation);
        Fingerprint.Tally seen = fingerprint.AddTo(select);
        foreach (Reply all in Table.Runner.Groups(select, "checking that the pairs have not changed", Table.Control))
            seen.Add(all);
        fingerprint.Check(seen);
    }

    public override string ListOf(Select select) => list;

    public override int SetOf(string token, long times, bool isAmongOthers) =>
        names.NumberOf(Names.Trim(pairs.Columns[setColumn.Index].AsCell(token)), scan.Place);

    public override string[] Finish() => names.Finish();

    /// <summary>A set that only far pairs name is a set too. </summary>
    private void FindSets()
    {
        var select = new Select(pairs.Relation);
        Fingerprint.Tally seen = fingerprint.AddTo(select);
        List<RowKind> all = kinds.Fetch(select, "counting the pairs by set", Limits.Sets, _ =>
            SetNames.TooMany(scan.Place, setColumn.Key)
        );
        foreach (RowKind kind in all)
        {
            seen.Add(kind.Sums);
            bool isRead = scan.Choice?.Keeps(kind.Row) != false;
            if (isRead)
                names.NumberOf(setColumn.Required(kind.Row), scan.Place);
            if (!isRead || !distance.IsNear(kind.Row))
                leftOut.Add(kind);
        }

        fingerprint.Expect(seen);
        scan.Choice?.Finish();
        distance.Warn();
    }

    private Select NearPairs(out string key)
    {
        var select = new Select(pairs.Relation, Prefix);
        key = select.Let(IdCheck.IdOf(pairs, [elementColumn]));
        kinds.LeaveOut(select, kinds.Choosing.Append(distance.Column).OfType<Column>(), leftOut);
        select.Where($"{key} <> ''");
        return select;
    }

    /// <summary>The rows with the outputs of a query that has each key once.</summary>
    private Relation Joined(Relation rows, string ownKey, string key, Select byKey)
    {
        string condition = rows.Condition is null ? "" : $" WHERE {rows.Condition}";
        return new Relation(
            $"(SELECT * FROM (SELECT *, {ownKey} AS {key} FROM {rows.From}{condition}) AS own\n"
                + $"{Dialect.LeftJoin} ({Dialect.Write(byKey)}) AS other USING ({key})) AS t"
        );
    }

    private void CheckPartners()
    {
        var known = new Select(Table.Relation, "fc_known_");
        string key = known.NameOf(known.Key(ownId));
        string found = known.NameOf(known.Count());
        Select byElement = NearPairs(out string element);
        byElement.Key(element);
        string mentions = byElement.NameOf(byElement.Count());

        var strays = new Select(
            Joined(new Relation($"({Dialect.Write(byElement)}) AS t"), $"concat({element}, '')", key, known)
        );
        strays.Where($"coalesce({found}, 0) = 0");
        int rows = strays.Sum(mentions);
        int ids = strays.Count();
        int example = strays.Aggregate($"min({element})");
        if (
            Table.Runner.Groups(strays, "matching the pairs to the elements", Table.Control).ToList() is not [var all]
            || all.Whole(ids) == 0
        )
        {
            return;
        }
        string fault =
            $"No element in {Scan.Place} matches {Words.Count(all.Whole(ids), "id")} of this table, "
            + $"such as {Words.Quote(all.Text(example))}.";
        if (!skipsUnmatched)
            throw scan.Place.Error($"{fault} Add them there, or set unmatched = \"skip\" to leave their rows out.");
        scan.Reading.Warn(scan.Place, $"Left out {Words.Count(all.Whole(rows), "row")} with no partner. {fault}");
    }
}
