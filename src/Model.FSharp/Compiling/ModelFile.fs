/// From the text of a model file to a model, or to everything that is wrong with it.
module internal FairCoverage.ModelFile

open System.IO

[<Literal>]
let MaxMegabytes = 1

/// A newer format may mean anything by its keys, so nothing else is said about such a file.
let private newerFormat (root: Section) =
    match root.Optional("format", Decode.long) with
    | Some format when format > int64 Entries.Format ->
        Some $"This model has format {format}, but this version reads format {Entries.Format}. Update FairCoverage."
    | Some format when format < 1L ->
        root.Fail("format", $"format must be {Entries.Format}.")
        None
    | _ -> None

/// What compiling would find next, so that it need not wait for another run. A key that could not be read has its
/// default, so complaints that something is missing, or about that same key, would only be echoes.
let private furtherErrors (model: Model) (found: ModelError list) =
    let isAtOrUnder (key: string) (other: ModelError) =
        other.Key
        |> Option.exists (fun own -> own = key || own.StartsWith(key + ".", System.StringComparison.Ordinal))

    let isNews (error: ModelError) =
        error.Key
        |> Option.exists (fun key -> key.Contains '.' && model.Origin.Lines.ContainsKey key)
        && not (found |> List.exists (isAtOrUnder error.Key.Value))

    [ Checks.ofData
      Checks.missingFiles
      Checks.ofRules
      Checks.ofRepeatedColors
      Checks.ofSettings ]
    |> List.collect (fun check -> check model)
    |> List.filter isNews

let private ofTree (file: string option) (folder: string option) (items: TomlTree.Items) =
    let root = Section("", 1, items)

    match newerFormat root with
    | Some refusal ->
        Error
            [ { Errors.atKey "format" refusal with
                  File = file
                  Line = Some(int64 items["format"].Line) } ]
    | None ->
        let read = TomlReader.read root
        let sections = root.WithDescendants
        let lines = sections |> List.collect _.Lines

        let model =
            { read with
                Folder = folder
                Origin = Origin(file, lazy (Map lines), lazy read.Entries) }

        match sections |> List.collect (fun section -> section.Errors sections) with
        | [] -> Ok model
        | errors ->
            [ for error in errors -> { error with File = file } ]
            @ furtherErrors model errors
            |> List.sortBy _.Line
            |> Error

let parse (file: string option) (folder: string option) (text: string) : Result<Model, ModelError list> =
    let error line message =
        { Errors.inFile "" line message with
            File = file }

    if text.Length > (MaxMegabytes <<< 20) then
        Error [ error None $"This is larger than {MaxMegabytes} MB, the limit for a model file." ]
    else
        match TomlTree.parse (TextFile.plainLineEnds text) with
        | Ok items -> ofTree file folder items
        | Error faults -> Error [ for line, message in faults -> error (Some line) message ]

let load (path: string) : Result<Model, ModelError list> =
    TextFile.read "model file" MaxMegabytes path
    |> Result.bind (fun text -> parse (Some path) (Some(Path.GetDirectoryName(Path.GetFullPath path))) text)
