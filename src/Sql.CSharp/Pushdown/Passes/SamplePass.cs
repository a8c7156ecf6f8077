using FairCoverage.Engine;
using FairCoverage.Sql.Queries;
using static System.FormattableString;

namespace FairCoverage.Sql.Pushdown;

/// <summary>Draws rows by a hash, each with its own chance, and scales them up.</summary>
internal sealed class SamplePass(RemoteTable table, long wanted, long seed)
{
    /// <summary>
    /// Rows that are drawn in clumps of more than this, by the mean of their squares, are drawn again.
    /// </summary>
    private const double LargestClump = 3;

    /// <summary>So are rows whose totals are off by more than this many standard errors.</summary>
    private const double LargestError = 8;

    private readonly Dialect dialect = table.Dialect;

    // Chance must leave room for more than were expected.
    private readonly double expected = Math.Max(
        1,
        Math.Min(wanted, table.Runner.FetchRows - (2 * Math.Sqrt(table.Runner.FetchRows)))
    );

    public Instance Run(Emphasis? emphasis, PassControl control)
    {
        (Select select, RowTerms terms, string list) = table.NewQuery();
        IEnumerable<string> identity = table.Elements.Columns.Id is { } id
            ? id.Columns.Select(column => dialect.Hashable(table.Rows.Columns[column.Index]))
            : table.Elements.Fingerprint.Inputs;
        string chance = ChanceOf(terms);
        if (emphasis is not null)
        {
            // This leaves few rows whose lists must be looked at.
            DrawAt(select, $"({chance}) * {dialect.Literal(emphasis.Factors.Max())}", identity);
            chance = $"({chance}) * {FactorOf(select, list, emphasis)}";
        }

        string name = emphasis is null ? "drawing a sample" : "drawing a sample of the rows in doubt";
        List<Drawn> drawn = Draw(select, terms, chance, identity, TextOf(list), name, control);

        // With no id, rows that are alike share a hash. Where that matters they are few, and cheap to group first.
        if (table.Elements.Columns.Id is null && IsClumped(drawn))
        {
            (Select inner, terms, list) = table.NewQuery("fc_like_");
            string text = inner.NameOf(inner.Key(TextOf(list)));
            RowTerms grouped = new AmountSums(inner, terms).AsTerms();
            var outer = new Select(new Relation($"({dialect.Write(inner)}) AS t"));
            drawn = Draw(
                outer,
                grouped,
                ChanceOf(grouped),
                [text],
                $"concat({text}, '')",
                "drawing a sample of like rows",
                control
            );
        }

        return Calibrated(drawn);
    }

    private string TextOf(string list) => dialect.Join(list, dialect.Literal(table.Catalog.Unused));

    private string ChanceOf(RowTerms terms)
    {
        (double perWeight, double[] perUnit) = Emphasis.Chances(table.Totals.Value, table.Totals.Units, expected);
        return terms.Priced(dialect, perWeight, perUnit);
    }

    private string FactorOf(Select select, string list, Emphasis emphasis)
    {
        string holders = select.Let(table.Catalog.SumOverAny(list, [.. emphasis.Sets.Select(set => (set, 1L))]));
        IEnumerable<string> cases = emphasis
            .Factors[..^1]
            .Select((factor, count) => Invariant($"WHEN {holders} = {count} THEN {dialect.Literal(factor)}"));
        return $"CASE {string.Join(' ', cases)} ELSE {dialect.Literal(emphasis.Factors[^1])} END";
    }

    private void DrawAt(Select select, string chance, IEnumerable<string> identity)
    {
        string hash = select.Let(dialect.Hash(identity.Append(Invariant($"'{seed}'"))));
        select.Where($"{hash} < {chance} * {dialect.Literal(Dialect.HashRange)}");
    }

    private List<Drawn> Draw(
        Select select,
        RowTerms terms,
        string share,
        IEnumerable<string> identity,
        string tokens,
        string name,
        PassControl control
    )
    {
        string chance = select.Let($"least({share}, {dialect.Literal(1)})");
        DrawAt(select, chance, identity);
        int key = select.Key(tokens);
        int drawnAt = select.Key(chance);
        var sums = new AmountSums(select, terms);
        int rows = select.Count();
        Drawn ScaledUp(Reply group) =>
            new(
                SetsIn(group.Text(key)),
                sums.ValueIn(group) / group.Number(drawnAt),
                Array.ConvertAll(sums.UnitsIn(group), units => units / group.Number(drawnAt)),
                group.Whole(rows)
            );
        return [.. table.Runner.Page(select, 0, name, control).Select(ScaledUp)];
    }

    private int[] SetsIn(string tokens)
    {
        int[] sets = [.. tokens.Split(table.Catalog.Unused).Select(table.Catalog.SetOf).Where(set => set >= 0)];
        return sets[..RowMerger.SortDistinct(sets)];
    }

    private bool IsClumped(List<Drawn> drawn)
    {
        double rows = drawn.Sum(each => each.Rows);
        double estimate = drawn.Sum(each => each.Units.Sum()) / table.Totals.Units.Sum();
        return rows == 0
            || drawn.Sum(each => (double)each.Rows * each.Rows) > LargestClump * rows
            || Math.Abs(estimate - 1) > LargestError / Math.Sqrt(rows);
    }

    /// <summary>Scales the rows so that every total is that of the whole table.</summary>
    private Instance Calibrated(List<Drawn> drawn)
    {
        // The order within a list, and so that of the reply, may differ between runs.
        drawn.Sort(
            (one, other) =>
                one.Sets.AsSpan().SequenceCompareTo(other.Sets) is not 0 and int order
                    ? order
                    : one.Units.AsSpan().SequenceCompareTo(other.Units)
        );
        long[] all = table.Totals.Units;
        double[] estimates = [.. all.Select((_, color) => drawn.Sum(each => each.Units[color]))];
        double value = drawn.Sum(each => each.Value);
        var summed = new double[all.Length];
        var given = new long[all.Length];
        var units = new long[all.Length];
        var rows = new RowMerger();
        foreach (Drawn row in drawn)
        {
            for (int color = 0; color < all.Length; color++)
            {
                summed[color] += row.Units[color];
                long due = summed[color] == 0 ? 0 : (long)Math.Round(summed[color] / estimates[color] * all[color]);
                units[color] = due - given[color];
                given[color] = due;
            }

            Add(rows, row.Sets, units, value > 0 ? row.Value / value * table.Totals.Value : 0);
        }

        // A color that was never drawn keeps its population, and so its target.
        Add(rows, [], [.. all.Zip(given, (total, part) => total - part)], value > 0 ? 0 : table.Totals.Value);
        return table.ToInstance(rows);
    }

    private void Add(RowMerger rows, int[] sets, long[] units, double value)
    {
        ColorLayout layout = table.Elements.Colors.Layout;
        if (units.AsSpan().ContainsAnyExcept(0))
        {
            rows.Add(
                sets,
                RowMerger.Hash(sets),
                0,
                units,
                table.Totals.IsUnweighted ? layout.Worth(units[..layout.Own.Count].Sum()) : value
            );
        }
    }

    private sealed record Drawn(int[] Sets, double Value, double[] Units, long Rows);
}
