using FairCoverage.Data.Cells;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Joins;

/// <summary>A table with the columns of another after its own. The other is kept in memory.</summary>
internal sealed class JoinedTable : WrappedTable
{
    private readonly JoinSpec spec;
    private readonly TableScan other;
    private readonly int width;
    private readonly int[] myKeys;
    private readonly int[] theirKeys;
    private readonly int[] added;
    private readonly ColumnOrigin origin;
    private readonly Occurrences unmatched = new();
    private PartnerRows? partners;
    private int[] slots = [];
    private bool matchedAny;

    /// <param name="inner">The table that has the join.</param>
    /// <param name="spec">The join.</param>
    /// <param name="other">A scan of the joined table, which is disposed with this one.</param>
    public JoinedTable(Table inner, JoinSpec spec, TableScan other)
        : base(inner)
    {
        this.spec = spec;
        this.other = other;
        width = inner.Header.Count;
        var mine = new HeaderIndex(inner);
        myKeys = [.. spec.On.Select(key => mine.Require(key.Mine, other.Key("on")))];
        Column[] theirs = [.. spec.On.Select(key => other.Column(key.Theirs, other.Key("on"), ColumnRole.Optional))];
        other.Bind();
        theirKeys = Array.ConvertAll(theirs, column => column.Index);

        IReadOnlyList<string> names = other.Table.Header;
        bool RepeatsKey(int column) => theirKeys.Contains(column) && mine.Find(names[column]).Count > 0;
        added = [.. Enumerable.Range(0, names.Count).Where(column => !RepeatsKey(column))];
        origin = new ColumnOrigin(spec.Table, other.Table.SuggestsDecimalComma);
        Header = [.. inner.Header, .. added.Select(column => names[column])];
        NameParts =
            inner.NameParts.Count + other.Table.NameParts.Count == 0
                ? []
                :
                [
                    .. Enumerable.Range(0, width).Select(column => PartsOf(inner, column)),
                    .. added.Select(column => PartsOf(other.Table, column)),
                ];
    }

    public override IReadOnlyList<string> Header { get; }

    public override IReadOnlyList<string[]> NameParts { get; }

    public override CoordinateSystem SystemOf(int column) =>
        column < width ? Inner.SystemOf(column) : other.Table.SystemOf(added[column - width]);

    public override ColumnOrigin? OriginOf(int column) =>
        column < width ? Inner.OriginOf(column) : other.Table.OriginOf(added[column - width]) ?? origin;

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns)
    {
        int[] taken = [.. columns.Where(column => column >= width).Select(column => added[column - width])];
        slots = Array.ConvertAll(added, column => Array.IndexOf(taken, column));
        foreach (int column in taken)
            other.Column(other.Table.Header[column], other.Key("file"), ColumnRole.Optional).Index = column;
        partners = new PartnerRows(other, theirKeys, taken);
        return Inner
            .Blocks([.. columns.Where(column => column < width).Union(myKeys)])
            .Select(block => new WrappedBlock(block, row => new Cursor(row, this, partners)));
    }

    public override void Finish(Reading reading)
    {
        Inner.Finish(reading);
        if (unmatched.Count == 0)
            return;
        string rows = Words.Count(unmatched.Count, "row");
        string first = $"starting here with {Shown(unmatched.Example)}";
        string cause = unmatched.Example.Length > 0 ? UnmatchedIds.CauseFor(unmatched.Example, partners!.Keys) : "";
        if (spec.Table.SkipUnmatched && matchedAny)
        {
            reading.Warn(unmatched.First, $"Left out {rows} with no partner in {other.Place}, {first}.{cause}");
            return;
        }

        string advice = matchedAny
            ? "Set unmatched = \"skip\" in the join to leave such rows out."
            : "Check the columns in on.";
        throw unmatched.First.Error(
            $"{other.Place} has no partner for {rows}, {first}.{cause} {advice}",
            other.Key("unmatched")
        );
    }

    public override void Dispose()
    {
        other.Dispose();
        base.Dispose();
    }

    private static string[] PartsOf(Table table, int column) => table.NameParts.ElementAtOrDefault(column) ?? [];

    private static string Shown(ReadOnlySpan<char> key) =>
        key.IsEmpty ? "an empty key" : Words.Quote(key.ToString().Replace(RowCursor.ListSeparator, '/'));

    private sealed class Cursor(RowCursor row, JoinedTable table, PartnerRows partners)
        : WidenedCursor(row, table.width, table.added.Length)
    {
        private int partner;

        private ReadOnlySpan<char> Key => PartnerRows.KeyOf(Inner, table.myKeys);

        public override bool Next()
        {
            if (!Inner.Next())
                return false;
            partner = partners.Find(Key);
            return true;
        }

        public override CellKind Kind(int column) =>
            SlotOf(column - table.width) is >= 0 and int slot ? partners.Kind(partner, slot) : base.Kind(column);

        public override Place PlaceOf(int column) =>
            SlotOf(column - table.width) >= 0
                ? partners.PlaceOf(partner)
                : Inner.PlaceOf(Math.Min(column, table.width - 1));

        public override bool FindsPartners()
        {
            if (!Inner.FindsPartners())
                return false;
            if (partner < 0)
            {
                table.unmatched.Note(this, Key);
                return false;
            }

            if (partners.SecondPlaceOf(partner) is { } second)
                throw Place.Error(
                    $"This row has several matches for {Shown(Key)}: {partners.PlaceOf(partner)} and {second}. "
                        + "Keep one of them, with where in the join or with a further column in on.",
                    table.other.Key("on")
                );
            if (!table.matchedAny)
                table.matchedAny = true;
            return true;
        }

        protected override ReadOnlySpan<char> Added(int index) =>
            SlotOf(index) is >= 0 and int slot ? partners.Cell(partner, slot) : [];

        private int SlotOf(int index) => partner >= 0 && (uint)index < table.slots.Length ? table.slots[index] : -1;
    }
}
