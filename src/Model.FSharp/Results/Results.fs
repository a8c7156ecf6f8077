namespace FairCoverage

/// The exact figures of a selection.
type Score internal (selection: Engine.Evaluation, brokenRules: Engine.BrokenRule list) =
    internal new(selection: Engine.Evaluation) = Score(selection, List.ofSeq selection.BrokenRules)

    member internal _.Evaluation: Engine.Evaluation = selection

    /// The names of the chosen sets, in ordinal order.
    member _.Selected: string list = List.ofSeq selection.Selected

    /// The center of each chosen ball, when balls may lie anywhere.
    member _.Centers: float list list option =
        Option.ofObj selection.Centers |> Option.map (Seq.map List.ofSeq >> List.ofSeq)

    /// The weight of the covered elements.
    member _.Objective: float = selection.Objective

    /// max(covered / target) / min(covered / target) over the colors. None when one is not covered at all.
    member _.Ratio: float option = Option.ofNullable selection.Ratio

    /// The figures for each color.
    member _.Colors: Engine.ColorCoverage list = List.ofSeq selection.Colors

    /// The figures for each further attribute, in the model's order.
    member _.Attributes: Engine.AttributeCoverage list = List.ofSeq selection.Attributes

    /// The figure that the goal is about: the objective, the number of sets, the cost or the least share.
    member _.GoalValue: float = selection.GoalValue

    /// The sum over the elements of the number of chosen sets that hold each.
    member _.Frequency: decimal = selection.Frequency

    /// What the chosen sets cost together, when sets have costs.
    member _.Cost: decimal option = Option.ofNullable selection.Cost

    /// The rules that the selection does not keep.
    member _.BrokenRules: Engine.BrokenRule list = brokenRules

    /// True when every rule is kept.
    member _.IsValid: bool = brokenRules.IsEmpty

module internal Saving =
    let checkFormat (path: string) =
        OutputFile.checkExtension "A result" [ ".json"; ".csv" ] path

    let save (compiled: CompiledModel) (path: string) (json: unit -> string) (csv: unit -> string) =
        checkFormat path
        |> Result.bind (fun () ->
            EngineSpecs.attempt compiled.Model (fun () ->
                if Paths.extension path = ".json" then
                    json ()
                else
                    ResultCsv.forFile (csv ())))
        |> Result.bind (fun text -> OutputFile.write compiled.Inputs path (fun writer -> writer.Write text))

