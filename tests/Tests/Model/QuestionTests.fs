/// Attributes, goals, conditions and limits, in each spelling of a model.
module FairCoverage.Tests.Model.QuestionTests

open System.Text.Json.Nodes
open Expecto
open FairCoverage
open FairCoverage.Tests
open FairCoverage.Tests.Model.Outcomes

let private everyKey =
    """
elements = { file = "a.csv", where = { kind = ["x", "y"], n = 4 }, count = "n", color_counts = ["p"], rest = "r", holdout = 0.3 }
sets = { from = "columns", columns = ["s"], yes = { at_least = 4 }, details = { file = "d.csv", set = "s" } }
objective = { goal = "worst_off", cover = 0.8, depth = 2 }

[select]
require_where = { open = "yes" }
forbid_where = { rent = { at_least = 1, at_most = 2 } }
apart = 2.5

[[select.limit]]
each = "zone"
at_least = 1
at_most = 3

[[select.limit]]
at_most = 0
[select.limit.where]
rent = { at_most = 9 }

[fairness]
max_ratio = 1.05

[fairness.by."age.now"]
color = "years"
bins = { young = 0, old = 50 }
skip_missing = true
proportions = { young = 2, old = 1 }
max_ratio = inf
min_covered = { old = 0.1 }

[fairness.by.home]
color_counts = ["owns"]
rest = "rents"
"""

let private built =
    let age =
        attribute "age.now" {
            color_by "years"
            bins [ "young", 0; "old", 50 ]
            skip_missing
            proportions [ "young", 2; "old", 1 ]
            max_ratio infinity
            min_covered [ "old", 0.1 ]
        }

    let home =
        attribute "home" {
            color_counts [ "owns" ]
            rest_color "rents"
        }

    fairCoverage {
        rows_where [ "kind", Condition.oneOf [ "x"; "y" ]; "n", Condition.equals 4 ]
        elements "a.csv"
        count_by "n"
        color_counts [ "p" ]
        rest_color "r"
        hold_out 0.3
        sets (Sets.columns [ "s" ])
        yes_when (Condition.atLeast 4)
        set_details "d.csv" "s"
        max_ratio 1.05
        aim_for Goal.WorstOff
        cover_at_least 0.8
        cover_depth 2
        require_where [ "open", Condition.is "yes" ]
        forbid_where [ "rent", Condition.between 1 2 ]
        keep_apart 2.5
        limit_sets (Limit.each "zone" |> Limit.between 1 3)
        limit_sets (Limit.where [ "rent", Condition.atMost 9 ] |> Limit.atMost 0)
        fair_by age
        fair_by home
    }

let private town (rest: string) =
    "[elements]\nfile = \"people.csv\"\n[sets]\nfrom = \"list\"\ncolumn = \"clubs\"\n[select]\nexactly = 2\n"
    + rest

let private limitsOf (model: Model) =
    [ for attribute in (ok (Model.check [ "yoga"; "golf" ] model)).Attributes -> Option.ofNullable attribute.MaxRatio ]

/// Each follows the seven lines of the town, and has its mistake on the line given.
let private mistakes =
    [ "[[select.limit]]\nsets = [\"golf\"]\nat_most = 1\n[[select.limit]]\nsets = [\"glof\"]\nat_most = 1",
      12,
      "no set \"glof\""
      "[[select.limit]]\nat_most = 1", 9, "exactly one of"
      "[[select.limit]]\nsets = [\"golf\"]\nat_mots = 1", 10, "Unknown key \"at_mots\" in [[select.limit]]"
      "[select.limit]\nat_most = 1", 8, "double brackets"
      "require_where = { open = 1 }", 8, "details"
      "forbid_where = { rent = { over = 1 } }", 8, "unknown key \"over\""
      "apart = 2", 8, "positions"
      "[objective]\ngoal = \"fewest\"", 9, "fewest_sets"
      "[objective]\ncover = 80", 9, "between 0 and 1"
      "[fairness.by.gender]\nmax_ratio = 0.5", 9, "1 or more"
      "[fairness.by.gender]\nproportions = { f = 1 }", 9, "leave out \"m\""
      "[fairness.by.spend]\nbins = { a = 1, b = 1 }", 9, "same number"
      "[fairness.by.spend]\nrest = \"r\"", 9, "color_counts" ]

