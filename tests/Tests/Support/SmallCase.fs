/// Small seeded instances, and brute force over them that shares no code with the engine.
module FairCoverage.Tests.SmallCase

open System
open FairCoverage.Engine

type Element =
    { Color: int
      Count: int64
      Weight: float
      Sets: int list }

type Case =
    { Colors: int
      SetCount: int
      Elements: Element list
      Parts: int list
      Rules: Rules }

let setName (set: int) = $"s%02d{set}"
let colorName (color: int) = $"c{color}"

let indices (names: string seq) =
    names |> Seq.map (fun name -> int (name.Substring 1)) |> List.ofSeq

let instance case =
    let builder = InstanceBuilder()

    for color in 0 .. case.Colors - 1 do
        builder.Color(colorName color) |> ignore

    for set in 0 .. case.SetCount - 1 do
        builder.Set(setName set) |> ignore

    for element in case.Elements do
        builder.Add(colorName element.Color, List.map setName element.Sets, element.Count, element.Weight)
        |> ignore

    builder.Build()

let problem case = Problem(instance case, case.Rules)

let proportions (parts: int list) =
    parts
    |> List.mapi (fun color part -> colorName color, decimal part)
    |> readOnlyDict
    |> Proportions.Of

/// The objective of a selection, and its covered elements by color.
let tally case (chosen: int list) =
    let covered = Array.zeroCreate<int64> case.Colors
    let mutable objective = 0.0

    for element in case.Elements do
        if element.Sets |> List.exists (fun set -> List.contains set chosen) then
            covered[element.Color] <- covered[element.Color] + element.Count
            objective <- objective + float element.Count * element.Weight

    objective, covered

let isValid case (chosen: int list) =
    let rules = case.Rules
    let _, covered = tally case chosen

    let _, population =
        tally
            { case with
                Elements = [ for e in case.Elements -> { e with Sets = [ 0 ] } ] }
            [ 0 ]

    let colors = [ 0 .. case.Colors - 1 ]

    let within (i, j) =
        decimal (covered[i] * int64 case.Parts[j])
        <= rules.MaxRatio * decimal (covered[j] * int64 case.Parts[i])

    let floorHolds color =
        match rules.MinCovered.TryGetValue(colorName color) with
        | true, share -> decimal covered[color] >= share * decimal population[color]
        | _ -> true

    Array.forall (fun count -> count > 0L) covered
    && List.forall within (List.allPairs colors colors)
    && List.forall floorHolds colors
    && (not rules.Exactly.HasValue || chosen.Length = rules.Exactly.Value)
    && (not rules.AtMost.HasValue || chosen.Length <= rules.AtMost.Value)
    && indices rules.Require |> List.forall (fun set -> List.contains set chosen)
    && indices rules.Forbid |> List.forall (fun set -> not (List.contains set chosen))
    && (not rules.Budget.HasValue
        || chosen |> List.sumBy (fun set -> rules.Costs[setName set]) <= rules.Budget.Value)

/// Every selection with an allowed number of sets.
let selections case =
    let rec choose size first =
        if size = 0 then
            [ [] ]
        else
            [ for set in first .. case.SetCount - size do
                  for rest in choose (size - 1) (set + 1) -> set :: rest ]

    if case.Rules.Exactly.HasValue then
        choose case.Rules.Exactly.Value 0
    else
        [ 0 .. case.Rules.AtMost.GetValueOrDefault case.SetCount ]
        |> List.collect (fun size -> choose size 0)

/// The best valid objective, or None when no selection is valid.
let optimum case =
    match selections case |> List.filter (isValid case) with
    | [] -> None
    | valid -> Some(valid |> List.map (tally case >> fst) |> List.max)

