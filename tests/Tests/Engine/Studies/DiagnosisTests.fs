module FairCoverage.Tests.Engine.DiagnosisTests

open System.Collections.Generic
open Expecto
open FairCoverage.Engine

/// Four sites in a row, one apart, each with an element of its own. A fifth element is out of reach.
let private line =
    [ "a"; "b"; "c"; "d" ]
    |> List.fold
        (fun (builder: InstanceBuilder) site -> builder.Add("all", [ site ]))
        (InstanceBuilder().Add("all", []))
    |> _.Build()

let private sites (metric: Metric) (places: (string * float * float) list) =
    SitePositions(metric, readOnlyDict [ for name, x, y in places -> name, [| x; y |] :> IReadOnlyList<float> ])

let private inRow =
    sites Metric.Plane [ "a", 0.0, 0.0; "b", 1.0, 0.0; "c", 2.0, 0.0; "d", 3.0, 0.0 ]

[<Tests>]
let tests =
    testList
        "contradictory rules"
        [ for reason, rules in
              [ "at most 1 may be chosen, but 2 are required",
                Rules(Exactly = 2, Require = [| "a"; "b" |], Limits = [| SetLimit([| "a"; "b" |], AtMost = 1) |])
                "at least 2 must be chosen, but the other rules leave only 1",
                Rules(Exactly = 2, Forbid = [| "a" |], Limits = [| SetLimit([| "a"; "b" |], AtLeast = 2) |])
                "ask for at least 3 sets together, but only 2",
                Rules(
                    AtMost = 2,
                    Limits = [| SetLimit([| "a"; "b" |], AtLeast = 2); SetLimit([| "c" |], AtLeast = 1) |]
                )
                "allow at most 2 sets together, but 3",
                Rules(Exactly = 3, Limits = [| SetLimit([| "a"; "b"; "c" |], AtMost = 1) |])
                "At most 1 of the allowed sites can be 5 apart", Rules(Exactly = 2, Apart = 5.0, Sites = inRow)
                "cover only 80% together", Rules(Goal = Goal.FewestSets, Cover = 0.9m)
                "40% is covered, less than the 60% needed", Rules(Exactly = 2, Cover = 0.6m)
                "depth is 3, but only 2 sets", Rules(Exactly = 2, Depth = 3)
                "is in 2 of the sets", Rules(Exactly = 2, Depth = 2) ] do
              test reason {
                  let solution = Solver.Solve(Problem(line, rules))
                  Expect.equal solution.Status SolveStatus.Infeasible "status"
                  Expect.stringContains (String.concat " " solution.Reasons) reason "reason"
              }

          test
              "sites on the globe are too near exactly when their distance says so, also at the date line and the poles" {
              let rng = System.Random 1

              for lat, lon in [ 40.0, -74.0; 0.0, 180.0; 89.9, 0.0; -70.0, 359.0 ] do
                  let places =
                      [ for site in 0..59 ->
                            $"s{site}", min 90.0 (lat + 0.4 * rng.NextDouble() - 0.2), lon + rng.NextDouble() - 0.5 ]

                  let instance =
                      InstanceBuilder().Add("all", [ for name, _, _ in places -> name ]).Build()

                  let limits =
                      Problem(instance, Rules(Exactly = 1, Apart = 15.0, Sites = sites Metric.Globe places)).Limits

                  for site, (_, x, y) in List.indexed places do
                      let near =
                          [ for other, (_, u, v) in List.indexed places do
                                if
                                    other <> site
                                    && Balls.Distance(
                                        Metric.Globe,
                                        System.ReadOnlySpan [| x; y |],
                                        System.ReadOnlySpan [| u; v |]
                                    ) < 15.0
                                then
                                    other ]

                      Expect.equal
                          (limits.Conflicts[site].ToArray() |> Array.sort |> List.ofArray)
                          near
                          $"site {site} near {lat}, {lon}"
          } ]
