module FairCoverage.Tests.Engine.IntegerProgramTests

open System
open System.Threading
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Formulations
open FairCoverage.Engine.Solvers
open FairCoverage.Tests

let private solve problem start =
    IntegerProgram.Solve(problem, start, Run(SolveOptions()), Nullable())

let private expectOptimum (case: SmallCase.Case) (found: IntegerResult) (label: string) =
    match SmallCase.optimum case with
    | None ->
        Expect.isNull found.Best $"no selection, {label}"
        Expect.equal found.Bound -infinity $"proven infeasible, {label}"
    | Some best ->
        Expect.isTrue (SmallCase.isValid case (List.ofArray found.Best.Sets)) $"valid, {label}"
        Expect.isGreaterThanOrEqual found.Bound best $"bound, {label}"
        Expect.isLessThanOrEqual found.Bound (found.Best.Objective * (1.0 + 3e-9)) $"proven, {label}"

[<Tests>]
let tests =
    testList
        "integer program"
        [ test "agrees with brute force under every rule, with and without a start" {
              for seed in 1..120 do
                  let case = SmallCase.randomWithRules seed
                  let problem = SmallCase.problem case

                  let start =
                      match SmallCase.selections case |> List.tryFind (SmallCase.isValid case) with
                      | Some chosen when seed % 2 = 0 -> Evaluator.Evaluate(problem, chosen)
                      | _ -> null

                  let found = solve problem start
                  expectOptimum case found $"seed {seed}"

                  if not (isNull found.Best) then
                      Expect.equal found.Bound found.Best.Objective $"the gap is closed, seed {seed}"
          }

          test "agrees with brute force when counts differ by less than any tolerance" {
              for seed in 1..60 do
                  let case = SmallCase.randomWithRules seed
                  let rng = Random seed
                  let unit = pown 10L (3 + seed % 9)

                  let enlarge (element: SmallCase.Element) =
                      { element with
                          Count = element.Count * unit + int64 (rng.Next 8 / 7) }

                  let large =
                      { case with
                          Elements = List.map enlarge case.Elements }

                  expectOptimum large (solve (SmallCase.problem large) null) $"seed {seed}"
          }

          test "cuts off a selection that is one element in a trillion over the ratio" {
              let trillion = 1_000_000_000_000L

              let instance =
                  InstanceBuilder()
                      .Add("a", [ "over" ], trillion + 1L)
                      .Add("b", [ "over" ], trillion)
                      .Add("a", [ "fair" ], 5L)
                      .Add("b", [ "fair" ], 5L)
                      .Build()

              let found = solve (Problem(instance, Rules(Exactly = 1, MaxRatio = 1m))) null
              Expect.sequenceEqual found.Best.Selected [ "fair" ] "selection"
              Expect.equal found.Bound 10.0 "bound"
          }

          test "a cancelled run keeps its start and claims nothing" {
              let instance = InstanceBuilder().Add("a", [ "s" ]).Add("a", [ "t" ], 2L).Build()
              let problem = Problem(instance, Rules(Exactly = 1))
              let start = problem.Evaluate [ "s" ]
              let run = Run(SolveOptions(), null, CancellationToken true)
              let found = IntegerProgram.Solve(problem, start, run, Nullable())
              Expect.equal (found.Best, found.Bound) (start, infinity) "result"
          }

          test "the small fraction keeps exactly the pairs of counts that the limit keeps" {
              let rng = Random 1

              for _ in 1..300 do
                  let top, bottom = int64 (rng.Next(1, 3000)), int64 (rng.Next(1, 3000))
                  let first, second = int64 (rng.Next(1, 25)), int64 (rng.Next(1, 25))

                  let struct (above, below) =
                      IntegerFormulation.FractionBelow(Fraction(bigint top, bigint bottom), first, second)

                  for p, q in List.allPairs [ 1L .. first ] [ 1L .. second ] do
                      Expect.equal (p * below <= above * q) (p * bottom <= top * q) "verdict"
          } ]
