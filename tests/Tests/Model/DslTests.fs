module FairCoverage.Tests.Model.DslTests

open System.Data
open System.Threading
open Expecto
open FairCoverage
open FairCoverage.Tests
open FairCoverage.Tests.Model.Outcomes

type private Person =
    { Name: string
      Gender: string
      Spend: float
      Clubs: string list }

let private people =
    [ for line in Town.people.Trim().Split('\n') |> Array.tail ->
          let cells = line.Split ','

          { Name = cells[0]
            Gender = cells[1]
            Spend = float cells[2]
            Clubs =
              cells[3].Split(';', System.StringSplitOptions.RemoveEmptyEntries)
              |> List.ofArray } ]

let private named (person: Person) =
    Element.create person.Gender |> Element.withId person.Name

let private inClubs (person: Person) =
    named person |> Element.inSets person.Clubs

let private town =
    Model.create (Elements.ofSeq inClubs people) Sets.ofElements |> Model.choose 2

let private clubs =
    [ "yoga", [ "ann"; "bea" ]
      "chess", [ "bea"; "cat"; "eli"; "fox" ]
      "darts", [ "eli"; "fox"; "gus" ]
      "golf", [ "gus"; "hal" ] ]

let private query () : Common.DbDataReader =
    let table = new DataTable()
    table.Columns.Add "gender" |> ignore
    table.Columns.Add "clubs" |> ignore

    for person in people do
        table.Rows.Add(person.Gender, String.concat ";" person.Clubs) |> ignore

    table.CreateDataReader()

let private figures (model: Model) =
    let result = ok (Model.solve model)
    result.Status, result.Objective, [ for color in result.Colors -> color.Name, color.Covered ]

let private everyKey =
    """name = "All"
elements = { file = "a.csv", id = "i", color = ["c", "d"], count = "n", weight = "w", skip_missing_color = true, x = "e", y = "s" }
sets = { from = "values", columns = ["u", "v"], costs = { file = "b.csv", set = "s", cost = "p" } }
select = { at_most = 3, budget = 10.1, require = ["r"], forbid = ["f"] }
fairness = { proportions = { a = 0.55, b = 0.45 }, max_ratio = 1.02, min_covered = { a = 0.1 } }
solver = { algorithm = "iterated", variant = "any_colors", seed = 7, effort = 2, time_limit = 3, gap = 0.01, threads = 2, rounds = 9 }
"""

let private built =
    fairCoverage {
        name "All"
        elements "a.csv"
        id_by "i"
        color_by [ "c"; "d" ]
        count_by "n"
        weight_by "w"
        skip_missing_color
        coordinates (Coordinates.Xy("e", "s"))
        sets (Sets.valuesOf [ "u"; "v" ])
        costs (Costs.ofTable (Table.file "b.csv") "s" "p")
        choose_at_most 3
        budget 10.1
        require [ "r" ]
        forbid [ "f" ]
        proportions [ "a", 0.55; "b", 0.45 ]
        max_ratio 1.02
        min_covered [ "a", 0.1 ]
        algorithm Algorithm.Iterated
        variant Variant.AnyColors
        seed 7
        effort 2
        time_limit 3
        gap 0.01
        threads 2
        rounds 9
    }

let private piped =
    Model.create (Elements.ofTable (Table.file "a.csv")) (Sets.valuesOf [ "u"; "v" ])
    |> Model.withName "All"
    |> Model.idBy "i"
    |> Model.colorBy [ "c"; "d" ]
    |> Model.countBy "n"
    |> Model.weightBy "w"
    |> Model.skipMissingColor
    |> Model.withCoordinates (Coordinates.Xy("e", "s"))
    |> Model.withCosts (Costs.ofTable (Table.file "b.csv") "s" "p")
    |> Model.chooseAtMost 3
    |> Model.withBudget 10.1m
    |> Model.require [ "r" ]
    |> Model.forbid [ "f" ]
    |> Model.withProportions (Proportions.Shares [ "a", 0.55m; "b", 0.45m ])
    |> Model.withMaxRatio 1.02m
    |> Model.withMinCovered [ "a", 0.1m ]
    |> Model.withSettings built.Settings

