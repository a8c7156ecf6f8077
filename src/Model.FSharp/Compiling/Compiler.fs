/// Reads a model's data and checks its rules against it.
module internal FairCoverage.Compiler

open System
open System.Diagnostics

let private sample (densities: Densities) (reach: Reach) =
    let metric =
        match reach with
        | Reach.Km _ -> Engine.Metric.Globe
        | Reach.Radius _ when densities.Region.Length = 3 -> Engine.Metric.Space
        | Reach.Radius _ -> Engine.Metric.Plane

    let colors =
        [| for density in densities.Colors -> Engine.Density(density.Color, density.Population, density.At) |]

    let lower, upper = Array.unzip (Array.ofList densities.Region)
    let cells = Option.toNullable densities.CellsPerAxis

    let balls =
        Engine.Density.Sample(metric, DataSpecs.distance reach, colors, lower, upper, cells)

    Data.LoadedData(Engine.Instance.Anywhere balls, null, [||], [||], null)

let private passes (control: RunControl) =
    let clock = Stopwatch.StartNew()

    { new IProgress<string> with
        member _.Report pass =
            control.OnProgress(Engine.SolveProgress(pass, Nullable(), Nullable(), clock.Elapsed)) }

let private read (control: RunControl) (model: Model) =
    match Checks.ofData model, model.Elements.Source, model.Sets with
    | [], Some(ElementSource.Densities densities), Some(Sets.Anywhere reach) ->
        try
            Ok(sample densities reach)
        with :? ArgumentException as failure ->
            Error [ Errors.atKey "elements" failure.Message ]
    | [], Some(ElementSource.Table table), Some sets ->
        Locate.reading model (fun () ->
            Data.DataLoader.Load(
                DataSpecs.elements model table,
                DataSpecs.sets model sets,
                model.Costs |> Option.map (DataSpecs.costs model.Folder) |> Option.toObj,
                model.Settings.Threads |> Option.map (max 1) |> Option.toNullable,
                passes control,
                control.Cancellation
            )
            |> Ok)
    | errors, _, _ -> Error(errors @ Checks.missingFiles model)

let compile (control: RunControl) (model: Model) : Result<CompiledModel, ModelError list> =
    let started = Stopwatch.GetTimestamp()
    let others = Checks.ofRepeatedColors model @ Checks.ofSettings model

    match read control model with
    | Error errors -> Error(errors @ Checks.ofRules model @ others)
    | Ok data ->
        let rules = EngineSpecs.rules data model

        match EngineSpecs.attempt model (fun () -> Engine.Problem(data.Instance, rules)) with
        | Error errors -> Error(errors @ others)
        | Ok problem -> Errors.orElse (CompiledModel(model, data, problem, Stopwatch.GetElapsedTime started)) others

/// As compile, and the model's algorithm must apply too.
let validate (control: RunControl) (model: Model) =
    compile control model
    |> Result.bind (fun compiled ->
        match compiled.Refusal model.Settings.Algorithm with
        | Some reason ->
            Error
                [ Locate.error
                      model
                      "solver.algorithm"
                      $"The algorithm \"{model.Settings.Algorithm}\" does not apply. {reason}" ]
        | None -> Ok compiled)
