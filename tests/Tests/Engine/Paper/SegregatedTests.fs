module FairCoverage.Tests.Engine.SegregatedTests

open Expecto
open FairCoverage.Engine
open FairCoverage.Tests
open FairCoverage.Tests.Engine.Paper

[<Tests>]
let tests =
    testList
        "segregated"
        [ test "keeps its theorem" {
              for seed, case, best in feasible 200 segregated do
                  let solution = solve Algorithm.Segregated case
                  let guarantee, tolerance = solution.Guarantee, float case.Rules.MaxRatio
                  let rho = max (rho (frequency case)) (rho (size case))
                  expectTrue case best solution $"seed {seed}"
                  Expect.equal guarantee.MaxSets (size case) $"sets, seed {seed}"
                  atLeast guarantee.CoverageFactor.Value (rho / tolerance) $"factor, seed {seed}"
                  atLeast (max 2.0 (tolerance / rho)) guarantee.Ratio.Value $"ratio, seed {seed}"
          }

          test "drops a set that would swamp the other color" {
              let case = exactCase 2 (List.replicate 9 (0, [ 0 ]) @ [ 0, [ 1 ]; 1, [ 2 ] ])
              Expect.equal (chosen (solve Algorithm.Segregated case)) [ 1; 2 ] "selection"
          }

          test "proves that fewer sets than colors cannot be fair" {
              let case = exactCase 1 [ 0, [ 0 ]; 1, [ 1 ] ]
              Expect.equal (solve Algorithm.Segregated case).Status SolveStatus.Infeasible "status"
          }

          test "says which set has two colors, and refuses weights and required sets" {
              let refusal (builder: InstanceBuilder) (rules: Rules) =
                  Solver.Refusal(Problem(builder.Add("red", [ "a" ]).Build(), rules), Algorithm.Segregated)

              let one = Rules(Exactly = 1)

              Expect.stringContains
                  (refusal (InstanceBuilder().Add("blue", [ "a" ])) one)
                  "set \"a\" has both \"blue\" and \"red\""
                  "colors"

              Expect.stringContains (refusal (InstanceBuilder().Add("red", [ "b" ], 1L, 2.0)) one) "weight" "weights"

              Expect.stringContains
                  (refusal (InstanceBuilder()) (Rules(Exactly = 1, Require = [| "a" |])))
                  "require"
                  "rule"

              Expect.isNull (refusal (InstanceBuilder().Add("blue", [ "b" ], 7L)) one) "counts are fine"
          } ]
