module FairCoverage.Tests.Data.LayoutTests

open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

let private fileWith (text: string) = (ofText text).Path

let private names (table: TableSource) (sets: SetsSpec) =
    List.ofSeq (load (ElementsSpec table) sets).Instance.SetNames

let private twoLines =
    "Id,Which snacks?,,Rank them,,Gender\n,Nuts,Figs,Nuts,Figs,Response\n1,Nuts,,1,2,f\n2,,Figs,2,1,m\n"

let private zones = "zone,sets\nz1,a\nz2,b\nz3,a;b\n"

let private joined (other: TableSource) (where: ColumnCondition list) =
    let join = JoinSpec(other, [| JoinKey("zone", "code") |])

    loadLists (
        ElementsSpec(FileTable(fileWith zones, Joins = [| join |], Where = Array.ofList where), Count = "people")
    )

let private headers =
    [ test "with no header the first line is data, and columns go by position" {
          let table =
              FileTable(fileWith "a note\n1|f|a\n2|m|b\n", HeaderRow = 0, FirstRow = 2)

          let data = load (ElementsSpec(table, Id = "#1", Color = [| "#2" |])) (ListSets "#3")
          Expect.equal (rowsOf data.Instance) [ [ "a" ], [ 1L; 0L ], 1.0; [ "b" ], [ 0L; 1L ], 1.0 ] ""
          Expect.isEmpty data.Warnings ""
      }

      test "a position gives the column its name, unless a column is called so" {
          Expect.equal (names (ofText "id,tea,#2\n7,1,0\n") (ColumnSets [| "#2" |])) [ "#2" ] ""
          Expect.equal (names (ofText "id,tea,cola\n7,1,0\n") (ColumnRangeSets("#2", "#3"))) [ "tea"; "cola" ] ""
      }

      test "a first line that looks like data gets a warning, and a real header none" {
          let warnings text =
              (load (ElementsSpec(ofText text)) (ListSets "#3")).Warnings

          Expect.stringContains (Seq.exactlyOne (warnings "1,31,a\n2,44,b\n3,27,a\n")) "header_row = 0" ""
          Expect.isEmpty (warnings "zone,2019,sets\nz1,5,a\nz2,7,b\n") ""
      }

      test "two lines name the columns together, and a part that fits one column names it" {
          let table = FileTable(fileWith twoLines, HeaderRows = 2)

          let data =
              load (ElementsSpec(table, Color = [| "Gender" |])) (ColumnRangeSets("which snacks? / nuts", "#3"))

          Expect.sequenceEqual data.Instance.SetNames [ "Which snacks? / Nuts"; "Which snacks? / Figs" ] ""
          Expect.equal data.Instance.ElementCount 2L ""
          expectRefusal 1 [ "\"Rank them / Nuts\"" ] (fun () -> names table (ColumnSets [| "Nuts" |]))

          expectRefusal 1 [ "header_rows = 2" ] (fun () ->
              names (ofText twoLines) (ColumnSets [| "Which snacks? / Figs" |]))
      }

      test "two lines of a workbook with merged cells" {
          let path = newPath ".xlsx"
          use book = new ClosedXML.Excel.XLWorkbook()
          let sheet = book.AddWorksheet "answers"

          sheet.Cell("A1").InsertData([| [| "Id"; "Snacks"; "" |]; [| ""; "Nuts"; "Figs" |]; [| "7"; "x"; "" |] |])
          |> ignore

          sheet.Range("A1:A2").Merge() |> ignore
          sheet.Range("B1:C1").Merge() |> ignore
          book.SaveAs path

          let data =
              load (ElementsSpec(FileTable(path, HeaderRows = 2), Id = "Id")) (ColumnRangeSets("Nuts", "Figs"))

          Expect.equal (rowsOf data.Instance) [ [ "Snacks / Nuts" ], [ 1L ], 1.0 ] ""
      }

      test "first_row decides which rows under the header are data" {
          let path = fileWith "age,sets\nHow old are you?,Which do you like?\n31,a\n44,b\n"
          Expect.equal (setsIn (FileTable path)) [ "a"; "b" ] "by their look"
          Expect.equal (setsIn (FileTable(path, FirstRow = 2))) [ "Which do you like?"; "a"; "b" ] ""
          Expect.equal (setsIn (FileTable(path, FirstRow = 4))) [ "b" ] ""
          expectRefusal 1 [ "first_row must be 2" ] (fun () -> setsIn (FileTable(path, FirstRow = 1)))
      }

      for delimiter in [ "\t"; " "; "," ] do
          test $"R's row names with the delimiter {int delimiter[0]} are the first column" {
              let text =
                  "\"group\"|\"sets\"\n\"1\"|\"f\"|\"a\"\n\"2\"|\"m\"|\"b\"\n".Replace("|", delimiter)

              let data = loadLists (ElementsSpec(ofText text, Id = "#1", Color = [| "group" |]))
              Expect.equal (rowsOf data.Instance) [ [ "a" ], [ 1L; 0L ], 1.0; [ "b" ], [ 0L; 1L ], 1.0 ] ""
              expectWarning "row names" data
          }

      test "keys for lines and layers are refused where there are none" {
          let path = fileWith "{\"sets\": \"a\"}"
          expectRefusal 0 [ "Remove first_row" ] (fun () -> setsIn (FileTable(path, FirstRow = 2)))
          expectRefusal 0 [ "Remove layer" ] (fun () -> setsIn (FileTable(path, Layer = "a")))
      } ]

