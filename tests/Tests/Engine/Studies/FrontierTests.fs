module FairCoverage.Tests.Engine.FrontierTests

open Expecto
open FairCoverage.Engine
open FairCoverage.Tests

/// The (ratio, objective) pairs that no other selection matches on one and beats on the other, fairest first.
let private bruteForce (case: SmallCase.Case) =
    let scored =
        [ for chosen in SmallCase.selections case do
              if SmallCase.isValid (SmallCase.withMaxRatio 1_000_000m case) chosen then
                  let objective, covered = SmallCase.tally case chosen

                  let levels =
                      covered |> Array.mapi (fun color count -> float count / float case.Parts[color])

                  round (1e9 * Array.max levels / Array.min levels), objective ]

    scored
    |> List.filter (fun (ratio, objective) ->
        scored
        |> List.forall (fun other -> other = (ratio, objective) || fst other > ratio || snd other < objective))
    |> List.distinct
    |> List.sort

[<Tests>]
let tests =
    testList
        "frontier"
        [ test "equals brute force on small instances" {
              let mutable longest = 0

              for seed in 1..200 do
                  let case =
                      (if seed % 2 = 0 then
                           SmallCase.random
                       else
                           SmallCase.randomWithRules)
                          seed

                  let points = Solver.Frontier(SmallCase.problem case) |> List.ofSeq
                  longest <- max longest points.Length

                  match bruteForce case with
                  | [] -> Expect.equal [ for point in points -> point.Status ] [ SolveStatus.Infeasible ] $"seed {seed}"
                  | expected ->
                      let found =
                          [ for point in points -> round (1e9 * point.Selection.Ratio.Value), point.Selection.Objective ]

                      Expect.equal found expected $"seed {seed}"

                      for point in points do
                          let best = SmallCase.optimum (SmallCase.withMaxRatio point.MaxRatio case)

                          Expect.equal
                              (point.Status, Some point.UpperBound.Value)
                              (SolveStatus.Optimal, best)
                              $"seed {seed}"

              Expect.isGreaterThan longest 4 "some frontiers have several steps"
          }

          test "a ratio at the loosest limit is a point" {
              let instance =
                  InstanceBuilder().Add("a", [ "s" ]).Add("b", [ "s" ], 1_000_000_000L).Build()

              let points = Solver.Frontier(Problem(instance, Rules(Exactly = 1)))

              Expect.equal
                  [ for point in points -> point.MaxRatio, point.Status ]
                  [ 1_000_000_000m, SolveStatus.Optimal ]
                  "points"
          }

          test "on a larger instance every point is valid, and coverage never falls as the ratio loosens" {
              let case = SmallCase.sized 2 150 2000 14

              let points =
                  Solver.Frontier(SmallCase.problem case, SolveOptions(Effort = 0.05))
                  |> List.ofSeq

              Expect.isGreaterThanOrEqual points.Length 10 "points"
              Expect.exists points (fun point -> point.MaxRatio = case.Rules.MaxRatio) "the model's own ratio is one"

              for point in points do
                  let chosen = SmallCase.indices point.Selection.Selected
                  Expect.isTrue (SmallCase.isValid (SmallCase.withMaxRatio point.MaxRatio case) chosen) "valid"

              for tight, loose in List.pairwise points do
                  Expect.isLessThan tight.MaxRatio loose.MaxRatio "ratios rise"
                  Expect.isLessThanOrEqual tight.Selection.Objective loose.Selection.Objective "coverage"
                  Expect.isLessThanOrEqual tight.UpperBound.Value loose.UpperBound.Value "bounds"

              let last = List.last points
              Expect.equal last.Selection.Objective last.ColorBlind.Objective "the last is the color-blind best"
          } ]
