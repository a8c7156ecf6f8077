module FairCoverage.Tests.Data.WorkbookTests

open System.IO
open System.Text.RegularExpressions
open ClosedXML.Excel
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files
open FairCoverage.Tests.Data.SheetXml

let private column cells =
    sheetData [ for cell in "sets" :: cells -> [ cell ] ]

let private byGroup table =
    loadLists (ElementsSpec(table, Color = [ "group" ]))

/// The text of a cell whose number format is a code, or the number of a built-in one.
let private shown settings (format: string) (cell: string) =
    let id, codes =
        match System.Int32.TryParse format with
        | true, id -> id, ""
        | _ -> 164, $"<numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts>"

    let styles =
        $"{codes}<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='{id}'/></cellXfs>"

    parts settings (column [ $"<c s='1' {cell}</c>" ]) [ "styles", "styleSheet", styles ]
    |> pack
    |> setsIn
    |> List.exactlyOne

let private storage =
    [ test "booleans" {
          for stored, truth in [ "1", "true"; "true", "true"; "0", "false"; "false", "false" ] do
              Expect.equal (shown "" "0" $"t='b'><v>{stored}</v>") truth stored
      }

      test "dates and times as numbers" {
          for format, number, truth in
              [ "14", "45323", "2024-02-01"
                "31", "45323", "2024-02-01"
                "22", "45323.395833333336", "2024-02-01 09:30:00"
                "[$-407]d\\. mmmm yyyy;@", "45323", "2024-02-01"
                "14", "59", "1900-02-28"
                "14", "2958465", "9999-12-31"
                "14", "1e9", "1000000000"
                "20", "0.39583333333333331", "09:30:00"
                "h:mm AM/PM", "0", "00:00:00"
                "46", "1.5", "1.12:00:00"
                "0.0 &quot;days&quot;", "2.5", "2.5"
                "[Red]0.00E+00", "12", "12" ] do
              Expect.equal (shown "" format $"><v>{number}</v>") truth $"{number} as {format}"

          for flag in [ "1"; "true" ] do
              let settings = $"<workbookPr date1904='{flag}'/>"
              Expect.equal (shown settings "14" "><v>43861</v>") "2024-02-01" "counted from 1904"
              Expect.equal (shown settings "21" "><v>0.5</v>") "12:00:00" "a time, counted from 1904"
      }

      test "dates and times as ISO text" {
          for format, stored, truth in
              [ "14", "2024-02-01", "2024-02-01"
                "0", "2024-02-01T00:00:00.000Z", "2024-02-01"
                "22", "2024-02-01T09:30:00", "2024-02-01 09:30:00"
                "20", "09:29:59.99999999999787", "09:30:00"
                "20", "1899-12-31T09:30:00", "09:30:00"
                "46", "PT36H0M0S", "1.12:00:00" ] do
              Expect.equal (shown "" format $"t='d'><v>{stored}</v>") truth stored
      }

      test "strings, shared and inline" {
          for stored, truth in
              [ "<r><rPr><b/></rPr><t>green</t></r><r><t xml:space='preserve'> </t></r><r><t>tea</t></r>", "green tea"
                "<t>東京</t><rPh sb='0' eb='2'><t>トウキョウ</t></rPh><phoneticPr fontId='1'/>", "東京"
                "<t>a_x000D__x000A_b_x005F_x0041__xZ</t>", "a\nb_x0041__xZ"
                "<t><![CDATA[R&D]]> &amp; more</t>", "R&D & more" ] do
              let strings = [ "sharedStrings", "sst", $"<si/><si><t/></si><si>{stored}</si>" ]

              for cell in [ "<c t='s'><v>2</v></c>"; $"<c t='inlineStr'><is>{stored}</is></c>" ] do
                  Expect.equal (setsIn (pack (parts "" (column [ cell ]) strings))) [ truth ] cell
      }

      test "the same sheet in every dress" {
          let rows =
              sheetData [ [ "group"; "note"; "sets" ]; [ "f"; ""; "a" ]; [ "m"; "x"; "b" ] ]

          let plain = parts "" rows []
          let replace (old: string) (fresh: string) (xml: string) = xml.Replace(old, fresh)

          let prefixed (xml: string) =
              Regex.Replace(xml, "<(/?)", "<$1x:").Replace("xmlns=", "xmlns:x=")

          for name, change in
              [ "bare", id
                "Strict", asStrict
                "prefixes", prefixed
                "absolute targets",
                replace "Target='parts" "Target='/xl/parts"
                >> replace "Target='xl" "Target='/xl"
                "targets by a detour", replace "Target='parts" "Target='../XL/./parts"
                "a column with no width", replace "<sheetData>" "<cols><col min='1' max='2'/></cols><sheetData>"
                "a wrong size", replace "<sheetData>" "<dimension ref='A1'/><sheetData>"
                "some references", replace "<c/><c " "<c r='C2' "
                "indented", replace "><" ">\n  <" ] do
              let data = byGroup (pack [ for part, xml in plain -> part, change xml ])
              Expect.equal (rowsOf data.Instance) [ [ "a" ], [ 1L; 0L ], 1.0; [ "b" ], [ 0L; 1L ], 1.0 ] name
              Expect.isEmpty data.Warnings name
      }

      test "what is damaged, or no workbook, is an input error" {
          let read sheet () = setsIn (pack (parts "" sheet []))
          expectRefusal 0 [ "text that the workbook does not have" ] (read (column [ "<c t='s'><v>3</v></c>" ]))
          expectRefusal 0 [ "comes after" ] (read (column [ "<c r='A9'><v>1</v></c>"; "<c r='A3'><v>1</v></c>" ]))
          expectRefusal 0 [ "Excel workbook" ] (read "<sheetData><row>")
          expectRefusal 0 [ "not an .xlsx" ] (fun () -> setsIn (pack [ "table.csv", "sets\na" ]))
          let whole = File.ReadAllBytes (grid [ "sets"; "a" ] []).Path
          expectRefusal 0 [ "Excel workbook" ] (fun () -> setsIn (ofBytes whole[.. whole.Length / 2]))
      } ]

