using FairCoverage.Data;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary>
/// One <c>from</c> in an engine. There a row has a list of tokens, and here the reader of that <c>from</c> says which
/// set, if any, a token means.
/// </summary>
internal abstract class Memberships(TableScan scan)
{
    /// <summary>The elements, with all that <see cref="ListOf"/> needs.</summary>
    public virtual Relation Rows => Table.Relation;

    /// <summary>What the list follows from, in a form that can be hashed.</summary>
    public abstract IEnumerable<string> Inputs { get; }

    protected TableScan Scan => scan;

    protected SqlRows Table => (SqlRows)scan.Table;

    protected Dialect Dialect => Table.Dialect;

    /// <summary>Also finds the columns that the scan has been given so far.</summary>
    public static Memberships Of(LoadRequest request, IdColumns? id, TableScan scan)
    {
        SetSource? source = request.Sets is PairSets ? null : request.NewSource(scan);
        scan.Bind();
        source?.Start(null);
        ((SqlRows)scan.Table).Runner.FetchRows = request.Elements.FetchRows!.Value;
        return source switch
        {
            ListSource list => new ListMemberships(list, scan),
            ColumnsSource columns => new ColumnMemberships(columns, scan),
            ValuesSource values => new ValueMemberships(values, scan),
            _ => OfPairs((PairSets)request.Sets, id!, scan),
        };
    }

    /// <summary>Called once the first pass over the elements has taken their fingerprint.</summary>
    public virtual void Confirm() { }

    public abstract string ListOf(Select select);

    /// <summary>The set, which is numbered when it is first met, or <see cref="Vocabulary.Nothing"/>.</summary>
    /// <param name="token">Not empty.</param>
    /// <param name="times">How often the rows list it.</param>
    /// <param name="isAmongOthers">True when some row lists several tokens.</param>
    public abstract int SetOf(string token, long times, bool isAmongOthers);

    /// <summary>The names of the sets, once every token has been met.</summary>
    public abstract string[] Finish();

    // A query holds nothing open, so its scan needs no disposing.
    private static PairMemberships OfPairs(PairSets spec, IdColumns id, TableScan elements) =>
        new(spec, new TableScan(spec.Table, "sets", elements.Reading), id, elements);

    protected GroupCursor NewRow(long times) => new(scan.Place, Table.Columns.Count, times);

    /// <summary>The one set that a source has read, if any.</summary>
    protected int OnlySet(SetSource source, SetCodes codes, string token) =>
        codes.Resolve(codes.Slice(0, codes.Count), source.Vocabulary!, scan.Place) switch
        {
            [] => Vocabulary.Nothing,
            [int set] => set,
            _ => throw scan.Place.Error($"{Words.Quote(token)} has a control character. Clean it in the query."),
        };
}
