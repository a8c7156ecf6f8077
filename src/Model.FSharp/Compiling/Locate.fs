/// Places errors on the lines of a model's file.
module internal FairCoverage.Locate

open System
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

/// A fault in a line of the data stays there, and names the model's line too if a key there is involved.
let inputError (model: Model) (fault: InputError) : ModelError =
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
