/// large, medium and small.
module FairCoverage.Tests.Engine.RandomizedTests

open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Paper
open FairCoverage.Tests
open FairCoverage.Tests.Engine.Paper

let private cases = lazy (feasible 50 mixed)

let private pointOf (algorithm: Algorithm) (problem: Problem) =
    let run = Run(SolveOptions())

    if algorithm = Algorithm.Small then
        SmallGuesses.Search(problem, run).Point
    else
        let build each =
            Formulator.Build(each, Formulator.DefaultFor algorithm)

        PaperLp.Solve(problem, run, Run.WorkPerSecond, build)

/// The mean, and four standard errors.
let private estimate (samples: float array) =
    let mean = Array.average samples
    let variance = samples |> Array.averageBy (fun sample -> (sample - mean) ** 2.0)
    mean, 4.0 * sqrt (variance / float samples.Length)

let private testsOf (algorithm: Algorithm) =
    testList
        $"{algorithm}"
        [ test "chooses k sets, and claims no less than the theorem" {
              for seed, case, best in cases.Value do
                  let solution = solve algorithm case
                  let f = frequency case
                  expectTrue case best solution $"seed {seed}"
                  Expect.equal solution.Guarantee.MaxSets (size case) $"promised sets, seed {seed}"
                  Expect.isTrue solution.Guarantee.InExpectation "in expectation"
                  atLeast solution.LpValue.Value best $"LP, seed {seed}"
                  atLeast solution.Guarantee.CoverageFactor.Value (rho f) $"factor, seed {seed}"

                  atLeast
                      (float case.Rules.MaxRatio * float f / rho f)
                      solution.Guarantee.Ratio.Value
                      $"ratio, seed {seed}"

                  if case.Rules.Exactly.HasValue then
                      Expect.hasLength (chosen solution) (size case) $"exactly, seed {seed}"
          }

          test "one round keeps the guarantee on average over seeds" {
              for seed, case, best in List.take 30 cases.Value do
                  let problem = SmallCase.problem case
                  let point = pointOf algorithm problem

                  let options (draw: int) =
                      SolveOptions(Algorithm = algorithm, Rounds = 1, Seed = int64 draw)

                  // The LP does not depend on the seed, so it is solved once.
                  let rounds =
                      Array.init 400 (fun draw -> PaperLp.Round(problem, point, Run(options draw)).Selection.Sets)

                  let solution = solveWith (options 5) case
                  Expect.sequenceEqual (chosen solution) rounds[5] "these are the algorithm's rounds"

                  let tallies = rounds |> Array.map (List.ofArray >> SmallCase.tally case)
                  let mean, noise = estimate (Array.map fst tallies)
                  atLeast (mean + noise) (solution.Guarantee.CoverageFactor.Value * best) $"coverage, seed {seed}"

                  for high, low in List.allPairs [ 0 .. case.Colors - 1 ] [ 0 .. case.Colors - 1 ] do
                      let excess (_, covered: int64 array) =
                          float covered[high] / float case.Parts[high]
                          - solution.Guarantee.Ratio.Value * float covered[low] / float case.Parts[low]

                      let mean, noise = estimate (Array.map excess tallies)
                      Expect.isLessThanOrEqual mean (noise + 1e-6) $"ratio, seed {seed}"
          }

          test "reports the optimum of the LP that is exported for it" {
              for seed, case, _ in List.take 20 cases.Value do
                  let program =
                      Formulator.Build(SmallCase.problem case, Formulator.DefaultFor algorithm)

                  Expect.floatClose
                      Accuracy.medium
                      (solve algorithm case).LpValue.Value
                      (optimumOfLp program)
                      $"seed {seed}"
          } ]

/// The best LP over all of the paper's guesses, each solved by itself.
let private bestOfAllGuesses (case: SmallCase.Case) =
    let guessesFor color =
        case.Elements
        |> List.filter (fun element -> element.Color = color)
        |> List.collect _.Sets
        |> List.distinct
        |> List.map Some
        |> List.append [ None ]

    List.allPairs (guessesFor 0) (guessesFor 1)
    |> List.map (fun (first, second) ->
        let rules =
            Rules(
                Exactly = case.Rules.Exactly,
                Proportions = case.Rules.Proportions,
                MaxRatio = case.Rules.MaxRatio,
                Require = ([| first; second |] |> Array.choose (Option.map SmallCase.setName))
            )

        let inManySets =
            [ 0; 1 ] |> List.filter (fun color -> [ first; second ].[color].IsNone)

        optimumOfLp (SmallLp.Build(SmallCase.problem { case with Rules = rules }, inManySets)))
    |> List.max

[<Tests>]
let tests =
    testList
        "randomized rounding"
        [ yield! List.map testsOf [ Algorithm.Large; Algorithm.Medium; Algorithm.Small ]

          test "repetition keeps the best valid round, or else the fairest" {
              for seed, case, _ in List.take 25 cases.Value do
                  let problem = SmallCase.problem case
                  let y = (pointOf Algorithm.Large problem).Y

                  let rounds =
                      [ for round in 0L .. 69L -> List.ofArray (Rounding.DependentRounding.Round(y, Rng(1L, round))) ]

                  let merit sets =
                      let objective, covered = SmallCase.tally case sets

                      if SmallCase.isValid case sets then
                          objective
                      else
                          -ratioOf case (Array.map float covered)

                  let kept = solveWith (SolveOptions(Algorithm = Algorithm.Large, Rounds = 70)) case
                  atLeast (merit (chosen kept)) (rounds |> List.map merit |> List.max) $"seed {seed}"
          }

          test "small's point gives each color a sure set, or more than 5 ln χ sets" {
              for seed, case, _ in cases.Value do
                  let y = (pointOf Algorithm.Small (SmallCase.problem case)).Y

                  for _, elements in List.groupBy (fun (element: SmallCase.Element) -> element.Color) case.Elements do
                      let shares =
                          elements |> List.collect _.Sets |> List.distinct |> List.map (Array.get y)

                      let missed = shares |> List.fold (fun chance share -> chance * (1.0 - share)) 1.0
                      let isMany = List.sum shares > 5.0 * log (float case.Colors)
                      Expect.isTrue (List.max shares > 1.0 - 1e-6 || isMany) $"a guess fits, seed {seed}"
                      Expect.isLessThan missed (float case.Colors ** -5.0) $"seldom missed, seed {seed}"
          }

          test "small finds the best of all the paper's guesses" {
              let twoColors =
                  feasible 30 SmallCase.random
                  |> List.filter (fun (_, case, _) -> case.Colors = 2)

              for seed, case, _ in List.take 10 twoColors do
                  let solution = solve Algorithm.Small case
                  Expect.floatClose Accuracy.medium solution.LpValue.Value (bestOfAllGuesses case) $"seed {seed}"
                  Expect.contains solution.Guarantee.Assumes "Every guess was tried or ruled out." "complete"
          } ]
