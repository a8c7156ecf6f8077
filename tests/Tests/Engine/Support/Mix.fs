/// Seeded instances with a random mix of every rule and goal, and brute force over them that shares no code with the
/// engine.
module FairCoverage.Tests.Engine.Mix

open System
open System.Collections.Generic
open FairCoverage.Engine
open FairCoverage.Tests.SmallCase

type Row =
    {
        /// One for each attribute, the elements' own first. None counts for no color.
        Colors: int option list
        Count: decimal
        Weight: decimal
        Holders: int list
    }

type Attribute =
    {
        ColorCount: int
        /// None for the proportions of the population.
        Shares: int list option
        Limit: decimal option
        Floors: (int * decimal) list
    }

type Mix =
    { Sets: int
      Rows: Row list
      Attributes: Attribute list
      Goal: Goal
      Exactly: int option
      AtMost: int option
      Budget: decimal option
      Costs: decimal array
      Required: int list
      Forbidden: int list
      Cover: decimal option
      Depth: int
      Limits: (int list * int option * int option) list
      Apart: float option
      Places: (float * float) array }

type Scored =
    {
        Chosen: int list
        Objective: decimal
        /// The goal's figure, negated where less is better.
        Score: decimal
        Frequency: decimal
    }

let private attribute (rng: Random) (colorCount: int) =
    { ColorCount = colorCount
      Shares =
        if rng.Next 2 = 0 then
            None
        else
            Some [ for _ in 1..colorCount -> rng.Next(2, 4) ]
      Limit = [| None; Some 1.1m; Some 1.3m; Some 1.6m; Some 2.5m; Some 4m |][rng.Next 6]
      Floors =
        [ for color in 0 .. colorCount - 1 do
              if rng.Next 7 = 0 then
                  color, decimal (rng.Next(1, 6)) / 10m ] }

let private rows (rng: Random) (sets: int) (count: int) (density: float) (attributes: Attribute list) =
    let countKind, isWeighted = rng.Next 3, rng.Next 3 = 0

    [ for index in 0 .. count - 1 ->
          { Colors =
              [ for place, attribute in List.indexed attributes ->
                    if index < 4 then Some(index % attribute.ColorCount)
                    elif place > 0 && rng.Next 10 = 0 then None
                    else Some(rng.Next attribute.ColorCount) ]
            Count = [| 1m; decimal (rng.Next(1, 6)); decimal (rng.Next(300, 3000)) / 1000m |][countKind]
            Weight = if isWeighted then decimal (rng.Next(0, 30)) / 10m else 1m
            Holders = [ 0 .. sets - 1 ] |> List.filter (fun _ -> rng.NextDouble() < density) } ]

