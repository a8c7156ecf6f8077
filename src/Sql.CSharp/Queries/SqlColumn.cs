using System.Globalization;
using FairCoverage.Data.Tables;

namespace FairCoverage.Sql.Queries;

/// <summary>What of a column's type matters here.</summary>
internal enum ValueKind
{
    /// <summary>Any type that is not named below.</summary>
    Text,

    Whole,

    /// <summary>A double or a decimal.</summary>
    Real,

    /// <summary>A number of single precision, which means the digits that it is shown with.</summary>
    ShortReal,

    /// <summary>A date with a time.</summary>
    Moment,
}

/// <summary>A column of a user's query.</summary>
/// <param name="Name">As the query names it.</param>
/// <param name="Sql">How to refer to it.</param>
/// <param name="Kind">Its type, or that of its items.</param>
/// <param name="IsList">True for an array.</param>
internal sealed record SqlColumn(string Name, string Sql, ValueKind Kind, bool IsList)
{
    private const string Midnight = " 00:00:00";

    public bool IsNumber => Kind is ValueKind.Whole or ValueKind.Real or ValueKind.ShortReal;

    public CellKind CellKind => IsNumber ? CellKind.Number : CellKind.Text;

    /// <summary>A value or item as the engine writes it, turned into what a Parquet file's reader would give.</summary>
    public string AsCell(string text)
    {
        if (Kind == ValueKind.Moment)
            return text.EndsWith(Midnight, StringComparison.Ordinal) ? text[..^Midnight.Length] : text;
        if (Kind is ValueKind.Text or ValueKind.Whole)
            return text;
        if (text.All(each => each is '-' or '.' or (>= '0' and <= '9')))
            return text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text;
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return text;
        return number.ToString(
            double.IsInteger(number) && Math.Abs(number) < 1e18 ? "F0" : null,
            CultureInfo.InvariantCulture
        );
    }
}
