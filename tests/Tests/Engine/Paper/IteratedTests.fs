module FairCoverage.Tests.Engine.IteratedTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Paper
open FairCoverage.Engine.Formulations
open FairCoverage.Engine.Solvers
open FairCoverage.Tests
open FairCoverage.Tests.Engine.Paper

/// The elements become the edges of a graph on the sets.
let private graph seed =
    let case, rng = mixed seed, Random seed

    let edge (element: SmallCase.Element) =
        let first = rng.Next case.SetCount

        { element with
            Sets = [ first; (first + rng.Next(1, case.SetCount)) % case.SetCount ] }

    { case with
        Elements = List.map edge case.Elements }

let private keepsTheTheorem (variant: IteratedVariant) (kind: string) make =
    test $"{variant} keeps its theorem on {kind}" {
        for seed, case, best in feasible 25 make do
            let options = SolveOptions(Algorithm = Algorithm.Iterated, Variant = variant)
            let solution = solveWith options case
            let guarantee, f = solution.Guarantee, float (frequency case)
            expectTrue case best solution $"seed {seed}"
            Expect.contains guarantee.Assumes "Every guess was tried or ruled out." $"complete, seed {seed}"
            Expect.isLessThanOrEqual guarantee.MaxSets (size case + case.Colors) $"sets, seed {seed}"
            atLeast guarantee.CoverageFactor.Value (1.0 / f) $"factor, seed {seed}"
            Expect.isTrue guarantee.Ratio.HasValue $"a ratio is proven, seed {seed}"

            if seed % 3 = 0 then
                let program =
                    Formulator.Build(SmallCase.problem case, Formulation.Iterated, options)

                Expect.floatClose Accuracy.medium solution.LpValue.Value (optimumOfLp program) $"export, seed {seed}"
    }

[<Tests>]
let tests =
    testList
        "iterated"
        [ for variant in [ IteratedVariant.FewColors; IteratedVariant.AnyColors ] do
              keepsTheTheorem variant "graphs" graph
              keepsTheTheorem variant "general sets" mixed

          test "on a graph with equal proportions, the few-colors ratio is the paper's 4 + 4χ" {
              let path = exactCase 2 [ 0, [ 0; 1 ]; 1, [ 1; 2 ]; 0, [ 2; 3 ]; 1, [ 3; 4 ] ]
              Expect.equal (solve Algorithm.Iterated path).Guarantee.Ratio.Value 12.0 "ratio"
          }

          test "an extreme point has at most χ + 1 fractional sets" {
              let spare =
                  [ for seed in 1..150 do
                        let case = SmallCase.random seed
                        let lp = IteratedLp(SmallCase.problem case, [||], [ 0 .. case.SetCount - 1 ])

                        for program in [ lp.Build(); lp.BuildBalanced 0.02 ] do
                            match Simplex.Solve(program, Run(SolveOptions())).Values with
                            | null -> ()
                            | point ->
                                let fractional =
                                    point[.. case.SetCount - 1]
                                    |> Array.filter (fun y -> y > 1e-9 && y < 1.0 - 1e-9)

                                case.Colors + 1 - fractional.Length ]

              Expect.isGreaterThanOrEqual (List.min spare) 0 "never more"
              Expect.isLessThanOrEqual (List.min spare) 1 "the test sees fractional points"
          }

          test "rounding χ + 1 fractional sets up gives k + χ sets, more than the paper counts" {
              let rounded = IteratedRounding.Round([| 1.0; 0.5; 0.25; 0.0; 0.25 |], 2, 2)

              Expect.sequenceEqual
                  (Seq.map List.ofArray rounded)
                  [ [ 0; 1; 2; 4 ]; [ 0; 1 ]; [ 0; 2 ]; [ 0; 4 ] ]
                  "the paper's selection, then those of k sets"
          } ]
