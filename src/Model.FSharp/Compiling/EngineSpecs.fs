/// A model's rules and settings in the terms of the engine.
module internal FairCoverage.EngineSpecs

open System
open System.Collections.Generic

let algorithm (algorithm: Algorithm) =
    match algorithm with
    | Algorithm.Auto -> Engine.Algorithm.Auto
    | Algorithm.Exact -> Engine.Algorithm.Exact
    | Algorithm.Large -> Engine.Algorithm.Large
    | Algorithm.Medium -> Engine.Algorithm.Medium
    | Algorithm.Small -> Engine.Algorithm.Small
    | Algorithm.Iterated -> Engine.Algorithm.Iterated
    | Algorithm.Segregated -> Engine.Algorithm.Segregated
    | Algorithm.Greedy -> Engine.Algorithm.Greedy
    | Algorithm.Geometric -> Engine.Algorithm.Geometric

/// Kept within what a TimeSpan holds. A limit above zero stays above zero.
let private timeSpan (seconds: float) =
    if seconds > 0.0 then
        TimeSpan.FromSeconds(Math.Clamp(seconds, 1e-6, 1e9))
    else
        TimeSpan.Zero

let optionsWith (top: int option) (settings: Settings) =
    Engine.SolveOptions(
        Top = Option.toNullable top,
        Algorithm = algorithm settings.Algorithm,
        Seed = settings.Seed,
        Effort = settings.Effort,
        TimeLimit = (settings.TimeLimit |> Option.map timeSpan |> Option.toNullable),
        Gap = settings.Gap,
        Threads = Option.toNullable settings.Threads,
        Rounds = Option.toNullable settings.Rounds,
        Variant =
            match settings.Variant with
            | None -> Engine.IteratedVariant.Automatic
            | Some Variant.FewColors -> Engine.IteratedVariant.FewColors
            | Some Variant.AnyColors -> Engine.IteratedVariant.AnyColors
    )

let options (settings: Settings) = optionsWith None settings

/// A name as the readers store it: trimmed, with its accents composed.
let normalized (name: string) =
    try
        name.Trim().Normalize()
    with :? ArgumentException ->
        name

let setName (instance: Engine.Instance) (name: string) =
    if instance.IndexOfSet name >= 0 then
        name
    else
        normalized name

/// The readers merge colors that differ only in case, so the model's spelling may not be the one that they kept.
let private colorName (colors: string seq) (name: string) =
    let isLike (color: string) =
        color.Equals(normalized name, StringComparison.OrdinalIgnoreCase)

    if Seq.contains name colors then
        name
    else
        colors |> Seq.tryFind isLike |> Option.defaultValue name

let private byColor (colors: string seq) (numbers: (string * decimal) list) =
    let byName = Dictionary<string, decimal>()

    for color, number in numbers do
        byName[colorName colors color] <- number

    byName

let private proportions (colors: string seq) (proportions: Proportions) =
    match proportions with
    | Proportions.Equal -> Engine.Proportions.Equal
    | Proportions.Population -> Engine.Proportions.Population
    | Proportions.Shares shares -> Engine.Proportions.Of(byColor colors shares)

let private attributeRules (instance: Engine.Instance) (attribute: Coloring) =
    let colors =
        [ for known in instance.Attributes do
              if known.Name = attribute.Name then
                  yield! known.ColorNames ]

    Engine.AttributeRules(
        Proportions = proportions colors attribute.Proportions,
        MaxRatio = Option.toNullable attribute.MaxRatio,
        MinCovered = byColor colors attribute.MinCovered
    )

let private goal (goal: Goal) =
    match goal with
    | Goal.MostCovered -> Engine.Goal.MostCovered
    | Goal.FewestSets -> Engine.Goal.FewestSets
    | Goal.LeastCost -> Engine.Goal.LeastCost
    | Goal.WorstOff -> Engine.Goal.WorstOff

/// The groups of sets that a rule picked by their details. One that was not asked of the data picks no set.
let private picked (data: Data.LoadedData) (key: string) =
    match data.Picked.TryGetValue key with
    | true, groups -> List.ofSeq groups
    | _ -> [ Data.PickedSets("no sets", [||]) ]

let private setLimits (data: Data.LoadedData) (index: int, limit: Limit) =
    let among (names: IReadOnlyList<string>) (description: string) =
        Engine.SetLimit(
            names,
            AtLeast = Option.toNullable limit.AtLeast,
            AtMost = Option.toNullable limit.AtMost,
            Name = description,
            Key = Limit.key index
        )

    match limit.Among with
    | Among.Named names -> [ among [| for name in names -> setName data.Instance name |] null ]
    | _ -> [ for group in picked data (Limit.key index) -> among group.Names group.Description ]

let rules (data: Data.LoadedData) (model: Model) =
    let instance = data.Instance
    let question = model.Question

    let named (names: string list) (key: string) =
        [| for name in names do
               setName instance name
           yield! (picked data key).Head.Names |]

    let exactly, atMost =
        match model.Select.Size with
        | Some(SetCount.Exactly count) -> Nullable count, Nullable()
        | Some(SetCount.AtMost count) -> Nullable(), Nullable count
        | None -> Nullable(), Nullable()

    let sites =
        Option.ofObj data.Map
        |> Option.filter (fun map -> map.Sites.Count > 0)
        |> Option.map (fun map -> Engine.SitePositions(map.Metric, map.Sites))

    Engine.Rules(
        Exactly = exactly,
        AtMost = atMost,
        Budget = Option.toNullable model.Select.Budget,
        Costs = data.Costs,
        Require = named model.Select.Require "select.require_where",
        Forbid = named model.Select.Forbid "select.forbid_where",
        Limits = Array.ofList (List.collect (setLimits data) (List.indexed question.Limits)),
        Apart = Option.toNullable question.Apart,
        Sites = Option.toObj sites,
        Goal = goal model.Goal,
        Cover = Option.toNullable question.Cover,
        Depth = question.Depth,
        MaxRatio = Ratios.inForce model model.WrittenRatio,
        MinCovered = byColor instance.ColorNames model.Fairness.MinCovered,
        Proportions = proportions instance.ColorNames model.Fairness.Proportions,
        By = readOnlyDict [ for attribute in question.Attributes -> attribute.Name, attributeRules instance attribute ]
    )

/// Runs a step of the engine, and places its complaints about the rules in the model.
let attempt (model: Model) (step: unit -> 'T) : Result<'T, ModelError list> =
    try
        Locate.reading model (step >> Ok)
    with :? Engine.InvalidProblemException as failure ->
        Error(Locate.ruleErrors model failure.Errors)
