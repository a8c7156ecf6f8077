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

let private colors (json: Utf8JsonWriter) (colors: Engine.ColorCoverage seq) =
    let write (color: Engine.ColorCoverage) =
        json.WriteString("name", color.Name)
        json.WriteNumber("target", color.Target)
        json.WriteNumber("population", color.ExactPopulation)
        json.WriteNumber("covered", color.ExactCovered)
        json.WriteNumber("share", color.Share)

    json.Objects("colors", colors, write)

let private maxRatio (json: Utf8JsonWriter) (limit: Nullable<decimal>) =
    if limit.HasValue then
        json.WriteNumber("maxRatio", limit.Value)
    else
        json.WriteNull "maxRatio"

let private interval (json: Utf8JsonWriter) (interval: Engine.RatioInterval) =
    json.WriteStartArray "ratioInterval"

    for bound in [ interval.Low; interval.High.GetValueOrDefault infinity ] do
        if Double.IsFinite bound then
            json.WriteNumberValue bound
        else
            json.WriteNullValue()

    json.WriteEndArray()

let private attributes (json: Utf8JsonWriter) (attributes: Engine.AttributeCoverage seq) =
    let write (attribute: Engine.AttributeCoverage) =
        json.WriteString("name", attribute.Name)
        json.Figure("ratio", attribute.Ratio)
        Option.iter (interval json) (Option.ofObj attribute.RatioInterval)
        maxRatio json attribute.MaxRatio
        colors json attribute.Colors

    if not (Seq.isEmpty attributes) then
        json.Objects("attributes", attributes, write)

let private fairness (json: Utf8JsonWriter) (selection: Engine.Evaluation) =
    json.Figure("ratio", selection.Ratio)
    maxRatio json selection.MaxRatio
    colors json selection.Colors
    attributes json selection.Attributes

let private goal (json: Utf8JsonWriter) (goal: Goal) (selection: Engine.Evaluation) (bound: float option) =
    let write () =
        json.WriteString("name", string goal)
        json.WriteNumber("value", selection.GoalValue)
        json.Figure("bound", Option.toNullable bound)

    if goal <> Goal.MostCovered then
        json.Object("goal", write)

let private holdout (json: Utf8JsonWriter) (unseen: Engine.HoldoutEvaluation) =
    json.WriteNumber("rows", unseen.Rows)
    json.WriteNumber("objective", unseen.Objective)
    json.WriteNumber("coveredShare", unseen.CoveredShare)
    json.Figure("ratio", unseen.Ratio)
    interval json unseen.RatioInterval
    colors json unseen.Colors
    attributes json unseen.Attributes

/// What every scored selection has after its names and objective.
let private figures
    (json: Utf8JsonWriter)
    (compiled: CompiledModel)
    (selection: Engine.Evaluation)
    (bound: float option)
    =
    goal json compiled.Model.Goal selection bound
    fairness json selection
    json.WriteNumber("frequency", selection.Frequency)

    match compiled.Problem.EvaluateHoldout selection with
    | null -> ()
    | unseen -> json.Object("holdout", fun () -> holdout json unseen)

let private brokenRules (json: Utf8JsonWriter) (rules: Engine.BrokenRule seq) =
    let write (broken: Engine.BrokenRule) =
        json.WriteString("rule", broken.Rule)

        if not (isNull broken.Attribute) then
            json.WriteString("attribute", broken.Attribute)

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
    colors json blind.Colors
    attributes json blind.Attributes

let private source (json: Utf8JsonWriter) (used: Data.SourceUse option) =
    for source in Option.toList used do
        json.WriteStartObject "source"
        json.WriteString("engine", source.Engine)
        json.WriteNumber("rows", source.Rows)
        json.WriteNumber("rowsFetched", source.RowsFetched)
        json.WriteNumber("passes", source.Passes)
        json.WriteEndObject()

let private closing
    (json: Utf8JsonWriter)
    (timed: bool)
    (compiled: CompiledModel)
    (used: Data.SourceUse option)
    (solutions: Engine.Solution list)
    =
    source json used
    json.Texts("warnings", Outcome.warnings compiled solutions)

    if timed then
        json.WriteStartObject "seconds"
        json.WriteNumber("read", Math.Round(compiled.ReadTime.TotalSeconds, 3))
        json.WriteNumber("solve", Math.Round(Outcome.elapsed solutions, 3))
        json.WriteEndObject()

let private fields
    (json: Utf8JsonWriter)
    (timed: bool)
    (compiled: CompiledModel)
    (used: Data.SourceUse option)
    (solution: Engine.Solution)
    =
    json.WriteNumber("format", Entries.Format)
    json.WriteString("status", string (Status.Of solution.Status))
    json.WriteString("algorithm", string (Outcome.algorithm solution))
    json.WriteNumber("seed", solution.Seed)

    if solution.SetCount.HasValue then
        json.WriteNumber("sets", solution.SetCount.Value)

    selection json solution.Selection
    json.Figure("upperBound", solution.UpperBound)
    json.Figure("gap", solution.Gap)
    figures json compiled solution.Selection (Figures.bound solution)
    brokenRules json solution.Selection.BrokenRules

    if not (isNull solution.Alternatives) then
        let write (alternative: Engine.Evaluation) =
            selection json alternative
            figures json compiled alternative (Figures.bound solution)

        json.Objects("alternatives", solution.Alternatives, write)
        json.WriteBoolean("alternativesProven", solution.AlternativesProven)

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
    closing json timed compiled used [ solution ]

let result (timed: bool) (compiled: CompiledModel) (used: Data.SourceUse option) (solution: Engine.Solution) =
    document (fun json -> fields json timed compiled used solution)

/// A frontier or a curve.
let points (timed: bool) (compiled: CompiledModel) (used: Data.SourceUse option) (points: Engine.Solution list) =
    document (fun json ->
        json.WriteNumber("format", Entries.Format)
        json.Objects("points", points, fields json timed compiled None)
        closing json timed compiled used points)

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
        figures json compiled scored.Selection None
        brokenRules json scored.BrokenRules

        if stored.Objective.IsSome then
            json.WriteStartObject "stored"
            json.Figure("objective", Option.toNullable stored.Objective)
            json.Figure("ratio", Option.toNullable stored.Ratio)
            json.WriteEndObject()

        source json scored.Source
        json.Texts("warnings", scored.Warnings))
