/// A program that recomputes results, and shares no code with ours.
module FairCoverage.Tests.Cli.Verifier

open System
open System.Diagnostics
open System.IO
open Expecto

/// The folder with that program and the public data, if there is one.
let shared =
    Environment.GetEnvironmentVariable "FAIRCOVERAGE_SHARED"
    |> Option.ofObj
    |> Option.filter ((<>) "")

/// What it says of a model and a result file, or of a model and "--best".
let run (shared: string) (model: string) (argument: string) =
    let arguments = [ Path.Combine(shared, "tools", "verify.py"); model; argument ]

    try
        use python =
            Process.Start(ProcessStartInfo("python3", arguments, RedirectStandardOutput = true))

        python.StandardOutput.ReadToEnd().Trim()
    with :? ComponentModel.Win32Exception ->
        skiptest "python3 is not installed."
