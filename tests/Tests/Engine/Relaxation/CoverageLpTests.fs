module FairCoverage.Tests.Engine.CoverageLpTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Formulations
open FairCoverage.Engine.Paper
open FairCoverage.Engine.Presolve
open FairCoverage.Engine.Relaxation
open FairCoverage.Engine.Solvers
open FairCoverage.Tests

let private run () = Run(SolveOptions())

let private expectAgreesWithGlop (problem: Problem) (label: string) =
    let peer = Simplex.Solve(LargeLp.Build problem, run ())
    let ours = CoverageLp.Solve(problem, run (), 1e-4, 2_000_000_000L)

    // Our LP also asks for one element of each color, which only matters when next to nothing can be covered.
    if ours.Bound >= 0.0 then
        Expect.isTrue ours.Converged $"converged, {label}"
        Expect.floatClose { absolute = 1e-6; relative = 1e-3 } ours.Bound peer.Objective label

    ours.Bound >= 0.0

let private randomize (rng: Random) (values: float32[]) =
    for index in 0 .. values.Length - 1 do
        values[index] <- rng.NextSingle()

[<Tests>]
let tests =
    testList
        "first-order LP"
        [ test "agrees with GLOP on small instances under mixed rules" {
              let compared =
                  [ 1..200 ]
                  |> List.filter (fun seed -> (SmallCase.optimum (SmallCase.randomWithRules seed)).IsSome)
                  |> List.map (fun seed ->
                      expectAgreesWithGlop (SmallCase.problem (SmallCase.randomWithRules seed)) $"seed {seed}")

              Expect.allEqual compared true "an LP with a valid selection is never called infeasible"
          }

          test "agrees with GLOP when most sets are outside the working LP" {
              for seed in 1..6 do
                  let problem = SmallCase.problem (SmallCase.sized seed 150 200 12)
                  Expect.isTrue (expectAgreesWithGlop problem $"seed {seed}") "feasible"
                  Expect.isTrue (expectAgreesWithGlop (problem.ColorBlind()) $"color-blind, seed {seed}") "feasible"
          }

          test "any multipliers on any working sets bound every valid selection, and so does each fixing" {
              for seed in 1..400 do
                  let case, rng = SmallCase.randomWithRules seed, Random seed
                  let problem = SmallCase.problem case
                  let model, choices = LpModel(problem, seed % 2 = 0), Choices problem

                  if not (choices.IsDeadEnd || choices.MaxMore = 0 || model.Region.IsEmpty) then
                      let working =
                          choices.Open()
                          |> Array.randomSampleWith rng (rng.Next(max 1 choices.MinMore, choices.OpenCount + 1))

                      let lp = WorkingLp(model, choices, Array.sort working)
                      StepSizes.Set(lp, model, 1.0)
                      lp.Iterate(rng.Next(1, 200), run ())

                      if seed % 3 = 0 then
                          randomize rng lp.Sweep.Reward
                          randomize rng lp.Sweep.Charge

                      let bound = Pricing.Price(lp, model, choices)

                      for chosen in SmallCase.selections case |> List.filter (SmallCase.isValid case) do
                          let objective = fst (SmallCase.tally case chosen)
                          Expect.isGreaterThanOrEqual bound.Value objective $"seed {seed}"

                          for rank, set in Array.indexed bound.Ranked do
                              if List.contains set chosen <> (rank < bound.Counted) then
                                  Expect.isGreaterThanOrEqual (bound.ValueAgainst rank) objective $"fixing, seed {seed}"
          }

          test "the vector passes equal their scalar twins bit for bit" {
              let problem = SmallCase.problem (SmallCase.sized 3 40 300 6)
              let model = LpModel(problem, false)

              let after (vector: bool) =
                  let lp = WorkingLp(model, Choices problem, [| 0..39 |])
                  StepSizes.Set(lp, model, 1.0)
                  lp.Iterate(10, run ())
                  let prices = Array.map float32 lp.ColorPrices
                  let covered, sums = Array.zeroCreate (16 * prices.Length), Array.zeroCreate 40

                  if vector then
                      lp.Sweep.StepRows(0, lp.Rows.BlockCount, lp.Y, prices, HalpernWeights.Reflected 3, covered)
                      lp.Sweep.SumOffers(0, 40, sums)
                  else
                      lp.Sweep.StepRowsScalar(0, lp.Rows.BlockCount, lp.Y, prices, HalpernWeights.Reflected 3, covered)
                      lp.Sweep.SumOffersScalar(0, 40, sums)

                  [ lp.Sweep.X; lp.Sweep.Reward; lp.Sweep.Charge; covered; sums ]

              Expect.equal (after true) (after false) "twins"
              Expect.all (after true) (Array.exists (fun value -> value <> 0f)) "each has something to compare"
          } ]
