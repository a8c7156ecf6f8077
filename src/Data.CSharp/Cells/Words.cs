using System.Globalization;

namespace FairCoverage.Data.Cells;

/// <summary>Pieces of messages, the same under any locale.</summary>
internal static class Words
{
    private const int LongestQuote = 120;

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long number, string noun) => $"{Number(number)} {noun}{(number == 1 ? "" : "s")}";

    public static string Quote(ReadOnlySpan<char> text) => $"\"{Shorten(text)}\"";

    public static string List(IEnumerable<string> names) =>
        Engine.Spelling.List([.. names.Select(name => Shorten(name))]);

    private static string Shorten(ReadOnlySpan<char> text)
    {
        if (text.Length <= LongestQuote)
            return text.ToString();
        return $"{text[..(char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote)]}...";
    }
}
