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

let options (settings: Settings) =
    Engine.SolveOptions(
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
let colorName (instance: Engine.Instance) (name: string) =
    let isLike (color: string) =
        color.Equals(normalized name, StringComparison.OrdinalIgnoreCase)

    if Seq.contains name instance.ColorNames then
        name
    else
        instance.ColorNames |> Seq.tryFind isLike |> Option.defaultValue name

let rules (instance: Engine.Instance) (costs: IReadOnlyDictionary<string, decimal>) (model: Model) =
    let byColor (numbers: (string * decimal) list) =
        let byName = Dictionary<string, decimal>()

        for color, number in numbers do
            byName[colorName instance color] <- number

        byName

    let exactly, atMost =
        match model.Select.Size with
        | Some(SetCount.Exactly count) -> Nullable count, Nullable()
        | Some(SetCount.AtMost count) -> Nullable(), Nullable count
        | None -> Nullable(), Nullable()

    Engine.Rules(
        Exactly = exactly,
        AtMost = atMost,
        Budget = Option.toNullable model.Select.Budget,
        Costs = costs,
        Require = [| for name in model.Select.Require -> setName instance name |],
        Forbid = [| for name in model.Select.Forbid -> setName instance name |],
        MaxRatio = model.Fairness.MaxRatio,
        MinCovered = byColor model.Fairness.MinCovered,
        Proportions =
            match model.Fairness.Proportions with
            | Proportions.Equal -> Engine.Proportions.Equal
            | Proportions.Population -> Engine.Proportions.Population
            | Proportions.Shares shares -> Engine.Proportions.Of(byColor shares)
    )

/// Runs a step of the engine, and places its complaints about the rules in the model.
let attempt (model: Model) (step: unit -> 'T) : Result<'T, ModelError list> =
    try
        Ok(step ())
    with :? Engine.InvalidProblemException as failure ->
        Error(Locate.ruleErrors model failure.Errors)
