/// What the tests of the paper's algorithms share.
module FairCoverage.Tests.Engine.Paper

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Solvers
open FairCoverage.Tests
open FairCoverage.Tests.SmallCase

let rho (x: int) =
    if x <= 1 then
        1.0
    else
        1.0 - (1.0 - 1.0 / float x) ** float x

let frequency case =
    case.Elements |> List.map _.Sets.Length |> List.max |> max 1

let size case =
    case.Rules.Exactly.GetValueOrDefault(case.Rules.AtMost.GetValueOrDefault())

let solveWith (options: SolveOptions) case = Solver.Solve(problem case, options)

let solve (algorithm: Algorithm) case =
    solveWith (SolveOptions(Algorithm = algorithm)) case

let chosen (solution: Solution) = indices solution.Selection.Selected

let optimumOfLp (program: LinearProgram) =
    Simplex.Solve(program, Run(SolveOptions())).Objective

/// max(p / q) / min(p / q); infinite when a color is missing.
let ratioOf case (covered: float array) =
    let levels = covered |> Array.mapi (fun color p -> p / float case.Parts[color])

    if Array.min levels = 0.0 then
        infinity
    else
        Array.max levels / Array.min levels

/// A mix of exactly, at_most, require and forbid: the rules that the paper's algorithms keep.
let withSetRules (seed: int) case =
    let rng = Random(seed + 77)
    let k, atMost = size case, rng.Next 3 = 0

    let some (set: int) =
        if rng.Next 4 = 0 then [| setName set |] else [||]

    { case with
        Rules =
            Rules(
                Exactly = (if atMost then Nullable() else Nullable k),
                AtMost = (if atMost then Nullable k else Nullable()),
                Require = some 0,
                Forbid = some 1,
                Proportions = case.Rules.Proportions,
                MaxRatio = case.Rules.MaxRatio
            ) }

/// The first so many feasible cases, each with its seed and optimum. Equal and unequal proportions are both among them.
let feasible (count: int) (make: int -> Case) =
    let cases =
        Seq.initInfinite (fun seed -> seed, make seed)
        |> Seq.choose (fun (seed, case) -> optimum case |> Option.map (fun best -> seed, case, best))
        |> Seq.filter (fun (seed, case, _) -> case.Colors > 1 || seed % 5 = 0)
        |> Seq.take count
        |> List.ofSeq

    let isEqual (_, case, _) = (List.distinct case.Parts).Length = 1
    Expect.isTrue (List.exists isEqual cases && not (List.forall isEqual cases)) "both kinds of proportions"
    cases

let mixed seed = random seed |> withSetRules seed

/// Set s belongs to color s mod χ.
let segregated seed =
    let case, rng = mixed seed, Random seed

    let ownSets (element: Element) =
        { element with
            Weight = 1.0
            Sets =
                [ element.Color .. case.Colors .. case.SetCount - 1 ]
                |> List.filter (fun _ -> rng.Next 5 < 2) }

    { case with
        Elements = List.map ownSets case.Elements
        Rules =
            Rules(
                Exactly = case.Rules.Exactly,
                AtMost = case.Rules.AtMost,
                Forbid = case.Rules.Forbid,
                Proportions = case.Rules.Proportions,
                MaxRatio = case.Rules.MaxRatio
            ) }

/// An unweighted case with equal proportions and no tolerance, from each element's color and sets.
let exactCase (k: int) (elements: (int * int list) list) =
    let colors = 1 + (elements |> List.map fst |> List.max)

    { Colors = colors
      SetCount = 1 + (elements |> List.collect snd |> List.max)
      Parts = List.replicate colors 1
      Elements =
        [ for color, sets in elements ->
              { Color = color
                Count = 1L
                Weight = 1.0
                Sets = sets } ]
      Rules = Rules(Exactly = k, MaxRatio = 1m) }

let atLeast (actual: float) (least: float) (label: string) =
    Expect.isGreaterThanOrEqual actual (least - 1e-7 * abs least) label

/// Checks against brute force what a solution says of itself, apart from claims about expectations.
let expectTrue case (best: float) (solution: Solution) (label: string) =
    let sets, guarantee = chosen solution, solution.Guarantee
    let objective, covered = tally case sets
    Expect.equal solution.Selection.Objective objective $"objective, {label}"
    Expect.equal solution.Selection.IsValid (isValid case sets) $"verdict, {label}"
    Expect.isLessThanOrEqual sets.Length guarantee.MaxSets $"sets, {label}"
    Expect.isEmpty (indices case.Rules.Require |> List.except sets) $"require, {label}"
    Expect.equal (sets |> List.except (indices case.Rules.Forbid)) sets $"forbid, {label}"
    Expect.isTrue solution.UpperBound.HasValue $"there is a bound, {label}"
    Expect.isGreaterThanOrEqual solution.UpperBound.Value best $"bound, {label}"
    Expect.isTrue guarantee.CoverageFactor.HasValue $"there is a factor, {label}"
    Expect.notEqual solution.Status SolveStatus.Infeasible $"status, {label}"

    if not guarantee.InExpectation then
        atLeast objective (guarantee.CoverageFactor.Value * best) $"coverage, {label}"

        if guarantee.Ratio.HasValue then
            atLeast guarantee.Ratio.Value (ratioOf case (Array.map float covered)) $"ratio, {label}"
