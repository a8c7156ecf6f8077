module FairCoverage.Tests.Engine.FormulationTests

open Expecto
open FairCoverage.Engine
open FairCoverage.Engine.Solvers
open FairCoverage.Tests

let private solve case formulation =
    let program = Formulator.Build(SmallCase.problem case, formulation)
    program, Simplex.Solve(program, Run(SolveOptions()))

[<Tests>]
let tests =
    testList
        "formulations"
        [ test "plain ≥ large = medium ≥ the optimum, each with a bound that meets its value" {
              for seed in 1..150 do
                  let case = SmallCase.randomWithRules seed

                  let bound formulation =
                      let _, solved = solve case formulation

                      if isNull solved.Values then
                          Expect.equal solved.Bound -infinity $"proven infeasible, seed {seed}"
                          -1.0
                      else
                          Expect.floatClose Accuracy.medium (solved.Bound + 1.0) (solved.Objective + 1.0) $"seed {seed}"
                          solved.Bound

                  let large = bound Formulation.Large
                  Expect.isGreaterThan (bound Formulation.Plain + 1e-6) large $"plain, seed {seed}"

                  Expect.floatClose
                      Accuracy.medium
                      (bound Formulation.Medium + 2.0)
                      (large + 2.0)
                      $"medium, seed {seed}"

                  for best in Option.toList (SmallCase.optimum case) do
                      Expect.isGreaterThanOrEqual large best $"large, seed {seed}"
          }

          test "the simplex point keeps the constraints as a script sees them" {
              for seed in 1..40 do
                  let program, solved = solve (SmallCase.randomWithRules seed) Formulation.Medium

                  if not (isNull solved.Values) then
                      for row in program.Constraints do
                          let left =
                              row.Terms
                              |> Seq.sumBy (fun term -> term.Coefficient * solved.Values[term.Variable])

                          let excess =
                              match row.Relation with
                              | LpRelation.AtMost -> left - row.Limit
                              | LpRelation.AtLeast -> row.Limit - left
                              | _ -> abs (left - row.Limit)

                          Expect.isLessThan excess 1e-6 $"{row.Name}, seed {seed}"
          } ]
