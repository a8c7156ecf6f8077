module FairCoverage.Tests.Engine.LargeDataTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Auto
open FairCoverage.Engine.Presolve
open FairCoverage.Tests

[<Tests>]
let tests =
    testList
        "large data"
        [ test "a sample keeps the totals of the data, small colors included" {
              let builder, rng = InstanceBuilder(), Random 1

              for row in 1..40_000 do
                  let sets = [ for _ in 1..4 -> $"s{rng.Next 300}" ]

                  builder.Add(
                      (if row % 100 = 0 then "rare" else "common"),
                      sets,
                      rng.NextInt64(1L, 4L),
                      rng.NextDouble()
                  )
                  |> ignore

              let problem =
                  Problem(builder.Build(), Rules(Exactly = 5, Proportions = Proportions.Population))

              let sample = Sample.Of(problem, 0.1, Rng 1L)

              let near (actual: float) (expected: float) =
                  Expect.floatClose { absolute = 0.0; relative = 0.02 } actual expected

              near (float sample.Instance.RowCount) 3400.0 "a tenth of the rows, less what the rare color cannot use"
              near sample.Instance.TotalValue problem.Instance.TotalValue "weight"
              Expect.isLessThan (abs (sample.Instance.Population[0] - problem.Instance.Population[0])) 400L "common"
              Expect.equal sample.Instance.Population[1] problem.Instance.Population[1] "the rare color is kept whole"
              Expect.sequenceEqual sample.Targets problem.Targets "targets"
          }

          test "its steps never claim more than brute force finds" {
              let mutable proven = 0

              for seed in 1..200 do
                  let case = SmallCase.randomWithRules seed

                  let outcome =
                      LargeDataSolver(SmallCase.problem case, Run(SolveOptions()), EffortPlan.Auto).Solve null

                  let found =
                      if outcome.Selection.IsValid then
                          Some outcome.Selection.Objective
                      else
                          None

                  Expect.isTrue (SmallCase.optimum case <= Some outcome.Bound) $"bound, seed {seed}"
                  Expect.equal found (SmallCase.optimum case) $"seed {seed}"
                  proven <- proven + (if found = Some outcome.Bound then 1 else 0)

              Expect.isGreaterThan proven 50 "what is left open is solved whole"
          }

          test "when the required sets fill every place, the verdict is proven" {
              let instance =
                  InstanceBuilder().Add("a", [ "s" ]).Add("b", [ "s"; "t" ]).Add("a", [ "u" ]).Build()

              for required, bound in [ "s", 2.0; "t", -infinity ] do
                  let problem = Problem(instance, Rules(Exactly = 1, Require = [| required |]))
                  Expect.equal (LargeDataSolver(problem, Run(SolveOptions()), EffortPlan.Auto).Solve null).Bound bound required
          }

          test "a focus keeps its selection possible and leaves less to search" {
              let problem = SmallCase.problem (SmallCase.sized 1 150 2000 14)
              let selection = [| 20..33 |]
              let choices = HeuristicFixing.Around(problem, selection, [| 0..149 |], 500L)
              Expect.all selection (fun set -> choices[set] <> Choice.Dropped) "none of it is dropped"
              Expect.sequenceEqual choices.Taken [ 20..25 ] "the best ranked are kept, and eight stay free"
              Expect.isLessThan choices.OpenCount 50 "most other sets are dropped"
          } ]
