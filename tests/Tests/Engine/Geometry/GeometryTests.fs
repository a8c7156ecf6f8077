module FairCoverage.Tests.Engine.GeometryTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Geometry

let private scattered (rng: Random) metric (radius: float) count =
    let origin = BallCase.origins[rng.Next BallCase.origins.Length]

    let point _ =
        let offset =
            Array.init (if metric = Metric.Space then 3 else 2) (fun _ -> radius * (8.0 * rng.NextDouble() - 4.0))

        if metric = Metric.Globe then
            BallCase.offsetOnGlobe origin offset
        else
            offset

    Balls(
        metric,
        radius,
        [| "all" |],
        Array.collect point [| 1..count |],
        Array.create count 1L,
        Array.init count float
    )

let private shapes =
    [ Metric.Plane, 0.7
      Metric.Space, 30.0
      for km in [ 0.01; 1.0; 1.5; 50.0; 400.0; 3000.0; 15000.0 ] do
          Metric.Globe, km ]

let private density color population (at: float array -> float) =
    Density(color, population, Func<_, _> at)

let private sampleUnitSquare densities =
    Density.Sample(Metric.Plane, 0.1, densities, [| 0.0; 0.0 |], [| 1.0; 1.0 |], 50)

[<Tests>]
let tests =
    testList
        "geometry"
        [ test "the grid finds the points that the evaluator counts" {
              let rng = Random 1

              for metric, radius in shapes do
                  let balls = scattered rng metric radius 300
                  let cloud = PointCloud.Of(balls, Run(SolveOptions()))
                  let problem = Problem(Instance.Anywhere balls, Rules(Exactly = 1))
                  let found = ResizeArray()

                  for point in 0..49 do
                      let center = cloud.Space.Near(cloud.Positions[point], radius, Rng(int64 point, 0L))
                      PointFinder(cloud).Within(center, cloud.Space.Reach, found)
                      let expected = problem.EvaluateCenters [| cloud.Space.CoordinatesOf center |]
                      let value = found |> Seq.sumBy (fun at -> cloud.Amounts.Value[at])
                      Expect.equal value expected.Objective $"{metric}, radius {radius}"
          }

          test "every place has a lattice center within the slack, and a wide search finds the same centers" {
              let rng = Random 2

              for metric, radius in shapes do
                  let cloud = PointCloud.Of(scattered rng metric radius 200, Run(SolveOptions()))
                  let lattice = Lattice(cloud, 3)

                  for place in cloud.Positions do
                      let near = lattice.Around(place, lattice.Slack) |> List.ofSeq
                      Expect.isNonEmpty near $"{metric}, radius {radius}"

                      let fromWide =
                          lattice.Around(place, 3.0 * lattice.Slack)
                          |> Seq.filter (fun center -> Position.op_Subtraction(center, place).Length <= lattice.Slack)

                      Expect.containsAll near fromWide $"{metric}, radius {radius}"
          }

          test "a density is scaled to its population and keeps its shape" {
              let balls =
                  sampleUnitSquare
                      [| density "slope" 1_000_000L (fun at -> 7.0 * at[0])
                         density "rare" 10L (fun _ -> 1.0) |]

              let instance = Instance.Anywhere balls
              Expect.sequenceEqual instance.Population [ 1_000_000L; 10L ] "populations"

              let ball =
                  Problem(instance, Rules(Exactly = 1)).EvaluateCenters [| [| 0.8; 0.5 |] |]

              let expected = 1e6 * 2.0 * 0.8 * Math.PI * 0.01
              Expect.isLessThan (abs (float ball.Colors[0].Covered / expected - 1.0)) 0.03 "the integral over a ball"
          }

          test "a density on the globe is by area, and may cross the date line" {
              let even = [| density "all" 1_000_000L (fun _ -> 1.0) |]

              let balls =
                  Density.Sample(
                      Metric.Globe,
                      Balls.EarthRadiusKm * Math.PI / 3.0,
                      even,
                      [| 0.0; 170.0 |],
                      [| 90.0; 190.0 |],
                      90
                  )

              let cap =
                  Problem(Instance.Anywhere balls, Rules(Exactly = 1)).EvaluateCenters [| [| 90.0; 0.0 |] |]

              Expect.isLessThan (abs (cap.Objective - 500_000.0)) 100.0 "half of a hemisphere lies above latitude 30"
          }

          test "a bad density is refused with its color" {
              for at in [ (fun (_: float array) -> -1.0); (fun _ -> nan); (fun _ -> 0.0) ] do
                  Expect.throwsC (fun () -> sampleUnitSquare [| density "odd" 5L at |] |> ignore) (fun error ->
                      Expect.stringContains error.Message "The density of \"odd\"" "message")
          } ]
