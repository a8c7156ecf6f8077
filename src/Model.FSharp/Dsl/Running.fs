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
        Compiler.compile control.Cancellation model

    let solve (control: RunControl) (compiled: CompiledModel) : Result<SolveResult, ModelError list> =
        EngineSpecs.attempt compiled.Model (fun () ->
            let solution =
                Engine.Solver.Solve(compiled.Problem, compiled.Options, progress control, control.Cancellation)

            SolveResult(compiled, solution))

    let frontier (control: RunControl) (points: int) (compiled: CompiledModel) : Result<Frontier, ModelError list> =
        EngineSpecs.attempt compiled.Model (fun () ->
            let solutions =
                Engine.Solver.Frontier(
                    compiled.Problem,
                    compiled.Options,
                    points,
                    progress control,
                    control.Cancellation
                )

            Frontier(compiled, List.ofSeq solutions))
        // The number of points is the caller's, not the model file's.
        |> Result.mapError (
            List.map (fun error ->
                if error.Key = Some "points" then
                    { error with File = None }
                else
                    error)
        )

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
