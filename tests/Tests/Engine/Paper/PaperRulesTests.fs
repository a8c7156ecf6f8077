/// What holds for all of the paper's algorithms on named sets.
module FairCoverage.Tests.Engine.PaperRulesTests

open System
open System.Threading
open Expecto
open FairCoverage.Engine
open FairCoverage.Tests
open FairCoverage.Tests.SmallCase
open FairCoverage.Tests.Engine.Paper

/// Segregated and unweighted, so that every algorithm applies, and too large for the simplex method.
let private wide (seed: int) =
    let rng = Random seed
    let density = Array.init 20 (fun _ -> 0.15 + 0.4 * rng.NextDouble())

    let elements =
        [ for index in 1..1500 ->
              index % 2,
              [ index % 2 .. 2 .. 19 ]
              |> List.filter (fun set -> rng.NextDouble() < density[set]) ]

    { exactCase 3 elements with
        Rules = Rules(Exactly = 3, MaxRatio = 1.2m, Forbid = [| setName 4 |]) }

let private wideCases =
    lazy [ for seed in 1..2 -> let case = wide seed in case, (optimum case).Value ]

let private refusals (algorithm: Algorithm) =
    testList
        $"{algorithm}"
        [ test "refuses a budget and min_covered by name" {
              let instance = InstanceBuilder().Add("red", [ "a" ]).Build()

              let refusal (rules: Rules) =
                  Solver.Refusal(Problem(instance, rules), algorithm)

              let costs = readOnlyDict [ "a", 1m ]
              Expect.stringContains (refusal (Rules(Budget = 2m, Costs = costs))) "budget" "budget"

              Expect.stringContains
                  (refusal (Rules(Exactly = 1, MinCovered = readOnlyDict [ "red", 0.5m ])))
                  "min_covered"
                  "floor"

              Expect.isNull (refusal (Rules(Exactly = 1, Costs = costs))) "costs alone are no rule"
          }

          test "refuses every addition to the question by name" {
              let plain = InstanceBuilder().Add("red", [ "a" ]).Build()

              let aged =
                  InstanceBuilder().Add(ElementRow([ "a" ], Attributes = readOnlyDict [ "age", "old" ])).Build()

              let places =
                  SitePositions(
                      Metric.Plane,
                      readOnlyDict [ "a", [| 0.0; 0.0 |] :> Collections.Generic.IReadOnlyList<float> ]
                  )

              for name, instance, rules in
                  [ "fairness.by.age", aged, Rules(Exactly = 1)
                    "worst_off", plain, Rules(Exactly = 1, Goal = Goal.WorstOff)
                    "cover", plain, Rules(Exactly = 1, Cover = 0.5m)
                    "depth", plain, Rules(Exactly = 1, Depth = 2)
                    "select.limit", plain, Rules(Exactly = 1, Limits = [| SetLimit([| "a" |], AtMost = 1) |])
                    "apart", plain, Rules(Exactly = 1, Apart = 1.0, Sites = places)
                    "max_ratio = inf", plain, Rules(Exactly = 1, MaxRatio = Rules.NoMaxRatio) ] do
                  Expect.stringContains (Solver.Refusal(Problem(instance, rules), algorithm)) name name
          } ]

let private claims (algorithm: Algorithm) =
    testList
        $"{algorithm}"
        [ test "says nothing false of fractional counts" {
              for seed, case, _ in feasible 15 segregated do
                  let builder, rng = InstanceBuilder(), Random seed
                  let counts = [ for _ in case.Elements -> int64 (rng.Next(500, 2000)) ]

                  for set in 0 .. case.SetCount - 1 do
                      builder.Set(setName set) |> ignore

                  for element, count in List.zip case.Elements counts do
                      builder.Add(
                          ElementRow(
                              List.map setName element.Sets,
                              Color = colorName element.Color,
                              Count = decimal count / 1000m
                          )
                      )
                      |> ignore

                  let inThousandths =
                      { case with
                          Elements =
                              List.map2
                                  (fun (element: Element) count -> { element with Count = count })
                                  case.Elements
                                  counts }

                  let solution =
                      Solver.Solve(Problem(builder.Build(), case.Rules), SolveOptions(Algorithm = algorithm))

                  Expect.equal
                      solution.Selection.Objective
                      (fst (tally inThousandths (chosen solution)) / 1000.0)
                      $"seed {seed}"

                  Expect.equal
                      solution.Selection.IsValid
                      (isValid inThousandths (chosen solution))
                      $"validity, seed {seed}"

                  for best in Option.toList (optimum inThousandths) do
                      atLeast solution.UpperBound.Value (best / 1000.0) $"bound, seed {seed}"

                      Expect.isLessThanOrEqual
                          solution.UpperBound.Value
                          (1.001 * float (List.sum counts) / 1000.0)
                          $"in elements, seed {seed}"
          }

          test "says nothing false, whether or not a valid selection exists" {
              let makeCase =
                  if algorithm = Algorithm.Segregated then
                      segregated
                  else
                      mixed

              let optima =
                  [ for seed in 1..60 ->
                        let case = makeCase seed
                        let solution, best = solve algorithm case, optimum case

                        match best with
                        | Some best -> expectTrue case best solution $"seed {seed}"
                        | None -> Expect.isFalse solution.Selection.IsValid $"seed {seed}"

                        best ]

              Expect.isGreaterThan (List.choose id optima).Length 20 "feasible cases"
              Expect.contains optima None "infeasible cases"
          }

          test "says nothing false on the first-order solver's points, however little effort it gets" {
              for (case, best), effort in List.allPairs wideCases.Value [ 1e-6; 1e-3; 0.1 ] do
                  let solution = solveWith (SolveOptions(Algorithm = algorithm, Effort = effort)) case
                  expectTrue case best solution $"effort {effort}"
          }

          test "gives the same result with one thread and with two" {
              let result (threads: int) =
                  let options = SolveOptions(Algorithm = algorithm, Threads = threads, Effort = 0.05)
                  let solution = solveWith options (fst wideCases.Value.Head)
                  chosen solution, solution.UpperBound, solution.LpValue, solution.Guarantee.CoverageFactor

              Expect.equal (result 2) (result 1) "result"
          }

          test "returns sets, and says nothing false, when it is cancelled from the start" {
              for case, best in (exactCase 2 [ 0, [ 0; 1 ]; 1, [ 2 ] ], 2.0) :: wideCases.Value do
                  let options = SolveOptions(Algorithm = algorithm)
                  let solution = Solver.Solve(problem case, options, null, CancellationToken true)
                  expectTrue case best solution "cancelled"
                  Expect.isNonEmpty (chosen solution) "selection"
          }

          test "answers when a color is out of reach, or too few sets are allowed" {
              let unreached = exactCase 1 [ 0, [ 0; 1 ]; 1, [] ]

              let tooFew =
                  { exactCase 2 [ 0, [ 0; 1 ] ] with
                      Rules = Rules(Exactly = 2, Forbid = [| setName 0 |]) }

              for case in [ unreached; tooFew ] do
                  let solution = solve algorithm case
                  Expect.hasLength (chosen solution) 1 "the nearest selection"
                  Expect.contains [ SolveStatus.Infeasible; SolveStatus.Approximate ] solution.Status "status"
          } ]

[<Tests>]
let tests =
    [ Algorithm.Large
      Algorithm.Medium
      Algorithm.Small
      Algorithm.Iterated
      Algorithm.Segregated
      Algorithm.Greedy ]
    |> List.collect (fun algorithm -> [ refusals algorithm; claims algorithm ])
    |> testList "the paper's algorithms"
