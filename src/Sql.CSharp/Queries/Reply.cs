using System.Globalization;
using System.Numerics;

namespace FairCoverage.Sql.Queries;

/// <summary>One row that an engine sent back. Null reads as empty, or as 0.</summary>
internal readonly struct Reply(object?[] cells)
{
    public string Text(int output) => cells[output] as string ?? "";

    public double Number(int output) =>
        cells[output] switch
        {
            null or DBNull => 0,
            BigInteger large => (double)large,
            var other => Convert.ToDouble(other, CultureInfo.InvariantCulture),
        };

    /// <summary>For counts and bits, and for sums of whole doubles, which are exact.</summary>
    public long Whole(int output) =>
        cells[output] switch
        {
            null or DBNull => 0,
            BigInteger large => (long)large,
            var other => Convert.ToInt64(other, CultureInfo.InvariantCulture),
        };
}
