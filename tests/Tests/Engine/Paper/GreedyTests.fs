module FairCoverage.Tests.Engine.GreedyTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Rounding
open FairCoverage.Tests
open FairCoverage.Tests.SmallCase
open FairCoverage.Tests.Engine.Paper

/// Every set gets an element of every color, so that some Δ exists.
let private balanced seed =
    let case = mixed seed

    let own =
        [ for set, color in List.allPairs [ 0 .. case.SetCount - 1 ] [ 0 .. case.Colors - 1 ] ->
              { Color = color
                Count = 1L
                Weight = 1.0
                Sets = [ set ] } ]

    { case with
        Elements = own @ case.Elements }

/// The least Δ, straight from its definition.
let private delta case =
    let fits (delta: int) (set: int) =
        let _, counts = tally case [ set ]

        Seq.zip counts case.Parts
        |> Seq.forall (fun (count, part) ->
            let share = decimal (Array.sum counts * int64 part) / decimal (List.sum case.Parts)

            floor share - decimal delta <= decimal count
            && decimal count <= ceil share + decimal delta)

    let sets = [ 0 .. case.SetCount - 1 ] |> List.except (indices case.Rules.Forbid)
    Seq.initInfinite id |> Seq.find (fun delta -> List.forall (fits delta) sets)

[<Tests>]
let tests =
    testList
        "greedy"
        [ test "keeps its theorem on balanced sets, with their Δ" {
              for seed, case, best in feasible 80 balanced do
                  let solution = solve Algorithm.Greedy case
                  let guarantee, f = solution.Guarantee, frequency case
                  expectTrue case best solution $"seed {seed}"
                  Expect.hasLength (chosen solution) (size case) $"sets, seed {seed}"
                  atLeast guarantee.CoverageFactor.Value (max (rho f) (rho (size case))) $"factor, seed {seed}"
                  Expect.stringContains (String.Concat guarantee.Assumes) $"Δ = {delta case}," $"seed {seed}"
                  Expect.isTrue guarantee.Ratio.HasValue $"a ratio is proven, seed {seed}"

                  if case.Colors > 1 && (List.distinct case.Parts).Length = 1 then
                      Expect.equal guarantee.Ratio.Value (float ((2 + 2 * delta case) * f)) $"the paper's, seed {seed}"
          }

          test "claims no ratio when a set lacks a color, and names it" {
              let guarantee =
                  (solve Algorithm.Greedy (exactCase 1 [ 0, [ 0; 1 ]; 1, [ 0 ] ])).Guarantee

              Expect.isFalse guarantee.Ratio.HasValue "ratio"
              Expect.stringContains (String.Concat guarantee.Assumes) "set \"s01\" has no element of \"c1\"" "reason"
          }

          test "takes pipage rounding where greedy is misled" {
              let halves =
                  List.replicate 2 (0, [ 0; 2 ])
                  @ List.replicate 2 (0, [ 1; 2 ])
                  @ [ 0, [ 0 ]; 0, [ 1 ] ]

              let case = exactCase 2 halves
              let solution = solve Algorithm.Greedy case
              Expect.equal (chosen solution) [ 0; 1 ] "not the largest set"

              let program = Formulator.Build(problem case, Formulator.DefaultFor Algorithm.Greedy)

              Expect.floatClose Accuracy.medium solution.LpValue.Value (optimumOfLp program) "its LP"
          }

          test "lazy greedy always takes a set that adds the most" {
              for seed in 1..60 do
                  let case = random seed
                  let all = [ 0 .. case.SetCount - 1 ]
                  let greedy = LazyGreedy(instance case, all, Run(SolveOptions()))

                  for _ in all do
                      let before = List.ofSeq greedy.Chosen
                      Expect.isTrue (greedy.TakeBest()) "a set is left"
                      let most = all |> List.map (fun set -> fst (tally case (set :: before))) |> List.max
                      Expect.equal greedy.Value most $"seed {seed}"
          }

          test "pipage rounding keeps the number of sets, and covers what independent draws would on average" {
              for seed in 1..200 do
                  let case, rng = random seed, Random seed
                  let y = Array.init case.SetCount (fun _ -> rng.NextDouble())
                  let sum = Array.sum y[1..]
                  y[0] <- ceil sum - sum

                  let expected =
                      case.Elements
                      |> List.sumBy (fun element ->
                          let missed =
                              element.Sets |> List.fold (fun chance set -> chance * (1.0 - y[set])) 1.0

                          float element.Count * element.Weight * (1.0 - missed))

                  let sets = PipageRounding.Round(instance case, y, Run(SolveOptions()))
                  Expect.hasLength sets (int (ceil sum)) $"sets, seed {seed}"
                  atLeast (fst (tally case (List.ofArray sets))) expected $"coverage, seed {seed}"
          } ]
