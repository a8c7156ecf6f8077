using FairCoverage.Engine;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary>
/// <see cref="Multipliers.Price"/> in SQL. A token that a row repeats gets its offer twice, which only loosens the
/// bound, and a cost is shared among all the tokens.
/// </summary>
internal static class PricePass
{
    public static PricedSets Run(RemoteTable table, Multipliers multipliers, PassControl control)
    {
        Dialect dialect = table.Dialect;
        (string zero, string one) = (dialect.Literal(0), dialect.Literal(1));
        (Select select, RowTerms terms, string list) = table.NewQuery();
        Fingerprint.Tally seen = table.Elements.Fingerprint.AddTo(select);
        string discounts = table.Catalog.SumOverAny(
            list,
            [.. multipliers.Discounts.Select((discount, set) => (set, (long)discount)).Where(each => each.Item2 > 0)]
        );
        string worth = select.Let(terms.Priced(dialect, 1, multipliers.ColorPrices));
        string share = select.Let(
            $"least({one}, greatest({zero}, ({dialect.Literal(multipliers.Ceiling)} - "
                + $"{select.Let(discounts)}) / {dialect.Literal(Multipliers.Unit)}))"
        );
        string tokens = select.Let(dialect.ListIf($"{worth} < 0 OR {worth} * {share} > 0", list));
        if (table.HasRepeats)
            tokens = select.Let(dialect.Distinct(tokens));
        string offer = select.Let(
            $"CASE WHEN {worth} > 0 THEN {worth} * {share} ELSE {worth} / greatest({one}, "
                + $"{dialect.ToReal(dialect.Length(tokens))}) END"
        );
        string kept = select.Let($"greatest({zero}, {worth}) * ({one} - {share})");

        // One more token in every row gathers the sums that count each row once.
        int key = select.Key(dialect.Unnest(dialect.Append(tokens, dialect.Literal(table.Catalog.Unused))));
        int offers = select.Sum(offer);
        int surpluses = select.Sum(kept);

        var prices = new double[table.Catalog.Names.Length];
        double surplus = 0;
        foreach (Reply group in table.Runner.Groups(select, "pricing every set for the bound", control))
        {
            if (group.Text(key) == table.Catalog.Unused)
            {
                seen.Add(group);
                surplus = group.Number(surpluses);
            }
            else if (table.Catalog.SetOf(group.Text(key)) is >= 0 and int set)
            {
                prices[set] += group.Number(offers);
            }
        }

        table.Elements.Fingerprint.Check(seen);
        return new PricedSets(surplus, prices);
    }
}
