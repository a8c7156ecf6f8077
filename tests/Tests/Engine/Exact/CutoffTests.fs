module FairCoverage.Tests.Engine.CutoffTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Tests

/// One required element outweighs all the others, so that selections differ only in the last digits.
let private dominated (giant: float) (weigh: Random -> float) (seed: int) =
    let case, rng = SmallCase.random seed, Random seed

    let giant: SmallCase.Element =
        { Color = 0
          Count = 1L
          Weight = giant
          Sets = [ 0 ] }

    { case with
        Elements = giant :: [ for element in case.Elements -> { element with Weight = weigh rng } ] }
    |> SmallCase.withMaxRatio 5m

/// The engine's own score of the best valid selection, since the order of a sum decides its last bit.
let private bestScore case =
    let problem = SmallCase.problem case

    [ for chosen in SmallCase.selections case |> List.filter (SmallCase.isValid case) ->
          problem.Evaluate(List.map SmallCase.setName chosen).Objective ]
    |> List.sortDescending
    |> List.tryHead

[<Tests>]
let tests =
    testList
        "optimal means optimal"
        [ for name, giant, weigh, missedAtMost in
              [ "halves", 1e15, (fun (rng: Random) -> float (rng.Next 9) / 2.0), 0.0
                "cents", 1e9, (fun rng -> float (rng.Next 9) / 100.0), 0.001
                "any weights", 1e10, (fun rng -> rng.NextDouble()), 0.001 ] do
              test $"small differences in {name} beside a large weight are found" {
                  let cases =
                      [ for seed in 1..120 do
                            let case = dominated giant weigh seed

                            for best in Option.toList (bestScore case) do
                                seed, case, best ]

                  Expect.isGreaterThan cases.Length 80 "feasible cases"

                  for seed, case, best in cases do
                      let found = Solver.Solve(SmallCase.problem case)
                      Expect.equal found.Status SolveStatus.Optimal $"seed {seed}"
                      Expect.isLessThanOrEqual (best - found.Selection.Objective) missedAtMost $"seed {seed}"

                      Expect.isLessThanOrEqual
                          (best - found.UpperBound.Value)
                          (min missedAtMost 1e-6)
                          $"bound, seed {seed}"
              }

          test "a selection that is better by less than rounding is still under the bound" {
              let instance =
                  InstanceBuilder()
                      .Add("all", [ "first" ], 1L, 1.0 / 3.0)
                      .Add("all", [ "second" ], 1L, Math.BitIncrement(1.0 / 3.0))
                      .Build()

              let problem = Problem(instance, Rules(Exactly = 1))

              let worse =
                  Outcome(problem.Evaluate [ "first" ], StopReason.Done, Bound = Math.BitIncrement(1.0 / 3.0))

              let solution = Studies.SolutionBuilder.Of(problem, Run(SolveOptions()), worse)
              Expect.equal solution.Status SolveStatus.Optimal "status"
              Expect.isGreaterThan solution.UpperBound.Value (1.0 / 3.0) "bound"
          }

          test "counts at the limit, in very many sets, are diagnosed" {
              let sets = [ for set in 1..20_000 -> $"s{set}" ]

              let instance =
                  InstanceBuilder().Add("many", sets, InstanceBuilder.MaxElements - 1L).Add("none", []).Build()

              let solution = Solver.Solve(Problem(instance, Rules(AtMost = sets.Length)))
              Expect.equal solution.Status SolveStatus.Infeasible "status"
              Expect.sequenceEqual solution.Reasons [ "No set that may be chosen reaches color \"none\"." ] "reason"
          } ]
