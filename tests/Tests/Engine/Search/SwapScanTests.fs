module FairCoverage.Tests.Engine.SwapScanTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Presolve
open FairCoverage.Engine.Search
open FairCoverage.Tests

/// A table over all the sets of a case, after some random swaps, and a scan of it.
let private shuffledScan (case: SmallCase.Case) (seed: int) (costs: float32[]) =
    let problem, rng = SmallCase.problem case, Random seed
    let slots = case.Rules.Exactly.Value

    let table =
        SwapTable(Subproblem(problem.Instance, [| 0 .. case.SetCount - 1 |], [||]), problem, slots)

    for step in 0 .. 5 * slots do
        let unused = [ 0 .. case.SetCount - 1 ] |> List.except table.SetInSlot
        table.Put(step % slots, List.randomChoiceWith rng unused)

    let penalties = PenaltyManager(problem, null, Rng(int64 seed))
    let scan = SwapScan(table, penalties, costs)

    for set in table.SetInSlot do
        scan.Closed[set] <- -infinityf

    table, penalties, scan

[<Tests>]
let tests =
    testList
        "swap scan"
        [ test "the best valid swap is the one that trying every swap finds" {
              let mutable met = 0

              for seed in 1..300 do
                  let case = SmallCase.random seed
                  let table, penalties, scan = shuffledScan case seed null
                  scan.Scan()
                  let current = List.ofArray table.SetInSlot
                  Expect.equal (table.Value, table.Covered) (SmallCase.tally case current) $"totals, seed {seed}"

                  let valid =
                      [ for slot in 0 .. current.Length - 1 do
                            for set in List.except current [ 0 .. case.SetCount - 1 ] do
                                let swapped = List.updateAt slot set current

                                if SmallCase.isValid case swapped then
                                    fst (SmallCase.tally case swapped) ]

                  if not valid.IsEmpty then
                      met <- met + 1
                      let found = table.Value + float scan.BestValid.Score * penalties.Unit
                      Expect.floatClose { absolute = 1e-3; relative = 0.0 } found (List.max valid) $"seed {seed}"
                  elif case.Colors > 1 then
                      Expect.isFalse scan.BestValid.Exists $"none, seed {seed}"

              Expect.isGreaterThan met 100 "enough cases"
          }

          test "under attributes, depth and limits, both scans find the swap that enumeration finds" {
              let mutable met = 0

              for seed in 1..400 do
                  let mix =
                      { Mix.sized seed 9 40 4 with
                          Goal = Goal.MostCovered
                          Exactly = Some 4
                          AtMost = None
                          Budget = None
                          Cover = None
                          Required = []
                          Forbidden = [] }

                  let problem, rng, all = Mix.problem mix, Random seed, [| 0..8 |]

                  let table =
                      SwapTable(Subproblem(problem.Instance, all, [||], null, mix.Depth), problem, 4)

                  for step in 0..15 do
                      table.Put(step % 4, all |> Array.except table.SetInSlot |> Array.randomChoiceWith rng)

                  let limits =
                      if isNull problem.Limits then
                          null
                      else
                          LimitTally(problem.Limits, all, [||], table.Width)

                  let penalties = PenaltyManager(problem, null, Rng 1L)
                  let scan = SwapScan(table, penalties, null, limits)

                  for set in table.SetInSlot do
                      scan.Closed[set] <- -infinityf

                      if not (isNull limits) then
                          limits.Add set

                  scan.ScanScalar()
                  let scalar = scan.BestStep, scan.BestValid
                  scan.Scan()
                  Expect.equal (scan.BestStep, scan.BestValid) scalar $"twins, seed {seed}"

                  let isNeighbor (found: Mix.Scored) =
                      (List.except table.SetInSlot found.Chosen).Length = 1

                  for best in Mix.ranked mix |> List.filter isNeighbor |> List.truncate 1 do
                      met <- met + 1
                      let found = table.Value + float scan.BestValid.Score * penalties.Unit
                      Expect.floatClose { absolute = 1e-3; relative = 0.0 } found (float best.Objective) $"seed {seed}"

              Expect.isGreaterThan met 100 "enough cases"
          }

          test "the vector scan equals its scalar twin" {
              for seed in 1..40 do
                  let costs =
                      if seed % 2 = 0 then
                          Array.init 64 (fun set -> float32 (set % 7))
                      else
                          null

                  let _, _, scan =
                      shuffledScan (SmallCase.withMaxRatio 2m (SmallCase.sized seed 50 200 6)) seed costs

                  scan.Scan()
                  let vector = scan.BestStep, scan.BestValid
                  scan.ScanScalar()
                  Expect.isTrue scan.BestStep.Exists "there is a step"
                  Expect.equal vector (scan.BestStep, scan.BestValid) $"seed {seed}"
          } ]
