/// Every rule and goal together, against enumeration.
module FairCoverage.Tests.Engine.MixTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Tests

let private exact = { absolute = 1e-12; relative = 1e-12 }

let private find (ranked: Mix.Scored list) (selection: Evaluation) =
    ranked
    |> List.tryFind (fun found -> found.Chosen = SmallCase.indices selection.Selected)

/// What must hold however little work the run had.
let private expectTrue (mix: Mix.Mix) (ranked: Mix.Scored list) (solution: Solution) (label: string) =
    let selection = solution.Selection
    Expect.equal selection.IsValid (find ranked selection).IsSome $"validity, {label}"

    for truth in Option.toList (find ranked selection) do
        Expect.floatClose exact selection.Objective (float truth.Objective) $"objective, {label}"
        Expect.floatClose exact selection.GoalValue (abs (float truth.Score)) $"goal, {label}"
        Expect.equal selection.Frequency truth.Frequency $"frequency, {label}"

        if solution.Status = SolveStatus.Optimal then
            Expect.equal truth.Score ranked.Head.Score $"optimal, {label}"

    for best in List.truncate 1 ranked do
        Expect.notEqual solution.Status SolveStatus.Infeasible $"status, {label}"

        let bound =
            match mix.Goal with
            | Goal.MostCovered -> solution.UpperBound.Value
            | Goal.WorstOff -> solution.Goal.Bound.Value
            | _ -> -solution.Goal.Bound.Value

        Expect.isGreaterThanOrEqual (bound + 1e-12) (float best.Score) $"bound, {label}"

let private expectSolved (mix: Mix.Mix) (algorithm: Algorithm) (label: string) =
    let ranked = Mix.ranked mix
    let solution = Solver.Solve(Mix.problem mix, SolveOptions(Algorithm = algorithm))
    expectTrue mix ranked solution label

    match ranked with
    | [] ->
        Expect.equal solution.Status SolveStatus.Infeasible label
        Expect.isNonEmpty solution.Reasons $"a reason, {label}"
    | best :: _ ->
        Expect.equal (solution.Status, solution.Gap) (SolveStatus.Optimal, Nullable 0.0) label

        let most =
            ranked
            |> List.filter (fun other -> other.Score = best.Score)
            |> List.map _.Objective
            |> List.max

        Expect.floatClose exact solution.Selection.Objective (float most) $"covers most at that goal, {label}"

    not ranked.IsEmpty

let private wide (seed: int) = Mix.sized seed 22 150 4