[<Tests>]
let tests =
    testList
        "the wider question"
        [ test "the builder, the file and the written file agree on every key" {
              Expect.equal (ok (Model.ofToml everyKey)) built "the file"
              Expect.equal (ok (Model.toToml built |> Result.bind Model.ofToml)) built "there and back"
          }

          test "a script may name its values after the keys" {
              let limit, goal, depth, rest = 3, 1.5, 2, "a"
              let cover, details, yes, apart, holdout, where = "b", "c", "d", "e", "f", "g"

              let model =
                  fairCoverage {
                      choose limit
                      max_ratio goal
                      threads depth
                      require [ rest; cover; details; yes; apart; holdout; where ]
                  }

              Expect.equal (model.Select.Size, model.Select.Require.Length) (Some(SetCount.Exactly 3), 7) "values"
          }

          for text, line, words in mistakes do
              test $"a mistake has its line: {words}" {
                  use folder = new Disk.Folder()

                  let outcome =
                      Model.load (Town.write folder (town text)) |> Result.bind Model.compile

                  expectLines [ line, words ] (errors outcome)
              }

          test "under worst_off a max_ratio applies only where it is written" {
              withTown (town "[objective]\ngoal = \"worst_off\"") (fun colorless ->
                  let free = Model.colorBy [ "gender" ] colorless

                  for model, isLimited in [ free, false; Model.withOwnMaxRatio 1.05m free, true ] do
                      let again = ok (Model.toToml model |> Result.bind Model.ofToml)

                      let result =
                          ok (Model.check [ "chess"; "golf" ] { again with Folder = model.Folder })

                      Expect.equal (result.IsValid, result.GoalValue) (not isLimited, 0.5) $"limited: {isLimited}")
          }

          test "withMaxRatio replaces the limits that there are, or gives all one" {
              withTown (town "[fairness.by.gender]\n[fairness.by.name]\nmax_ratio = inf") (fun model ->
                  Expect.equal (limitsOf (Model.withMaxRatio 2m model)) [ Some 2m; None ] "some"
                  let free = Model.withMaxRatio Model.anyRatio model
                  Expect.equal (limitsOf free) [ None; None ] "none"
                  Expect.equal (limitsOf (Model.withMaxRatio 3m free)) [ Some 3m; Some 3m ] "all"
                  Expect.isEmpty (ok (Model.compile (Model.withMaxRatio 2m model))).Warnings "[fairness] is left alone")
          }

          test "rules that cannot apply, and a weight that looks like a survey's, get a warning" {
              let warnings model =
                  String.concat "\n" (ok (Model.compile model)).Warnings

              withTown
                  (town "[fairness]\nmax_ratio = 1.05\n[fairness.by.gender]\nproportions = \"population\"")
                  (fun model ->
                      Expect.stringContains (warnings model) "names no color" "idle rules"
                      Expect.stringContains (warnings (Model.weightBy "spend" model)) "give it as count" "weights"
                      Expect.isFalse ((warnings (Model.countBy "spend" model)).Contains "as count") "counts")
          }

          test "a result names the attribute of a broken rule, and has the holdout that the seed picks" {
              withTown (town "[fairness.by.gender]") (fun model ->
                  let json model =
                      JsonNode.Parse((ok (Model.check [ "chess"; "golf" ] model)).ToJson())

                  Expect.equal (string (json model).["brokenRules"].[0].["attribute"]) "gender" "attribute"

                  let unseen =
                      [ for seed in 1L .. 6L ->
                            (json (model |> Model.withHoldout 0.5 |> Model.withSeed seed)).["holdout"] ]

                  for holdout in unseen do
                      Expect.equal
                          [ for color in holdout["colors"].AsArray() -> string color["population"] ]
                          [ "2"; "2" ]
                          "half"

                      Expect.equal (holdout.["attributes"].[0].["ratioInterval"].AsArray().Count) 2 "interval"

                  Expect.isGreaterThan (List.distinct (List.map string unseen)).Length 1 "seeds differ")
          }

          test "data in code has attributes, fractional counts and details" {
              let people = [ 20.0, 1.5m, "a"; 60.0, 1.5m, "b"; 30.0, 9m, "c"; 70.0, 9m, "d" ]

              let elements =
                  people
                  |> Elements.ofSeqWith
                      [ "age", (fun (age, _, _) -> Cell.Number age)
                        "share", (fun (_, share, _) -> Cell.Exact share) ]
                      (fun (_, _, set) -> Element.create "all" |> Element.inSets [ set ])

              let zones =
                  Table.ofRows
                      [ "set"; "zone" ]
                      [ for _, _, set in people -> [ Cell.Text set; Cell.Text(if set = "d" then "far" else "near") ] ]

              let result =
                  Model.create elements Sets.ofElements
                  |> Model.countBy "share"
                  |> Model.fairBy (Coloring.create "age" |> Coloring.withBins [ "young", 0.0; "old", 50.0 ])
                  |> Model.withDetails zones "set"
                  |> Model.forbidWhere [ "zone", Condition.is "far" ]
                  |> Model.choose 2
                  |> Model.solveTop 3
                  |> ok

              Expect.equal
                  (result.Selected, result.Objective, result.Frequency)
                  ([ "a"; "b" ], 3.0, 3m)
                  "the only fair pair"

              Expect.equal (result.Alternatives.Length, result.AlternativesProven) (1, true) "alternatives"
          } ]
