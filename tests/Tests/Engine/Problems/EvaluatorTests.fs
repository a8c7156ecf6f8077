module FairCoverage.Tests.Engine.EvaluatorTests

open Expecto
open FairCoverage.Engine
open FairCoverage.Tests

let private twoColors (first: int64) (second: int64) (maxRatio: decimal) =
    let instance =
        InstanceBuilder().Add("a", [ "s" ], first).Add("b", [ "s" ], second).Build()

    Problem(instance, Rules(Exactly = 1, MaxRatio = maxRatio)).Evaluate [ "s" ]

[<Tests>]
let tests =
    testList
        "evaluator"
        [ test "agrees with brute force on every selection" {
              for seed in 1..60 do
                  let case = SmallCase.randomWithRules seed
                  let problem = SmallCase.problem case

                  for chosen in SmallCase.selections case do
                      let found = problem.Evaluate(List.map SmallCase.setName chosen)
                      let objective, covered = SmallCase.tally case chosen
                      Expect.equal (found.Objective, found.Covered) (objective, covered) $"figures, seed {seed}"
                      Expect.equal found.IsValid (SmallCase.isValid case chosen) $"verdict, seed {seed}"
          }

          test "decides a ratio on its limit exactly" {
              let hundred = 100_000_000_000_000L
              Expect.isTrue (twoColors (hundred * 11L / 10L) hundred 1.1m).IsValid "on the limit"
              Expect.isFalse (twoColors (hundred * 11L / 10L + 1L) hundred 1.1m).IsValid "one element over"
          }

          test "contributions add up to the selection, largest first" {
              for seed in 1..40 do
                  let case = SmallCase.random seed
                  let problem = SmallCase.problem case
                  let found = problem.Evaluate(List.map SmallCase.setName [ 0..3 ])
                  let values = [ for part in problem.Contributions found -> part.Value ]
                  Expect.equal (List.sum values) found.Objective "sum"
                  Expect.equal values (List.sortDescending values) "order"
          }

          test "two swapped letters still get a hint" {
              Expect.equal (Spelling.Hint("glof", [ "jazz"; "golf" ])) " Did you mean \"golf\"?" "hint"
          }

          test "every mistake in the rules is reported at once" {
              let instance =
                  InstanceBuilder().Add("female", [ "jazz" ]).Add("male", [ "golf" ]).Build()

              let shares = Proportions.Of(readOnlyDict [ "femal", 0.5m; "male", 0.4m ])

              let errors =
                  try
                      Problem(instance, Rules(Exactly = 3, Require = [| "jaz" |], Proportions = shares))
                      |> ignore

                      ""
                  with :? InvalidProblemException as refusal ->
                      refusal.Message

              for part in
                  [ "only 2"
                    "Did you mean \"jazz\""
                    "Did you mean \"female\""
                    "add up to 0.9" ] do
                  Expect.stringContains errors part part
          } ]
