module internal FairCoverage.Cli.Program

open System
open System.Diagnostics
open System.IO
open System.Runtime.InteropServices
open System.Text
open System.Threading

/// A supervisor such as timeout signals the process and then its group, which is one request and not two.
[<Literal>]
let private SameRequestMilliseconds = 200L

/// Files and pipes get UTF-8 whatever the locale. Only a console needs its own encoding.
let private writer (isRedirected: bool) (stream: Stream) (console: unit -> TextWriter) : TextWriter =
    if isRedirected then
        new StreamWriter(stream, UTF8Encoding false)
    else
        console ()

[<EntryPoint>]
let main (arguments: string array) : int =
    if Array.tryHead arguments = Some "solve" then
        Warmup.start ()

    use interrupt = new CancellationTokenSource()
    let sinceRequest = Stopwatch()

    // The first signal asks for the best so far. A second one ends the process, as it would any other.
    let onSignal (signal: PosixSignalContext) =
        sinceRequest.Start()
        signal.Cancel <- sinceRequest.ElapsedMilliseconds < SameRequestMilliseconds
        interrupt.Cancel()

    use _ = PosixSignalRegistration.Create(PosixSignal.SIGINT, onSignal)
    use _ = PosixSignalRegistration.Create(PosixSignal.SIGTERM, onSignal)
    use out = new StandardStream(1, Console.OpenStandardOutput)
    use error = new StandardStream(2, Console.OpenStandardError)

    let terminal =
        { Out = writer Console.IsOutputRedirected out (fun () -> Console.Out)
          Error = writer Console.IsErrorRedirected error (fun () -> Console.Error)
          ShowsProgress =
            not Console.IsErrorRedirected
            && Environment.GetEnvironmentVariable "TERM" <> "dumb"
          Interrupt = interrupt.Token }

    let code = Dispatch.run terminal (List.ofArray arguments)

    for reason in Option.toList out.Failure do
        terminal.Note("error: Standard output cannot be written. " + reason)

    if code <> ExitCode.Bug && (out.Failure.IsSome || error.Failure.IsSome) then
        ExitCode.BadInput
    else
        code
