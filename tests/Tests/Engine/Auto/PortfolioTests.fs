module FairCoverage.Tests.Engine.PortfolioTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Auto
open FairCoverage.Engine.Search

let private solverOf (problem: Problem) (methods: MethodShares) (patience: Nullable<float>) =
    let run = Run(SolveOptions())
    SearchAndProof(problem, run, [ GreedyFill.Of(problem, run) ], Methods = methods, Patience = patience)

let private everyMethod = MethodShares(1.0, 1.0, 1.0, 1.0, 1.0)

[<Tests>]
let tests =
    testList
        "the search methods together"
        [ test "every method keeps mixed rules, and together they reach what enumeration finds" {
              for seed in 1..60 do
                  let mix =
                      { Mix.sized seed 16 80 4 with
                          Goal = Goal.MostCovered }

                  let solver = solverOf (Mix.problem mix) everyMethod (Nullable())
                  solver.Advance(60_000_000L, 0.0)

                  match Mix.ranked mix with
                  | [] -> Expect.isFalse solver.Best.IsValid $"seed {seed}"
                  | best :: _ ->
                      Expect.isTrue solver.Best.IsValid $"valid, seed {seed}"
                      Expect.floatClose Accuracy.high solver.Best.Objective (float best.Objective) $"seed {seed}"
          }

          for name, methods in
              [ "annealed regions", MethodShares(0.0, AnnealedRegions = 1.0)
                "relinking", MethodShares(0.0, Relinking = 1.0)
                "exact regions", MethodShares(0.0, ExactRegions = 1.0) ] do
              test $"{name} alone gain on greedy and rounding" {
                  let solver = solverOf (Planted.sites 1 1 40) methods (Nullable())
                  solver.Relax 100_000_000L
                  let before = solver.Best.Objective
                  solver.Advance(100_000_000L, 0.0)
                  Expect.isGreaterThan solver.Best.Objective before "objective"
              }

          for setsHaveOneColor in [ true; false ] do
              test $"twenty colors in a narrow band get a valid selection, one color to a set {setsHaveOneColor}" {
                  let solution =
                      Solver.Solve(Planted.manyColors 1 20 setsHaveOneColor, SolveOptions(Effort = 0.15))

                  Expect.isTrue solution.Selection.IsValid "valid"
              }

          test "the result is the same on any number of threads" {
              for problem in [ Planted.sites 2 1 50; Planted.sites 3 3 40; Planted.manyColors 2 12 false ] do
                  let solve (threads: int) =
                      let solution = Solver.Solve(problem, SolveOptions(Effort = 0.08, Threads = threads))
                      List.ofSeq solution.Selection.Selected, solution.UpperBound

                  Expect.equal (solve 2) (solve 1) "selection and bound"
          }

          test "a search with patience ends early when no proof is in reach, and one without does not" {
              let allowance = 1_000_000_000L

              let workWith (patience: Nullable<float>) =
                  let solver = solverOf (Planted.manyColors 3 12 false) null patience
                  solver.Advance(allowance, 0.5)
                  Expect.isFalse solver.IsProven "no proof"
                  solver.Work

              Expect.isLessThan (workWith (Nullable 1e8)) allowance "with patience"
              Expect.isGreaterThanOrEqual (workWith (Nullable())) allowance "without"
          }

          test "a proof's cost is guessed from how its bound fell" {
              let forecastOf (bounds: float list) =
                  let forecast = ProofForecast()

                  bounds
                  |> List.iteri (fun doublings bound -> forecast.Record(100_000_000L <<< doublings, bound))

                  forecast

              let falling = forecastOf [ 130.0; 120.0; 110.0 ]
              Expect.floatClose Accuracy.high (falling.WorkToReach 90.0) 1.2e9 "two more doublings"
              Expect.equal (falling.WorkToReach 110.0) 0.0 "reached"
              Expect.equal ((forecastOf [ 110.0; 110.0; 110.0 ]).WorkToReach 90.0) infinity "a bound that stands still"
              Expect.equal ((forecastOf [ 110.0 ]).WorkToReach 90.0) 0.0 "too little to judge by"
          } ]