let private formulas =
    [ test "a formula with no stored value is an error where the model uses it" {
          for cell in
              [ "<c><f>1+1</f></c>"
                "<c><f>1+1</f><v/></c>"
                "<c t='str'><f t='shared' si='0'/></c>" ] do
              expectRefusal 3 [ "B3"; "formula" ] (fun () -> setsIn (grid [ "id|sets"; "1|a"; $"2|{cell}" ] []))
              expectRefusal 3 [ "A3"; "formula" ] (fun () -> setsIn (grid [ "sets"; "a"; cell ] []))
              expectRefusal 1 [ "B1"; "formula" ] (fun () -> setsIn (grid [ $"id|{cell}"; "1|a" ] []))
              Expect.equal (setsIn (grid [ "id|sets"; $"{cell}|a" ] [])) [ "a" ] "in another column"

              let totalled = grid [ "id|sets"; "1|a"; $"Total|{cell}" ] []
              Expect.equal (setsIn (FileTable(totalled.Path, TotalsRow = TotalsRow.Skip))) [ "a" ] "in a row left out"
      }

      test "a stored value is read, even an empty one" {
          let table =
              grid
                  [ "id|sets"
                    "1|<c t='str'><f>\"\"</f><v></v></c>"
                    "2|<c><f>1+1</f><v>2</v></c>" ]
                  []

          Expect.equal (rowsOf (loadLists (ElementsSpec table)).Instance) [ [], [ 1L ], 1.0; [ "2" ], [ 1L ], 1.0 ] ""
      }

      test "formulas that are all 0 in a workbook that awaits calculation get a warning" {
          let read settings (last: int) =
              let cells = [ for value in [ 0; last ] -> $"<c><f>A9</f><v>{value}</v></c>" ]
              loadLists (ElementsSpec(pack (parts settings (column cells) [])))

          expectWarning "Every formula has the value 0" (read "<calcPr fullCalcOnLoad='1'/>" 0)
          Expect.isEmpty (read "<calcPr fullCalcOnLoad='1'/>" 1).Warnings "some have values"
          Expect.isEmpty (read "" 0).Warnings "calculated"
      }

      test "rows hidden by a filter are read, with a warning" {
          let sheet: Forms.Sheet =
              { Header = [ "sets" ]
                Rows = [ for name in [ "a"; "b"; "c" ] -> [ Forms.Word name ] ] }

          let path =
              Forms.workbook (fun book ->
                  let filter = (Forms.addSheet "Data" 1 sheet book).RangeUsed().SetAutoFilter()
                  filter.Column(1).AddFilter(XLCellValue.op_Implicit "a") |> ignore)

          let data = loadLists (ElementsSpec(FileTable path))
          Expect.equal data.Instance.ElementCount 3L ""
          expectWarning ":3: Read 2 rows hidden by a filter" data
      } ]

