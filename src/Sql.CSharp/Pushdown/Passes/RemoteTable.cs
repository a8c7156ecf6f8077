using FairCoverage.Data.Scanning;
using FairCoverage.Engine;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary>What the load has learned of elements that stay in an engine, for the passes of the solver.</summary>
internal sealed record RemoteTable(
    TableScan Scan,
    ElementKinds Elements,
    ElementTotals Totals,
    Memberships Sets,
    SetCatalog Catalog
)
{
    public QueryRunner Runner => Rows.Runner;

    public Dialect Dialect => Rows.Dialect;

    public SqlRows Rows => (SqlRows)Scan.Table;

    /// <summary>True once some row is known to list a set twice.</summary>
    public bool HasRepeats { get; set; }

    /// <summary>A query on the rows that are read, with their amounts and their list of tokens.</summary>
    public (Select Select, RowTerms Terms, string List) NewQuery(string prefix = "fc_")
    {
        var select = new Select(Sets.Rows, prefix);
        return (select, RowTerms.Of(select, Elements, Scan), Sets.ListOf(select));
    }

    public Instance ToInstance(RowMerger rows) =>
        rows.ToInstance(Elements.Colors.Layout, Catalog.Names, isUnweighted: Totals.IsUnweighted);
}