/// Exactly k sets, with a mix of equal and unequal proportions, weights, counts and tolerances.
let random (seed: int) =
    let rng = Random seed
    let colors, setCount = rng.Next(1, 4), rng.Next(4, 11)
    let weighted, counted = rng.Next 3 = 0, rng.Next 3 = 0
    let density = 0.1 + 0.3 * rng.NextDouble()
    let unequal = rng.Next 2 = 0
    let parts = [ for _ in 1..colors -> if unequal then rng.Next(1, 4) else 1 ]
    let ratios = [| 1m; 1.05m; 1.2m; 1.5m; 2m |]

    { Colors = colors
      SetCount = setCount
      Parts = parts
      Elements =
        [ for index in 0 .. rng.Next(8, 40) ->
              { Color = index % colors
                Count = if counted then int64 (rng.Next(1, 6)) else 1L
                Weight = if weighted then float (rng.Next(0, 40)) / 4.0 else 1.0
                Sets = [ 0 .. setCount - 1 ] |> List.filter (fun _ -> rng.NextDouble() < density) } ]
      Rules =
        Rules(
            Exactly = rng.Next(1, min 6 setCount),
            Proportions = proportions parts,
            MaxRatio = ratios[rng.Next ratios.Length]
        ) }

/// A case of `random` under a mix of at_most, budget, require, forbid and min_covered.
let randomWithRules (seed: int) =
    let case = random seed
    let rng = Random(seed + 1_000_003)
    let k = case.Rules.Exactly.Value

    let shuffled =
        [ 0 .. case.SetCount - 1 ]
        |> List.sortBy (fun _ -> rng.Next())
        |> List.map setName

    let costs =
        readOnlyDict [ for name in shuffled -> name, decimal (rng.Next(0, 30)) / 10m ]

    let size = rng.Next 3
    let budgeted = size = 2 || rng.Next 3 = 0

    let floors =
        [ for color in 0 .. case.Colors - 1 do
              if rng.Next 4 = 0 then
                  colorName color, decimal (rng.Next(1, 7)) / 10m ]

    { case with
        Rules =
            Rules(
                Exactly = (if size = 0 then Nullable k else Nullable()),
                AtMost = (if size = 1 then Nullable k else Nullable()),
                Budget =
                    (if budgeted then
                         Nullable(decimal (rng.Next(5, 80)) / 10m)
                     else
                         Nullable()),
                Costs = costs,
                Require = Array.ofList (List.take (max 0 (rng.Next 4 - 1)) shuffled),
                Forbid = Array.ofList (shuffled |> List.rev |> List.take (max 0 (rng.Next 4 - 1))),
                MinCovered = readOnlyDict floors,
                Proportions = case.Rules.Proportions,
                MaxRatio = case.Rules.MaxRatio
            ) }

let withMaxRatio (ratio: decimal) case =
    let rules = case.Rules

    { case with
        Rules =
            Rules(
                Exactly = rules.Exactly,
                AtMost = rules.AtMost,
                Budget = rules.Budget,
                Costs = rules.Costs,
                Require = rules.Require,
                Forbid = rules.Forbid,
                MinCovered = rules.MinCovered,
                Proportions = rules.Proportions,
                MaxRatio = ratio
            ) }

/// A case of a chosen size, in which each set has its own popularity with each color, so that fairness costs something.
let sized (seed: int) (setCount: int) (elementCount: int) (k: int) =
    let rng = Random seed
    let colors, weighted = rng.Next(2, 5), seed % 3 = 0
    let parts = [ for _ in 1..colors -> rng.Next(2, 4) ]
    let density = 3.0 / float k

    let popularity =
        Array2D.init setCount colors (fun _ color -> density * rng.NextDouble() ** (2.0 + float color / 2.0))

    { Colors = colors
      SetCount = setCount
      Parts = parts
      Elements =
        [ for index in 1..elementCount ->
              { Color = index % colors
                Count = int64 (rng.Next(1, 3))
                Weight = if weighted then float (rng.Next(1, 40)) / 4.0 else 1.0
                Sets =
                  [ 0 .. setCount - 1 ]
                  |> List.filter (fun set -> rng.NextDouble() < popularity[set, index % colors]) } ]
      Rules = Rules(Exactly = k, Proportions = proportions parts, MaxRatio = [| 1.02m; 1.1m |][seed % 2]) }