/// A small case as a model, by way of its elements in code.
let private ofCase (case: SmallCase.Case) =
    let describe (element: SmallCase.Element) =
        Element.create (SmallCase.colorName element.Color)
        |> Element.withCount element.Count
        |> Element.withWeight element.Weight

    let members set =
        [ for index, element in List.indexed case.Elements do
              if List.contains set element.Sets then
                  string (index + 1) ]

    let rules = case.Rules

    { Model.create
          (Elements.ofSeq describe case.Elements)
          (Sets.ofSeq SmallCase.setName members [ 0 .. case.SetCount - 1 ]) with
        Costs = Some(Costs.ofSeq [ for KeyValue(set, cost) in rules.Costs -> set, cost ])
        Select =
            { Size =
                (Option.ofNullable rules.Exactly |> Option.map SetCount.Exactly)
                |> Option.orElse (Option.ofNullable rules.AtMost |> Option.map SetCount.AtMost)
              Budget = Option.ofNullable rules.Budget
              Require = List.ofSeq rules.Require
              Forbid = List.ofSeq rules.Forbid }
        Fairness =
            { Proportions =
                Proportions.Shares(
                    case.Parts
                    |> List.mapi (fun color part -> SmallCase.colorName color, decimal part)
                )
              MaxRatio = rules.MaxRatio
              MinCovered = [ for KeyValue(color, share) in rules.MinCovered -> color, share ] } }