[<Tests>]
let tests =
    testList
        "mixed questions"
        [ for algorithm in [ Algorithm.Auto; Algorithm.Exact ] do
              test $"{algorithm} agrees with enumeration" {
                  let first = 1000 * int algorithm

                  let feasible =
                      [ for seed in first .. first + 399 -> expectSolved (Mix.random seed) algorithm $"seed {seed}" ]

                  let count = (List.filter id feasible).Length
                  Expect.isTrue (count > 100 && count < 350) $"both feasible and infeasible cases: {count}"
              }

          test "auto agrees with enumeration where it takes a tree" {
              for seed in 1..40 do
                  expectSolved (wide seed) Algorithm.Auto $"seed {seed}" |> ignore
          }

          test "nothing false is said with little effort, or none" {
              for seed in 41..80 do
                  let mix = wide seed
                  let ranked, problem = Mix.ranked mix, Mix.problem mix

                  for effort in [ 1e-5; 1e-3 ] do
                      expectTrue mix ranked (Solver.Solve(problem, SolveOptions(Effort = effort))) $"seed {seed}"

                  expectTrue
                      mix
                      ranked
                      (Solver.Solve(problem, null, null, Threading.CancellationToken true))
                      $"seed {seed}"
          }

          test "the LP's bound holds, also while most sets are outside it" {
              for seed in 1..60 do
                  let mix =
                      { Mix.sized seed 30 80 3 with
                          Goal = Goal.MostCovered }

                  for best in List.truncate 1 (Mix.ranked mix) do
                      let problem = Mix.problem mix

                      let model, choices =
                          Relaxation.LpModel(problem, false), Presolve.Choices.Implied problem

                      let cold = Relaxation.ColdStart.Of(model, choices)

                      let start =
                          Relaxation.WarmStart(cold.Sets[..4], cold.Y[..4], cold.ColorPrices, cold.RowPrices, 1.0)

                      if not (model.LeavesNoChoice choices) then
                          let lp = Relaxation.ColumnGeneration(model, choices, start)

                          for _ in 1..6 do
                              lp.Round(Run(SolveOptions()))
                              Expect.isGreaterThanOrEqual lp.Best.Value (float best.Objective - 1e-9) $"seed {seed}"
          }

          test "the top N are those of enumeration, and are proven" {
              for seed, mix in
                  [ for seed in 1..250 -> seed, Mix.random seed ]
                  @ [ for seed in 1..15 -> seed, wide seed ] do
                  let top, ranked = [| 1; 3; 10 |][seed % 3], Mix.ranked mix
                  let solution = Solver.Solve(Mix.problem mix, SolveOptions(Top = top))
                  let figures (found: Mix.Scored) = found.Score, found.Frequency

                  let listed =
                      [ for selection in solution.Alternatives -> (find ranked selection).Value ]

                  expectTrue mix ranked solution $"seed {seed}"

                  Expect.equal
                      (List.map figures listed)
                      (ranked |> List.truncate top |> List.map figures)
                      $"seed {seed}"

                  Expect.equal (List.distinct listed) listed $"distinct, seed {seed}"
                  Expect.isTrue solution.AlternativesProven $"proven, seed {seed}"

                  if not ranked.IsEmpty then
                      Expect.sequenceEqual solution.Selection.Selected solution.Alternatives[0].Selected "the first"
          }

          test "each point of a curve is the best with that many sets" {
              for seed in 1..60 do
                  let mix = Mix.random seed

                  for point in Solver.Curve(Mix.problem mix, null, 1, 4) do
                      let sized =
                          { mix with
                              Exactly = Some point.SetCount.Value
                              AtMost = None }

                      let ranked = Mix.ranked sized
                      expectTrue sized ranked point $"seed {seed}"

                      Expect.equal
                          point.Status
                          (if ranked.IsEmpty then
                               SolveStatus.Infeasible
                           else
                               SolveStatus.Optimal)
                          $"seed {seed}"
          }

          test "each point of a frontier is the best with that limit on every attribute that has one" {
              for seed in 1..80 do
                  let mix = Mix.random seed

                  let hasLimit (attribute: Mix.Attribute) =
                      attribute.ColorCount > 1 && attribute.Limit.IsSome

                  for point in
                      (if List.exists hasLimit mix.Attributes then
                           Solver.Frontier(Mix.problem mix)
                       else
                           [||]) do
                      let limit attribute =
                          if hasLimit attribute then
                              { attribute with
                                  Limit = Some point.MaxRatio }
                          else
                              attribute

                      let limited =
                          { mix with
                              Attributes = List.map limit mix.Attributes }

                      expectTrue limited (Mix.ranked limited) point $"seed {seed}"
                      Expect.contains [ SolveStatus.Optimal; SolveStatus.Infeasible ] point.Status $"seed {seed}"
          }

          test "the result is the same with one thread and with two" {
              for seed in 1..12 do
                  let problem = Mix.problem (Mix.sized seed 120 600 12)

                  let result (threads: int) =
                      let found = Solver.Solve(problem, SolveOptions(Threads = threads, Effort = 0.02))
                      List.ofSeq found.Selection.Selected, found.UpperBound, found.Goal

                  Expect.equal (result 2) (result 1) $"seed {seed}"
          } ]
