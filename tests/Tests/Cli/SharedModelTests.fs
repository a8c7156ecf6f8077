/// The models on public data, with each result recomputed by a program that shares no code with ours.
module FairCoverage.Tests.Cli.SharedModelTests

open System
open System.Diagnostics
open System.IO
open Expecto
open FairCoverage.Tests

let private verify (shared: string) (model: string) (result: string) =
    let arguments = [ Path.Combine(shared, "tools", "verify.py"); model; result ]

    try
        use python =
            Process.Start(ProcessStartInfo("python3", arguments, RedirectStandardOutput = true))

        python.StandardOutput.ReadToEnd().Trim()
    with :? ComponentModel.Win32Exception ->
        skiptest "python3 is not installed."

[<Tests>]
let tests =
    testList
        "shared models"
        [ match Environment.GetEnvironmentVariable "FAIRCOVERAGE_SHARED" with
          | null
          | "" -> test "every model" { skiptest "FAIRCOVERAGE_SHARED is not set." }
          | shared ->
              for model in Directory.GetFiles(Path.Combine(shared, "models"), "*.toml") do
                  test $"{Path.GetFileNameWithoutExtension model} has a valid result that is true" {
                      use folder = new Disk.Folder()
                      let result = folder.PathOf "result.json"
                      let outcome = Faircov.run [ "solve"; model; "--effort"; "0.1"; "--output"; result ]
                      Expect.equal outcome.Code 0 (outcome.Out + outcome.Error)
                      Expect.equal (verify shared model result) "the result is true" "verify.py"
                  } ]
