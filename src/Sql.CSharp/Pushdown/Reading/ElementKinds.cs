using FairCoverage.Data;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary>A kind of row that is read, with its color under each coloring that has labels; -1 for none.</summary>
internal sealed record KeptKind(RowKind Kind, int[] Colors);

/// <summary>The first pass over the elements: which rows are read, which colors there are, and what is wrong.</summary>
internal sealed class ElementKinds
{
    /// <summary>Later passes carry a table with up to so many entries.</summary>
    private const int MostKinds = 100_000;

    private readonly ElementsSpec spec;
    private readonly TableScan scan;
    private readonly List<RowKind> leftOut;
    private readonly TextList pending = new();
    private readonly TextList scratch = new();
    private readonly Occurrences skippedTotals = new();

    /// <param name="spec">The elements.</param>
    /// <param name="columns">Their columns, which have been found.</param>
    /// <param name="scan">Their table.</param>
    /// <param name="sets">Their sets.</param>
    public ElementKinds(ElementsSpec spec, ElementColumns columns, TableScan scan, Memberships sets)
    {
        this.spec = spec;
        this.scan = scan;
        Columns = columns;
        QueryRunner runner = ((SqlRows)scan.Table).Runner;
        Kinds = new RowGrouping(scan, runner);
        AddColumns();

        var select = new Select(sets.Rows);
        Fingerprint = new Fingerprint(runner, [.. Kinds.Columns.Select(runner.Dialect.Hashable), .. sets.Inputs]);
        Fingerprint.Tally seen = Fingerprint.AddTo(select);
        Dictionary<Column, (int Sum, int Fractions)> sums = CountColumns.ToDictionary<Column, Column, (int, int)>(
            column => column,
            column =>
            {
                string count = Kinds.NumberOf(select, column);
                return (select.Sum(count), select.Sum($"{count} - floor({count})"));
            }
        );
        List<RowKind> all = Kinds.Fetch(select, "counting the rows by color", MostKinds, TooManyKinds);
        Rows = all.Sum(kind => kind.Row.Repeats);
        if (Rows == 0)
            throw scan.Place.Error("The table has no rows.");

        Kept = [.. all.Select(Judge).OfType<KeptKind>()];
        Kept.ForEach(each => seen.Add(each.Kind.Sums));
        Fingerprint.Expect(seen);
        leftOut = [.. all.Except(Kept.Select(each => each.Kind))];
        scan.Choice?.Finish();
        skippedTotals.Warn(scan.Reading, "totals row", rows => $"Left out {rows}.");
        double SumOf(Column column) => Kept.Sum(each => Math.Max(0, each.Kind.Sums.Number(sums[column].Sum)));
        HasFractions = Kept.Exists(each => sums.Values.Any(sum => each.Kind.Sums.Number(sum.Fractions) > 0));
        double largestTotal = Columns
            .Colorings.Select(coloring => coloring.Counts?.Columns.Sum(SumOf) ?? 0)
            .Append(Columns.Count is null ? KeptRows : SumOf(Columns.Count))
            .Max();
        Colors = ColorPlan.Of(columns.Colorings, DecimalsFor(largestTotal), isUnweighted: columns.Weight is null);
    }

    public ElementColumns Columns { get; }

    public RowGrouping Kinds { get; }

    public Fingerprint Fingerprint { get; }

    /// <summary>Those of the whole table.</summary>
    public long Rows { get; }

    public List<KeptKind> Kept { get; }

    public long KeptRows => Kept.Sum(each => each.Kind.Row.Repeats);

    /// <summary>True when some count is not whole.</summary>
    public bool HasFractions { get; }

    public ColorPlan Colors { get; }

    private IEnumerable<NumberColumn> CountColumns =>
        Columns
            .Colorings.SelectMany(coloring => coloring.Counts?.Columns ?? [])
            .Append(Columns.Count)
            .OfType<NumberColumn>();

