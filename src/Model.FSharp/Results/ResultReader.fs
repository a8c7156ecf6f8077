/// Reads a stored result, as JSON or CSV, or a list of set names.
module internal FairCoverage.ResultReader

open System
open System.Text.Json
open System.Text.RegularExpressions

[<Literal>]
let MaxMegabytes = 64

let ofNames (names: string seq) =
    { Selected = List.ofSeq names
      Centers = None
      Objective = None
      Ratio = None }

let private field (name: string) (result: JsonElement) =
    match result.TryGetProperty name with
    | true, value when value.ValueKind <> JsonValueKind.Null -> Some value
    | _ -> None

let private nameOf (item: JsonElement) =
    match item.GetString() with
    | null -> invalidOp "A name is null."
    | name -> name

let private namesOf (list: JsonElement) =
    [ for item in list.EnumerateArray() -> nameOf item ]

let private centersOf (list: JsonElement) =
    [ for center in list.EnumerateArray() -> [ for axis in center.EnumerateArray() -> axis.GetDouble() ] ]

let private ofElement (root: JsonElement) =
    if root.ValueKind = JsonValueKind.Array then
        Ok(ofNames (namesOf root))
    else
        match field "format" root |> Option.map _.GetInt64(), field "selected" root with
        | Some format, _ when format > int64 Entries.Format ->
            Error
                $"This result has format {format}, but this version reads format {Entries.Format}. Update FairCoverage."
        | _, None when (field "points" root).IsSome ->
            Error "This is a frontier or a curve. Save one of its points as a file of its own, and check that."
        | _, None -> Error "This is not a result: it has no \"selected\". Write one with faircov solve --output."
        | _, Some selected ->
            Ok
                { Selected = namesOf selected
                  Centers = field "centers" root |> Option.map centersOf
                  Objective = field "objective" root |> Option.map _.GetDouble()
                  Ratio = field "ratio" root |> Option.map _.GetDouble() }

let private ofJson (file: string) (text: string) =
    let refuse line message = [ Errors.inFile file line message ]

    try
        use document =
            JsonDocument.Parse(
                text,
                JsonDocumentOptions(AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip)
            )

        ofElement document.RootElement |> Result.mapError (refuse None)
    with
    | :? JsonException as failure ->
        let line = int (failure.LineNumber.GetValueOrDefault()) + 1
        Error(refuse (Some line) "This is not valid JSON. Mend this line, or write the result again.")
    | :? InvalidOperationException
    | :? FormatException ->
        Error(
            refuse None "This is not a result: \"selected\" must list names in quotes, and the figures must be numbers."
        )

let private looksLikeJson (text: string) =
    Regex.IsMatch(text, """\A\s*(\{\s*["}]|\[\s*["\]])""")

let private isComment (line: string) =
    line = "#" || line.StartsWith("# ", StringComparison.Ordinal)

let parse (file: string) (text: string) : Result<StoredSelection, ModelError list> =
    if Paths.extension file = ".json" || looksLikeJson text then
        ofJson file text
    else
        match ResultCsv.delimiterOf text with
        | Some delimiter -> ResultCsv.read file delimiter text
        | None ->
            // "#" alone does not start a comment, since a set may well be named "#jazz".
            text.Split('\n', StringSplitOptions.TrimEntries ||| StringSplitOptions.RemoveEmptyEntries)
            |> Seq.filter (isComment >> not)
            |> ofNames
            |> Ok

let load (path: string) : Result<StoredSelection, ModelError list> =
    TextFile.read "result file" MaxMegabytes path |> Result.bind (parse path)
