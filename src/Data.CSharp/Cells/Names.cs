using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace FairCoverage.Data.Cells;

/// <summary>When two pieces of text are the same name.</summary>
internal static class Names
{
    // Normalize throws on these, and a name that holds one has no other spelling worth finding.
    private static readonly SearchValues<char> NotCharacters = SearchValues.Create("\uFFFE\uFFFF");

    /// <summary>Drops white space, byte-order marks and zero-width spaces from both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text.IsEmpty || (IsVisibleAscii(text[0]) && IsVisibleAscii(text[^1])) ? text : TrimPadding(text);

    /// <summary>The text with accents composed and line breaks as line feeds.</summary>
    public static ReadOnlySpan<char> Canonical(ReadOnlySpan<char> text)
    {
        if (!text.ContainsAnyExceptInRange(' ', '\u02FF'))
            return text;
        string valid = Encoding
            .UTF8.GetString(Encoding.UTF8.GetBytes(text.ToString()))
            .Replace("\r\n", "\n")
            .Replace('\r', '\n');
        return valid.AsSpan().ContainsAny(NotCharacters) ? valid : valid.Normalize();
    }

    public static string Clean(ReadOnlySpan<char> text) => Canonical(Trim(text)).ToString();

    /// <summary>What is left when case and spacing do not matter.</summary>
    public static string Folded(ReadOnlySpan<char> text) =>
        string.Join(' ', Clean(text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    /// <summary>
    /// Words for two names that differ only in case, spacing, the width of letters, unseen characters, a last period or
    /// a last ".0"; null if there are none.
    /// </summary>
    public static string? LookAlikes(IEnumerable<string> names)
    {
        const int MostCompared = 100_000;
        Dictionary<string, string> byLook = new(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names.Take(MostCompared))
        {
            string look = (name.AsSpan().ContainsAnyExceptInRange('!', '~') ? VisibleLetters(name) : name).TrimEnd('.');
            if (look is [.., >= '0' and <= '9', '.', '0'])
                look = look[..^2];
            if (!byLook.TryAdd(look, name))
                return $"{Words.Quote(byLook[look])} and {Words.Quote(name)}";
        }

        return null;
    }

    /// <summary>"RespondentID", "respondent_id" and "Respondent id" all have the words "respondent" and "id".</summary>
    public static List<string> WordsOf(string name)
    {
        var spaced = new StringBuilder();
        for (int at = 0; at < name.Length; at++)
        {
            if (at > 0 && char.IsUpper(name[at]) && char.IsLower(name[at - 1]))
                spaced.Append(' ');
            spaced.Append(char.IsLetter(name[at]) ? char.ToLowerInvariant(name[at]) : ' ');
        }

        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    /// <summary>Alphabetical order that ignores case and puts "9" before "10".</summary>
    public static int CompareNaturally(string left, string right)
    {
        int i = 0;
        int j = 0;
        while (i < left.Length && j < right.Length)
        {
            int order =
                char.IsAsciiDigit(left[i]) && char.IsAsciiDigit(right[j])
                    ? CompareDigits(TakeDigits(left, ref i), TakeDigits(right, ref j))
                    : char.ToUpperInvariant(left[i++]) - char.ToUpperInvariant(right[j++]);
            if (order != 0)
                return order;
        }

        int longer = (left.Length - i).CompareTo(right.Length - j);
        return longer != 0 ? longer : string.CompareOrdinal(left, right);
    }

    private static string VisibleLetters(string name)
    {
        const int FullWidthOffset = '\uFF21' - 'A';
        var letters = new StringBuilder(name.Length);
        foreach (char c in name)
        {
            if (char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format)
                continue;
            letters.Append(c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - FullWidthOffset) : c);
        }

        return letters.ToString();
    }

    private static int CompareDigits(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        left.Length != right.Length ? left.Length - right.Length : left.SequenceCompareTo(right);

    private static ReadOnlySpan<char> TakeDigits(string text, ref int at)
    {
        int start = at;
        while (at < text.Length && char.IsAsciiDigit(text[at]))
            at++;
        return text.AsSpan(start, at - start).TrimStart('0');
    }

    private static bool IsVisibleAscii(char c) => c is > ' ' and <= '~';

    private static bool IsPadding(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B';

    private static ReadOnlySpan<char> TrimPadding(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsPadding(text[0]))
            text = text[1..];
        while (!text.IsEmpty && IsPadding(text[^1]))
            text = text[..^1];
        return text;
    }
}