/// With so many sets and rows, and no more than `most` chosen unless the goal leaves the number open.
let sized (seed: int) (sets: int) (rowCount: int) (most: int) =
    let rng = Random seed

    let sometimes (chances: int) (make: unit -> 'T) =
        if rng.Next chances = 0 then Some(make ()) else None

    let someSets () =
        [ 0 .. sets - 1 ] |> List.filter (fun _ -> rng.Next 3 = 0)

    let attributes =
        attribute rng (rng.Next(1, 4))
        :: [ for _ in 1 .. rng.Next 3 -> attribute rng (rng.Next(2, 4)) ]

    let goal =
        [| Goal.MostCovered
           Goal.MostCovered
           Goal.FewestSets
           Goal.LeastCost
           Goal.WorstOff |][rng.Next 5]

    let minimizes = goal = Goal.FewestSets || goal = Goal.LeastCost
    let depth = [| 1; 1; 1; 2; 2; 3 |][rng.Next 6]
    let size = rng.Next(min most (depth + 1), most + 1)
    let sizeKind = if minimizes && sets <= 10 then rng.Next 5 else rng.Next 2
    let density = min 0.7 (float depth * (0.5 + rng.NextDouble()) / float size)
    let order = [ 0 .. sets - 1 ] |> List.sortBy (fun _ -> rng.Next())

    { Sets = sets
      Rows = rows rng sets rowCount density attributes
      Attributes = attributes
      Goal = goal
      Exactly = (if sizeKind = 0 then Some size else None)
      AtMost = (if sizeKind = 1 then Some size else None)
      Budget = sometimes 4 (fun () -> decimal (size * rng.Next(10, 25)) / 10m)
      Costs = Array.init sets (fun _ -> decimal (rng.Next(0, 30)) / 10m)
      Required = List.take (max 0 (rng.Next 5 - 2)) order
      Forbidden = order |> List.rev |> List.take (max 0 (rng.Next 4 - 1))
      Cover = sometimes (if minimizes then 1 else 4) (fun () -> decimal (rng.Next(1, 8)) / 10m)
      Depth = depth
      Limits =
        [ for _ in 1 .. max 0 (rng.Next 5 - 2) ->
              let least = sometimes 2 (fun () -> 1)

              someSets (),
              least,
              (if least.IsSome then
                   sometimes 2 (fun () -> 2)
               else
                   Some(rng.Next 3)) ]
      Apart = sometimes 3 (fun () -> float (rng.Next(1, 4)))
      Places = Array.init sets (fun _ -> float (rng.Next 8), float (rng.Next 8)) }

let random (seed: int) =
    sized seed (5 + seed % 6) (12 + seed % 40) 5

let private attributeName (place: int) = $"a{place}"

let private rulesOf (attribute: Attribute) =
    AttributeRules(
        Proportions =
            (attribute.Shares
             |> Option.map proportions
             |> Option.defaultValue Proportions.Population),
        MaxRatio = defaultArg attribute.Limit Rules.NoMaxRatio,
        MinCovered = readOnlyDict [ for color, share in attribute.Floors -> colorName color, share ]
    )

let problem (mix: Mix) =
    let builder = InstanceBuilder()
    let names (sets: int list) = [| for set in sets -> setName set |]

    for set in 0 .. mix.Sets - 1 do
        builder.Set(setName set) |> ignore

    for row in mix.Rows do
        let further =
            [ for place, color in List.tail (List.indexed row.Colors) do
                  for color in Option.toList color do
                      attributeName place, colorName color ]

        ElementRow(
            names row.Holders,
            Color = colorName row.Colors.Head.Value,
            Count = row.Count,
            Weight = float row.Weight,
            Attributes = readOnlyDict further
        )
        |> builder.Add
        |> ignore

    let own = rulesOf mix.Attributes.Head

    let positions =
        [ for set, (x, y) in Array.indexed mix.Places -> setName set, [| x; y |] :> IReadOnlyList<float> ]

    Problem(
        builder.Build(),
        Rules(
            Goal = mix.Goal,
            Exactly = Option.toNullable mix.Exactly,
            AtMost = Option.toNullable mix.AtMost,
            Budget = Option.toNullable mix.Budget,
            Costs = readOnlyDict [ for set, cost in Array.indexed mix.Costs -> setName set, cost ],
            Require = names mix.Required,
            Forbid = names mix.Forbidden,
            Proportions = own.Proportions,
            MaxRatio = own.MaxRatio.Value,
            MinCovered = own.MinCovered,
            By =
                readOnlyDict
                    [ for place, other in List.tail (List.indexed mix.Attributes) -> attributeName place, rulesOf other ],
            Cover = Option.toNullable mix.Cover,
            Depth = mix.Depth,
            Limits =
                [| for sets, least, most in mix.Limits ->
                       SetLimit(names sets, AtLeast = Option.toNullable least, AtMost = Option.toNullable most) |],
            Apart = Option.toNullable mix.Apart,
            Sites = SitePositions(Metric.Plane, readOnlyDict positions)
        )
    )

let private tally (mix: Mix) (rows: Row list) =
    [ for place, attribute in List.indexed mix.Attributes ->
          let counts = Array.zeroCreate<decimal> attribute.ColorCount

          for row in rows do
              for color in Option.toList row.Colors[place] do
                  counts[color] <- counts[color] + row.Count

          counts ]

let private keepsColors (attribute: Attribute) (population: decimal array) (covered: decimal array) =
    let parts =
        attribute.Shares
        |> Option.map (List.map decimal >> Array.ofList)
        |> Option.defaultValue population

    let colors = [ 0 .. attribute.ColorCount - 1 ]

    let keepsRatio limit =
        List.allPairs colors colors
        |> List.forall (fun (i, j) -> covered[i] > 0m && covered[i] * parts[j] <= limit * covered[j] * parts[i])

    Option.forall keepsRatio attribute.Limit
    && attribute.Floors
       |> List.forall (fun (color, share) -> covered[color] >= share * population[color])

let private keepsSets (mix: Mix) (chosen: int list) =
    let isChosen set = List.contains set chosen

    let keepsLimit (sets, least, most) =
        let count = (List.filter isChosen sets).Length
        count >= defaultArg least 0 && count <= defaultArg most count

    let areApart apart (one, other) =
        let (x, y), (u, v) = mix.Places[one], mix.Places[other]

        one = other
        || (List.contains one mix.Required && List.contains other mix.Required)
        || (x - u) ** 2.0 + (y - v) ** 2.0 >= apart * apart

    Option.forall ((=) chosen.Length) mix.Exactly
    && chosen.Length <= defaultArg mix.AtMost mix.Sets
    && List.forall isChosen mix.Required
    && not (List.exists isChosen mix.Forbidden)
    && mix.Budget
       |> Option.forall (fun budget -> List.sumBy (Array.get mix.Costs) chosen <= budget)
    && List.forall keepsLimit mix.Limits
    && mix.Apart
       |> Option.forall (fun apart -> List.allPairs chosen chosen |> List.forall (areApart apart))

/// Every valid selection, the best first: by goal, then by frequency.
let ranked (mix: Mix) =
    let population = tally mix mix.Rows

    let worth (rows: Row list) =
        rows |> List.sumBy (fun row -> row.Count * row.Weight)

    let least = defaultArg mix.Cover 0m * worth mix.Rows
    let masked = [ for row in mix.Rows -> row, List.sumBy ((<<<) 1) row.Holders ]

    let rec subsets (first: int) (room: int) =
        [ []
          for set in first .. (if room > 0 then mix.Sets - 1 else -1) do
              for rest in subsets (set + 1) (room - 1) do
                  set :: rest ]

    let scored (chosen: int list) =
        let mask = List.sumBy ((<<<) 1) chosen
        let held = [ for row, holders in masked -> row, Int32.PopCount(holders &&& mask) ]

        let rows =
            held |> List.filter (fun (_, count) -> count >= mix.Depth) |> List.map fst

        let covered = tally mix rows

        if
            worth rows >= least
            && List.forall (fun (a, p, c) -> keepsColors a p c) (List.zip3 mix.Attributes population covered)
        then
            Some
                { Chosen = chosen
                  Objective = worth rows
                  Frequency = held |> List.sumBy (fun (row, count) -> row.Count * decimal count)
                  Score =
                    match mix.Goal with
                    | Goal.FewestSets -> -decimal chosen.Length
                    | Goal.LeastCost -> -List.sumBy (Array.get mix.Costs) chosen
                    | Goal.WorstOff -> Array.map2 (/) (Array.concat covered) (Array.concat population) |> Array.min
                    | _ -> worth rows }
        else
            None

    subsets 0 (mix.Exactly |> Option.orElse mix.AtMost |> Option.defaultValue mix.Sets)
    |> List.filter (keepsSets mix)
    |> List.choose scored
    |> List.sortByDescending (fun found -> found.Score, found.Frequency)
