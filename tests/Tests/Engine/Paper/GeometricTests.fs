module FairCoverage.Tests.Engine.GeometricTests

open System
open Expecto
open FairCoverage.Engine

let private solveWith effort problem =
    Solver.Solve(problem, SolveOptions(Algorithm = Algorithm.Geometric, Effort = effort))

let private says (text: string) (solution: Solution) =
    solution.Guarantee.Assumes
    |> Seq.exists (fun claim -> claim.Contains(text, StringComparison.Ordinal))

[<Tests>]
let tests =
    testList
        "geometric"
        [ test "keeps its guarantee and its bound against brute force" {
              let mutable feasible = 0

              for seed, case, known in BallCase.withKnownObjective 60 do
                  let solution = solveWith 0.05 (BallCase.problem case)
                  let guarantee, selection = solution.Guarantee, solution.Selection
                  Expect.isLessThanOrEqual selection.Centers.Count guarantee.MaxSets $"balls, seed {seed}"

                  if guarantee.Ratio.HasValue then
                      Expect.isLessThanOrEqual selection.Ratio.Value guarantee.Ratio.Value $"ratio, seed {seed}"

                  for optimum in Option.toList known do
                      feasible <- feasible + 1
                      let promised = guarantee.CoverageFactor.Value * optimum
                      Expect.isGreaterThanOrEqual selection.Objective promised $"coverage, seed {seed}"
                      Expect.isGreaterThanOrEqual solution.UpperBound.Value optimum $"bound, seed {seed}"

              Expect.isGreaterThan feasible 30 "cases that have a valid selection"
          }

          test "is the best on its lattice when it says so" {
              let mutable claims = 0

              for seed in 1..60 do
                  let case =
                      BallCase.random (if seed % 3 = 0 then Metric.Space else Metric.Plane) seed

                  let solution = solveWith 0.2 (BallCase.problem case)

                  if says "with step 0.25 is better." solution then
                      claims <- claims + 1
                      let found = solution.Selection
                      let objective = if found.IsValid then Some found.Objective else None
                      Expect.equal objective (BallCase.latticeOptimum 0.25 case) $"seed {seed}"
                      Expect.isTrue (says "were complete" solution) $"tables, seed {seed}"

              Expect.isGreaterThan claims 50 "small cases are enumerated in full"
          }

          test "says that greedy filled the tables of a large problem, and is still fair" {
              let solution = solveWith 0.02 (BallCase.crowd 2000 0.6 12)
              Expect.isTrue (says "were not complete" solution) "tables"
              Expect.isFalse (says "is better" solution) "no claim about the lattice"
              Expect.equal solution.Status SolveStatus.Feasible "status"
          }

          test "is refused for sets that have names" {
              let problem =
                  FairCoverage.Tests.SmallCase.random 1 |> FairCoverage.Tests.SmallCase.problem

              Expect.stringContains (Solver.Refusal(problem, Algorithm.Geometric)) "anywhere" "reason"
          } ]