/// The result of a run. When no selection is valid, it has the nearest one found.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type SolveResult internal (compiled: CompiledModel, source: Data.SourceUse option, solution: Engine.Solution) =
    inherit Score(solution.Selection)

    /// What is known about the selection.
    member _.Status: Status = Status.Of solution.Status

    /// The algorithm that ran.
    member _.Algorithm: Algorithm = Outcome.algorithm solution

    /// The seed that it ran with.
    member _.Seed: int64 = solution.Seed

    /// The ratio that was allowed; Model.anyRatio when any was.
    member _.MaxRatio: decimal = solution.MaxRatio

    /// No valid selection has a greater objective. None when nothing is proven, and under another goal.
    member _.UpperBound: float option = Option.ofNullable solution.UpperBound

    /// No valid selection has a better GoalValue. None when nothing is proven.
    member _.GoalBound: float option = Figures.bound solution

    /// After Model.solveTop: the best valid selections found, by goal and then frequency. This one is the first.
    member _.Alternatives: Score list =
        Option.ofObj solution.Alternatives
        |> Option.toList
        |> Seq.concat
        |> Seq.map Score
        |> List.ofSeq

    /// True when it is proven that no better selection is left out of Alternatives.
    member _.AlternativesProven: bool = solution.AlternativesProven

    /// For a point of a curve, its number of sets.
    member _.SetCount: int option = Option.ofNullable solution.SetCount

    /// The figures on the rows that were set aside, when the model has a holdout.
    member _.Holdout: Engine.HoldoutEvaluation option =
        Option.ofObj (compiled.Problem.EvaluateHoldout solution.Selection)

    /// |bound − value| / value of the goal, for a valid selection with a bound.
    member _.Gap: float option = Option.ofNullable solution.Gap

    /// Why the run ended.
    member _.StoppedBy: StoppedBy = StoppedBy.Of solution.StoppedBy

    /// The value of the algorithm's LP, for the paper's algorithms that have one.
    member _.LpValue: float option = Option.ofNullable solution.LpValue

    /// What is proven for this instance, for the paper's algorithms.
    member _.Guarantee: Engine.Guarantee option = Option.ofObj solution.Guarantee

    /// The best selection found under the same rules on sets when colors are ignored.
    member _.ColorBlind: Score option =
        Option.ofObj solution.ColorBlind |> Option.map Score

    /// When no selection is valid: why, in the terms of the rules.
    member _.Reasons: string list = List.ofSeq solution.Reasons

    /// When only the ratio is broken: a max_ratio under which the selection is valid.
    member _.WorkingMaxRatio: decimal option = Option.ofNullable solution.WorkingMaxRatio

    /// What to know about the data and the run.
    member _.Warnings: string list = Outcome.warnings compiled [ solution ]

    /// What the elements had asked of a SQL engine when the run ended, if they come from one.
    member _.Source: Data.SourceUse option = source

    /// What each chosen set adds to those before it, the largest addition first.
    member _.Contributions: Engine.Contribution list =
        List.ofSeq (compiled.Problem.Contributions solution.Selection)

    /// The model and its data: positions for a map, and what it takes to repeat the run.
    member _.Compiled: CompiledModel = compiled

    /// The result as the engine gave it.
    member _.Solution: Engine.Solution = solution

    /// The text that `faircov solve` prints.
    member _.Summary: string = Summary.result compiled source solution

    /// The result as JSON, with its timings.
    member _.ToJson() : string =
        ResultJson.result true compiled source solution

    /// A row for each chosen set, with what it adds by color.
    member _.ToCsv() : string =
        ResultCsv.result compiled.Problem solution.Selection

    /// Writes .json, .csv or the chosen sites as .geojson, whole or not at all and never over an input. Timings are
    /// left out, so that it diffs well.
    member this.Save(path: string) : Result<unit, ModelError list> =
        SelectionFiles.save compiled solution.Selection path (fun () ->
            Saving.save compiled path (fun () -> ResultJson.result false compiled source solution) this.ToCsv)

    /// Reads the elements again, and writes each one's id, whether it is covered and by which sets, as .csv, .parquet
    /// or .geojson.
    member _.SaveCovered(path: string) : Result<unit, ModelError list> =
        SelectionFiles.saveCovered System.Threading.CancellationToken.None compiled solution.Selection path

    /// The summary and any warnings.
    override this.ToString() : string =
        Summary.withWarnings this.Warnings this.Summary

    member private this.Display = "\n" + this.ToString()

/// A stored selection, scored on today's data. A set that has left the data is a broken rule named "selected".
[<Sealed; StructuredFormatDisplay("{Display}")>]
type CheckResult internal (compiled: CompiledModel, stored: StoredSelection, scored: Scoring.Scored) =
    inherit Score(scored.Selection, scored.BrokenRules)

    /// The figures on the rows that were set aside, when the model has a holdout.
    member _.Holdout: Engine.HoldoutEvaluation option =
        Option.ofObj (compiled.Problem.EvaluateHoldout scored.Selection)

    /// The selection as it was given.
    member _.Stored: StoredSelection = stored

    /// What the elements had asked of a SQL engine once the selection was scored, if they come from one.
    member _.Source: Data.SourceUse option = scored.Source

    /// What to know about the data and the selection.
    member _.Warnings: string list = scored.Warnings

    /// The text that `faircov check` prints.
    member _.Summary: string = Summary.check compiled stored scored

    /// The figures as JSON, with `valid` and `brokenRules`.
    member _.ToJson() : string = ResultJson.check compiled stored scored

    /// A row for each chosen set, with what it adds by color.
    member _.ToCsv() : string =
        ResultCsv.result compiled.Problem scored.Selection

    /// Writes .json, .csv or the chosen sites as .geojson, whole or not at all and never over an input.
    member this.Save(path: string) : Result<unit, ModelError list> =
        SelectionFiles.save compiled scored.Selection path (fun () -> Saving.save compiled path this.ToJson this.ToCsv)

    /// Reads the elements again, and writes each one's id, whether it is covered and by which sets, as .csv, .parquet
    /// or .geojson.
    member _.SaveCovered(path: string) : Result<unit, ModelError list> =
        SelectionFiles.saveCovered System.Threading.CancellationToken.None compiled scored.Selection path

    /// The summary and any warnings.
    override this.ToString() : string =
        Summary.withWarnings this.Warnings this.Summary

    member private this.Display = "\n" + this.ToString()
