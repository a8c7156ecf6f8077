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

          test "on data large enough to be sampled, it finds what brute force finds" {
              let rng, builder, setCount = Random 5, InstanceBuilder(), 24
              let chance = Array2D.init setCount 2 (fun _ _ -> 0.2 + 0.4 * rng.NextDouble())
              let colors = [| builder.Color "a"; builder.Color "b" |]
              let sets = [| for set in 0 .. setCount - 1 -> builder.Set(SmallCase.setName set) |]
              let perColor = 96_000
              let members = Array2D.init setCount 2 (fun _ _ -> Collections.BitArray perColor)

              for color in colors do
                  for person in 0 .. perColor - 1 do
                      let own = sets |> Array.filter (fun set -> rng.NextDouble() < chance[set, color])
                      builder.AddIndexed(color, ReadOnlySpan own, 1L, 1.0)

                      for set in own do
                          members[set, color][person] <- true

              let covered (chosen: int list) (color: int) =
                  let union = Collections.BitArray perColor
                  chosen |> List.iter (fun set -> union.Or members[set, color] |> ignore)
                  let words = Array.zeroCreate<int> (perColor / 32)
                  union.CopyTo(words, 0)
                  words |> Array.sumBy Int32.PopCount

              let best =
                  List.max
                      [ for first in sets do
                            for second in first + 1 .. setCount - 1 do
                                for third in second + 1 .. setCount - 1 do
                                    let both = Array.map (covered [ first; second; third ]) colors

                                    if 1000 * Array.max both <= 1005 * Array.min both then
                                        float (Array.sum both) ]

              let problem = Problem(builder.Build(), Rules(Exactly = 3, MaxRatio = 1.005m))
              let sample = LargeDataSolver.Thinned(problem, Run(SolveOptions()))
              Expect.isLessThan sample.Instance.RowCount (problem.Instance.RowCount / 2) "it is sampled"
              let found = Solver.Solve problem
              Expect.isTrue found.Selection.IsValid "valid"
              Expect.equal found.Selection.Objective best "objective"
              Expect.isGreaterThanOrEqual found.UpperBound.Value best "bound"
          }

          test "when the required sets fill every place, the verdict is proven" {
              let instance =
                  InstanceBuilder().Add("a", [ "s" ]).Add("b", [ "s"; "t" ]).Add("a", [ "u" ]).Build()

              for required, bound in [ "s", 2.0; "t", -infinity ] do
                  let problem = Problem(instance, Rules(Exactly = 1, Require = [| required |]))

                  Expect.equal
                      (LargeDataSolver(problem, Run(SolveOptions()), EffortPlan.Auto).Solve null).Bound
                      bound
                      required
          }

          test "a focus keeps its selection possible and leaves less to search" {
              let problem = SmallCase.problem (SmallCase.sized 1 150 2000 14)
              let selection = [| 20..33 |]
              let choices = HeuristicFixing.Around(problem, selection, [| 0..149 |], 500L)
              Expect.all selection (fun set -> choices[set] <> Choice.Dropped) "none of it is dropped"
              Expect.sequenceEqual choices.Taken [ 20..25 ] "the best ranked are kept, and eight stay free"
              Expect.isLessThan choices.OpenCount 50 "most other sets are dropped"
          } ]
