using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary>The sums of a group's weight and of its units of each color.</summary>
/// <param name="select">The query to add them to.</param>
/// <param name="terms">A row's amounts.</param>
internal sealed class AmountSums(Select select, RowTerms terms)
{
    private readonly int value = select.Sum(terms.Value);
    private readonly int[] units = Array.ConvertAll(terms.Units, select.Sum);

    public double ValueIn(Reply group) => group.Number(value);

    public long[] UnitsIn(Reply group) => Array.ConvertAll(units, group.Whole);

    /// <summary>The groups' amounts, for a query around this one.</summary>
    public RowTerms AsTerms() => new(Total: "", select.NameOf(value), Array.ConvertAll(units, select.NameOf));
}
