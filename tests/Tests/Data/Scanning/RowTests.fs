module FairCoverage.Tests.Data.RowTests

open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

let private counted table =
    loadLists (ElementsSpec(table, Count = "n"))

[<Tests>]
let tests =
    testList
        "headers and rows"
        [ test "every missing column is reported, with the nearest name" {
              let errors =
                  errorsOf (fun () -> loadLists (ElementsSpec(ofText "gender,set\nf,a\n", Color = [ "gendre" ])))

              Expect.equal [ for error in errors -> error.Key ] [ "elements.color"; "sets.column" ] ""
              Expect.stringContains errors[0].Message "Did you mean \"gender\"?" ""
          }

          test "a name that is used must be unambiguous" {
              expectRefusal 1 [ "1 and 3" ] (fun () -> counted (ofText "n,sets,n\n1,a,2\n"))
              Expect.equal (counted (ofText "N,sets,n\n1,a,2\n")).Instance.ElementCount 2L "the exact name wins"
          }

          test "a row of data is not taken for the header" {
              expectRefusal 1 [ "no column" ] (fun () -> loadLists (ElementsSpec(ofText "id,tags\n1,sets\n2,b\n")))
          }

          test "rows above the header are reported" {
              let data = counted (ofText "B01,B02\nn,sets\n3,a\n")
              Expect.equal data.Instance.ElementCount 3L ""
              expectWarning "1 row above" data
          }

          test "the questions and import ids of a Qualtrics export are not elements" {
              let importId = "\"{\"\"ImportId\"\":\"\"QID1\"\"}\""
              let table = ofText $"Q1,Q2\nSize,\"Your\nclubs\"\n{importId},{importId}\n3,a\n2,b\n"

              for count, column in [ "Q1", "Q2"; "Size", "Your clubs" ] do
                  let data = load (ElementsSpec(table, Count = count)) (ListSets column)
                  Expect.equal (rowsOf data.Instance) [ [ "a" ], [ 3L ], 3.0; [ "b" ], [ 2L ], 2.0 ] column
                  expectWarning "Qualtrics" data
          }

          test "a totals row is refused, left out or kept" {
              for label in [ "Total,5,"; "TOTAL:,5,a"; "Grand total,5,a"; "Bronx total,5,"; "Sum,5," ] do
                  let table = ofText $"id,n,sets\nx,2,a\ny,3,b\n{label}\n"

                  let read totals =
                      loadLists (ElementsSpec(FileTable(table.Path, TotalsRow = totals), Count = "n"))

                  expectRefusal 4 [ "elements.totals_row" ] (fun () -> read TotalsRow.Refuse)
                  Expect.equal (read TotalsRow.Skip).Instance.ElementCount 5L label
                  expectWarning "1 totals row" (read TotalsRow.Skip)
                  Expect.equal (read TotalsRow.Keep).Instance.ElementCount 10L label
          }

          test "a totals row is not a site" {
              let position = XyzColumns("x", "y")
              let sites = RadiusSets(ofText "id,x,y\na,1,1\nTotal,1,1\n", "id", position, 1.0)
              let elements = ElementsSpec(ofText "x,y\n1,1\n", Coordinates = position)
              expectRefusal 3 [ "sets.totals_row" ] (fun () -> load elements sites)
          }

          test "names that only resemble a total are data" {
              Expect.isEmpty (counted (ofText "id,n,sets\nTotal Wine,1,a\nSum,1,total\n")).Warnings ""
              Expect.equal (counted (ofText "sets,n\ntotal,1\n")).Instance.ElementCount 1L ""
          }

          test "a row that is the sum of the others is reported without a label" {
              expectWarning
                  ":2: This row's figure is the sum"
                  (counted (ofText "id,n,sets\nUtah,9,\na,2,a\nb,3,a\nc,4,b\n"))
          }

          test "rows of the wrong shape" {
              expectRefusal 2 [ "4 cells" ] (fun () -> counted (ofText "id,n,sets\n1,2,a,b\n2,2,a\n"))
              expectRefusal 3 [ "Source: us" ] (fun () -> counted (ofText "id,n,sets\n1,2,a\nSource: us\n"))
              expectWarning "1 row with fewer cells" (counted (ofText "id,n,sets\n1,2,a\n2,2\n"))
          }

          test "someone who ticks every box is not a repeated header" {
              let data =
                  load (ElementsSpec(ofText "Tea,Milk\nTea,Milk\nTea,\n")) (ColumnRangeSets("Tea", "Milk"))

              Expect.equal data.Instance.ElementCount 2L ""
          }

          test "the first bad row is the one reported, on any number of threads" {
              let good = String.replicate 100_000 "1,a\n"
              let elements = ElementsSpec(ofText $"n,sets\n{good}x,a\n{good}y,a\n", Count = "n")

              for threads in [ 1; 4 ] do
                  expectRefusal 100_002 [ "\"x\"" ] (fun () ->
                      DataLoader.Load(elements, ListSets "sets", threads = threads))
          } ]
