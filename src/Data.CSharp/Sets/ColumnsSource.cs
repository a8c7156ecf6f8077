using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Sets;

/// <summary><c>from = "columns"</c>.</summary>
internal sealed class ColumnsSource : MergingSource
{
    private readonly TableScan scan;
    private readonly List<Column> columns = [];
    private readonly MembershipValues values;
    private readonly CellTest? yes;
    private readonly (Column First, Column Last)? range;

    public ColumnsSource(ColumnSets spec, TableScan scan)
        : this(spec.Yes, scan) => columns.AddRange(spec.Columns.Select(name => Column(name, "sets.columns")));

    public ColumnsSource(ColumnRangeSets spec, TableScan scan)
        : this(spec.Yes, scan) => range = (Column(spec.First, "sets.first"), Column(spec.Last, "sets.last"));

    private ColumnsSource(CellCondition? yes, TableScan scan)
    {
        this.scan = scan;
        this.yes = yes is null ? null : new CellTest(yes, scan);
        values = new MembershipValues(columns, scan);
    }

    /// <summary>One for each set, once it has started.</summary>
    public IReadOnlyList<Column> Columns => columns;

    public CellCondition? Yes => yes?.Condition;

    public override Vocabulary Vocabulary => values;

    public override string NameOf(int set) => columns[set].Name;

    public override void Start(Positions? elements)
    {
        if (range is var (first, last))
            AddRange(first, last);
        scan.Bind();
        HashSet<int> seen = [];
        if (columns.Find(column => !seen.Add(column.Index)) is { } repeated)
            throw scan.Table.HeaderPlace.Error($"columns names {repeated} twice. Remove one.", repeated.Key);
    }

    public override void Read(RowCursor row, ReadOnlySpan<double> position, SetCodes sets)
    {
        if (yes is not null)
        {
            for (int set = 0; set < columns.Count; set++)
                sets.Add(yes.Holds(row, columns[set]) ? set : Vocabulary.Nothing);
            return;
        }

        for (int set = 0; set < columns.Count; set++)
        {
            ReadOnlySpan<char> cell = row[columns[set].Index];
            if (cell is not ("" or "0" or "0.0"))
                sets.Add(values.Code(set, cell, sets));
        }
    }

    public override string[] FinishNames()
    {
        yes?.Warn("the columns of the sets", "yes");
        return [.. columns.Select(column => column.Name)];
    }

    private Column Column(string name, string key) =>
        yes?.Column(name, key, ColumnRole.Membership) ?? scan.Column(name, key, ColumnRole.Membership);

    private void AddRange(Column first, Column last)
    {
        Place header = scan.Table.HeaderPlace;
        if (first.Index > last.Index)
            throw header.Error($"first ({first}) comes after last ({last}). Swap them.", first.Key);

        // An end that the model gives by a part of its name is called like the columns between.
        foreach (Column end in (Column[])[first, last])
        {
            if (scan.Table.NameParts.Count > 0)
                end.Name = scan.Table.Header[end.Index];
        }

        for (int index = first.Index; index <= last.Index; index++)
        {
            string name = scan.Table.Header[index];
            if (name.Length == 0)
            {
                throw header.Error(
                    $"Column {index + 1}, between first and last, has no name. "
                        + "Name it, list the sets with columns, "
                        + "or set header_rows = 2 if the names are on the next line.",
                    first.Key
                );
            }
            if (index == first.Index)
                columns.Add(first);
            else if (index == last.Index)
                columns.Add(last);
            else
                columns.Add(Column(name, first.Key));
        }
    }
}
