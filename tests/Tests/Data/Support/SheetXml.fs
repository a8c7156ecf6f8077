/// Writes workbooks as bare XML, for the forms that ClosedXML does not write.
module FairCoverage.Tests.Data.SheetXml

open System.IO
open System.IO.Compression
open FairCoverage.Data

let private package = "http://schemas.openxmlformats.org/package/2006/relationships"
let private main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

let private links =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

let private relationships (targets: (string * string) list) =
    let each =
        [ for kind, target in targets -> $"<Relationship Id='{kind}' Type='{links}/{kind}' Target='{target}'/>" ]

    $"""<Relationships xmlns='{package}'>{String.concat "" each}</Relationships>"""

/// The parts of a workbook of one sheet, with no more than the format requires.
let parts (settings: string) (sheet: string) (others: (string * string * string) list) =
    let sheets = "<sheets><sheet name='Data' sheetId='1' r:id='worksheet'/></sheets>"
    let related = ("worksheet", "worksheet", sheet) :: others

    [ "_rels/.rels", relationships [ "officeDocument", "xl/workbook.xml" ]
      "xl/workbook.xml", $"<workbook xmlns='{main}' xmlns:r='{links}'>{settings}{sheets}</workbook>"
      "xl/_rels/workbook.xml.rels", relationships [ for kind, _, _ in related -> kind, $"parts/{kind}.xml" ]
      for kind, root, content in related do
          $"xl/parts/{kind}.xml", $"<{root} xmlns='{main}'>{content}</{root}>" ]

let asStrict (xml: string) =
    xml
        .Replace(main, "http://purl.oclc.org/ooxml/spreadsheetml/main")
        .Replace(links, "http://purl.oclc.org/ooxml/officeDocument/relationships")

let pack (parts: (string * string) list) =
    let path = Files.newPath ".xlsx"
    use archive = ZipFile.Open(path, ZipArchiveMode.Create)

    for name, xml in parts do
        use entry = new StreamWriter(archive.CreateEntry(name).Open())
        entry.Write xml

    FileTable path

/// A cell: XML as it is, a number, or else text.
let private cell (content: string) =
    match content with
    | "" -> "<c/>"
    | _ when content.StartsWith '<' -> content
    | _ when Seq.forall System.Char.IsAsciiDigit content -> $"<c><v>{content}</v></c>"
    | _ -> $"<c t='inlineStr'><is><t>{content}</t></is></c>"

let row (cells: string list) =
    "<row>" + String.concat "" (List.map cell cells) + "</row>"

let sheetData (rows: string list list) =
    "<sheetData>" + String.concat "" (List.map row rows) + "</sheetData>"

/// A workbook from lines with a bar between cells, and ranges to merge such as "A2:A3".
let grid (lines: string list) (merges: string list) =
    let ranges =
        String.concat "" [ for range in merges -> $"<mergeCell ref='{range}'/>" ]

    let rows = sheetData [ for line in lines -> List.ofArray (line.Split '|') ]
    pack (parts "" $"{rows}<mergeCells>{ranges}</mergeCells>" [])
