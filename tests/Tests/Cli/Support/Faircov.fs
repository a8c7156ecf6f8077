/// Runs the command line inside the test process.
module FairCoverage.Tests.Cli.Faircov

open System.IO
open System.Threading
open FairCoverage.Cli

type Outcome =
    { Code: int
      Out: string
      Error: string }

let runUntil (interrupt: CancellationToken) (arguments: string list) =
    use out = new StringWriter()
    use error = new StringWriter()

    let terminal =
        { Terminal.Out = out
          Error = error
          ShowsProgress = false
          Interrupt = interrupt }

    let code = Dispatch.run terminal arguments

    { Code = code
      Out = string out
      Error = string error }

let run (arguments: string list) =
    runUntil CancellationToken.None arguments
