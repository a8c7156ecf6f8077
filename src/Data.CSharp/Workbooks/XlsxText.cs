using System.Globalization;
using System.Text;
using System.Xml;

namespace FairCoverage.Data.Workbooks;

/// <summary>
/// Text as Open XML stores it. Each method leaves the reader at the end of the element that it was at.
/// </summary>
internal static class XlsxText
{
    private const int EscapeLength = 7;

    public static string ReadPlain(XmlReader xml)
    {
        string text = "";
        int depth = xml.Depth;
        bool hasContent = !xml.IsEmptyElement;
        while (hasContent && xml.Read() && xml.Depth > depth)
            text += xml.Value;
        return text;
    }

    /// <summary>Joins the runs of a string, without the phonetic guides that Japanese text has above it.</summary>
    public static string ReadRich(XmlReader xml)
    {
        string first = "";
        StringBuilder? joined = null;
        bool isPhonetic = false;
        int childDepth = xml.Depth + 1;
        foreach (string element in XlsxPackage.Descendants(xml))
        {
            if (xml.Depth == childDepth)
                isPhonetic = element == "rPh";
            if (element != "t" || isPhonetic)
                continue;
            string run = Unescape(ReadPlain(xml));
            if (first.Length == 0)
                first = run;
            else
                (joined ??= new StringBuilder(first)).Append(run);
        }

        return joined?.ToString() ?? first;
    }

    /// <summary>Replaces each _xHHHH_ with its character.</summary>
    public static string Unescape(string text)
    {
        if (!text.Contains("_x", StringComparison.Ordinal))
            return text;
        var plain = new StringBuilder(text.Length);
        for (int at = 0; at < text.Length; at++)
        {
            if (
                text.AsSpan(at, Math.Min(EscapeLength, text.Length - at)) is ['_', 'x', .. { Length: 4 } digits, '_']
                && ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code)
            )
            {
                plain.Append((char)code);
                at += EscapeLength - 1;
            }
            else
            {
                plain.Append(text[at]);
            }
        }

        return plain.ToString();
    }
}
