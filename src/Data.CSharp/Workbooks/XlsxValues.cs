using System.Globalization;
using System.Xml;

namespace FairCoverage.Data.Workbooks;

/// <summary>What a cell's element holds.</summary>
/// <param name="Type">The attribute t.</param>
/// <param name="Style">The attribute s.</param>
/// <param name="Stored">The text of its value; null if it has none.</param>
/// <param name="HasFormula">Whether the value is that of a formula.</param>
internal readonly record struct StoredCell(string? Type, string? Style, string? Stored, bool HasFormula);

/// <summary>Turns what a cell stores into its value, with the strings, styles and settings of its workbook.</summary>
internal sealed class XlsxValues
{
    private readonly List<string> sharedStrings = [];
    private readonly List<CellFormat> formatOfStyle = [];

    public bool CountsFrom1904 { get; set; }

    public bool AwaitsCalculation { get; set; }

    public void ReadSharedStrings(XmlReader? xml, CancellationToken cancellation)
    {
        if (xml is null)
            return;
        foreach (string element in XlsxPackage.Descendants(xml))
        {
            cancellation.ThrowIfCancellationRequested();
            if (element == "si")
                sharedStrings.Add(XlsxText.ReadRich(xml));
        }
    }

    public void ReadStyles(XmlReader? xml)
    {
        if (xml is null)
            return;
        Dictionary<int, CellFormat> formats = [];
        List<int> formatIds = [];
        string section = "";
        foreach (string element in XlsxPackage.Descendants(xml))
        {
            if (xml.Depth == 1)
                section = element;
            else if (section == "numFmts" && element == "numFmt")
                formats[WholeNumber(xml["numFmtId"])] = new CellFormat(xml["formatCode"] ?? "");
            else if (section == "cellXfs" && (element == "AlternateContent" || (element == "xf" && xml.Depth == 2)))
                formatIds.Add(FormatId(xml));
        }

        foreach (int id in formatIds)
            formatOfStyle.Add(formats.TryGetValue(id, out var known) ? known : formats[id] = CellFormat.BuiltIn(id));
    }

    /// <summary>Null for an empty cell.</summary>
    public object? ValueOf(in StoredCell cell)
    {
        // Only text can be empty and still be a value.
        bool isText = cell.Type is "str" or "inlineStr";
        if (cell.Stored is not { } stored || (!isText && string.IsNullOrWhiteSpace(stored)))
            return cell.HasFormula ? OddValue.NotCalculated : null;
        return cell.Type switch
        {
            "inlineStr" => stored,
            "str" => XlsxText.Unescape(stored),
            "s" => SharedString(WholeNumber(stored)),
            "b" => XlsxPackage.IsTrue(stored),
            "e" => OddValue.Error,
            "d" => IsoDate(stored.Trim(), FormatOf(cell)),
            _ => Number(stored, cell),
        };
    }

    private static int WholeNumber(string? text) => text is null ? 0 : int.Parse(text, CultureInfo.InvariantCulture);

    // A style may be given in several versions, which count as one.
    private static int FormatId(XmlReader xml)
    {
        string? id = xml["numFmtId"];
        foreach (string element in XlsxPackage.Descendants(xml))
            id = element == "xf" ? xml["numFmtId"] : id;
        return WholeNumber(id);
    }

    private static object IsoDate(string text, CellFormat format)
    {
        if (text is ['P', ..] or ['-', 'P', ..])
            return CellFormat.Rounded(XmlConvert.ToTimeSpan(text));
        bool isTime = text is ['T', ..] or [_, _, ':', ..];
        string whole = isTime ? $"2000-01-01T{text.TrimStart('T')}" : text;
        if (
            !DateTimeOffset.TryParse(
                whole,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var parsed
            )
        )
            return text;
        DateTime time = parsed.Date + CellFormat.Rounded(parsed.TimeOfDay);
        return isTime ? TimeOnly.FromDateTime(time) : format.Refine(time);
    }

    private string SharedString(int index) =>
        index >= 0 && index < sharedStrings.Count
            ? sharedStrings[index]
            : throw new InvalidDataException("A cell refers to a text that the workbook does not have.");

    private object Number(string stored, in StoredCell cell)
    {
        if (!double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return stored;
        return number == 0 && cell.HasFormula && AwaitsCalculation
            ? OddValue.DoubtfulZero
            : FormatOf(cell).Interpret(number, CountsFrom1904);
    }

    private CellFormat FormatOf(in StoredCell cell)
    {
        int style = int.TryParse(cell.Style, CultureInfo.InvariantCulture, out int stated) ? stated : 0;
        return style >= 0 && style < formatOfStyle.Count ? formatOfStyle[style] : CellFormat.General;
    }
}
