module FairCoverage.Tests.Cli.CommandTests

open System
open System.Diagnostics
open System.IO
open System.Text.Json.Nodes
open System.Threading
open Expecto
open FairCoverage
open FairCoverage.Cli
open FairCoverage.Tests

let private expect (code: int) (outcome: Faircov.Outcome) =
    Expect.equal outcome.Code code (outcome.Out + outcome.Error)
    outcome

/// Runs a line in a folder with the town's files. A word that starts with @ is a file in that folder.
let private runIn (folder: Disk.Folder) (line: string) =
    Faircov.run
        [ for word in line.Split ' ' ->
              if word.StartsWith '@' then
                  folder.PathOf word[1..]
              else
                  word ]

let private town () =
    let folder = Disk.Folder.Create()
    Town.write folder Town.model |> ignore
    folder

let private json (outcome: Faircov.Outcome) = JsonNode.Parse outcome.Out

let private refusals =
    [ "slove @model.toml", "Did you mean \"solve\""
      "@model.toml", "Name a command first"
      "solve", "needs MODEL"
      "solve @model.toml --output=", "An argument is empty"
      "solve @model.toml @model.toml", "one argument too many"
      "solve @gone.toml", "no such model file"
      "solve @people.csv", "faircov init"
      "solve @model.toml --max-ration 2", "Did you mean \"--max-ratio\""
      "solve @model.toml --seed", "--seed"
      "solve @model.toml --seed one", "--seed must be a whole number"
      "solve @model.toml --max-ratio 1,5", "--max-ratio must be a number"
      "solve @model.toml --max-ratio 0.5", "--max-ratio: max_ratio must be 1 or more"
      "solve @model.toml --exactly 9", "--exactly: Cannot choose 9"
      "solve @model.toml --time-limit -1", "--time-limit: time_limit must be above 0"
      "solve @model.toml --effort NaN", "--effort must be a finite number"
      "solve @model.toml --algorithm larg", "Did you mean \"large\""
      "solve @model.toml --algorithm segregated", "--algorithm:"
      "solve @model.toml --elements @gone.csv", "gone.csv"
      "solve @model.toml --output @people.csv", "one of the inputs"
      "solve @model.toml --output @result.txt", ".json or .csv"
      "solve @model.toml --output @gone/result.json", "folder does not exist"
      "solve @model.toml --report @report.pdf", ".html"
      "validate @model.toml --json", "has no flag --json"
      "frontier @model.toml --points 1", "points: A frontier has between 2 and"
      "check @model.toml", "needs RESULT"
      "check @model.toml @gone.json", "no such result file"
      "lp @model.toml --output @model.txt", ".lp or .mps"
      "lp @model.toml --integer --formulation plain", "not both"
      "init @gone.csv", "gone.csv"
      "init @people.csv --output @model.toml", "exists already" ]

/// The optimum that GLPK finds in an LP file.
let private glpk (path: string) =
    let start =
        ProcessStartInfo("glpsol", [ "--lp"; path; "-o"; path + ".txt" ], RedirectStandardOutput = true)

    try
        use solver = Process.Start start
        solver.StandardOutput.ReadToEnd() |> ignore
        solver.WaitForExit()
    with :? ComponentModel.Win32Exception ->
        skiptest "glpsol is not installed."

    Text.RegularExpressions.Regex.Match(File.ReadAllText(path + ".txt"), @"Objective:.* = (\S+)").Groups[1].Value
    |> float

