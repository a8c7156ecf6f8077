/// Scores a stored selection on today's data.
module internal FairCoverage.Scoring

open System
open System.Collections.Generic

type Scored =
    { Selection: Engine.Evaluation
      BrokenRules: Engine.BrokenRule list
      Warnings: string list
      Source: Data.SourceUse option }

/// Sends the last query that showing a selection could need, so that none fails once the result is being written.
let settle (compiled: CompiledModel) (selection: Engine.Evaluation) : unit =
    if compiled.Problem.Instance.IsRemote then
        compiled.Problem.Contributions selection |> ignore

/// A set that has left the data breaks the selection just as a rule does. The others are still scored.
let private named (compiled: CompiledModel) (selected: string list) =
    let instance = compiled.Problem.Instance
    let names = selected |> List.map (EngineSpecs.setName instance)

    let known, gone =
        List.distinct names
        |> List.partition (fun name -> instance.IndexOfSet name >= 0)

    let repeated =
        [| for name, times in List.countBy id names do
               if times > 1 then
                   name |]

    let selection = compiled.Problem.Evaluate known
    settle compiled selection

    { Selection = selection
      BrokenRules =
        [ if not gone.IsEmpty then
              let hint = Engine.Spelling.Hint(gone.Head, instance.SetNames)
              Engine.BrokenRule("selected", $"The data has no set {Engine.Spelling.List gone}.{hint}")
          yield! selection.BrokenRules ]
      Warnings =
        [ yield! compiled.Warnings
          if repeated.Length > 0 then
              $"Listed more than once, and counted once: {Engine.Spelling.List repeated}." ]
      Source = compiled.Source }

let private centered (compiled: CompiledModel) (centers: float list list) =
    let selection =
        compiled.Problem.EvaluateCenters [| for center in centers -> Array.ofList center :> IReadOnlyList<float> |]

    { Selection = selection
      BrokenRules = List.ofSeq selection.BrokenRules
      Warnings = compiled.Warnings
      Source = compiled.Source }

let score (compiled: CompiledModel) (stored: StoredSelection) : Result<Scored, ModelError list> =
    let refuse message =
        Error [ Errors.atKey "centers" message ]

    match compiled.Problem.Instance.Balls, stored.Centers with
    | null, None -> EngineSpecs.attempt compiled.Model (fun () -> named compiled stored.Selected)
    | null, Some _ ->
        refuse "The selection has centers, but this model's sets have names. Check it against its own model."
    | _, None -> refuse "This model's balls may lie anywhere, so a selection needs its centers. Check a stored result."
    | balls, Some centers ->
        if
            centers
            |> List.forall (fun center -> center.Length = balls.Dimension && List.forall Double.IsFinite center)
        then
            Ok(centered compiled centers)
        else
            refuse $"Each center needs {balls.Dimension} finite coordinates for this model."