    private IEnumerable<NumberColumn> Amounts => CountColumns.Append(Columns.Weight).OfType<NumberColumn>();

    private IEnumerable<Column> Labels =>
        Columns.Colorings.Select(coloring => coloring.Labels).OfType<Palette>().SelectMany(palette => palette.Columns);

    /// <summary>Leaves out the rows that are not read.</summary>
    public void Filter(Select select)
    {
        IEnumerable<Column> labels = skippedTotals.Count > 0 ? Labels : Columns.Own.Labels?.Columns ?? [];
        Kinds.LeaveOut(select, Kinds.Choosing.Concat(labels), leftOut);
    }

    private void AddColumns()
    {
        foreach (Column column in Labels)
            Kinds.AddLabel(column);
        foreach (Bins bins in Columns.Colorings.Select(coloring => coloring.Labels).OfType<Bins>())
            Kinds.AddNumber(bins.Columns[0], bins.Starts);
        foreach (NumberColumn column in Amounts)
            Kinds.AddNumber(column, [0, Limits.Amount]);
    }

    private InputException TooManyKinds(string column) =>
        scan.Place.PastLimit(
            MostKinds,
            "kinds of rows, by color and by where",
            $"Column {Words.Quote(column)} has the most values. A color needs a column with a few groups, a count or "
                + "weight needs numbers, and a condition on many values belongs in the query."
        );

    /// <summary>What <see cref="ElementBatch"/> does with a row; null for one that it leaves out.</summary>
    private KeptKind? Judge(RowKind kind)
    {
        GroupCursor row = kind.Row;
        Column? totals =
            spec.Table.TotalsRow == TotalsRow.Keep
                ? null
                : Labels.FirstOrDefault(column => RowFilter.SaysTotal(row[column.Index]));
        if (totals is not null && spec.Table.TotalsRow == TotalsRow.Skip)
        {
            skippedTotals.Note(row);
            return null;
        }

        if (scan.Choice?.Keeps(row) == false)
            return null;
        if (totals is not null)
            throw RowFilter.TotalsRowError(row, totals.Index, "elements");
        int own = ColorOf(Columns.Own, row);
        if (Columns.Own.Labels is not null && own == Vocabulary.Nothing)
            return null;
        CheckAmounts(kind);
        return new KeptKind(kind, [own, .. Columns.Attributes.Select(attribute => ColorOf(attribute, row))]);
    }

    private int ColorOf(Coloring coloring, GroupCursor row)
    {
        pending.Clear();
        int code = coloring.Labels?.Code(row, pending, scratch) ?? Vocabulary.Nothing;
        return code == Vocabulary.Nothing ? code : coloring.Labels!.Use(code, pending, row.Place, row.Repeats);
    }

    private void CheckAmounts(RowKind kind)
    {
        Columns.ReadCounts(kind.Row, new Count[Columns.CountsPerRow]);
        Columns.Weight?.Amount(kind.Row);
        foreach (NumberColumn column in Amounts)
        {
            if (!Kinds.HasNumber(kind, column) && !scan.Missing.IsBlank(kind.Row[column.Index]))
            {
                throw scan.Place.Error(
                    $"{column.Quoted(kind.Row)} is text that the engine cannot add up. "
                        + "Turn it into a number in a query.",
                    column.Key
                );
            }
        }
    }

    private int DecimalsFor(double total)
    {
        // Each count may be rounded up.
        bool Fits(int decimals) =>
            (total * ColorLayout.UnitsAt(decimals)) + (HasFractions ? KeptRows : 0) <= Limits.Elements;
        int most = HasFractions ? ColorLayout.MostDecimals : 0;
        while (!Fits(most))
        {
            if (--most < 0)
                throw CountUnit.TooManyElements(scan.Place);
        }

        if (HasFractions && most < ColorLayout.MostDecimals)
            CountUnit.WarnOfRounding(most, scan.Place, scan.Reading);
        return most;
    }
}