let private joins =
    [ test "a joined table has its own prefix, decimal mark and order" {
          let other =
              FileTable(
                  fileWith "code;people\nUS-z3;1,5\nUS-z9;9\nUS-z1;2\nUS-z2;4\n",
                  StripPrefix = [| ColumnPrefix("code", "US-") |]
              )

          let values = [ for _, _, value in rowsOf (joined other []).Instance -> value ]
          Expect.equal values [ 2.0; 4.0; 1.5 ] ""
      }

      test "a row with no partner is an error, is skipped on request, or is ruled out first" {
          let path = fileWith "code,people\nz1,2\nz3,4\n"
          expectRefusal 3 [ "no partner for 1 row"; "unmatched = \"skip\"" ] (fun () -> joined (FileTable path) [])
          let skipped = joined (FileTable(path, SkipUnmatched = true)) []
          Expect.equal skipped.Instance.ElementCount 6L ""
          expectWarning "Left out 1 row with no partner" skipped
          let only = ColumnCondition("zone", CellCondition(Texts = [| "z1" |]))
          Expect.isEmpty (joined (FileTable path) [ only ]).Warnings ""
      }

      test "a condition on a joined column does not hide a row with no partner" {
          let many = ColumnCondition("people", CellCondition(AtLeast = 3.0))
          expectRefusal 3 [ "no partner" ] (fun () -> joined (ofText "code,people\nz1,2\nz3,4\n") [ many ])
      }

      test "several matches are an error, and a bad cell is reported in its own table" {
          expectRefusal 2 [ "several matches" ] (fun () -> joined (ofText "code,people\nz1,2\nz2,1\nz3,1\nz1,4\n") [])
          let other = ofText "code,people\nz3,1\nz2,1\nz9,1\nz1,many\n"
          let error = List.head (errorsOf (fun () -> joined other []))
          Expect.equal (error.File, error.Line.Value) (other.Path, 5L) ""
      }

      test "ids that differ by a prefix point to strip_prefix" {
          expectRefusal 2 [ "strip_prefix = { COLUMN = \"US-\" }" ] (fun () ->
              joined (ofText "code,people\nUS-z1,2\n") [])
      }

      test "pairs with no element are counted when they are skipped" {
          let pairs =
              FileTable(fileWith "site,zone\nA,z1\nA,z9\nB,z9\n", SkipUnmatched = true)

          let data =
              load (ElementsSpec(ofText zones, Id = "zone")) (PairSets(pairs, "site", "zone"))

          Expect.sequenceEqual data.Instance.SetNames [ "A"; "B" ] ""
          expectWarning "Left out 2 rows" data
      } ]

let private rows =
    [ test "incomplete rows are refused by the name of the key that skips them" {
          let path = fileWith "people,sets\n5,a\n,b\n-9,c\n"
          expectRefusal 3 [ "skip_incomplete" ] (fun () -> loadLists (ElementsSpec(FileTable path, Count = "people")))

          let data =
              loadLists (ElementsSpec(FileTable(path, SkipIncomplete = true, Missing = [| "-9" |]), Count = "people"))

          Expect.equal (rowsOf data.Instance) [ [ "a" ], [ 5L ], 5.0 ] ""
          expectWarning "Left out 2 incomplete rows" data
      }

      test "rows with one id of several columns are merged, if they agree" {
          let read text =
              ElementsSpec(
                  ofText ("a,b,sex,n,sets\n" + text),
                  Id = "a",
                  FurtherId = [| "b" |],
                  MergeRepeatedIds = true,
                  Color = [| "sex" |],
                  Count = "n"
              )
              |> loadLists

          let data = read "1,1,f,2,x\n1,2,m,3,y\n1,1,F,2.0,y;x\n"
          Expect.equal (rowsOf data.Instance) [ [ "x"; "y" ], [ 2L; 0L ], 2.0; [ "y" ], [ 0L; 3L ], 3.0 ] ""
          expectRefusal 3 [ "\"1/1\" has another color"; "line 2" ] (fun () -> read "1,1,f,2,x\n1,1,m,2,y\n")
          expectRefusal 3 [ "another count" ] (fun () -> read "1,1,f,2,x\n1,1,f,3,y\n")

          expectRefusal 3 [ "repeated_ids" ] (fun () ->
              loadLists (ElementsSpec(ofText "id,sets\n1,a\n1,b\n", Id = "id")))
      }

      test "names may hold the separator, and what they do not list is left out aloud" {
          let table = ofText "n,sets\n1,\"News, blogs, Radio\"\n2,\"News, my own answer\"\n"

          let data =
              load (ElementsSpec table) (ListSets("sets", ",", Names = [| "Radio"; "News"; "News, blogs"; "Film" |]))

          Expect.equal [ for sets, _, _ in rowsOf data.Instance -> sets ] [ [ "Radio"; "News, blogs" ]; [ "News" ] ] ""
          expectWarning "\"my own answer\"" data
          expectWarning "No row has \"Film\"" data
      } ]

[<Tests>]
let tests = testList "layouts" (headers @ joins @ rows)
