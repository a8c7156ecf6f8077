module FairCoverage.Tests.Data.FolderTests

open System.IO
open System.Text
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

let private folderOf (files: (string * byte[]) list) =
    let folder = newPath ""

    for name, bytes in files do
        let path = Path.Combine(folder, name)
        Directory.CreateDirectory(Path.GetDirectoryName path) |> ignore
        File.WriteAllBytes(path, bytes)

    FileTable folder

let private part (name: string) =
    $"part-tid-{name}.csv", Encoding.UTF8.GetBytes $"id,sets\n1,{name}\n"

let private commit (job: string) (added: string list) (removed: string list) =
    let list names =
        names |> List.map (fun name -> $"\"{fst (part name)}\"") |> String.concat ","

    $"_committed_{job}", Encoding.UTF8.GetBytes $"{{\"added\":[{list added}],\"removed\":[{list removed}]}}"

[<Tests>]
let tests =
    testList
        "folders"
        [ test "empty parts are passed over wherever they stand" {
              for empty in
                  [ [||]
                    emptyGzip
                    Array.append emptyGzip (Array.zeroCreate 100)
                    "\r\n"B
                    gzip "id,sets\n"B ] do
                  let folder =
                      folderOf [ "a", empty; part "1-a"; "part-tid-2", empty; part "3-a"; "z", empty ]

                  Expect.equal (setsIn folder) [ "1-a"; "3-a" ] $"{empty.Length} bytes"

              expectRefusal 0 [ "only empty ones" ] (fun () -> setsIn (folderOf [ "a.gz", emptyGzip ]))
          }

          test "only the parts that Databricks has committed are read" {
              let files =
                  [ part "1-replaced"
                    part "2-live"
                    part "2-retried"
                    part "3-appended"
                    part "4-aborted"
                    part "5-unmarked"
                    part "6-vacuumed"
                    commit "1" [ "1-replaced" ] []
                    commit "2" [ "2-live" ] [ "1-replaced" ]
                    commit "3" [ "3-appended" ] []
                    commit "vacuum9" [] [ "6-vacuumed" ]
                    "_started_3", [||]
                    "_started_4", [||] ]

              for prefix in [ ""; "year=2024/" ] do
                  let data =
                      loadLists (ElementsSpec(folderOf [ for name, bytes in files -> prefix + name, bytes ]))

                  Expect.sequenceEqual data.Instance.SetNames [ "2-live"; "3-appended"; "5-unmarked" ] prefix
                  Expect.stringContains (Seq.exactlyOne data.Warnings) "Left out 4 parts" prefix
          }

          test "warnings come in one order on any number of threads" {
              let titled (index: int) =
                  $"part-{index}", Encoding.UTF8.GetBytes "Title\nid,n,sets\n1,1,a\n2,1,b;NA\n"

              let elements = ElementsSpec(folderOf (List.map titled [ 1..40 ]))

              let warnings (threads: int) =
                  List.ofSeq (DataLoader.Load(elements, ListSets "sets", threads = threads)).Warnings

              Expect.hasLength (warnings 1) 41 ""
              Expect.equal (warnings 4) (warnings 1) ""
          }

          test "a list that does not fit the folder is reported" {
              let partial = folderOf [ part "1-a"; commit "1" [ "1-a"; "1-b" ] [] ]
              expectWarning "1-b.csv: The folder lacks 1 part" (loadLists (ElementsSpec partial))

              for list in [ ""B; "[]"B; "{\"added\": 1}"B ] do
                  expectRefusal 0 [ "_committed_" ] (fun () -> setsIn (folderOf [ part "1-a"; "_committed_1", list ]))

              expectRefusal 0 [ "Hudi" ] (fun () -> setsIn (folderOf [ part "1-a"; ".hoodie/timeline", [||] ]))
          } ]
