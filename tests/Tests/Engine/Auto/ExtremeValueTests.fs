module FairCoverage.Tests.Engine.ExtremeValueTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Tests

/// A small case whose counts, weights and ratio span many powers of ten, far beyond single precision.
let private extreme (seed: int) =
    let case, rng = SmallCase.randomWithRules seed, Random seed
    let weightKind, countKind = rng.Next 4, rng.Next 3

    let stretch (element: SmallCase.Element) =
        { element with
            Weight =
                match weightKind with
                | 0 -> 1.0
                | 1 -> rng.NextDouble() * 1e-100
                | 2 -> rng.NextDouble() * 1e100
                | _ -> 10.0 ** float (rng.Next(-9, 9))
            Count =
                match countKind with
                | 0 -> pown 10L (rng.Next 13)
                | 1 -> 1_000_000_000L * int64 (rng.Next(1, 3)) + int64 (rng.Next 2)
                | _ -> int64 (rng.Next(1, 30_000)) }

    let ratios = [| 1m; 1.00001m; 1.3m; 5m; 1_000_000_000_000m |]

    { case with
        Elements = List.map stretch case.Elements }
    |> SmallCase.withMaxRatio ratios[rng.Next ratios.Length]

[<Tests>]
let tests =
    test "auto agrees with brute force on extreme counts, weights and ratios" {
        for seed in 1..300 do
            let case = extreme seed
            let found = Solver.Solve(SmallCase.problem case)

            match SmallCase.optimum case with
            | Some best ->
                Expect.equal found.Status SolveStatus.Optimal $"seed {seed}"
                Expect.floatClose { absolute = 0.0; relative = 5e-14 } found.Selection.Objective best $"seed {seed}"
                Expect.isGreaterThanOrEqual found.UpperBound.Value (best * (1.0 - 4e-15)) $"bound, seed {seed}"
            | None -> Expect.equal found.Status SolveStatus.Infeasible $"seed {seed}"
    }
