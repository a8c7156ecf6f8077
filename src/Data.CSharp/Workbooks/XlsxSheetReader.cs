using System.Globalization;
using System.Xml;

namespace FairCoverage.Data.Workbooks;

/// <summary>One pass over the XML of a sheet.</summary>
internal sealed class XlsxSheetReader(XmlReader xml)
{
    private const int Letters = 26;
    private const int LongestColumnName = 4;

    private readonly List<CellRange> merges = [];
    private int row;
    private int column;
    private bool isHidden;

    /// <summary>The merged cells are listed after the rows, and the size that a sheet declares may be wrong.</summary>
    public static SheetLayout ReadLayout(XmlReader xml)
    {
        using (xml)
        {
            var reader = new XlsxSheetReader(xml);
            int rowCount = 0;
            int width = 0;
            while (reader.MoveToCell())
            {
                if (reader.row < rowCount)
                    throw new InvalidDataException($"Its row {reader.row} comes after row {rowCount}.");
                rowCount = reader.row;
                width = Math.Max(width, reader.column + 1);
            }

            return new SheetLayout(rowCount, width, reader.merges);
        }
    }

    public static IEnumerable<SheetCell> ReadCells(Func<XmlReader> open, XlsxValues values)
    {
        using XmlReader xml = open();
        var reader = new XlsxSheetReader(xml);
        while (reader.MoveToCell())
        {
            if (values.ValueOf(reader.ReadCell()) is { } value)
                yield return new SheetCell(reader.row, reader.column, value, reader.isHidden);
        }
    }

    /// <summary>A reference such as B7.</summary>
    public static string NameOf(int row, int column)
    {
        string letters = "";
        for (int rest = column; rest >= 0; rest = (rest / Letters) - 1)
            letters = (char)('A' + (rest % Letters)) + letters;
        return FormattableString.Invariant($"{letters}{row}");
    }

    private static (int Row, int Column) Parse(ReadOnlySpan<char> reference)
    {
        int number = 0;
        int length = 0;
        reference = reference.TrimStart('$');
        for (
            ;
            length < Math.Min(reference.Length, LongestColumnName) && char.IsAsciiLetter(reference[length]);
            length++
        )
            number = (number * Letters) + (char.ToUpperInvariant(reference[length]) - 'A' + 1);
        return
            length > 0
            && int.TryParse(reference[length..].TrimStart('$'), CultureInfo.InvariantCulture, out int row)
            && row > 0
            ? (row, number - 1)
            : throw new InvalidDataException($"There is no cell {reference}.");
    }

    // A row or cell that does not say where it is follows the one before it.
    private bool MoveToCell()
    {
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            switch (xml.LocalName)
            {
                case "row" when xml.Depth == 2:
                    row = xml["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1;
                    column = -1;
                    isHidden = XlsxPackage.IsTrue(xml["hidden"]);
                    break;
                case "c" when xml.Depth == 3:
                    (row, column) = xml["r"] is { Length: > 0 } reference ? Parse(reference) : (row, column + 1);
                    if (!xml.IsEmptyElement)
                        return true;
                    break;
                case "mergeCell" when xml["ref"]?.Split(':') is [var first, var last]:
                    (int top, int left) = Parse(first);
                    (int bottom, int right) = Parse(last);
                    merges.Add(new CellRange(top, left, bottom, right));
                    break;
            }
        }

        return false;
    }

    private StoredCell ReadCell()
    {
        var cell = new StoredCell(xml["t"], xml["s"], Stored: null, HasFormula: false);
        foreach (string element in XlsxPackage.Descendants(xml))
        {
            if (element == "f")
                cell = cell with { HasFormula = true };
            else if (element == "v" && cell.Stored is null)
                cell = cell with { Stored = XlsxText.ReadPlain(xml) };
            else if (element == "is")
                cell = cell with { Type = "inlineStr", Stored = XlsxText.ReadRich(xml) };
        }

        return cell;
    }
}
