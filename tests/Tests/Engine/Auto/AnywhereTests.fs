module FairCoverage.Tests.Engine.AnywhereTests

open System
open System.Threading
open Expecto
open FairCoverage.Engine

let private quick = SolveOptions(Effort = 0.02)

let private oneColor metric radius (points: float list list) k =
    let ones = List.map (fun _ -> 1L) points |> Array.ofList

    let balls =
        Balls(metric, radius, [| "all" |], Array.ofList (List.concat points), ones, Array.map float ones)

    Problem(Instance.Anywhere balls, Rules(Exactly = Nullable k))

let private bothAlgorithms = [ Algorithm.Auto; Algorithm.Geometric ]

[<Tests>]
let tests =
    testList
        "balls anywhere"
        [ test "auto reaches the optimum over all centers, and its bound is never below it" {
              for seed, case, known in BallCase.withKnownObjective 45 do
                  let solution = Solver.Solve(BallCase.problem case, SolveOptions(Effort = 0.1))

                  match known with
                  | Some optimum ->
                      Expect.isTrue solution.Selection.IsValid $"valid, seed {seed}"
                      Expect.isGreaterThanOrEqual solution.Selection.Objective optimum $"objective, seed {seed}"
                      Expect.isGreaterThanOrEqual solution.UpperBound.Value optimum $"bound, seed {seed}"
                      Expect.isGreaterThanOrEqual solution.ColorBlind.Objective optimum $"color-blind, seed {seed}"
                  | None when case.Metric <> Metric.Space -> Expect.isFalse solution.Selection.IsValid $"seed {seed}"
                  | None -> ()
          }

          test "auto leaves the lattice to cover two points a diameter apart" {
              let problem = oneColor Metric.Plane 2.5 [ [ 0.125; 0.0625 ]; [ 3.125; 4.0625 ] ] 1
              let solution = Solver.Solve(problem, quick)
              Expect.equal (solution.Status, solution.Selection.Objective) (SolveStatus.Optimal, 2.0) "both"
          }

          test "covers far-flung points, with balls from tiny to larger than the globe" {
              let places = [ [ 90.0; 0.0 ]; [ -90.0; 0.0 ]; [ 0.0; 179.9 ]; [ 0.0; -179.9 ] ]

              for algorithm in bothAlgorithms do
                  for km, k, expected in [ 0.001, 2, 2.0; 20.0, 1, 2.0; 6000.0, 1, 3.0; 30000.0, 1, 4.0 ] do
                      let options = SolveOptions(Algorithm = algorithm, Effort = 0.02)
                      let solution = Solver.Solve(oneColor Metric.Globe km places k, options)
                      Expect.equal solution.Selection.Objective expected $"{algorithm}, {km} km"

                  let apart =
                      oneColor Metric.Plane 1.0 [ [ 0.0; 0.0 ]; [ 0.5; 0.0 ]; [ 1e9; -1e9 ] ] 2

                  let solution =
                      Solver.Solve(apart, SolveOptions(Algorithm = algorithm, Effort = 0.02))

                  Expect.equal solution.Selection.Objective 3.0 $"{algorithm}, an outlier"
          }

          test "makes up exactly k with repeated centers, and says so" {
              let solution = Solver.Solve(oneColor Metric.Plane 1.0 [ [ 0.0; 0.0 ] ] 3, quick)
              Expect.equal (solution.Status, solution.Selection.Centers.Count) (SolveStatus.Optimal, 3) "three balls"
              Expect.stringContains (Seq.exactlyOne solution.Warnings) "2 of the 3 balls repeat" "warning"
          }

          test "refuses more balls than its limit" {
              let problem = oneColor Metric.Plane 1.0 [ [ 0.0; 0.0 ] ] 10_001
              Expect.throwsT<InvalidProblemException> (fun () -> Solver.Solve problem |> ignore) "limit"
          }

          test "merges many points, is valid on the true ones, and gives one result at any thread count" {
              let problem = BallCase.crowd 20_000 2.0 4

              for algorithm in bothAlgorithms do
                  let solve (threads: int) =
                      Solver.Solve(problem, SolveOptions(Algorithm = algorithm, Effort = 0.03, Threads = threads))

                  let one, two = solve 1, solve 2
                  Expect.isTrue one.Selection.IsValid $"{algorithm} is valid"
                  Expect.sequenceEqual (Seq.concat one.Selection.Centers) (Seq.concat two.Selection.Centers) "centers"
                  Expect.equal one.UpperBound two.UpperBound "bound"
          }

          test "returns k balls when it is cancelled or out of time from the start" {
              for algorithm in bothAlgorithms do
                  for count in [ 500; 70_000 ] do
                      let problem = BallCase.crowd count 1.0 5
                      let options = SolveOptions(Algorithm = algorithm)
                      let hurried = SolveOptions(Algorithm = algorithm, TimeLimit = TimeSpan.FromTicks 1L)
                      let cancelled = Solver.Solve(problem, options, null, CancellationToken true)
                      let late = Solver.Solve(problem, hurried)

                      Expect.equal
                          (cancelled.StoppedBy, cancelled.Selection.Centers.Count)
                          (StopReason.Interrupt, 5)
                          "stop"

                      Expect.equal (late.StoppedBy, late.Selection.Centers.Count) (StopReason.Time, 5) "time"
          } ]
