/// The models on public data, with each result recomputed by a program that shares no code with ours.
module FairCoverage.Tests.Cli.SharedModelTests

open System.IO
open Expecto
open FairCoverage.Tests

[<Tests>]
let tests =
    testList
        "shared models"
        [ match Verifier.shared with
          | None -> test "every model" { skiptest "FAIRCOVERAGE_SHARED is not set." }
          | Some shared ->
              let models (folder: string) =
                  Directory.GetFiles(Path.Combine(shared, folder), "*.toml")

              for model in Array.collect models [| "models"; "models/wider" |] do
                  test $"{Path.GetFileNameWithoutExtension model} has a valid result that is true" {
                      use folder = new Disk.Folder()
                      let result = folder.PathOf "result.json"
                      let outcome = Faircov.run [ "solve"; model; "--effort"; "0.1"; "--output"; result ]
                      Expect.equal outcome.Code 0 (outcome.Out + outcome.Error)
                      Expect.equal (Verifier.run shared model result) "the result is true" "verify.py"
                  } ]
