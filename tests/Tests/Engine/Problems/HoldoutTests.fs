module FairCoverage.Tests.Engine.HoldoutTests

open System
open Expecto
open Expecto.Logging
open FairCoverage.Engine
open FairCoverage.Tests

type private Person =
    { Color: int
      Count: decimal
      IsReached: bool }

/// Colors of falling size whose rates of coverage spread by a factor. Survey weights are skewed, and larger for those
/// who are reached.
let private population (colors: int) (isWeighted: bool) (spread: float) =
    let rng = Random colors

    [| for color in 0 .. colors - 1 do
           let size = 20_000 / (color + 1)
           let rate = 0.5 * (1.0 + (spread - 1.0) * float color / float (colors - 1))

           for index in 0 .. size - 1 do
               let isReached = float index < rate * float size
               let weight = exp (2.5 * rng.NextDouble() ** 2.0) * (if isReached then 1.2 else 1.0)

               { Color = color
                 Count = (if isWeighted then Math.Round(decimal weight, 3) else 1m)
                 IsReached = isReached } |]

let private problemOf (builder: InstanceBuilder) (proportions: Proportions) (people: Person seq) =
    for person in people do
        ElementRow(
            [| if person.IsReached then
                   "chosen" |],
            Color = SmallCase.colorName person.Color,
            Count = person.Count
        )
        |> builder.Add
        |> ignore

    Problem(builder.Build(), Rules(Exactly = 1, Proportions = proportions))

let private trueRatio (people: Person array) (parts: int list option) =
    let levels =
        [| for color, own in Array.groupBy _.Color people ->
               let covered = own |> Array.filter _.IsReached |> Array.sumBy _.Count

               match parts with
               | Some parts -> covered / decimal parts[color]
               | None -> covered / Array.sumBy _.Count own |]

    float (Array.max levels / Array.min levels)

/// The share of 500 draws whose interval holds the true ratio, and the median width.
let private simulate (people: Person array) (parts: int list option) (rows: int) =
    let truth = trueRatio people parts

    let proportions =
        parts
        |> Option.map SmallCase.proportions
        |> Option.defaultValue Proportions.Population

    let intervals =
        [| for seed in 1..500 ->
               let rng = Random seed
               let drawn = Seq.init rows (fun _ -> people[rng.Next people.Length])
               let problem = problemOf (InstanceBuilder(0.3, int64 seed)) proportions drawn
               let interval = problem.EvaluateHoldout(problem.Evaluate [ "chosen" ]).RatioInterval
               interval.Low, interval.High.GetValueOrDefault infinity |]

    let held =
        intervals |> Array.filter (fun (low, high) -> low <= truth && truth <= high)

    let widths = intervals |> Array.map (fun (low, high) -> high - low) |> Array.sort
    float held.Length / 500.0, widths[250]

[<Tests>]
let tests =
    testList
        "holdout"
        [ for colors, isWeighted in List.allPairs [ 2; 5 ] [ false; true ] do
              let name = $"""{colors} colors, {if isWeighted then "weighted" else "unweighted"}"""

              test $"the interval holds the true ratio in at least 93%% of draws: {name}" {
                  let fixedShares = Some [ for color in 1..colors -> 60 / color ]

                  for spread, parts, rows in
                      [ 1.0, None, 2000; 1.4, None, 2000; 1.4, fixedShares, 2000; 1.9, None, 400 ] do
                      let held, width = simulate (population colors isWeighted spread) parts rows

                      let figures =
                          $"{name}, spread {spread}, {rows} rows, fixed shares {parts.IsSome}: held %.3f{held}, median width %.3f{width}"

                      Log.create("holdout").info (Message.eventX figures)
                      Expect.isGreaterThanOrEqual held 0.93 figures

                      if spread = 1.4 && colors = 2 then
                          Expect.isLessThan held 0.99 $"not needlessly wide: {figures}"
              }

          test "each color gives its share of the rows, and every row is as likely to be set aside" {
              let times = Array.zeroCreate<int> 23

              for seed in 1L .. 2000L do
                  let picker = HoldoutPicker(0.3, seed)
                  let picked = [ 0..22 ] |> List.filter (fun row -> picker.Picks(uint64 (row % 2)))
                  let even = picked |> List.filter (fun row -> row % 2 = 0)
                  Expect.isLessThan (abs (float even.Length - 3.6)) 1.0 "of 12 rows"
                  Expect.isLessThan (abs (float (picked.Length - even.Length) - 3.3)) 1.0 "of 11 rows"

                  for row in picked do
                      times[row] <- times[row] + 1

              Expect.all times (fun count -> abs (count - 600) < 75) $"%A{times}"
          }

          test "the solver's rows and the holdout's are all the rows, each once" {
              let people = population 5 true 1.4 |> Array.randomSampleWith (Random 1) 300
              let problem = problemOf (InstanceBuilder(0.25, 7L)) Proportions.Population people
              let fitted = problem.Evaluate [ "chosen" ]
              let unseen = problem.EvaluateHoldout fitted

              for own, other in Seq.zip fitted.Colors unseen.Colors do
                  let ofColor =
                      people
                      |> Array.filter (fun person -> SmallCase.colorName person.Color = own.Name)

                  Expect.equal (own.ExactPopulation + other.ExactPopulation) (Array.sumBy _.Count ofColor) "population"

                  Expect.equal
                      (own.ExactCovered + other.ExactCovered)
                      (ofColor |> Array.filter _.IsReached |> Array.sumBy _.Count)
                      "covered"
          } ]
