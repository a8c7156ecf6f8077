using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary>The sums of a group's weight and of its units of each color.</summary>
/// <param name="select">The query to add them to.</param>
/// <param name="terms">A row's amounts.</param>
/// <param name="factor">What each is multiplied by.</param>
internal sealed class AmountSums(Select select, RowTerms terms, string? factor = null)
{
    private readonly int value = select.Sum(Scaled(terms.Value, factor));
    private readonly int[] units = [.. terms.Units.Select(each => select.Sum(Scaled(each, factor)))];

    public double ValueIn(Reply group) => group.Number(value);

    public long[] UnitsIn(Reply group) => Array.ConvertAll(units, group.Whole);

    /// <summary>For sums with a factor, which are not whole.</summary>
    public double[] EstimatesIn(Reply group) => Array.ConvertAll(units, group.Number);

    /// <summary>The groups' amounts, for a query around this one.</summary>
    public RowTerms AsTerms() => new(Total: "", select.NameOf(value), Array.ConvertAll(units, select.NameOf));

    private static string Scaled(string term, string? factor) => factor is null ? term : $"({term}) * {factor}";
}
