/// The flags that replace a key of the model.
module internal FairCoverage.Cli.Overrides

open System
open System.Globalization
open FairCoverage
open FairCoverage.Cli.Arguments
open FairCoverage.TomlTree

/// A flag's text as a model file would hold it, so that it is read by the same rules as the key.
let private valueOf (text: string) =
    match Int64.TryParse(text, NumberStyles.Integer, Text.invariant) with
    | true, whole -> Value.Integer whole
    | _ when text = "inf" -> Value.Fraction text
    | _ when fst (Double.TryParse(text, NumberStyles.Float, Text.invariant)) -> Value.Fraction text
    | _ -> Value.Text text

let decode (flag: string) (decoder: Decode.Decoder<'T>) (text: string) : Result<'T, ModelError list> =
    decoder (valueOf text)
    |> Result.mapError (fun message -> [ usageError (flag + " " + message) ])

let private flagOf (key: string) =
    if key = "elements.file" then
        "--elements"
    else
        "--" + key.Substring(key.IndexOf '.' + 1).Replace('_', '-')

/// The table keeps what the model says about how to read it. Its path starts from the working directory.
let private withFile (path: string) (model: Model) =
    let file =
        if Paths.isWellFormed path && not (Secrets.isConnectionString path) then
            IO.Path.GetFullPath path
        else
            path

    match model.Elements.Source with
    | Some(ElementSource.Table table) -> Model.withTable (Table.withFile file table) model
    | _ -> Model.withTable (Table.file file) model

/// The key that a flag replaces, and how.
let private change (flag: Flag) =
    let set key decoder (text: string) (update: 'T -> Model -> Model) =
        Some(key, decode (flagOf key) decoder text |> Result.map update)

    match flag with
    | Flag.Algorithm text -> set "solver.algorithm" TomlReader.algorithm text Model.withAlgorithm
    | Flag.Variant text ->
        set "solver.variant" TomlReader.variant text (fun variant model ->
            { model with
                Model.Settings.Variant = Some variant })
    | Flag.Seed text -> set "solver.seed" Decode.long text Model.withSeed
    | Flag.Effort text -> set "solver.effort" Decode.number text Model.withEffort
    | Flag.TimeLimit text -> set "solver.time_limit" Decode.number text Model.withTimeLimit
    | Flag.Gap text -> set "solver.gap" Decode.number text (fun gap model -> { model with Model.Settings.Gap = gap })
    | Flag.Threads text ->
        set "solver.threads" Decode.integer text (fun count model ->
            { model with
                Model.Settings.Threads = Some count })
    | Flag.Rounds text ->
        set "solver.rounds" Decode.integer text (fun count model ->
            { model with
                Model.Settings.Rounds = Some count })
    | Flag.Exactly text -> set "select.exactly" Decode.integer text Model.choose
    | Flag.MaxRatio text -> set "fairness.max_ratio" Decode.ratio text Model.withMaxRatio
    | Flag.Elements path -> Some("elements.file", Ok(withFile path))
    | _ -> None

/// The model of a request, with its flags applied; or what is wrong with the file and the flags.
let model (request: Request) : Result<Model, ModelError list> =
    let apply (model: Result<Model, ModelError list>) (_, update) =
        match model, update with
        | Ok model, Ok update -> Ok(update model)
        | Error errors, Error more -> Error(errors @ more)
        | Error errors, _
        | _, Error errors -> Error errors

    request.Flags
    |> List.choose change
    |> List.fold apply (Model.load request.Operands.Head)

/// An error about a key that a flag replaced names the flag.
let blame (request: Request) (error: ModelError) =
    let replaced = request.Flags |> List.choose change |> List.map fst

    let isAbout (key: string) (flagged: string) =
        key = flagged
        || (flagged = "fairness.max_ratio"
            && key.EndsWith(".max_ratio", StringComparison.Ordinal))

    match error.File, error.Key with
    | None, Some("top" | "from" | "to" as argument) ->
        { error with
            Key = Some(flagOf argument) }
    | None, Some key ->
        match List.tryFind (isAbout key) replaced with
        | Some flagged ->
            { error with
                Key = Some(flagOf flagged) }
        | None -> error
    | _ -> error
