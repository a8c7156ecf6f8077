module FairCoverage.Tests.Cli.QueryFlagTests

open System
open System.IO
open System.Threading
open Expecto
open FairCoverage
open FairCoverage.Cli
open FairCoverage.Tests

[<Tests>]
let tests =
    testList
        "queries on the command line"
        [ test "--elements replaces a query, with its engine" {
              use folder = new Disk.Folder()

              let keys =
                  "query = \"SELECT 1\"\nengine = \"postgresql\"\nconnection_env = \"UNSET_IN_TESTS\""

              let model = Town.write folder (Town.model.Replace("file = \"people.csv\"", keys))

              let outcome =
                  Faircov.run [ "solve"; model; "--elements"; folder.PathOf "people.csv" ]

              Expect.equal outcome.Code 0 outcome.Error
          }

          test "a log gets one line for each pass, and no other progress" {
              use log = new StringWriter()

              let terminal: Terminal =
                  { Out = TextWriter.Null
                    Error = log
                    ShowsProgress = false
                    Interrupt = CancellationToken.None }

              LiveProgress.show terminal "solving" (fun control ->
                  for phase in [ "pass 1: counting"; "search"; "pass 1: counting"; "pass 2: checking 80 sets" ] do
                      control.OnProgress(Engine.SolveProgress(phase, Nullable(), Nullable(), TimeSpan.Zero)))

              Expect.equal (string log) "pass 1: counting\npass 2: checking 80 sets\n" "lines"
          } ]
