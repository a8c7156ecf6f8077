using FairCoverage.Data;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;
using FairCoverage.Data.Tables;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary><c>from = "list"</c>: a token is an item of an array, or a piece of separated text.</summary>
internal sealed class ListMemberships : Memberships
{
    private const string UseArrays = "Turn the column into an array in a query";

    private readonly ListSource source;
    private readonly SqlColumn column;

    public ListMemberships(ListSource source, TableScan scan)
        : base(scan)
    {
        this.source = source;
        column = Table.Columns[source.Column.Index];
        if (!column.IsList && source.HasCompounds)
            throw new InputException(Refusals.Refusal("sets.names", "A name that holds the separator", UseArrays));
    }

    public override IEnumerable<string> Inputs => [Dialect.Hashable(column)];

    public override string ListOf(Select select) =>
        select.Let(
            column.IsList
                ? Dialect.ToTexts(column.Sql)
                : Dialect.Split(Dialect.ToText(column.Sql), Dialect.Literal(source.Separator))
        );

    public override int SetOf(string token, long times, bool isAmongOthers)
    {
        if (!column.IsList && source.Separator == "," && Names.Trim(token) is ['[' or '{', ..])
            throw new InputException(Refusals.Refusal("sets.column", "A list written in brackets", UseArrays));

        // With its separator, so that the reader does not doubt it.
        string end = column.IsList ? $"{RowCursor.ListSeparator}" : source.Separator;
        GroupCursor row = NewRow(times);
        row.Set(
            source.Column.Index,
            column.AsCell(token) + (isAmongOthers || column.IsList ? end : ""),
            column.IsList ? CellKind.List : CellKind.Text
        );
        var codes = new SetCodes();
        source.Read(row, [], codes);
        return OnlySet(source, codes, token);
    }

    public override string[] Finish() => source.FinishNames();
}
