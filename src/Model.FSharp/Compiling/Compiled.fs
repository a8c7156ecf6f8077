namespace FairCoverage

open System
open System.IO
open System.Security.Cryptography
open System.Threading

/// How to follow a run, and how to stop it.
[<ReferenceEquality>]
type RunControl =
    {
        /// Called as the run changes, perhaps from another thread.
        OnProgress: Engine.SolveProgress -> unit
        /// Stops a solver with the best so far. While data is read, and until a selection has been checked on all the
        /// rows that stay in a SQL engine, it raises OperationCanceledException.
        Cancellation: CancellationToken
    }

    /// No progress and no cancellation.
    static member None: RunControl =
        { OnProgress = ignore
          Cancellation = CancellationToken.None }

/// A model with its data read and its rules checked. It can be solved many times without reading again.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type CompiledModel internal (model: Model, data: Data.LoadedData, problem: Engine.Problem, readTime: TimeSpan) =
    /// Paths as the model writes them, so that a result is the same wherever the model's folder is.
    let asWritten (text: string) =
        match model.Folder with
        | Some folder when folder <> Path.GetPathRoot folder ->
            text.Replace(folder + string Path.DirectorySeparatorChar, "")
        | _ -> text

    let hashes =
        lazy
            [ for path in data.Files do
                  use file = File.OpenRead path

                  Path.GetRelativePath(defaultArg model.Folder ".", path).Replace('\\', '/'),
                  Convert.ToHexStringLower(SHA256.HashData file) ]

    /// The model.
    member _.Model: Model = model

    /// The instance and its rules, as the engine takes them.
    member _.Problem: Engine.Problem = problem

    /// The model's settings, as the engine takes them.
    member _.Options: Engine.SolveOptions = EngineSpecs.options model.Settings

    /// What was left out, merged or assumed while reading.
    member _.Warnings: string list =
        [ for warning in data.Warnings -> asWritten warning ] @ Advice.on model data

    /// The full path of each data file.
    member _.Files: string list = List.ofSeq data.Files

    /// Each data file, relative to the model, with its SHA-256. The files are hashed when this is first asked for.
    member _.DataHashes: (string * string) list = hashes.Value

    /// Positions for a map, if the elements have coordinates.
    member _.Map: Data.MapData option = Option.ofObj data.Map

    /// What the elements have asked of a SQL engine so far, if they come from one. It grows with each run.
    member _.Source: Data.SourceUse option = Option.ofObj data.Source

    /// How long reading took.
    member _.ReadTime: TimeSpan = readTime

    /// Why an algorithm does not apply to this model; None when it does.
    member _.Refusal(algorithm: Algorithm) : string option =
        Option.ofObj (Engine.Solver.Refusal(problem, EngineSpecs.algorithm algorithm))

    member internal _.Data: Data.LoadedData = data

    member internal _.Inputs: string list =
        Option.toList model.Origin.File @ List.ofSeq data.Files

    /// The sizes, the colors and the algorithms that apply.
    override this.ToString() : string =
        Overview.describe
            model
            problem
            this.Source
            [ for algorithm in Algorithm.All -> algorithm, this.Refusal algorithm ]

    member private this.Display = "\n" + this.ToString()
