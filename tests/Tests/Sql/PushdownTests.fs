/// Elements that stay in an engine give the figures of all their rows, and bounds that hold.
module FairCoverage.Tests.Sql.PushdownTests

open System
open System.Globalization
open System.Text.Json.Nodes
open System.Text.RegularExpressions
open Expecto
open FairCoverage
open FairCoverage.Tests
open FairCoverage.Tests.Cli

let private seeds =
    match Int32.TryParse(Environment.GetEnvironmentVariable "FAIRCOVERAGE_SQL_SEEDS") with
    | true, count -> count
    | _ -> 6

let private compiled (path: string) =
    Model.load path |> Result.bind Model.compile |> Model.orFail

let private solved (model: CompiledModel) =
    CompiledModel.solve RunControl.None model |> Model.orFail

let private sameFigures (about: string) (truth: Engine.Evaluation) (found: Engine.Evaluation) =
    let figures (each: Engine.Evaluation) =
        List.ofSeq each.Colors,
        [ for attribute in each.Attributes -> List.ofSeq attribute.Colors ],
        (each.Frequency, each.Cost, each.Ratio),
        [ for rule in each.BrokenRules -> rule.Rule ]

    Expect.equal (figures found) (figures truth) about
    Expect.floatClose Accuracy.veryHigh found.Objective truth.Objective about

/// Each set must add what it does on the rows in memory, in the order given.
let private sameAdditions (about: string) (truth: Engine.Problem) (added: Engine.Contribution list) =
    for count in 1 .. added.Length do
        let first = truth.Evaluate [ for each in added[.. count - 1] -> each.Set ]

        Expect.floatClose
            Accuracy.high
            (List.sumBy (fun (each: Engine.Contribution) -> each.Value) added[.. count - 1])
            first.Objective
            about

let private boundHolds (about: string) (best: float option) (result: SolveResult) =
    match best with
    | None -> Expect.isFalse result.IsValid about
    | Some best ->
        Expect.isGreaterThanOrEqual (result.UpperBound |> Option.defaultValue -1.0) (best * (1.0 - 1e-12)) about

        if result.Status = Status.Optimal then
            Expect.floatClose Accuracy.high result.Objective best about

let private verified (about: string) (folder: Disk.Folder) (files: string) (result: SolveResult) =
    // That program cannot pass over the pairs of a row that is left out.
    let canRead =
        not (Regex.IsMatch(IO.File.ReadAllText files, "(where|skip_missing_color).*\n.*pairs"))

    for shared in Option.toList Verifier.shared |> List.filter (fun _ -> canRead) do
        result.Save(folder.PathOf "result.json") |> Model.orFail
        Expect.equal (Verifier.run shared files (folder.PathOf "result.json")) "the result is true" about

        match Verifier.run shared files "--best" with
        | "None" -> boundHolds about None result
        | best ->
            boundHolds about (Some(Double.Parse(best[1 .. best.IndexOf ',' - 1], CultureInfo.InvariantCulture))) result

/// The share of the best objective that the engine's answer has, and its bound as such a share.
let private agrees (engine: string) (seed: int) =
    use folder = new Disk.Folder()
    let onEngine, onFiles, fetchRows = RandomAudience.write engine folder seed
    let about = $"""seed {seed}: {folder.Read "engine.toml"}"""

    // The early bounds are from the prices alone.
    let bounds = Collections.Concurrent.ConcurrentBag<float>()

    let control =
        { RunControl.None with
            OnProgress = fun state -> Option.iter bounds.Add (Option.ofNullable state.UpperBound) }

    let remote, local, result =
        try
            let remote = compiled onEngine
            remote, compiled onFiles, Model.orFail (CompiledModel.solve control remote)
        with failure ->
            failtest $"{about}\n{failure}"

    let best = solved local
    Expect.isTrue remote.Problem.Instance.IsRemote about
    Expect.equal (Set remote.Problem.Instance.SetNames) (Set local.Problem.Instance.SetNames) about
    sameFigures about (local.Problem.Evaluate result.Selected) result.Solution.Selection
    sameFigures about (local.Problem.Evaluate result.ColorBlind.Value.Selected) result.Solution.ColorBlind
    sameFigures about best.Solution.Selection (remote.Problem.Evaluate best.Selected)
    sameAdditions about local.Problem result.Contributions
    Expect.contains [ Status.Optimal; Status.Infeasible ] best.Status about
    boundHolds about (if best.IsValid then Some best.Objective else None) result
    verified about folder onFiles result

    // The costs are read whole, and two counts come first.
    let source = result.Source.Value
    Expect.isLessThanOrEqual source.RowsFetched (int64 (source.Passes * fetchRows + 12)) about

    if best.IsValid then
        Expect.all bounds (fun bound -> bound >= best.Objective * (1.0 - 1e-12)) about

        Some(
            (if result.IsValid then
                 result.Objective / best.Objective
             else
                 0.0),
            result.UpperBound.Value / best.Objective
        )
    else
        None

