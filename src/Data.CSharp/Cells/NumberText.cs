using System.Globalization;

namespace FairCoverage.Data.Cells;

/// <summary>Numbers as people write them: with either decimal mark, thousands separators and a currency sign.</summary>
internal static class NumberText
{
    public const int MaxLength = 100;

    private const int ExactDigits = 15;
    private const string Spacers = " '\u00A0\u202F\u2009\u2019";

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The number, or NaN if the text is not one with this decimal mark.</summary>
    public static double Parse(ReadOnlySpan<char> text, char mark) =>
        TryShort(text, mark, out double number) ? number : ParseAny(text, mark);

    /// <summary>The number with a decimal point, or failing that with a decimal comma.</summary>
    public static double ParseEither(ReadOnlySpan<char> text) =>
        Parse(text, '.') is var number && double.IsFinite(number) ? number : Parse(text, ',');

    /// <summary>
    /// Rewrites the text as .NET reads numbers. The result is empty if it cannot be a number with this decimal mark.
    /// </summary>
    public static ReadOnlySpan<char> Plain(ReadOnlySpan<char> text, char mark, Span<char> buffer)
    {
        text = WithoutCurrency(text);
        if (text.IsEmpty || text.Length > buffer.Length)
            return [];
        int length = 0;
        if (text[0] is '-' or '+' or '\u2212')
        {
            if (text[0] != '+')
                buffer[length++] = '-';
            text = WithoutCurrency(text[1..]);
        }

        int wholeEnd = text.IndexOfAny(mark, 'e', 'E') is >= 0 and int end ? end : text.Length;
        if (!IsGroupedWell(text[..wholeEnd], mark == '.' ? ',' : '.'))
            return [];
        for (int at = 0; at < text.Length; at++)
        {
            char c = text[at];
            if (char.IsAsciiDigit(c) || c is 'e' or 'E' or '+' or '-')
                buffer[length++] = c;
            else if (c == mark)
                buffer[length++] = '.';
            else if (at >= wholeEnd)
                return [];
        }

        return buffer[..length];
    }

    // Up to 15 digits and their power of ten are exact as doubles, so one division rounds correctly.
    private static bool TryShort(ReadOnlySpan<char> text, char mark, out double number)
    {
        number = 0;
        bool negative = text.StartsWith('-');
        if (negative)
            text = text[1..];
        if (text.IsEmpty || text.Length > ExactDigits)
            return false;

        long digits = 0;
        int decimals = 0;
        for (int at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
                digits = (digits * 10) + (text[at] - '0');
            else if (text[at] == mark && decimals == 0 && at < text.Length - 1)
                decimals = text.Length - 1 - at;
            else
                return false;
        }

        number = (negative ? -digits : digits) / PowersOfTen[decimals];
        return true;
    }

    private static double ParseAny(ReadOnlySpan<char> text, char mark) =>
        double.TryParse(
            Plain(text, mark, stackalloc char[MaxLength]),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        )
            ? number
            : double.NaN;

    private static ReadOnlySpan<char> WithoutCurrency(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
            return text;
        if (char.GetUnicodeCategory(text[0]) == UnicodeCategory.CurrencySymbol)
            return text[1..].TrimStart();
        return char.GetUnicodeCategory(text[^1]) == UnicodeCategory.CurrencySymbol ? text[..^1].TrimEnd() : text;
    }

    // 1234567, 1,234,567, 1 234 567 and the Indian 12,34,567, but not 0,123 or 12,34.
    private static bool IsGroupedWell(ReadOnlySpan<char> whole, char otherMark)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
            return true;
        char separator = whole[first];
        if (first is 0 or > 3 || whole[0] == '0' || (separator != otherMark && !Spacers.Contains(separator)))
            return false;

        ReadOnlySpan<char> rest = whole[(first + 1)..];
        int length = 0;
        foreach (Range group in rest.Split(separator))
        {
            length = rest[group].Length;
            if (length < (separator == ',' ? 2 : 3) || length > 3 || rest[group].ContainsAnyExceptInRange('0', '9'))
                return false;
        }

        return length == 3;
    }
}
