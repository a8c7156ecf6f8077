module FairCoverage.Tests.Cli.QuestionTests

open System
open System.Text.Json.Nodes
open Expecto
open FairCoverage.Tests

let private onTown (model: string) (command: string) (flags: string list) =
    use folder = new Disk.Folder()
    Faircov.run (command :: Town.write folder model :: flags)

let private fewest =
    Town.model.Replace("[select]\nexactly = 2", "[objective]\ngoal = \"fewest_sets\"\ncover = 0.5")

let private agrees (shared: string) (seed: int) =
    use folder = new Disk.Folder()
    let model = RandomQuestion.write folder seed
    let path = folder.PathOf "result.json"
    let algorithm = if seed % 2 = 0 then "auto" else "exact"

    let outcome =
        Faircov.run [ "solve"; model; "--algorithm"; algorithm; "--output"; path ]

    let about = $"""seed {seed}: {outcome.Error}{folder.Read "model.toml"}"""
    Expect.isLessThan outcome.Code 2 about
    Expect.equal (Verifier.run shared model path) "the result is true" about
    let result = JsonNode.Parse(folder.Read "result.json")

    match Verifier.run shared model "--best" with
    | "None" -> Expect.equal (string result["status"]) "infeasible" about
    | best ->
        let value =
            if isNull result["goal"] then
                result["objective"]
            else
                result.["goal"].["value"]

        let expected =
            Double.Parse(best.Substring(1, best.IndexOf ',' - 1), Globalization.CultureInfo.InvariantCulture)

        Expect.equal (string result["status"]) "optimal" about
        Expect.floatClose Accuracy.high (value.GetValue<float>()) expected about

    outcome.Code = 0

[<Tests>]
let tests =
    testList
        "the wider question on the command line"
        [ test "random mixes are true, and agree with enumeration" {
              match Verifier.shared with
              | None -> skiptest "FAIRCOVERAGE_SHARED is not set."
              | Some shared ->
                  let valid = List.filter (agrees shared) [ 1..30 ]
                  Expect.isTrue (valid.Length >= 10 && valid.Length < 30) $"{valid.Length} have a valid selection"
          }

          test "curve has a point for each number of sets, valid or not" {
              let points =
                  JsonNode.Parse((onTown Town.model "curve" [ "--json" ]).Out).["points"].AsArray()

              Expect.equal
                  [ for point in points -> string point["sets"], string point["status"] ]
                  [ "1", "optimal"; "2", "optimal" ]
                  "points"

              let outcome = onTown Town.model "curve" [ "--from"; "4"; "--to"; "4" ]
              Expect.equal outcome.Code 1 "all four clubs cover 3 and 4"
              Expect.stringContains outcome.Out "breaks max_ratio" "why"
          }

          test "--max-ratio inf drops the rule, and --top lists the runners-up" {
              let result =
                  JsonNode.Parse (onTown Town.model "solve" [ "--max-ratio"; "inf"; "--top"; "2"; "--json" ]).Out

              Expect.isNull result["maxRatio"] "no limit"

              Expect.equal
                  [ for each in result["alternatives"].AsArray() -> string each["objective"] ]
                  [ "6"; "5" ]
                  "best"
          }

          test "a bad argument is blamed on its flag" {
              for command, flag, value in [ "solve", "--top", "0"; "curve", "--from", "0"; "curve", "--to", "9" ] do
                  let outcome = onTown Town.model command [ flag; value ]
                  Expect.equal outcome.Code 2 flag
                  Expect.stringStarts outcome.Error $"error: {flag}: " flag
          }

          test "every command speaks of the goal" {
              for command, words in
                  [ "solve", "fewest_sets: 1"
                    "validate", "fewest_sets"
                    "frontier", "Lower bound"
                    "curve", "Lower bound"
                    "lp", "Minimize" ] do
                  Expect.stringContains (onTown fewest command []).Out words command
          }

          test "reports show attributes, the holdout, alternatives, the goal and the curve, with names as text" {
              use folder = new Disk.Folder()

              let model =
                  fewest.Replace("id = ", "holdout = 0.25\nid = ").Replace("1.05", "3")
                  + "[fairness.by.\"<b>\"]\ncolor = \"spend\"\nbins = { low = 0, high = 4 }\nmax_ratio = 4\n"

              for arguments, parts in
                  [ [ "solve"; "--top"; "2" ], [ "Alternatives"; "95% interval"; "The goal is the fewest sets" ]
                    [ "curve" ], [ "What more sets buy" ]
                    [ "frontier" ], [ "Lower bound" ] ] do
                  let outcome =
                      Faircov.run (arguments @ [ Town.write folder model; "--report"; folder.PathOf "r.html" ])

                  Expect.equal outcome.Code 0 outcome.Error
                  let page = folder.Read "r.html"

                  for part in "Who is covered, by &lt;b&gt;" :: parts do
                      Expect.isTrue (page.Contains part) part

                  Expect.isFalse (page.Contains "by <b>") "markup"
          } ]