let private audience (folder: Disk.Folder) (engine: string) (keys: string) (rest: string) =
    let table = Engines.store engine folder (RandomAudience.people (Random 1) 200)

    folder.Write(
        "model.toml",
        $"elements = {{ {table.Keys}, color = \"sex\"{keys} }}\n"
        + $"sets = {{ from = \"list\", column = \"items\" }}\nselect.exactly = 3\n{rest}"
    )

[<Tests>]
let tests =
    testList
        "elements in an engine"
        [ Engines.each "random models are true, and their bounds hold" (fun engine _ ->
              let first = 1 + 100 * List.findIndex ((=) engine) Engines.all

              let shares, bounds =
                  List.choose (agrees engine) [ first .. first + seeds - 1 ] |> List.unzip



              Expect.isGreaterThanOrEqual (3 * shares.Length) seeds "many have a valid selection"
              Expect.isGreaterThan (List.average shares) 0.97 "the answers are near the best"
              Expect.isLessThan (List.average bounds) 1.4 "the bounds say something, though the samples are tiny")

          Engines.each "a query within fetch_rows is read as a file is" (fun engine folder ->
              let onEngine, onFiles, fetchRows = RandomAudience.write engine folder 6

              folder.Write("engine.toml", (folder.Read "engine.toml").Replace($", fetch_rows = {fetchRows}", ""))
              |> ignore

              let result, truth = solved (compiled onEngine), solved (compiled onFiles)
              Expect.isFalse result.Compiled.Problem.Instance.IsRemote "in memory"
              Expect.equal (result.Status, result.Objective) (truth.Status, truth.Objective) "result"
              let rows = int64 ((folder.Read "people.csv").Split('\n').Length - 2)
              Expect.equal (result.Source.Value.Engine, result.Source.Value.Rows) (engine, rows) "source")

          Engines.each "the engine prices the sets as the formula does" (fun engine folder ->
              let remote =
                  (compiled (audience folder engine ", fetch_rows = 50" "")).Problem.Instance

              let local = (compiled (audience folder engine "" "")).Problem.Instance

              let multipliers (instance: Engine.Instance) =
                  Engine.Multipliers([| 0.25; -0.5 |], [| for name in instance.SetNames -> 97 * name.Length |], 2048)

              // A view shows that some rows repeat a keyword, after which the pass counts it once.
              let control = Engine.PassControl(null, Threading.CancellationToken.None)
              remote.Remote.Rows.View(Engine.Focus([||], [| 0..8 |]), control) |> ignore
              let found = remote.Remote.Rows.Price(multipliers remote, control)
              let truth = (multipliers local).Price local
              Expect.floatClose Accuracy.high found.Surplus truth.Surplus "surplus"

              for name in local.SetNames do
                  let price, least =
                      found.Prices[remote.IndexOfSet name], truth.Prices[local.IndexOfSet name]

                  Expect.isTrue (price >= least - 1e-9 && price <= least + 4.0) $"{name}: {price} against {least}")

          Engines.each "an audience with many keywords is solved as well as in memory" (fun engine folder ->
              let rng = Random 3

              // The lower keywords are the more popular, and less so in one group.
              let person (group: int) : obj list =
                  [ $"g{group}"
                    [| for _ in 1..6 -> $"k{int (300.0 ** (rng.NextDouble() ** (1.0 - 0.05 * float group)))}" |] ]

              let rows: Engines.Rows =
                  { Columns = [ "group", Engines.Text; "items", Engines.Texts ]
                    Cells = [ for row in 1..60_000 -> person (row % 2) ] }

              let model (keys: string) =
                  folder.Write(
                      "model.toml",
                      $"elements = {{ {keys}, color = \"group\" }}\nsets = {{ from = \"list\", column = \"items\" }}\n"
                      + "select.exactly = 20\nfairness.max_ratio = 1.01\nsolver.effort = 0.2"
                  )
                  |> compiled

              let passes = Collections.Concurrent.ConcurrentBag<string>()

              let control =
                  { RunControl.None with
                      OnProgress = fun state -> passes.Add state.Phase }

              let remote =
                  model ((Engines.store engine folder rows).Keys + ", fetch_rows = 40000")

              let result = Model.orFail (CompiledModel.solve control remote)
              let local = model (Engines.asCsv folder "people.csv" rows)
              let best = solved local
              sameFigures engine (local.Problem.Evaluate result.Selected) result.Solution.Selection
              boundHolds engine (Some best.Objective) result

              Expect.isTrue
                  (result.IsValid && result.Objective >= 0.998 * best.Objective)
                  $"{result.Objective} of {best.Objective}"

              Expect.isLessThan result.Gap.Value 0.02 "gap"
              Expect.exists passes (fun pass -> pass.EndsWith "the rows in doubt") "the sample has an emphasis")

          Engines.each "check, validate and the report work" (fun engine folder ->
              let model = audience folder engine ", fetch_rows = 30" "fairness.max_ratio = 1.5"

              let outcome =
                  Faircov.run
                      [ "solve"
                        model
                        "--output"
                        folder.PathOf "r.json"
                        "--report"
                        folder.PathOf "r.html" ]

              Expect.equal outcome.Code 0 outcome.Error
              Expect.stringContains outcome.Error "pass 1: counting the rows by color" "progress"
              Expect.stringContains (folder.Read "r.html") engine "report"
              let stored = JsonNode.Parse(folder.Read "r.json")

              let scored =
                  JsonNode.Parse((Faircov.run [ "check"; model; folder.PathOf "r.json"; "--json" ]).Out)

              for field in [ "objective"; "colors"; "frequency"; "ratio" ] do
                  Expect.equal (string scored[field]) (string stored[field]) field

              Expect.equal (string scored.["source"].["rows"]) "200" "rows"
              Expect.stringContains (Faircov.run [ "validate"; model ]).Out "200 rows in" "validate")

          test "what cannot stay in an engine is refused by name" {
              use folder = new Disk.Folder()

              for keys, rest, command, named in
                  [ ", holdout = 0.3", "", [ "solve" ], "holdout"
                    ", id = \"id\", repeated_ids = \"merge\"", "", [ "solve" ], "repeated_ids"
                    ", join = [{ file = \"a.csv\", on = \"id\" }]", "", [ "solve" ], "join"
                    ", strip_prefix = { sex = \"x\" }", "", [ "solve" ], "strip_prefix"
                    "", "objective.depth = 2", [ "solve" ], "depth"
                    "", "objective.goal = \"worst_off\"", [ "solve" ], "goal"
                    "", "", [ "solve"; "--algorithm"; "greedy" ], "greedy"
                    "", "", [ "solve"; "--top"; "3" ], "top"
                    "", "", [ "solve"; "--covered"; folder.PathOf "covered.csv" ], "who is covered"
                    "", "", [ "frontier" ], "frontier"
                    "", "", [ "curve" ], "curve"
                    "", "", [ "lp"; "--output"; folder.PathOf "model.lp" ], "linear program" ] do
                  let model = audience folder "duckdb" (", fetch_rows = 30" + keys) rest
                  let outcome = Faircov.run (command.Head :: model :: command.Tail)
                  Expect.equal outcome.Code 2 named
                  Expect.stringContains outcome.Error named named
                  Expect.stringContains outcome.Error "raise fetch_rows" named
          } ]