[<Tests>]
let tests =
    testList
        "command line"
        [ test "solve prints a summary, or JSON and nothing else" {
              use folder = town ()

              Expect.stringContains
                  (runIn folder "solve @model.toml" |> expect 0).Out
                  "Optimal: 2 sets cover 4 of 8"
                  "summary"

              let outcome = runIn folder "solve --json @model.toml" |> expect 0
              Expect.equal (string (json outcome).["objective"], outcome.Error) ("4", "") "JSON"
          }

          test "with no valid selection, solve prints the nearest and exits 1" {
              use folder = town ()
              let result = runIn folder "solve @model.toml --exactly 4 --json" |> expect 1 |> json
              Expect.equal (string result["status"], result["selected"].AsArray().Count) ("infeasible", 4) "result"
          }

          test "each flag replaces its key, and the last of two counts" {
              use folder = town ()
              let file = folder.PathOf "other.csv"

              let flags =
                  "--algorithm iterated --variant few_colors --seed 1 --seed -7 --effort 2.5 --time-limit=3 --gap 0.01 --threads 2"
                  + " --rounds 9 --exactly 3 --max-ratio 1.10000000000000000001"

              let arguments =
                  folder.PathOf "model.toml"
                  :: "--elements"
                  :: file
                  :: List.ofArray (flags.Split ' ')

              let syntax: Arguments.Syntax =
                  { Name = ""
                    Operands = [ "" ]
                    Purpose = ""
                    Flags = [ for word in arguments -> word.Split('=')[0] ]
                    Examples = [] }

              let expected =
                  Town.model
                      .Replace("\"people.csv\"", $"'{file}'")
                      .Replace("exactly = 2", "exactly = 3")
                      .Replace("1.05", "1.10000000000000000001")
                  + "[solver]\nalgorithm = 'iterated'\nvariant = 'few_colors'\nseed = -7\neffort = 2.5\ntime_limit = 3\ngap = 0.01\nthreads = 2\nrounds = 9"

              Expect.equal
                  (Arguments.parse syntax arguments |> Result.bind Overrides.model)
                  (Model.load (folder.Write("flags.toml", expected)))
                  "model"
          }

          test "warnings go to standard error" {
              use folder = town ()
              folder.Write("mixed.csv", Town.people + "ivy,F,1,\n") |> ignore
              let outcome = runIn folder "solve @model.toml --elements @mixed.csv" |> expect 0
              Expect.stringStarts outcome.Error "warning: " "standard error"
              Expect.isNotMatch outcome.Out "(?i)warning" "standard output"
          }

          test "a stored result passes its check until the data changes" {
              use folder = town ()
              folder.Write("march.csv", Town.people + "ivy,f,1,yoga\n") |> ignore

              for file in [ "@result.json"; "@result.csv" ] do
                  runIn folder $"solve @model.toml -o {file}" |> expect 0 |> ignore
                  Expect.stringContains (runIn folder $"check @model.toml {file}" |> expect 0).Out "Valid: " "today"

                  let march =
                      runIn folder $"check @model.toml {file} --elements @march.csv --json"
                      |> expect 1
                      |> json

                  Expect.equal
                      (string march["ratio"], string march.["brokenRules"].[0].["rule"])
                      ("1.5", "max_ratio")
                      "in March"
          }

          test "validate prints the sizes, a, f and the algorithms" {
              use folder = town ()
              let text = (runIn folder "validate @model.toml" |> expect 0).Out

              for pattern in
                  [ "Elements +8"
                    "Sets +4"
                    "\na +4"
                    "\nf +2"
                    "m +4 +50.0% +50.0%"
                    "apply: auto, exact, large"
                    "not segregated: " ] do
                  Expect.isMatch text pattern "overview"
          }

          test "frontier prints a table, and saves points that are results" {
              use folder = town ()

              Expect.isMatch
                  (runIn folder "frontier @model.toml --output @f.json" |> expect 0).Out
                  @"2\.0000 +6 +100\.0%"
                  "table"

              let points = JsonNode.Parse(folder.Read "f.json").["points"].AsArray()
              Expect.equal (string points.[0].["objective"], string (Seq.last points).["objective"]) ("4", "6") "ends"
              folder.Write("point.json", points[0].ToJsonString()) |> ignore
              runIn folder "check @model.toml @point.json" |> expect 0 |> ignore
          }

          test "lp writes programs in which GLPK finds our optimum" {
              use folder = town ()

              runIn folder "lp @model.toml --integer --output @integer.lp"
              |> expect 0
              |> ignore

              Expect.equal (glpk (folder.PathOf "integer.lp")) 4.0 "the integer program"
              let printed = (runIn folder "lp @model.toml" |> expect 0).Out

              let ours =
                  (runIn folder "solve @model.toml --algorithm large --json" |> json).["lpValue"].GetValue<float>()

              Expect.floatClose Accuracy.low (glpk (folder.Write("large.lp", printed))) ours "the paper's LP"
              Expect.notEqual (runIn folder "lp @model.toml --formulation plain" |> expect 0).Out printed "the plain LP"

              Expect.stringContains
                  (runIn folder "lp @model.toml -o @m.mps" |> expect 0).Error
                  "minimizes"
                  "the note on MPS"

              Expect.stringContains (folder.Read "m.mps") "ENDATA" "MPS"
          }

          test "init writes a model that solves as it stands, wherever it is put" {
              use folder = new Disk.Folder()
              Directory.CreateDirectory(folder.PathOf "models") |> ignore

              for index, data in
                  List.indexed [ "ad-targeting/audience.csv"; "facility-siting/blocks.csv"; "graph/links.csv" ] do
                  File.Copy(Disk.repository ("examples/" + data), folder.PathOf $"{index}.csv")
                  let model = if index = 0 then "@models/m.toml" else $"@{index}.toml"
                  runIn folder $"init @{index}.csv --output {model}" |> expect 0 |> ignore
                  runIn folder $"solve {model} --effort 0.05" |> expect 0 |> ignore

              Expect.stringContains (folder.Read "2.toml") "file = \"2.csv\"" "a relative path"
              Expect.stringStarts (runIn folder "init @0.csv" |> expect 0).Out "# " "comments"
          }

          for line, words in refusals do
              test $"""refuses {line.Replace(".", " ")}""" {
                  use folder = town ()
                  let outcome = runIn folder line |> expect 2
                  Expect.stringContains outcome.Error words "message"
                  Expect.equal (outcome.Out, folder.Names) ("", Set [ "model.toml"; "people.csv" ]) "nothing is written"
              }

          test "help has examples for every command, and the version is the package's" {
              let overview = (Faircov.run [ "--help" ] |> expect 0).Out

              for command in [ "solve"; "validate"; "lp"; "check"; "frontier"; "init" ] do
                  Expect.stringContains overview $"  faircov {command} " "overview"

                  Expect.isMatch
                      (Faircov.run [ command; "--help" ] |> expect 0).Out
                      $"(?s)Flags:\n  --.*Examples:\n  faircov {command}"
                      command

              Expect.isMatch (Faircov.run [ "--version" ] |> expect 0).Out @"^faircov \d+\.\d+\.\d+\n$" "version"
              Expect.equal (Faircov.run [] |> expect 2).Error overview "with no arguments"
          }

          test "an interrupt while reading exits 130" {
              use folder = town ()

              let outcome =
                  Faircov.runUntil (CancellationToken true) [ "solve"; folder.PathOf "model.toml" ]
                  |> expect 130

              Expect.isNotMatch outcome.Error "Exception" "no stack trace"
          }

          test "live progress shows the state of a slow run" {
              use screen = new StringWriter()

              let terminal: Terminal =
                  { Out = TextWriter.Null
                    Error = TextWriter.Synchronized screen
                    ShowsProgress = true
                    Interrupt = CancellationToken.None }

              let isShown () =
                  lock terminal.Error (fun () ->
                      screen.ToString().Contains "search, best 1,000, bound 1,010, gap 1.00%")

              let work (control: RunControl) =
                  control.OnProgress(Engine.SolveProgress("search", 1000.0, 1010.0, TimeSpan.Zero))
                  SpinWait.SpinUntil(isShown, TimeSpan.FromMinutes 1.0)

              Expect.isTrue (LiveProgress.show terminal "solving" work) "shown"
          } ]
