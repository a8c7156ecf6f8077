module FairCoverage.Tests.Engine.GreedyFillTests

open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Search
open FairCoverage.Tests

[<Tests>]
let tests =
    test "the greedy start keeps the rules on sets whenever any selection does" {
        for seed in 1..300 do
            let case = SmallCase.randomWithRules seed
            let problem = (SmallCase.problem case).ColorBlind()

            let keeps (sets: int seq) =
                Evaluator.Evaluate(problem, sets).IsValid

            let possible = SmallCase.selections case |> List.exists (Seq.ofList >> keeps)
            Expect.equal (keeps (GreedyFill.Of(problem, Run(SolveOptions())))) possible $"seed {seed}"
    }
