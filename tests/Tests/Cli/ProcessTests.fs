/// What only a real process shows: signals, its streams, and the libraries that it loads.
module FairCoverage.Tests.Cli.ProcessTests

open System
open System.Diagnostics
open System.IO
open Expecto
open FairCoverage.Tests

let private built = Path.Combine(AppContext.BaseDirectory, "faircov")
let private example = Disk.repository "examples/ad-targeting/campaign.toml"

/// Runs a shell script in the folder, with faircov as $FAIRCOV and the README's model as $EXAMPLE.
let private shell (folder: Disk.Folder) (script: string) : Faircov.Outcome =
    if not (OperatingSystem.IsLinux()) then
        skiptest "This needs the shell and the tools of Linux."

    let start =
        ProcessStartInfo(
            "bash",
            [ "-c"; script ],
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true
        )

    start.Environment["FAIRCOV"] <- built
    start.Environment["EXAMPLE"] <- example
    start.Environment["TERM"] <- "xterm"
    use child = Process.Start start
    let error = child.StandardError.ReadToEndAsync()
    let out = child.StandardOutput.ReadToEnd()
    child.WaitForExit()

    { Code = child.ExitCode
      Out = out
      Error = error.Result }

/// Too many sets for a proof, so that only a signal ends the run.
let private writeHardModel (folder: Disk.Folder) =
    let rng = Random 1

    let rows =
        [ for row in 1..3000 -> $"c{row % 2}," + String.concat ";" [ for _ in 1..8 -> $"s{rng.Next 500}" ] ]

    folder.Write("hard.csv", String.concat "\n" ("color,sets" :: rows)) |> ignore

    folder.Write(
        "hard.toml",
        """elements = { file = "hard.csv", color = "color" }
           sets = { from = "list", column = "sets" }
           select.exactly = 30
           solver.time_limit = 300"""
    )
    |> ignore

/// Starts a long solve on a terminal, and signals it once its progress line shows that it has a selection.
let private signaled (folder: Disk.Folder) (signal: string) =
    writeHardModel folder

    shell
        folder
        $"""script -qefc 'echo $$ >pid; exec env --default-signal "$FAIRCOV" solve hard.toml --output result.json' screen </dev/null &
            for _ in $(seq 1200); do grep -qs ', best ' screen && break; sleep 0.1; done
            kill -{signal} "$(cat pid)"
            wait $!"""

/// A copy of faircov, in the folder "copy", without the files whose names match.
let private copyWithout (pattern: string) =
    $"""cp -rs "$(dirname "$FAIRCOV")" copy && cp --remove-destination "$FAIRCOV" "$FAIRCOV.dll" copy &&
        find copy -iname '{pattern}' -delete && """

[<Tests>]
let tests =
    testList
        "the process"
        [ for signal in [ "INT"; "TERM" ] do
              test $"SIG{signal} prints and stores the best so far" {
                  use folder = new Disk.Folder()
                  let outcome = signaled folder signal
                  Expect.equal outcome.Code 130 outcome.Out
                  Expect.stringContains outcome.Out "stopped by interrupt" "summary"
                  Expect.stringContains (folder.Read "result.json") "\"stoppedBy\": \"interrupt\"" "stored"
              }

          test "a process that is killed leaves the cursor shown" {
              use folder = new Disk.Folder()
              let screen = (signaled folder "KILL").Out
              Expect.stringContains screen "Ctrl-C stops" "the progress line was shown"
              Expect.isFalse (screen.Contains "\u001b[?25l") "the cursor was never hidden"
          }

          for name, redirect, cause in
              [ "full", ">/dev/full", "No space left"
                "closed", ">&-", "closed"
                "a pipe with no reader", ">&3", "closed" ] do
              test $"standard output that is {name} is a plain error, and the result is still stored" {
                  use folder = new Disk.Folder()

                  let outcome =
                      shell
                          folder
                          $"""exec 3> >(true); wait $!; "$FAIRCOV" solve "$EXAMPLE" --output result.json {redirect}"""

                  Expect.equal outcome.Code 2 outcome.Error
                  Expect.isMatch outcome.Error $"^error: Standard output cannot be written.*{cause}.*\n$" "one line"
                  Expect.stringContains (folder.Read "result.json") "\"objective\": 915" "stored"
              }

          test "an error that cannot be shown is still exit code 2" {
              use folder = new Disk.Folder()

              for redirect in [ "2>/dev/full"; "2>&-" ] do
                  Expect.equal (shell folder $"\"$FAIRCOV\" solve absent.toml {redirect}").Code 2 redirect
          }

          test "the README's example loads no native library but the runtime's" {
              use folder = new Disk.Folder()
              let outcome = shell folder "LD_DEBUG=files \"$FAIRCOV\" solve \"$EXAMPLE\""
              Expect.stringContains outcome.Error "libcoreclr" "the loader reports"
              Expect.isNotMatch outcome.Error @"(?i)file=\S*(ortools|parquet|duckdb|sqlite)" "libraries"
          }

          test "a query reads the file beside its model, not the one in the working folder" {
              use folder = new Disk.Folder()

              folder.Write("audience.csv", "user,gender,keywords\nu1,female,other\n")
              |> ignore

              let outcome =
                  shell folder "\"$FAIRCOV\" validate \"$(dirname \"$EXAMPLE\")/in-duckdb.toml\""

              Expect.stringContains outcome.Out "2,000 rows in duckdb" outcome.Error
          }

          test "without DuckDB's library, a query is refused plainly" {
              use folder = new Disk.Folder()

              let outcome =
                  shell
                      folder
                      (copyWithout "libduckdb*"
                       + "copy/faircov solve \"$(dirname \"$EXAMPLE\")/in-duckdb.toml\"")

              Expect.equal outcome.Code 2 outcome.Error
              Expect.isMatch outcome.Error "^error: .*DuckDB's native library cannot be loaded.*\n$" "one line"
          }

          for pattern in [ "*ortools*.so*"; "*ortools*" ] do
              test $"without {pattern}, only iterated is refused" {
                  use folder = new Disk.Folder()
                  let model = Town.write folder Town.model

                  let outcome =
                      shell
                          folder
                          (copyWithout pattern
                           + $"for algorithm in auto exact large greedy iterated; do copy/faircov solve {model} --algorithm $algorithm; done")

                  Expect.equal outcome.Code 2 outcome.Error
                  Expect.equal (outcome.Out.Split("Solver ").Length - 1) 4 outcome.Error

                  Expect.stringContains
                      outcome.Error
                      "\"iterated\" does not apply. It needs the native library of OR-Tools"
                      "why"
              } ]
