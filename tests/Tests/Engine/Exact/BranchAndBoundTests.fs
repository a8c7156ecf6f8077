module FairCoverage.Tests.Engine.BranchAndBoundTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Exact
open FairCoverage.Engine.Presolve
open FairCoverage.Engine.Relaxation
open FairCoverage.Engine.Solvers
open FairCoverage.Tests

let private run () = Run(SolveOptions())

/// Runs the tree with no search to help it, and checks every bound that it reports on the way.
let private expectTreeFinds (optimum: float option) (problem: Problem) (label: string) =
    let cutoff = Cutoff problem
    let tree = BranchAndBound(problem, cutoff, infinity, null, run ())
    let mutable best = None

    while tree.OpenCount > 0 do
        let before = tree.Bound
        let needed = Option.map<float, float> cutoff.ToBeat best

        for found in tree.Advance(Wanted(defaultArg needed 0.0), 0L) do
            best <- Some found.Objective

        Expect.isLessThanOrEqual tree.Bound before $"the bound never rises, {label}"
        Expect.isTrue (best = optimum || Some tree.Bound >= optimum) $"the bound holds, {label}"

    Expect.equal best optimum label

[<Tests>]
let tests =
    testList
        "branch and bound"
        [ test "finds the optimum of brute force by itself, under mixed rules" {
              for seed in 1..300 do
                  let case = SmallCase.randomWithRules seed
                  expectTreeFinds (SmallCase.optimum case) (SmallCase.problem case) $"seed {seed}"
          }

          test "agrees with SCIP where the tree is deep and most sets are outside the working LP" {
              for seed in 1..6 do
                  let problem = SmallCase.problem (SmallCase.sized seed 60 70 9)
                  let peer = IntegerProgram.Solve(problem, null, run (), Nullable())
                  expectTreeFinds (Option.ofObj peer.Best |> Option.map _.Objective) problem $"seed {seed}"
          }

          test "enumeration finds the optimum whatever the prices" {
              for seed in 1..300 do
                  let case = SmallCase.randomWithRules seed
                  let problem = SmallCase.problem case
                  let model, choices, rng = LpModel(problem, false), Choices problem, Random seed

                  if not (choices.IsDeadEnd || model.Region.IsEmpty) then
                      let colorPrices = Array.init case.Colors (fun _ -> 4.0 * rng.NextDouble() - 2.0)

                      let costPrice =
                          if case.Rules.Budget.HasValue then
                              3.0 * rng.NextDouble()
                          else
                              0.0

                      let prices =
                          LagrangianBound(
                              0.0,
                              Array.zeroCreate case.SetCount,
                              choices,
                              0.0,
                              0.0,
                              colorPrices,
                              costPrice
                          )

                      let enumerator = Enumerator(model, choices, prices, Cutoff problem, run ())
                      Expect.isTrue (enumerator.Exhaust(Wanted 0.0, 1_000_000_000L)) "finishes"

                      let found =
                          Seq.tryExactlyOne enumerator.Found
                          |> Option.map (List.ofArray >> SmallCase.tally case >> fst)

                      Expect.equal found (SmallCase.optimum case) $"seed {seed}"
          }

          test "bitsets and lists give the same gains" {
              for seed in [ 1; 2; 4; 5 ] do
                  let case = SmallCase.sized seed 20 400 4
                  let sub = Subproblem(SmallCase.instance case, [| 1..19 |], [| 0 |])

                  let bits, lists =
                      BitsetGains(sub, Array.zeroCreate case.Colors, 3), ListGains(sub, Array.zeroCreate case.Colors)

                  for pushed in [ 3; 7; 11 ] do
                      bits.Push pushed
                      lists.Push pushed

                      for set in 0..18 do
                          let fromBits, fromLists = Array.zeroCreate case.Colors, Array.zeroCreate case.Colors
                          Expect.equal (bits.Of(set, Span fromBits)) (lists.Of(set, Span fromLists)) "weight and worth"
                          Expect.equal fromBits fromLists "counts"
          } ]
