module FairCoverage.Tests.Engine.ReductionTests

open Expecto
open FairCoverage.Engine.Presolve
open FairCoverage.Tests

[<Tests>]
let tests =
    testList
        "presolve"
        [ test "a reduced problem scores every selection that it allows as the original does" {
              for seed in 1..100 do
                  let case = SmallCase.randomWithRules seed
                  let problem = SmallCase.problem case
                  let reduced = Reduction(problem, Choices problem).Problem
                  Expect.sequenceEqual reduced.Instance.Population problem.Instance.Population "populations"

                  for chosen in SmallCase.selections case do
                      let names = List.map SmallCase.setName chosen

                      if
                          Seq.forall (fun name -> List.contains name names) case.Rules.Require
                          && not (Seq.exists (fun name -> List.contains name names) case.Rules.Forbid)
                      then
                          let found = reduced.Evaluate names
                          Expect.equal (found.Objective, found.Covered) (SmallCase.tally case chosen) $"seed {seed}"
                          Expect.equal found.IsValid (SmallCase.isValid case chosen) $"verdict, seed {seed}"
          }

          test "a subproblem has one group for each pattern of open sets that is left uncovered" {
              for seed in 1..20 do
                  let case = SmallCase.sized seed 12 300 6
                  let sub = Subproblem(SmallCase.instance case, [| 1..6 |], [| 0 |])

                  let expected =
                      case.Elements
                      |> List.filter (fun element -> not (List.contains 0 element.Sets))
                      |> List.map (fun element -> element.Sets |> List.filter (fun set -> set <= 6))
                      |> List.filter (List.isEmpty >> not)
                      |> List.distinct

                  let found =
                      [ for group in 0 .. sub.GroupCount - 1 -> [ for at in sub.SetsByGroup[group].ToArray() -> at + 1 ] ]

                  Expect.equal (List.sort found) (List.sort expected) $"seed {seed}"
          } ]