[<Tests>]
let tests =
    testList
        "model in code"
        [ test "the builder, the pipeline and the file spell one value" {
              Expect.equal built (ok (Model.ofToml everyKey)) "builder and file"
              Expect.equal piped built "pipeline and builder"
              Expect.notEqual (Model.withSeed 8L built) built "another seed"
          }

          test "a file, records, inline sets and a data reader give the same result" {
              let expected = Status.Optimal, 4.0, [ "f", 2L; "m", 2L ]
              Expect.equal (withTown Town.model figures) expected "file"
              Expect.equal (figures town) expected "records"

              let written =
                  fairCoverage {
                      elements (List.map named people)
                      sets (Sets.ofList clubs)
                      choose 2
                      proportions [ "f", 1; "m", 1 ]
                  }

              Expect.equal (figures written) expected "inline"

              let queried =
                  fairCoverage {
                      elements (Table.ofReader "people" query)
                      color_by "gender"
                      sets (Sets.listedIn "clubs")
                      choose 2
                  }

              Expect.equal (figures queried) expected "reader"
          }

          test "every rule reaches the solver: models agree with brute force" {
              for seed in 1..40 do
                  let case = SmallCase.randomWithRules seed
                  let result = ok (Model.solve (ofCase case))
                  let found = if result.IsValid then Some result.Objective else None
                  Expect.equal found (SmallCase.optimum case) $"seed {seed}"
          }

          test "names given in code are taken as they are" {
              let odd = [ "a;b"; "[c]"; "NA"; "Total" ]

              let model =
                  Model.create (Elements.ofList [ Element.create "NA" |> Element.inSets odd ]) Sets.ofElements

              let result = ok (model |> Model.choose 4 |> Model.solve)
              Expect.equal (Set result.Selected, result.Colors.Head.Name) (Set odd, "NA") "names"
          }

          test "a color or set in the rules matches the data whatever its accents' form" {
              let model =
                  Model.create (Elements.ofList [ Element.create "Métis" |> Element.inSets [ "café" ] ]) Sets.ofElements
                  |> Model.choose 1
                  |> Model.require [ "cafe\u0301" ]
                  |> Model.withProportions (Proportions.Shares [ "ME\u0301TIS", 1m ])

              Expect.isEmpty (Model.validate model) "errors"
          }

          test "sites and positions in code" {
              let at color x =
                  Element.create color |> Element.at (Position.Xy(x, 0.0))

              let sites = [ "west", Position.Xy(0.0, 0.0); "east", Position.Xy(10.0, 0.0) ]

              let points =
                  Elements.ofList [ at "a" 0.0; at "a" 0.5; at "a" 1.0; at "a" 9.0; at "b" 11.0 ]

              let result =
                  Model.create points (Sets.ofSites (Reach.Radius 1.0) sites)
                  |> Model.choose 1
                  |> Model.solve
                  |> ok

              Expect.equal result.Selected [ "east" ] "the fair site"
              Expect.equal result.ColorBlind.Value.Selected [ "west" ] "the larger site"
          }

          test "densities are covered by balls anywhere, whose saved centers check" {
              let around x (at: float array) =
                  if abs (at[0] - x) < 1.0 && abs (at[1] - 5.0) < 1.0 then
                      1.0
                  else
                      0.0

              let colors =
                  [ Density.create "a" 1000L (around 2.0); Density.create "b" 1000L (around 8.0) ]

              let result =
                  Model.create (Elements.ofDensities [ 0.0, 10.0; 0.0, 10.0 ] colors) (Sets.anywhere (Reach.Radius 2.0))
                  |> Model.choose 2
                  |> Model.withEffort 0.05
                  |> Model.solve
                  |> ok

              Expect.equal (result.IsValid, result.Objective) (true, 2000.0) "one ball for each color"
              use folder = new Disk.Folder()

              for path in [ folder.PathOf "r.json"; folder.PathOf "r.csv" ] do
                  ok (result.Save path)

                  let again =
                      ok (CompiledModel.check (ok (StoredSelection.load path)) result.Compiled)

                  Expect.equal again.Objective 2000.0 path

              Expect.isError
                  (CompiledModel.check (StoredSelection.ofNames result.Selected) result.Compiled)
                  "names alone"
          }

          test "an empty model lists all that it lacks" {
              Expect.equal
                  (Model.validate Model.empty |> List.choose _.Key)
                  [ "elements.file"; "sets"; "select" ]
                  "keys"
          }

          test "a bad row in code is named" {
              let bad =
                  Elements.ofList [ Element.create "a"; Element.create "a" |> Element.withWeight -1.0 ]

              let found = town |> Model.withElements bad |> Model.validate
              Expect.equal [ for error in found -> error.File, error.Line ] [ Some "elements", Some 2L ] "place"

              let ragged =
                  town |> Model.withTable (Table.ofRows [ "a" ] [ [ Cell.Empty; Cell.Empty ] ])

              Expect.stringContains (Model.validate ragged).Head.Message "Row 1 has 2 cells" "ragged"
          }

          test "data in code has no TOML, but still prints" {
              Expect.equal (errors (Model.toToml town)).Head.Key (Some "elements.file") "key"
              Expect.stringContains $"%A{town}" "exactly = 2" "as fsi prints it"
          }

          test "the LP can be inspected" {
              let program = ok (Model.toLp town)

              let sets =
                  program.Variables
                  |> Seq.choose (fun variable -> Option.ofObj variable.Set)
                  |> Set

              Expect.equal (program.Formulation, sets) (Formulation.Large, Set(List.map fst clubs)) "the paper's LP"
              let integer = ok (Model.toFormulation Formulation.IntegerProgram town)
              Expect.exists integer.Variables _.IsInteger "the integer program"
          }

          test "the frontier runs from the fairest to the color-blind optimum" {
              let points = (ok (Model.frontier town)).Points

              let ends =
                  [ for point in [ points.Head; List.last points ] -> point.Ratio, point.Objective ]

              Expect.equal ends [ Some 1.0, 4.0; Some 2.0, 6.0 ] "ends"
          }

          test "a frontier shows the color-blind best when no ratio allows it" {
              let model =
                  fairCoverage {
                      elements
                          [ Element.create "a" |> Element.withCount 9L |> Element.inSets [ "only a" ]
                            Element.create "a" |> Element.inSets [ "both" ]
                            Element.create "b" |> Element.inSets [ "both" ] ]

                      sets Sets.ofElements
                      choose 1
                  }

              let summary = (ok (Model.frontier model)).Summary
              Expect.stringContains summary "Color-blind  9 at ratio undefined" summary
              Expect.stringContains summary "No element of \"b\" is covered." summary
          }

          test "orFail gives the value, or raises every error" {
              Expect.equal (Model.orFail (Ok 3)) 3 "value"

              try
                  Model.solve Model.empty |> Model.orFail |> ignore
                  failtest "An empty model has errors."
              with :? ModelException as failure ->
                  Expect.equal failure.Errors (Model.validate Model.empty) "errors"
                  Expect.stringContains failure.Message "The model has no sets." "message"
          }

          test "a run reports progress, and can be cancelled" {
              let compiled =
                  ok (Model.compile (ok (Model.load (Disk.repository "examples/ad-targeting/campaign.toml"))))

              use source = new CancellationTokenSource()

              let control =
                  { OnProgress = fun _ -> source.Cancel()
                    Cancellation = source.Token }

              Expect.equal (ok (CompiledModel.solve control compiled)).StoppedBy StoppedBy.Interrupt "why it ended"
          } ]
