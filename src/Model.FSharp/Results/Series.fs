namespace FairCoverage

/// The best coverage found at each ratio.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Frontier internal (compiled: CompiledModel, points: Engine.Solution list) =
    let source = compiled.Source

    /// From the fairest to the best at any ratio, each with its own MaxRatio.
    member _.Points: SolveResult list =
        [ for point in points -> SolveResult(compiled, source, point) ]

    /// The model and its data.
    member _.Compiled: CompiledModel = compiled

    /// What to know about the data and the run.
    member _.Warnings: string list = Outcome.warnings compiled points

    /// The table that `faircov frontier` prints.
    member _.Summary: string = Summary.frontier compiled source points

    /// JSON with `points`, each a result.
    member _.ToJson() : string =
        ResultJson.points true compiled source points

    /// A row for each point.
    member _.ToCsv() : string =
        ResultCsv.points Tables.Axis.MaxRatio compiled points

    /// Writes .json or .csv, whole or not at all and never over an input. Timings are left out, so that it diffs well.
    member this.Save(path: string) : Result<unit, ModelError list> =
        Saving.save compiled path (fun () -> ResultJson.points false compiled source points) this.ToCsv

    /// The table and any warnings.
    override this.ToString() : string =
        Summary.withWarnings this.Warnings this.Summary

    member private this.Display = "\n" + this.ToString()

/// The best valid selection found for each number of sets.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Curve internal (compiled: CompiledModel, points: Engine.Solution list) =
    let source = compiled.Source

    let json timed =
        ResultJson.points timed compiled source points

    /// From the fewest sets to the most, each with its own SetCount.
    member _.Points: SolveResult list =
        points |> List.map (fun point -> SolveResult(compiled, source, point))

    /// The model that was asked, with its data.
    member _.Compiled: CompiledModel = compiled

    /// The table that `faircov curve` prints.
    member _.Summary: string = Summary.curve compiled source points

    /// What to know about the data and the runs.
    member _.Warnings: string list = Outcome.warnings compiled points

    /// JSON with `points`, each a result with `sets`.
    member _.ToJson() : string = json true

    /// A row for each number of sets.
    member _.ToCsv() : string =
        ResultCsv.points Tables.Axis.SetCount compiled points

    /// Writes .json or .csv, as Frontier.Save does.
    member this.Save(path: string) : Result<unit, ModelError list> =
        Saving.save compiled path (fun () -> json false) this.ToCsv

    /// The table and any warnings.
    override this.ToString() : string =
        Summary.withWarnings this.Warnings this.Summary

    member private this.Display = "\n" + this.ToString()
