module FairCoverage.Tests.Data.LimitTests

open System
open System.IO
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

let private read text () = loadLists (ElementsSpec(ofText text))

// Rows, sets and memberships take too long to reach here; the benchmark `limits` does that.
[<Tests>]
let tests =
    testList
        "limits"
        [ test "an id given as the color" {
              let table rows =
                  ofText ("id,sets\n" + String.concat "" [ for id in 1..rows -> $"{id},a\n" ])

              let read rows () =
                  loadLists (ElementsSpec(table rows, Color = [ "id" ]))

              Expect.hasLength (read Limits.Colors ()).Instance.ColorNames Limits.Colors "at the limit"
              expectRefusal (Limits.Colors + 2) [ "256 colors"; "not an id"; "elements.color" ] (read 10_000)
          }

          test "the length of a cell, used or not" {
              let longest = String('x', Limits.CellLength)
              Expect.equal (read $"note,sets\n{longest},a\n" ()).Instance.ElementCount 1L "at the limit"
              expectRefusal 2 [ "characters in a cell" ] (read $"note,sets\n{longest}x,a\n")
          }

          test "the length of a line, also when a quote makes it" {
              let start = "note,sets\n1,a\n"
              expectRefusal 3 [ "characters in a line" ] (read (start + String(',', Limits.LineLength + 1) + "\n"))

              expectRefusal
                  3
                  [ "characters in a line" ]
                  (read (start + "\"" + String.replicate Limits.LineLength "x\n"))

              expectRefusal 1 [ "characters in a line" ] (read (String('x', 2 * Limits.LineLength)))
          }

          test "columns" {
              let names = String.concat "," [ for column in 1 .. Limits.Columns -> $"c{column}" ]
              expectRefusal 1 [ "100,000 columns" ] (read $"sets,{names}\na,{names}\n")
          }

          test "a workbook that unpacks to far more than its size" {
              let path = newPath ".xlsx"

              do
                  use archive = Compression.ZipFile.Open(path, Compression.ZipArchiveMode.Create)
                  use entry = archive.CreateEntry("xl/workbook.xml").Open()
                  let zeros = Array.zeroCreate<byte> 1_000_000

                  for _ in 0..100 do
                      entry.Write zeros

              expectRefusal 0 [ "unpacked size" ] (fun () -> loadLists (ElementsSpec(FileTable path)))
          }

          test "totals cannot overflow" {
              let table count =
                  ofText $"n,sets\n{count},a\n{count},b\n"

              expectRefusal 3 [ "elements in all" ] (fun () -> loadLists (ElementsSpec(table "6e14", Count = "n")))
              expectRefusal 2 [ "1e18" ] (fun () -> loadLists (ElementsSpec(table "1e19", Count = "n")))
              expectRefusal 2 [ "1e18" ] (fun () -> loadLists (ElementsSpec(table "1e308", Weight = "n")))
          } ]
