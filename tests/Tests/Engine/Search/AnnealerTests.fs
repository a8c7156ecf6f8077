module FairCoverage.Tests.Engine.AnnealerTests

open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Search

let private anneal (problem: Problem) (isLocal: bool) (start: int array) (work: int64) =
    let run = Run(SolveOptions())
    let space = AnnealingSpace(problem, isLocal, start, null)

    let annealer =
        Annealer(space, NeighborhoodSelector(problem).Whole start, run.Random 1L)

    annealer.Run(work, run)
    Evaluator.Evaluate(problem, annealer.Best)

let private greedy (problem: Problem) =
    GreedyFill.Of(problem, Run(SolveOptions()))

[<Tests>]
let tests =
    testList
        "annealing"
        [ for isLocal in [ true; false ] do
              test $"finds what enumeration finds under mixed rules, local moves {isLocal}" {
                  let outcomes =
                      [ for mix in
                            List.map Mix.random [ 1..700 ]
                            |> List.filter (fun mix -> mix.Goal = Goal.MostCovered) do
                            for best in List.truncate 1 (Mix.ranked mix) do
                                let problem = Mix.problem mix

                                let isBest (found: Evaluation) =
                                    found.IsValid && found.Objective >= float best.Objective - 1e-9

                                let start = greedy problem

                                if not (isBest (Evaluator.Evaluate(problem, start))) then
                                    isBest (anneal problem isLocal start 2_000_000L) ]

                  let found = (List.filter id outcomes).Length
                  Expect.isGreaterThan outcomes.Length 20 "cases that greedy misses"
                  Expect.isGreaterThanOrEqual found (outcomes.Length * 8 / 10) $"of {outcomes.Length}"
              }

          test "finds the tiling that greedy misses" {
              for seed in 1..3 do
                  let problem = Planted.tiling seed 6
                  let start = greedy problem
                  Expect.isLessThan (Evaluator.Evaluate(problem, start).Objective) problem.Instance.TotalValue "greedy"

                  Expect.equal
                      (anneal problem true start 30_000_000L).Objective
                      problem.Instance.TotalValue
                      $"seed {seed}"
          }

          test "sites count as local, and unrelated sets do not" {
              let isLocal (problem: Problem) =
                  AnnealingSpace.AreLocal(problem.Instance, greedy problem)

              Expect.isTrue (isLocal (Planted.sites 1 1 30)) "sites"
              Expect.isFalse (isLocal (Planted.manyColors 1 12 false)) "unrelated sets"
          }

          test "colors that share no set are brought into their band one by one" {
              let find (problem: Problem) =
                  SeparateColors.Find(problem, Run.WorkPerSecond, Run(SolveOptions()))

              for seed in 1..3 do
                  let problem = Planted.manyColors seed 20 true
                  let struct (sets, _) = (find problem).Value
                  Expect.isTrue (Evaluator.Evaluate(problem, sets).IsValid) $"seed {seed}"

              Expect.isFalse (find (Planted.manyColors 1 20 false)).HasValue "sets of several colors"
          } ]
