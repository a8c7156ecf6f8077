/// Results as JSON. Without timings, the same run gives the same bytes.
module internal FairCoverage.ResultJson

open System
open System.IO
open System.Text
open System.Text.Encodings.Web
open System.Text.Json

type private Utf8JsonWriter with
    member json.Figure(name: string, value: Nullable<float>) =
        if value.HasValue && Double.IsFinite value.Value then
            json.WriteNumber(name, value.Value)
        else
            json.WriteNull name

    member json.Texts(name: string, texts: string seq) =
        json.WriteStartArray name

        for text in texts do
            json.WriteStringValue text

        json.WriteEndArray()

    member json.Objects(name: string, items: 'T seq, write: 'T -> unit) =
        json.WriteStartArray name

        for item in items do
            json.WriteStartObject()
            write item
            json.WriteEndObject()

        json.WriteEndArray()

    member json.Object(name: string, write: unit -> unit) =
        json.WriteStartObject name
        write ()
        json.WriteEndObject()

let private document (write: Utf8JsonWriter -> unit) =
    use bytes = new MemoryStream()

    // Accents stay readable. The text is for files and pipes; whoever puts it in a page must escape it.
    let options =
        JsonWriterOptions(Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping)

    use json = new Utf8JsonWriter(bytes, options)
    json.WriteStartObject()
    write json
    json.WriteEndObject()
    json.Flush()
    Encoding.UTF8.GetString(bytes.ToArray()) + "\n"

let private selection (json: Utf8JsonWriter) (selection: Engine.Evaluation) =
    json.Texts("selected", selection.Selected)

    if not (isNull selection.Centers) then
        json.WriteStartArray "centers"

        for center in selection.Centers do
            json.WriteStartArray()

            for coordinate in center do
                json.WriteNumberValue coordinate

            json.WriteEndArray()

        json.WriteEndArray()

    json.WriteNumber("objective", selection.Objective)

    if selection.Cost.HasValue then
        json.WriteNumber("cost", selection.Cost.Value)

let private colors (json: Utf8JsonWriter) (selection: Engine.Evaluation) =
    let write (color: Engine.ColorCoverage) =
        json.WriteString("name", color.Name)
        json.WriteNumber("target", color.Target)
        json.WriteNumber("population", color.Population)
        json.WriteNumber("covered", color.Covered)
        json.WriteNumber("share", color.Share)

    json.Objects("colors", selection.Colors, write)

let private brokenRules (json: Utf8JsonWriter) (rules: Engine.BrokenRule seq) =
    let write (broken: Engine.BrokenRule) =
        json.WriteString("rule", broken.Rule)
        json.WriteString("message", broken.Message)

    json.Objects("brokenRules", rules, write)

let private guarantee (json: Utf8JsonWriter) (guarantee: Engine.Guarantee) =
    json.Figure("coverageFactor", guarantee.CoverageFactor)
    json.Figure("ratio", guarantee.Ratio)
    json.WriteNumber("maxSets", guarantee.MaxSets)
    json.WriteBoolean("inExpectation", guarantee.InExpectation)
    json.Texts("assumes", guarantee.Assumes)

let private colorBlind (json: Utf8JsonWriter) (blind: Engine.Evaluation) =
    selection json blind
    json.Figure("ratio", blind.Ratio)
    colors json blind

let private closing (json: Utf8JsonWriter) (timed: bool) (compiled: CompiledModel) (solutions: Engine.Solution list) =
    json.Texts("warnings", Outcome.warnings compiled solutions)

    if timed then
        json.WriteStartObject "seconds"
        json.WriteNumber("read", Math.Round(compiled.ReadTime.TotalSeconds, 3))
        json.WriteNumber("solve", Math.Round(Outcome.elapsed solutions, 3))
        json.WriteEndObject()

let private fields (json: Utf8JsonWriter) (timed: bool) (compiled: CompiledModel) (solution: Engine.Solution) =
    json.WriteNumber("format", Entries.Format)
    json.WriteString("status", string (Status.Of solution.Status))
    json.WriteString("algorithm", string (Outcome.algorithm solution))
    json.WriteNumber("seed", solution.Seed)
    selection json solution.Selection
    json.Figure("upperBound", solution.UpperBound)
    json.Figure("gap", solution.Gap)
    json.Figure("ratio", solution.Selection.Ratio)
    json.WriteNumber("maxRatio", solution.MaxRatio)
    colors json solution.Selection
    brokenRules json solution.Selection.BrokenRules

    if solution.Reasons.Count > 0 then
        json.Texts("reasons", solution.Reasons)

    if solution.WorkingMaxRatio.HasValue then
        json.WriteNumber("workingMaxRatio", solution.WorkingMaxRatio.Value)

    if solution.LpValue.HasValue then
        json.Figure("lpValue", solution.LpValue)

    if not (isNull solution.Guarantee) then
        json.Object("guarantee", fun () -> guarantee json solution.Guarantee)

    if not (isNull solution.ColorBlind) then
        json.Object("colorBlind", fun () -> colorBlind json solution.ColorBlind)

    json.WriteString("stoppedBy", string (StoppedBy.Of solution.StoppedBy))
    closing json timed compiled [ solution ]

let result (timed: bool) (compiled: CompiledModel) (solution: Engine.Solution) =
    document (fun json -> fields json timed compiled solution)

let frontier (timed: bool) (compiled: CompiledModel) (points: Engine.Solution list) =
    document (fun json ->
        json.WriteNumber("format", Entries.Format)
        json.Objects("points", points, fields json timed compiled)
        closing json timed compiled points)

let check (compiled: CompiledModel) (stored: StoredSelection) (scored: Scoring.Scored) =
    document (fun json ->
        json.WriteNumber("format", Entries.Format)
        json.WriteBoolean("valid", scored.BrokenRules.IsEmpty)

        json.WriteString(
            "status",
            string (
                if scored.BrokenRules.IsEmpty then
                    Status.Feasible
                else
                    Status.Unknown
            )
        )

        selection json scored.Selection
        json.Figure("ratio", scored.Selection.Ratio)
        json.WriteNumber("maxRatio", compiled.Model.Fairness.MaxRatio)
        colors json scored.Selection
        brokenRules json scored.BrokenRules

        if stored.Objective.IsSome then
            json.WriteStartObject "stored"
            json.Figure("objective", Option.toNullable stored.Objective)
            json.Figure("ratio", Option.toNullable stored.Ratio)
            json.WriteEndObject()

        json.Texts("warnings", scored.Warnings))