let private expectLike (csv: string) (data: LoadedData) =
    Expect.equal (contents data) (contents (byGroup (ofText csv))) csv

let private merges =
    [ test "a merged cell holds for all its rows and columns" {
          let data =
              byGroup (grid [ "group|sets"; "f|a"; "|b"; "|"; "m|c"; "f|" ] [ "A2:A4"; "B5:B6" ])

          expectLike "group,sets\nf,a\nf,b\nf,\nm,c\nf,c\n" data
          Expect.isEmpty data.Warnings ""

          let ticks = grid [ "id|a|b|c"; "1|x||"; "2|||x" ] [ "B2:C3" ]
          let sets = rowsOf (load (ElementsSpec ticks) (ColumnRangeSets("a", "c"))).Instance
          Expect.equal [ for names, _, _ in sets -> names ] [ [ "a"; "b" ]; [ "a"; "b"; "c" ] ] ""
      }

      test "values under a merged cell are not seen" {
          expectLike "group,sets\nf,a\nf,b\n" (byGroup (grid [ "group|sets"; "f|a"; "old|b" ] [ "A2:A3" ]))
      }

      test "a merged number may be a total" {
          let data =
              loadLists (ElementsSpec(grid [ "n|sets"; "5|a"; "|b" ] [ "A2:A3" ], Count = "n"))

          Expect.equal data.Instance.ElementCount 10L ""
          expectWarning ":2: Read 1 merged number" data
      }

      test "merged titles and notes are not data" {
          let lines = [ "Survey||"; "||"; "id|group|sets"; "1|f|a"; "Second wave||"; "2|m|b" ]
          let data = byGroup (grid lines [ "A1:C2"; "A5:C5" ])
          expectLike "group,sets\nf,a\nm,b\n" data
          expectWarning "1 row above" data
          expectWarning ":5: Left out 1 row with only one cell" data
      }

      test "merges that only make cells wider or taller change nothing" {
          let truth = "group,sets\nf,a\nm,b\n"
          expectLike truth (byGroup (grid [ "group||sets"; "f||a"; "m||b" ] [ "A1:B1"; "A2:B2"; "A3:B3" ]))
          expectLike truth (byGroup (grid [ "wave|group|sets"; "x|f|a"; "||"; "|m|b" ] [ "A2:A4" ]))

          let tall = byGroup (grid [ "group|sets"; "f|a"; "|"; "m|b" ] [ "A2:A3"; "B2:B3" ])
          expectLike truth tall
          expectWarning ":3: Took 1 row as part of the row above" tall
      }

      test "a label at the side of the header hides no data" {
          let table = grid [ "Wave 1|group|sets"; "|f|a"; "|m|b"; "|f|b" ] [ "A1:A3" ]
          expectLike "group,sets\nf,a\nm,b\nf,b\n" (byGroup table)
      }

      test "a header of two rows" {
          let table =
              grid [ "group|sets|Drinks|"; "||tea|milk"; "f|a|1|0"; "m|b|1|1" ] [ "A1:A2"; "B1:B2"; "C1:D1" ]

          expectLike "group,sets\nf,a\nm,b\n" (byGroup table)
          Expect.stringContains (Seq.exactlyOne (byGroup table).Warnings) "header" ""

          let data =
              load (ElementsSpec(table, Color = [ "group" ])) (ColumnRangeSets("tea", "milk"))

          Expect.equal (rowsOf data.Instance) [ [ "tea" ], [ 1L; 0L ], 1.0; [ "tea"; "milk" ], [ 0L; 1L ], 1.0 ] ""
      } ]

[<Tests>]
let tests = testList "workbooks" (storage @ formulas @ merges)
