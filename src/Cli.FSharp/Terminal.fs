namespace FairCoverage.Cli

open System
open System.IO
open System.Threading
open FairCoverage

/// What a command sees of the process. Tests supply their own.
type internal Terminal =
    {
        Out: TextWriter
        Error: TextWriter
        /// True when a person is watching standard error.
        ShowsProgress: bool
        /// Signaled by Ctrl-C and by SIGTERM.
        Interrupt: CancellationToken
    }

    member this.Print(text: string) =
        this.Out.Write(text.TrimEnd '\n' + "\n")
        this.Out.Flush()

    member this.Note(text: string) =
        this.Error.Write(text + "\n")
        this.Error.Flush()

    member this.Warn(warnings: string list) =
        for warning in warnings do
            this.Note("warning: " + Text.printable warning)

module internal ExitCode =
    [<Literal>]
    let Done = 0

    [<Literal>]
    let NoValidSelection = 1

    [<Literal>]
    let BadInput = 2

    [<Literal>]
    let Bug = 70

    [<Literal>]
    let Interrupted = 130

    let ofValidity (isValid: bool) =
        if isValid then Done else NoValidSelection
