module FairCoverage.Tests.Engine.DependentRoundingTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Rounding

let private y = [| 0.5; 0.0; 0.25; 0.9; 1.0; 0.35; 0.05; 0.65; 0.3 |]

let private draws =
    lazy (let rng = Rng 7L in Array.init 20_000 (fun _ -> DependentRounding.Round(y, rng)))

let private share (holds: int array -> bool) =
    draws.Value |> Array.averageBy (fun chosen -> if holds chosen then 1.0 else 0.0)

/// Four and a half standard errors.
let private noise chance =
    4.5 * sqrt (chance * (1.0 - chance) / float draws.Value.Length)

[<Tests>]
let tests =
    testList
        "dependent rounding"
        [ test "always keeps a whole sum, and otherwise lands next to it" {
              for seed in 1..500 do
                  let random = Random seed
                  let point = Array.init (random.Next(1, 60)) (fun _ -> random.NextDouble() ** 3.0)
                  let sum = Array.sum point

                  let whole =
                      Array.append point [| ceil sum - sum + 1e-8 * (random.NextDouble() - 0.5) |]

                  let count values =
                      float (DependentRounding.Round(values, Rng(int64 seed)).Length)

                  Expect.equal (count whole) (ceil sum) $"whole, seed {seed}"
                  Expect.contains [ floor sum; ceil sum ] (count point) $"not whole, seed {seed}"
          }

          test "chooses each set with its chance" {
              for set, chance in Array.indexed y do
                  Expect.isLessThanOrEqual (abs (share (Array.contains set) - chance)) (noise chance) $"set {set}"
          }

          test "chooses, and leaves out, any group together no more often than independent draws would" {
              for mask in 1..7..511 do
                  let group = [ 0..8 ] |> List.filter (fun set -> mask >>> set &&& 1 = 1)

                  for isChosen in [ true; false ] do
                      let independent =
                          group
                          |> List.fold (fun chance set -> chance * (if isChosen then y[set] else 1.0 - y[set])) 1.0

                      let together =
                          share (fun chosen -> group |> List.forall (fun set -> Array.contains set chosen = isChosen))

                      Expect.isLessThanOrEqual together (independent + noise independent) $"{group}, {isChosen}"
          } ]
