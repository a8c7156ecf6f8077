/// Small seeded problems with balls of radius 1 anywhere, and brute force over their centers.
module FairCoverage.Tests.Engine.BallCase

open System
open FairCoverage.Engine
open FairCoverage.Tests

/// `Case` has one element for each point, and no sets.
type BallCase =
    { Metric: Metric
      Points: float array list
      Case: SmallCase.Case }

let private dimension metric = if metric = Metric.Space then 3 else 2

/// The place so many kilometers north and east of an origin, along a great circle.
let offsetOnGlobe (latitude: float, longitude: float) (offset: float array) =
    let angle = Double.Hypot(offset[0], offset[1]) / Balls.EarthRadiusKm
    let bearing = atan2 offset[1] offset[0]
    let origin = Double.DegreesToRadians latitude
    let north, east = sin angle * cos bearing, sin angle * sin bearing
    let outward = cos angle * cos origin - north * sin origin
    let up = cos angle * sin origin + north * cos origin

    [| Double.RadiansToDegrees(atan2 up (Double.Hypot(outward, east)))
       Math.IEEERemainder(longitude + Double.RadiansToDegrees(atan2 east outward), 360.0) |]

/// Clusters of points near enough to share balls, with mixed proportions, weights, counts and rules.
let random metric (seed: int) =
    let rng = Random seed
    let source = SmallCase.random seed
    let elements = List.truncate (rng.Next(5, 9)) source.Elements
    let k = rng.Next(1, 4)
    let spacing = [| 0.0; 3.0; 40.0 |].[rng.Next 3]

    let floors =
        [ if rng.Next 3 = 0 then
              SmallCase.colorName 0, 0.5m ]

    { Metric = metric
      Points =
        [ for _ in elements ->
              let cluster = spacing * float (rng.Next 3)
              Array.init (dimension metric) (fun _ -> cluster + 3.0 * rng.NextDouble() - 1.5) ]
      Case =
        { source with
            Elements = elements
            Rules =
                Rules(
                    Exactly = (if seed % 2 = 0 then Nullable k else Nullable()),
                    AtMost = (if seed % 2 = 0 then Nullable() else Nullable k),
                    Proportions = source.Rules.Proportions,
                    MaxRatio = source.Rules.MaxRatio,
                    MinCovered = readOnlyDict floors
                ) } }

/// A case of the plane, laid on the globe around an origin.
let onGlobe origin case =
    { case with
        Metric = Metric.Globe
        Points = List.map (offsetOnGlobe origin) case.Points }

let problem case =
    let colors = [| 0 .. case.Case.Colors - 1 |]
    let elements = case.Case.Elements

    let counts =
        [| for element in elements do
               for color in colors -> if color = element.Color then element.Count else 0L |]

    let values = [| for element in elements -> float element.Count * element.Weight |]

    let balls =
        Balls(case.Metric, 1.0, Array.map SmallCase.colorName colors, Array.concat case.Points, counts, values)

    Problem(Instance.Anywhere balls, case.Case.Rules)

let private pointsIn case (radius: float) (center: float array) =
    [ for index, point in List.indexed case.Points do
          if Balls.Distance(case.Metric, point, center) <= radius then
              index ]

/// The best valid objective from at most k of the given lists of points.
let private optimumOver case (balls: int list list) =
    let balls = List.distinct balls
    let rules = case.Case.Rules
    let k = rules.Exactly.GetValueOrDefault(rules.AtMost.GetValueOrDefault())

    let holding point =
        [ for index, ball in List.indexed balls do
              if List.contains point ball then
                  index ]

    SmallCase.optimum
        { case.Case with
            SetCount = balls.Length
            Elements = case.Case.Elements |> List.mapi (fun point e -> { e with Sets = holding point })
            Rules = Rules(AtMost = min k balls.Length, MaxRatio = rules.MaxRatio, MinCovered = rules.MinCovered) }

/// Over all centers whose coordinates are multiples of the step.
let latticeOptimum (step: float) case =
    let near (x: float) =
        [ for i in floor ((x - 1.0) / step) .. ceil ((x + 1.0) / step) -> i * step ]

    let around (point: float array) =
        Array.foldBack (fun x tails -> List.allPairs (near x) tails |> List.map List.Cons) point [ [] ]

    case.Points
    |> List.collect around
    |> List.map (Array.ofList >> pointsIn case 1.0)
    |> optimumOver case

/// Over all centers in the plane. Each region between the points' circles is a whole disk or touches a crossing.
let planeOptimum case =
    [ for i, a in List.indexed case.Points do
          pointsIn case 1.0 a

          for j, b in List.indexed case.Points do
              let dx, dy = b[0] - a[0], b[1] - a[1]
              let apart = Double.Hypot(dx, dy)

              if i <> j && apart < 2.0 then
                  let aside = sqrt (1.0 - apart * apart / 4.0) / apart
                  let crossing = [| a[0] + dx / 2.0 - dy * aside; a[1] + dy / 2.0 + dx * aside |]
                  let inside = pointsIn case (1.0 - 1e-9) crossing

                  for onBoundary in [ []; [ i ]; [ j ]; [ i; j ] ] do
                      List.sort (inside @ onBoundary) ]
    |> optimumOver case

/// The date line, both poles, and an ordinary place.
let origins = [ 10.0, 180.0; 90.0, 0.0; -89.995, -60.0; 40.7, -74.0 ]

/// Cases in every metric, each with an objective that some valid selection reaches: the optimum, but in space.
let withKnownObjective (count: int) =
    [ for seed in 1..count do
          let flat = random Metric.Plane seed

          match seed % 3 with
          | 0 -> seed, flat, planeOptimum flat
          | 1 -> seed, onGlobe origins[seed % origins.Length] flat, planeOptimum flat
          | _ ->
              let solid = random Metric.Space seed
              seed, solid, latticeOptimum 0.3 solid ]

/// Many points in a square of side 20, where one color leans to each side.
let crowd (count: int) (radius: float) (k: int) =
    let rng = Random count
    let coordinates = Array.init (2 * count) (fun _ -> 20.0 * rng.NextDouble() ** 2.0)

    let counts =
        [| for point in 0 .. count - 1 do
               yield!
                   (if 20.0 * rng.NextDouble() < coordinates[2 * point] then
                        [ 1L; 0L ]
                    else
                        [ 0L; 1L ]) |]

    let balls =
        Balls(Metric.Plane, radius, [| "east"; "west" |], coordinates, counts, Array.create count 1.0)

    Problem(Instance.Anywhere balls, Rules(Exactly = k, Proportions = Proportions.Population))
