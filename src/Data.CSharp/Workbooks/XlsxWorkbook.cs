using System.Xml;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Workbooks;

/// <summary>A workbook in Open XML, Transitional or Strict.</summary>
internal sealed class XlsxWorkbook : IWorkbook
{
    private const string UsualPart = "xl/workbook.xml";

    private readonly XlsxPackage package;
    private readonly List<Sheet> sheets = [];
    private readonly XlsxValues values = new();

    public XlsxWorkbook(Stream file, TableRequest request)
    {
        long packedSize = file.Length;
        package = new XlsxPackage(file);
        InputException NotAWorkbook() =>
            request.Place.Error(
                "The file is a zip archive, but not an .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.",
                request.Key("file")
            );

        if (!package.Has(UsualPart) && !package.Has("_rels/.rels"))
            throw NotAWorkbook();
        Unpacking.Check(request.Place, packedSize, package.UnpackedSize);
        string main = package.RelationshipsOf("").Find(part => part.Kind == "officeDocument")?.Part ?? UsualPart;
        if (!package.Has(main) || main.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
            throw NotAWorkbook();
        using XmlReader xml = package.Open(main);
        if (xml.LocalName != "workbook")
            throw NotAWorkbook();

        List<Relationship> related = package.RelationshipsOf(main);
        ReadContents(xml, related);
        using (XmlReader? strings = OpenIfPresent(related, "sharedStrings"))
            values.ReadSharedStrings(strings, request.Reading.Cancellation);
        using (XmlReader? styles = OpenIfPresent(related, "styles"))
            values.ReadStyles(styles);
    }

    public IReadOnlyList<Sheet> Sheets => sheets;

    public void Dispose() => package.Dispose();

    private static string? RelationshipId(XmlReader xml)
    {
        string? id = null;
        while (xml.MoveToNextAttribute())
            id = xml.LocalName == "id" ? xml.Value : id;
        xml.MoveToElement();
        return id;
    }

    // Some writers leave out the reference to a part that has its usual name.
    private XmlReader? OpenIfPresent(List<Relationship> related, string kind)
    {
        string part = related.Find(each => each.Kind == kind)?.Part ?? $"xl/{kind}.xml";
        return package.Has(part) ? package.Open(part) : null;
    }

    private void ReadContents(XmlReader xml, List<Relationship> related)
    {
        ILookup<string?, Relationship> byId = related.ToLookup(part => part.Id);
        foreach (string element in XlsxPackage.Descendants(xml))
        {
            if (element == "workbookPr")
                values.CountsFrom1904 |= XlsxPackage.IsTrue(xml["date1904"]);
            else if (element == "calcPr")
                values.AwaitsCalculation = XlsxPackage.IsTrue(xml["fullCalcOnLoad"]);
            else if (element == "sheet")
                AddSheet(xml, byId[RelationshipId(xml)].FirstOrDefault());
        }
    }

    private void AddSheet(XmlReader xml, Relationship? target)
    {
        string name = XlsxText.Unescape(xml["name"] ?? "");
        XmlReader Open() => package.Open(target?.Part ?? throw new InvalidDataException($"Sheet {name} has no part."));
        sheets.Add(
            new Sheet(
                name,
                xml["state"] is null or "visible",
                () => XlsxSheetReader.ReadLayout(Open()),
                () => XlsxSheetReader.ReadCells(Open, values)
            )
        );
    }
}
