module internal FairCoverage.Cli.Program

open System
open System.IO
open System.Runtime.InteropServices
open System.Text
open System.Threading

/// Files and pipes get UTF-8 whatever the locale. Only a console needs its own encoding.
let private writer (isRedirected: bool) (stream: unit -> Stream) (console: unit -> TextWriter) : TextWriter =
    if isRedirected then
        new StreamWriter(stream (), UTF8Encoding false)
    else
        console ()

[<EntryPoint>]
let main (arguments: string array) : int =
    use interrupt = new CancellationTokenSource()

    // The first Ctrl-C asks for the best so far. A second one ends the process, as it would any other.
    let onInterrupt (signal: PosixSignalContext) =
        signal.Cancel <- not interrupt.IsCancellationRequested
        interrupt.Cancel()

    use _ = PosixSignalRegistration.Create(PosixSignal.SIGINT, onInterrupt)

    let terminal =
        { Out = writer Console.IsOutputRedirected Console.OpenStandardOutput (fun () -> Console.Out)
          Error = writer Console.IsErrorRedirected Console.OpenStandardError (fun () -> Console.Error)
          ShowsProgress =
            not Console.IsErrorRedirected
            && Environment.GetEnvironmentVariable "TERM" <> "dumb"
          Interrupt = interrupt.Token }

    Dispatch.run terminal (List.ofArray arguments)
