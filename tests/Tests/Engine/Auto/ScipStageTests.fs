module FairCoverage.Tests.Engine.ScipStageTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Auto
open FairCoverage.Engine.Search

/// Many places on a small graph: the LP is nearly tight, and too many selections come close for a quick proof.
let private sparseGraph (seed: int) =
    let rng, builder = Random seed, InstanceBuilder()

    for edge in 1..300 do
        builder.Add($"c{edge % 3}", [ $"s{rng.Next 120}"; $"s{rng.Next 120}" ], 1L, float (rng.Next(100, 140)))
        |> ignore

    Problem(builder.Build(), Rules(Exactly = 40, MaxRatio = 1.02m))

[<Tests>]
let tests =
    test "SCIP gets its turn on a small, nearly tight program, and what it hands back is true" {
        // With no share for our own tree, only SCIP can get below the first LP's bound.
        let plan =
            EffortPlan(Seconds = 1.0, ProofShare = 0.0, LargestProgram = 2000, EndsEarly = false)

        let problem, run = sparseGraph 1, Run(SolveOptions())
        let solver = SearchAndProof(problem, run, [ GreedyFill.Of(problem, run) ])
        Expect.isTrue (ScipStage.Advance(solver, Run.WorkPerSecond, plan)) "it had a turn"
        let struct (prices, _) = solver.Root.Value
        Expect.isLessThan solver.Bound (floor prices.Value) "it lowered the bound"

        let ownTree = SearchAndProof(problem, run, [ GreedyFill.Of(problem, run) ])
        ownTree.Advance(20L * Run.WorkPerSecond, 0.5)
        Expect.isTrue ownTree.IsProven "our tree finds the optimum without SCIP"
        Expect.isGreaterThanOrEqual solver.Bound ownTree.Best.Objective "SCIP's bound holds"
    }
