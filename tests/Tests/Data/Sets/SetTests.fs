module FairCoverage.Tests.Data.SetTests

open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

let private read text sets = load (ElementsSpec(ofText text)) sets

let private members (data: LoadedData) =
    [ for sets, counts, _ in rowsOf data.Instance -> sets, List.sum counts ]

let private pairs (ids: string) (rows: string) =
    load (ElementsSpec(ofText $"id\n{ids}", Id = "id")) (PairSets(ofText $"s,e,d\n{rows}", "s", "e", "d", 5.0))

let private costs (rows: string) =
    DataLoader.Load(ElementsSpec(ofText "sets\n01;b\n"), ListSets "sets", CostsSpec(ofText $"s,c\n{rows}", "s", "c"))

[<Tests>]
let tests =
    testList
        "sets"
        [ test "a list may have padding, repeats, gaps and any separator" {
              let data = read "id,sets\n1,b :: a::::b\n2,a::b\n3,\n" (ListSets("sets", "::"))
              Expect.equal (members data) [ [ "b"; "a" ], 2L; [], 1L ] ""
          }

          test "lists written by pandas, JSON and PostgreSQL" {
              let text =
                  "sets\tn\n['a', \"it's, b\"]\t1\n[\"a\",\"caf\\u00e9\"]\t1\n{a,c}\t1\n[]\t1\n"

              let rows = [ [ "a"; "it's, b" ], 1L; [ "a"; "café" ], 1L; [ "a"; "c" ], 1L; [], 1L ]
              Expect.equal (members (read text (ListSets("sets", ",")))) rows ""
              expectWarning "separator = \",\"" (read text (ListSets "sets"))
          }

          test "lists written by NumPy, which has no commas and wraps long lines" {
              let data =
                  read "id,sets\n1,\"['a' \"\"it's\"\"\n 'b, c']\"\n2,['a']\n" (ListSets("sets", ","))

              Expect.equal (members data) [ [ "a"; "it's"; "b, c" ], 1L; [ "a" ], 1L ] ""
              Expect.isEmpty data.Warnings ""
          }

          test "a list on several lines of a cell is reported, and read with that separator" {
              let text = "id,sets\r\n1,\"a\r\nb\"\r\n"
              expectWarning "separator = \"\\n\"" (read text (ListSets "sets"))
              Expect.equal (members (read text (ListSets("sets", "\n")))) [ [ "a"; "b" ], 1L ] ""
          }

          test "the brackets and quotes of a list never become part of a name silently" {
              for cell, separator in
                  [ "['a' 'b']", null
                    "[]", null
                    "('a', 'b')", ","
                    "c(\"a\", \"b\")", ","
                    "a, \"b, c\"", "," ] do
                  expectWarning "brackets or quotes" (read $"id\tsets\n1\t{cell}\n" (ListSets("sets", separator)))

              Expect.isEmpty (read "id,sets\n1,[live];\"Al\" Y;5\" disk\n" (ListSets "sets")).Warnings ""
          }

          test "a label that may mean no is reported, and missing settles it" {
              for label in [ "Unchecked"; "FALSCH"; "-"; "-99" ] do
                  let table = ofText $"id,v,w\n1,{label},Checked\n2,{label},\n"
                  let sets = ColumnSets [ "v"; "w" ]
                  expectWarning $"missing = [\"{label}\"]" (load (ElementsSpec table) sets)
                  let settled = load (ElementsSpec(FileTable(table.Path, Missing = [ label ]))) sets
                  Expect.equal (members settled) [ [ "w" ], 1L; [], 1L ] label

              Expect.isEmpty (read "id,Pie - None\n1,None\n2,\n" (ColumnSets [ "Pie - None" ])).Warnings "an option"
          }

          test "a value that ignore has in another case is reported" {
              let text = "id,v\n1,a\n2,Unknown\n"
              expectWarning "\"Unknown\"" (read text (ValueSets([ [ "v" ] ], [ "unknown" ])))
              let both = read text (ValueSets([ [ "v" ] ], [ "unknown"; "Unknown" ]))
              Expect.equal (members both, both.Warnings.Count) ([ [ "v=a" ], 1L; [], 1L ], 0) ""
          }

          test "a column with no values is reported" {
              let data = read "v,w\na,\nb,\n" (ValueSets([ [ "v" ]; [ "w" ] ], []))
              Expect.equal (List.ofSeq data.Instance.SetNames, data.Warnings.Count) ([ "v=a"; "v=b" ], 1) ""
              expectWarning "No row has a value in column \"w\"" data
          }

          test "a code with and without .0 is reported, as a set and as a color" {
              let text = "sets,v\na,1\na,1.0\n"
              expectWarning "look alike" (read text (ValueSets([ [ "v" ] ], [])))
              expectWarning "look alike" (loadLists (ElementsSpec(ofText text, Color = [ "v" ])))
          }

          test "a missing value is no set, and is reported" {
              for sets in [ ListSets "v" :> SetsSpec; ColumnSets [ "v" ]; ValueSets([ [ "v" ] ], []) ] do
                  let data = read "id,v\n1,y\n2,NA\n" sets
                  Expect.equal (List.map (fst >> List.length) (members data)) [ 1; 0 ] $"{sets}"
                  expectWarning "\"NA\"" data
          }

          test "sets that look alike stay apart, and are reported" {
              for other in [ "Hip hop"; "hip\u00A0hop"; "hip hop."; "ｈｉｐ hop" ] do
                  let data = read $"sets\nhip hop;{other}\n" (ListSets "sets")
                  Expect.hasLength data.Instance.SetNames 2 other
                  expectWarning "look alike" data

              Expect.isEmpty (read "sets\nC;C++;C#\n" (ListSets "sets")).Warnings ""
          }

          test "a yes/no column with any other mix shows the values" {
              for first, second in [ "Often", "Never"; "1", "2"; "yes", "maybe" ] do
                  expectRefusal 4 [ first; second; "sets.columns" ] (fun () ->
                      read $"id,v\n1,{first}\n2,\n3,{second}\n" (ColumnSets [ "v" ]))
          }

          test "a range of columns must be in order, named and free of repeats" {
              expectRefusal 1 [ "Swap" ] (fun () -> read "a,b\n1,0\n" (ColumnRangeSets("b", "a")))
              expectRefusal 1 [ "no name" ] (fun () -> read "a,,b\n1,0,0\n" (ColumnRangeSets("a", "b")))
              expectRefusal 1 [ "2 and 3" ] (fun () -> read "a,x,x,b\n1,0,0,0\n" (ColumnRangeSets("a", "b")))
              expectRefusal 1 [ "twice" ] (fun () -> read "a,b\n1,0\n" (ColumnSets [ "a"; "A" ]))
          }

          test "endpoints" {
              let edges = EndpointSets("u", "v")
              Expect.equal (members (read "u,v\na,b\nb,a\nc,c\n" edges)) [ [ "a"; "b" ], 2L; [ "c" ], 1L ] ""
              expectRefusal 2 [ "empty" ] (fun () -> read "u,v\na,\n" edges)
          }

          test "neighbors, without the nodes that were left out" {
              let nodes =
                  ElementsSpec(
                      ofText "id,c\na,x\nz,\nb,x\nc,x\nd,x\n",
                      Id = "id",
                      Color = [ "c" ],
                      SkipMissingColor = true
                  )

              let data = load nodes (NeighborSets(ofText "u,v\na,b\nc,b\nb,a\nz,d\n", "u", "v"))
              Expect.equal (List.map fst (members data)) [ [ "a"; "b" ]; [ "a"; "b"; "c" ]; [ "b"; "c" ]; [ "d" ] ] ""
              expectRefusal 2 [ "\"q\"" ] (fun () -> load nodes (NeighborSets(ofText "u,v\na,q\n", "u", "v")))
          }

          test "with no id, pairs name an element by its row number" {
              let sets rows =
                  PairSets(ofText $"s,e\n{rows}", "s", "e")

              Expect.equal (members (read "v\nx\ny\nz\n" (sets "a,1\na,3\nb,\n"))) [ [ "a" ], 2L; [], 1L ] ""
              expectRefusal 2 [ "row number" ] (fun () -> read "v\nx\n" (sets "a,0\n"))
          }

          test "a missing distance is never 0" {
              for distance in [ ""; "NaN"; "NA" ] do
                  let data = pairs "x\n" $"a,x,{distance}\nb,x,5\n"
                  Expect.equal (members data) [ [ "b" ], 1L ] distance
                  expectWarning "no distance" data

              Expect.equal (members (pairs "x\n" "a,x,inf\n")) [ [], 1L ] ""
              expectRefusal 2 [ "negative" ] (fun () -> pairs "x\n" "a,x,-1\n")
          }

          test "ids that do not match are counted, shown and explained" {
              expectRefusal 3 [ "2 ids"; "\"7\", \"8\""; "Leading zeros" ] (fun () ->
                  pairs "x\n007\n008\n" "a,x,1\na,7,1\na,8,1\nb,7,1\n")

              expectRefusal 2 [ "trailing .0" ] (fun () -> pairs "70\n" "a,70.0,1\n")
              expectRefusal 2 [ "case" ] (fun () -> pairs "x\n" "a,X,1\n")
              expectWarning "1 id (\"y\")" (pairs "x\n" "a,x,1\na,y,9\n")
          }

          test "costs are exact, and every set has just one" {
              let data = costs "01,0.1\nb,\"$1,000.30\"\nb,1000.3\nc,1\n"
              Expect.equal (data.Costs["01"], data.Costs["b"], data.Costs.Count) (0.1m, 1000.3m, 2) ""
              Expect.hasLength data.Files 2 "both files are listed"
              expectWarning "\"c\"" data
              expectRefusal 0 [ "no cost"; "Leading zeros" ] (fun () -> costs "1,1\nb,1\n")
              expectRefusal 3 [ "another cost" ] (fun () -> costs "b,1\nb,2\n")
          }

          test "anywhere keeps each point, with its color" {
              let table = ofText "x,y,z,c,n\n1,2,3,q,2\n0,0,0,q,0\n1,2,3,p,5\n"

              let elements =
                  ElementsSpec(table, Color = [ "c" ], Count = "n", Coordinates = XyzColumns("x", "y", "z"))

              let data = load elements (AnywhereSets 2.0)
              Expect.equal (contents data) ([ "p"; "q" ], [], [ [], [ 0L; 2L ], 2.0; [], [ 5L; 0L ], 5.0 ]) ""
              Expect.equal data.Instance.Balls.Coordinates [| 1.0; 2.0; 3.0; 1.0; 2.0; 3.0 |] ""
          } ]
