module FairCoverage.Tests.Engine.AutoTests

open System
open System.Threading
open Expecto
open FairCoverage.Engine
open FairCoverage.Tests

let private agreesWithBruteForce (algorithm: Algorithm) (make: int -> SmallCase.Case) =
    let mutable infeasible = 0

    for seed in 1..400 do
        let case = make seed

        let found =
            Solver.Solve(SmallCase.problem case, SolveOptions(Algorithm = algorithm, Seed = int64 seed))

        match SmallCase.optimum case with
        | Some best ->
            Expect.equal (found.Status, found.Selection.Objective) (SolveStatus.Optimal, best) $"seed {seed}"
            Expect.equal found.UpperBound (Nullable best) $"bound, seed {seed}"
            Expect.isTrue (SmallCase.isValid case (SmallCase.indices found.Selection.Selected)) $"valid, seed {seed}"
        | None ->
            infeasible <- infeasible + 1
            Expect.equal found.Status SolveStatus.Infeasible $"seed {seed}"
            Expect.isNonEmpty found.Reasons $"a reason, seed {seed}"

    Expect.isTrue (infeasible > 20 && infeasible < 300) "both kinds of instance were met"

let private figures (solution: Solution) =
    List.ofSeq solution.Selection.Selected, solution.UpperBound, solution.StoppedBy, solution.ColorBlind.Objective

[<Tests>]
let tests =
    testList
        "auto and exact"
        [ for algorithm in [ Algorithm.Auto; Algorithm.Exact ] do
              test $"{algorithm} agrees with brute force" { agreesWithBruteForce algorithm SmallCase.random }

              test $"{algorithm} agrees with brute force under mixed rules" {
                  agreesWithBruteForce algorithm SmallCase.randomWithRules
              }

          test "the color-blind figure is the best that ignores colors" {
              for seed in 1..100 do
                  let case = SmallCase.random seed

                  let best =
                      SmallCase.selections case |> List.map (SmallCase.tally case >> fst) |> List.max

                  Expect.equal (Solver.Solve(SmallCase.problem case)).ColorBlind.Objective best $"seed {seed}"
          }

          test "when nothing is valid, the working ratio is the least that any selection has" {
              let mutable met = 0

              for seed in 1..300 do
                  let case = SmallCase.randomWithRules seed
                  let found = Solver.Solve(SmallCase.problem case)

                  if found.Status = SolveStatus.Infeasible then
                      let under ratio =
                          SmallCase.optimum (SmallCase.withMaxRatio ratio case)

                      if found.WorkingMaxRatio.HasValue then
                          met <- met + 1
                          Expect.isSome (under found.WorkingMaxRatio.Value) $"it works, seed {seed}"
                          Expect.isNone (under (found.WorkingMaxRatio.Value - 0.0001m)) $"no less does, seed {seed}"
                      else
                          Expect.isNone (under 1000m) $"no ratio would help, seed {seed}"

              Expect.isGreaterThan met 15 "enough cases"
          }

          test "the result is the same on one thread and on two" {
              for seed in 1..3 do
                  let problem = SmallCase.problem (SmallCase.sized seed 150 2000 14)

                  let on threads =
                      figures (Solver.Solve(problem, SolveOptions(Threads = Nullable threads, Effort = 0.02)))

                  Expect.equal (on 2) (on 1) $"seed {seed}"
          }

          test "a cancelled run still returns a selection of the right size" {
              let problem = SmallCase.problem (SmallCase.sized 1 150 2000 14)
              let found = Solver.Solve(problem, null, null, CancellationToken true)
              Expect.equal (found.StoppedBy, found.Selection.Selected.Count) (StopReason.Interrupt, 14) "interrupted"
          }

          test "a run stops at the requested gap" {
              let found =
                  Solver.Solve(SmallCase.problem (SmallCase.sized 1 150 2000 14), SolveOptions(Gap = 0.5))

              Expect.equal found.StoppedBy StopReason.Gap "stopped by the gap"
              Expect.isLessThanOrEqual found.Gap.Value 0.5 "within it"
          }

          test "plain obstacles are named" {
              let instance =
                  InstanceBuilder().Add("a", [ "s" ], 5L).Add("a", [ "t" ], 5L).Add("b", [ "u" ], 5L).Build()

              let costs = readOnlyDict [ "s", 3m; "t", 4m; "u", 5m ]

              for rules, reason in
                  [ Rules(Exactly = 2, Forbid = [| "u" |]), "reaches color \"b\""
                    Rules(Budget = 6m, Costs = costs, Require = [| "s"; "t" |]), "required sets cost 7"
                    Rules(Exactly = 2, Budget = 6m, Costs = costs), "cheapest allowed selection costs 7"
                    Rules(Exactly = 1, Require = [| "s"; "t" |]), "2 sets are required"
                    Rules(Exactly = 1, MinCovered = readOnlyDict [ "a", 0.9m ]), "cover at most 5" ] do
                  let found = Solver.Solve(Problem(instance, rules))
                  Expect.equal found.Status SolveStatus.Infeasible reason
                  Expect.stringContains found.Reasons[0] reason reason
          } ]
