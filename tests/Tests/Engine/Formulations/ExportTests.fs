module FairCoverage.Tests.Engine.ExportTests

open System
open System.Diagnostics
open System.IO
open System.Text.Json
open System.Text.RegularExpressions
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Solvers
open FairCoverage.Tests

let private text (format: string) (program: LinearProgram) =
    use writer = new StringWriter()

    if format = "lp" then
        program.WriteLp writer
    else
        program.WriteMps writer

    writer.ToString()

let private isInstalled (tool: string) =
    Environment.GetEnvironmentVariable("PATH").Split Path.PathSeparator
    |> Array.exists (fun folder -> File.Exists(Path.Combine(folder, tool)))

/// The optimum that another solver finds in our file, or None when it finds the program infeasible.
let private optimumBy (tool: string) (format: string) (program: LinearProgram) =
    let folder = Directory.CreateTempSubdirectory().FullName

    try
        let model, answer =
            Path.Combine(folder, $"model.{format}"), Path.Combine(folder, "answer.txt")

        File.WriteAllText(model, text format program)

        let arguments, pattern =
            if tool = "cbc" then
                [ model; "solve"; "solution"; answer ], @"^Optimal - objective value (\S+)"
            else
                [ (if format = "lp" then "--lp" else "--freemps"); model; "-o"; answer ],
                @"Status: +(?:INTEGER )?OPTIMAL\s+Objective: +\w+ = (\S+)"

        use child =
            Process.Start(ProcessStartInfo(tool, arguments, RedirectStandardOutput = true))

        let log = child.StandardOutput.ReadToEnd()
        child.WaitForExit()
        Expect.isTrue (File.Exists answer) $"{tool} reads the file: {log}"
        let found = Regex.Match(File.ReadAllText answer, pattern)
        let sign = if format = "lp" || program.IsNegated then 1.0 else -1.0

        if found.Success then
            Some(sign * float found.Groups[1].Value)
        else
            None
    finally
        Directory.Delete(folder, true)

let private awkwardNames =
    [ "e1"
      "End"
      ""
      "a b"
      "a_b"
      "x\nMaximize\r\n y"
      "\\ \"<= 3\" *$"
      "\u001b[31m日本"
      String.replicate 700 "😀w" ]

let private awkward =
    let builder = InstanceBuilder()

    for index, name in List.indexed awkwardNames do
        builder.Add("red\nEnd", [ name ], int64 index + 1L).Add("", [ name ], int64 index + 1L)
        |> ignore

    Problem(builder.Build(), Rules(Exactly = 2))

let private readBy tool format =
    testList
        $"{tool} reads {format}"
        [ test "and gets our optimum for every formulation" {
              if not (isInstalled tool) then
                  skiptest $"{tool} is not installed"

              for seed in 1..8 do
                  let case = SmallCase.randomWithRules seed

                  for formulation in Enum.GetValues<Formulation>() do
                      let program = Formulator.Build(SmallCase.problem case, formulation)

                      let ours =
                          if formulation = Formulation.IntegerProgram then
                              SmallCase.optimum case
                          else
                              let solved = Simplex.Solve(program, Run(SolveOptions()))
                              if isNull solved.Values then None else Some solved.Objective

                      match ours, optimumBy tool format program with
                      | Some ours, Some theirs ->
                          Expect.floatClose Accuracy.medium theirs ours $"{formulation}, seed {seed}"
                      | ours, theirs -> Expect.equal theirs ours $"{formulation}, seed {seed}"
          }

          test "the integer program of any mix of rules and goals has the optimum of enumeration" {
              if not (isInstalled tool) then
                  skiptest $"{tool} is not installed"

              for seed in 1 .. (if tool = "cbc" then 120 else 30) do
                  let mix = Mix.random seed
                  let program = Formulator.Build(Mix.problem mix, Formulation.IntegerProgram)

                  match Mix.ranked mix, optimumBy tool format program with
                  | best :: _, Some theirs ->
                      Expect.floatClose Accuracy.medium theirs (abs (float best.Score)) $"seed {seed}"
                  | ranked, theirs -> Expect.isTrue (ranked.IsEmpty && theirs.IsNone) $"seed {seed}: {theirs}"
          }

          test "whatever the sets are called" {
              if not (isInstalled tool) then
                  skiptest $"{tool} is not installed"

              let program = Formulator.Build(awkward, Formulation.IntegerProgram)
              Expect.equal (optimumBy tool format program) (Some 34.0) "the two largest sets"
          } ]

[<Tests>]
let tests =
    testList
        "export"
        [ for format in [ "lp"; "mps" ] do
              readBy "glpsol" format
              readBy "cbc" format

              test $"an {format} file is short ASCII lines, whose comments give back each set's name" {
                  let program = Formulator.Build(awkward, Formulation.Large)
                  let written = text format program

                  for line in written.Split '\n' do
                      Expect.isMatch line "^[ -~]{0,250}$" "line"

                  let names =
                      Regex.Matches(written, "^. (y\\w+) = (\".*\")$", RegexOptions.Multiline)
                      |> Seq.groupBy _.Groups[1].Value
                      |> Seq.map (fun (variable, pieces) ->
                          variable,
                          String.Concat
                              [ for piece in pieces -> JsonSerializer.Deserialize<string> piece.Groups[2].Value ])

                  let variables = program.Variables |> Seq.map _.Name
                  Expect.sequenceEqual names (Seq.zip variables awkwardNames) "names"
              } ]
