/// Places errors on the lines of a model's file.
module internal FairCoverage.Locate

open System
open System.Text.RegularExpressions
open FairCoverage.Data
open FairCoverage.Engine

/// The key itself, then each table around it.
let rec private outward (key: string) =
    match key.LastIndexOf '.' with
    | -1 -> [ key ]
    | dot -> key :: outward (key.Substring(0, dot))

/// A line must not be blamed for a value that code or a flag has replaced.
let private isAsRead (model: Model) (key: string) =
    let valuesOf (entries: Entries.Entry list) =
        entries |> List.filter (fun entry -> List.contains entry.Path (outward key))

    valuesOf model.Entries = valuesOf model.Origin.AsRead

let error (model: Model) (key: string) (message: string) : ModelError =
    if isAsRead model key then
        { File = model.Origin.File
          Line = outward key |> List.tryPick model.Origin.Lines.TryFind |> Option.map int64
          Key = Some key
          Message = message }
    else
        Errors.atKey key message

/// Each key is placed once, since a long list of names can have an error for each.
let errors (model: Model) (faults: (string * string) list) : ModelError list =
    [ for key, faults in List.groupBy fst (List.distinct faults) do
          let placed = error model key ""

          for _, message in faults do
              { placed with Message = message } ]

let ruleErrors (model: Model) (faults: RuleError seq) : ModelError list =
    errors model [ for fault in faults -> fault.Key, fault.Message ]

/// The readers know a query by its key.
let private isQuery (table: string) =
    not (isNull table) && Regex.IsMatch(table, @"^(elements|sets)(\.\w+)*\.query$")

/// A query is no file that could be opened at a line, so its faults stand in the model, and a row is given in words.
let private inQuery (model: Model) (query: string) (fault: InputError) =
    let key = defaultArg (Option.ofObj fault.Key) query
    let name = if key = query then "the query" else query

    let text =
        if fault.Message.StartsWith(query + ": ", StringComparison.Ordinal) then
            fault.Message.Substring(query.Length + 2)
        else
            fault.Message

    let message =
        match Option.ofNullable fault.Line with
        | Some row -> $"Row {Text.whole row} of {name}: {text}"
        | None when key.StartsWith(query.Remove(query.Length - "query".Length), StringComparison.Ordinal) -> text
        | None when text.Contains(query, StringComparison.Ordinal) -> text
        | None -> query + ": " + text

    { error model (if model.Origin.Lines.ContainsKey key then key else query) message with
        Key = Some key }

/// A fault in a line of the data stays there, and names the model's line too if a key there is involved.
let private inFile (model: Model) (fault: InputError) =
    let inData =
        { File = Option.ofObj fault.File |> Option.map Paths.shown
          Line = Option.ofNullable fault.Line
          Key = Option.ofObj fault.Key
          Message = fault.Message }

    match inData.Key |> Option.map (fun key -> key, error model key fault.Message), inData.File with
    | Some(_, inModel), None -> inModel
    | Some(key, ({ File = Some _ } as inModel)), Some file when model.Origin.Lines.ContainsKey key ->
        if inData.Line.IsSome then
            { inData with
                Message = $"{fault.Message} ({inModel.File.Value}:{inModel.Line.Value})" }
        elif fault.Message.Contains(file, StringComparison.Ordinal) then
            inModel
        else
            { inModel with
                Message = file + ": " + fault.Message }
    | _ -> inData

let inputError (model: Model) (fault: InputError) : ModelError =
    if isQuery fault.File then
        inQuery model fault.File fault
    else
        inFile model fault

/// Does a step that may read data. With elements that stay in an engine, that is any which looks at a selection.
let reading (model: Model) (step: unit -> Result<'T, ModelError list>) : Result<'T, ModelError list> =
    try
        step ()
    with :? InputException as failure ->
        Error [ for fault in failure.Errors -> inputError model fault ]
