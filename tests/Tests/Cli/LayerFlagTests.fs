module FairCoverage.Tests.Cli.LayerFlagTests

open Expecto
open FairCoverage.Tests

let private clinics = Disk.repository "examples/service-areas/clinics.toml"
let private flavors = Disk.repository "examples/survey/flavors.toml"

let private expect (code: int) (arguments: string list) =
    let outcome = Faircov.run arguments
    Expect.equal outcome.Code code (outcome.Out + outcome.Error)
    outcome

[<Tests>]
let tests =
    testList
        "layers and lists"
        [ test "solve and check write the same layer and list, and mark the required site" {
              use folder = Disk.Folder.Create()

              let flags (name: string) =
                  [ "--output"
                    folder.PathOf $"{name}.geojson"
                    "--covered"
                    folder.PathOf $"{name}.csv" ]

              let solved =
                  expect
                      0
                      ([ "solve"; clinics; "--json"; "--report"; folder.PathOf "map.html" ]
                       @ flags "solved")

              let again =
                  expect 0 ([ "check"; clinics; folder.Write("result.json", solved.Out) ] @ flags "checked")

              Expect.equal (folder.Read "checked.geojson") (folder.Read "solved.geojson") ""
              Expect.equal (folder.Read "checked.csv") (folder.Read "solved.csv") ""
              Expect.isMatch (folder.Read "solved.geojson") "\"set\":\"Granary\"[^}]*\"required\":true" ""
              Expect.stringStarts (folder.Read "solved.csv") "id,covered,sets\n99001000000," ""
              Expect.stringContains again.Out "Granary (required)" ""
              Expect.stringContains (folder.Read "map.html") "Chosen area" ""
          }

          test "what cannot be written is refused before the run, and leaves no file" {
              use folder = Disk.Folder.Create()
              let names = folder.Write("names.csv", "Mint\n")

              for arguments, phrase in
                  [ [ "solve"; flavors; "--output"; folder.PathOf "a.geojson" ], "needs sets with positions"
                    [ "solve"; flavors; "--covered"; folder.PathOf "a.geojson" ], "needs positions"
                    [ "solve"; flavors; "--covered"; folder.PathOf "a.txt" ], ".parquet"
                    [ "solve"
                      flavors
                      "--covered"
                      folder.PathOf "a.csv"
                      "--output"
                      folder.PathOf "a.csv" ],
                    "one file"
                    [ "frontier"; clinics; "--output"; folder.PathOf "a.geojson" ], ".json or .csv"
                    [ "check"; flavors; names; "--covered"; names ], "never overwritten" ] do
                  let outcome = expect 2 arguments
                  Expect.stringContains outcome.Error phrase ""
                  Expect.equal outcome.Out "" "nothing was solved"

              Expect.equal folder.Names (Set [ "names.csv" ]) ""
          }

          test "init says on standard error what it guessed, and its model solves" {
              use folder = Disk.Folder.Create()
              let model = folder.PathOf "model.toml"

              let outcome =
                  expect 0 [ "init"; Disk.repository "examples/survey/export.csv"; "--output"; model ]

              Expect.stringContains outcome.Error "Two lines" ""
              Expect.stringContains (folder.Read "model.toml") "count = \"Weight\"" ""
              expect 0 [ "solve"; model ] |> ignore
          } ]
