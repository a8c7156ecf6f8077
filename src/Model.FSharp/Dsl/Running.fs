namespace FairCoverage

open System
open System.IO

type Formulation = Engine.Formulation

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module StoredSelection =
    let ofNames (names: string seq) : StoredSelection = ResultReader.ofNames names

    let load (path: string) : Result<StoredSelection, ModelError list> = ResultReader.load path

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module CompiledModel =
    /// Unlike System.Progress, this reports at once and in order.
    let private progress (control: RunControl) =
        { new IProgress<Engine.SolveProgress> with
            member _.Report state = control.OnProgress state }

    let ofModel (control: RunControl) (model: Model) : Result<CompiledModel, ModelError list> =
        Compiler.compile control model

    /// Runs the engine. An error about an argument is the caller's, not the model file's.
    let private attempt (compiled: CompiledModel) (step: unit -> 'T) =
        let place (error: ModelError) =
            match error.Key with
            | Some("points" | "top" | "from" | "to") -> { error with File = None; Line = None }
            | _ -> error

        EngineSpecs.attempt compiled.Model step |> Result.mapError (List.map place)

    let private solveWith (control: RunControl) (top: int option) (compiled: CompiledModel) =
        let options = EngineSpecs.optionsWith top compiled.Model.Settings

        attempt compiled (fun () ->
            let solution =
                Engine.Solver.Solve(compiled.Problem, options, progress control, control.Cancellation)

            Scoring.settle compiled solution.Selection
            SolveResult(compiled, compiled.Source, solution))

    let solve (control: RunControl) (compiled: CompiledModel) : Result<SolveResult, ModelError list> =
        solveWith control None compiled

    let solveTop (control: RunControl) (count: int) (compiled: CompiledModel) : Result<SolveResult, ModelError list> =
        solveWith control (Some count) compiled

    let frontier (control: RunControl) (points: int) (compiled: CompiledModel) : Result<Frontier, ModelError list> =
        attempt compiled (fun () ->
            Engine.Solver.Frontier(compiled.Problem, compiled.Options, points, progress control, control.Cancellation))
        |> Result.map (fun solutions -> Frontier(compiled, List.ofSeq solutions))

    let curve
        (control: RunControl)
        (first: int option)
        (last: int option)
        (compiled: CompiledModel)
        : Result<Curve, ModelError list> =
        attempt compiled (fun () ->
            Engine.Solver.Curve(
                compiled.Problem,
                compiled.Options,
                Option.toNullable first,
                Option.toNullable last,
                progress control,
                control.Cancellation
            ))
        |> Result.map (fun solutions -> Curve(compiled, List.ofSeq solutions))

    let check (stored: StoredSelection) (compiled: CompiledModel) : Result<CheckResult, ModelError list> =
        Scoring.score compiled stored
        |> Result.map (fun scored -> CheckResult(compiled, stored, scored))

    let toLp
        (control: RunControl)
        (formulation: Formulation option)
        (compiled: CompiledModel)
        : Result<Engine.LinearProgram, ModelError list> =
        let options = compiled.Options

        let formulation =
            defaultArg formulation (Engine.Formulator.DefaultFor options.Algorithm)

        EngineSpecs.attempt compiled.Model (fun () ->
            Engine.Formulator.Build(compiled.Problem, formulation, options, control.Cancellation))

    let writeFile
        (path: string)
        (content: TextWriter -> unit)
        (compiled: CompiledModel)
        : Result<unit, ModelError list> =
        OutputFile.write compiled.Inputs path content
