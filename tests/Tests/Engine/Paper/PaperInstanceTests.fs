/// The instances that the paper itself gives.
module FairCoverage.Tests.Engine.PaperInstanceTests

open System
open Expecto
open FairCoverage.Engine
open FairCoverage.Tests
open FairCoverage.Tests.SmallCase
open FairCoverage.Tests.Engine.Paper

let private lpOptimum formulation case =
    optimumOfLp (Formulator.Build(problem case, formulation))

let private withRules rules case = { case with Rules = rules }

/// Each of n' elements lies in exactly three of n' triples.
let private triples (size: int) (rng: Random) =
    Seq.initInfinite (fun _ ->
        [ for _ in 1..3 do
              yield! [ 0 .. size - 1 ] ]
        |> List.sortBy (fun _ -> rng.Next())
        |> List.chunkBySize 3)
    |> Seq.find (List.forall (fun triple -> (List.distinct triple).Length = 3))

let private holders (sets: int list list) (element: int) =
    [ 0 .. sets.Length - 1 ]
    |> List.filter (fun set -> List.contains element sets[set])

/// Whether some k of the sets cover all of 0 .. size − 1.
let private canCover (size: int) (k: int) (sets: int list list) =
    optimum (exactCase k [ for element in 0 .. size - 1 -> 0, holders sets element ]) = Some(float size)

/// The reduced instance is feasible exactly when its source is, and both answers occur.
let private expectReduction (instances: (bool * Case) list) =
    Expect.equal (instances |> List.map fst |> List.distinct |> List.sort) [ false; true ] "both answers"

    for isSolvable, case in instances do
        let expected =
            if isSolvable then
                SolveStatus.Optimal
            else
                SolveStatus.Infeasible

        Expect.equal (solve Algorithm.Exact case).Status expected "exact"

        let found =
            Solvers.IntegerProgram.Solve(problem case, null, Run(SolveOptions()), Nullable())

        Expect.equal (isNull found.Best) (not isSolvable) "the integer program"

let private exactCovers = [ for seed in 1..12 -> triples 9 (Random seed) ]

[<Tests>]
let tests =
    testList
        "the paper's instances"
        [ test "the plain LP lets a lopsided selection pass, and the covering inequalities do not" {
              let n = 20

              let case =
                  exactCase 2 ([ 0, [ 0 ]; 0, [ 2 ]; 1, [ 3 ] ] @ List.replicate (n - 3) (1, [ 1 ]))

              let lopsided =
                  case
                  |> withRules (Rules(Exactly = 2, MaxRatio = 1m, Require = [| "s00"; "s01" |]))

              Expect.equal (optimum case) (Some 2.0) "the optimum"
              Expect.equal (snd (tally case [ 0; 1 ])) [| 1L; int64 n - 3L |] "the lopsided selection"

              Expect.floatClose
                  Accuracy.medium
                  (lpOptimum Formulation.Plain lopsided)
                  2.0
                  "the plain LP takes it as fair"

              Expect.equal (solve Algorithm.Large lopsided).Status SolveStatus.Infeasible "the paper's LP does not"
              Expect.equal (solve Algorithm.Small case).Selection.Objective 2.0 "small"
          }

          test "a fair fractional point may round only to a ratio of f − 1 or more" {
              // α blocks of α + 1 sets, each missing one element of its block, and α + 1 fair pairs.
              let alpha = 4
              let inBlocks = alpha * (alpha + 1)

              let elements =
                  [ for block, index in List.allPairs [ 0 .. alpha - 1 ] [ 0..alpha ] do
                        min index 1, [ for set in List.except [ index ] [ 0..alpha ] -> block * (alpha + 1) + set ]
                    for pair, color in List.allPairs [ 0..alpha ] [ 0; 1 ] do
                        color, [ inBlocks + pair ] ]

              let case = exactCase (alpha + 1) elements
              let program = Formulator.Build(problem case, Formulation.Large)

              let point =
                  [ for set in 0 .. case.SetCount - 1 do
                        if set < inBlocks then 1.0 / float alpha else 0.0
                    for color, sets in List.distinctBy snd elements do
                        if sets.Head >= inBlocks then 0.0
                        elif color = 0 then 1.0
                        else 1.0 / float alpha
                    float (2 * alpha) ]

              for row in program.Constraints do
                  let left =
                      row.Terms |> Seq.sumBy (fun term -> term.Coefficient * point[term.Variable])

                  let keeps = (left <= row.Limit || row.Relation = LpRelation.AtLeast)
                  Expect.isTrue (keeps && (left >= row.Limit || row.Relation = LpRelation.AtMost)) row.Name

              // The paper sums this point to 2α + 2, as the fair pairs do. It is 2α, so it is feasible but not optimal.
              let worth =
                  Seq.map2 (fun (variable: LpVariable) value -> variable.Objective * value) program.Variables point

              Expect.equal (Seq.sum worth) (float (2 * alpha)) "its value"
              Expect.equal (fst (tally case [ inBlocks .. inBlocks + alpha ])) (float (2 * alpha + 2)) "the pairs"

              for sets in selections { case with SetCount = inBlocks } do
                  atLeast (ratioOf case (Array.map float (snd (tally case sets)))) (float alpha - 1.0) $"{sets}"
          }

          test "the segregated example" {
              let elements =
                  [ 0, [ 0 ]; 0, [ 0; 1 ]; 0, [ 0; 1 ]; 0, [ 1 ]; 1, [ 2 ]; 1, [ 2; 3 ] ]

              let case = exactCase 2 elements

              let weighted =
                  { case with
                      Elements =
                          List.map2
                              (fun element weight -> { element with Weight = weight })
                              case.Elements
                              [ 7.0; 7.0; 9.0; 1.0; 1.0; 1.0 ] }

              Expect.stringContains (Solver.Refusal(problem weighted, Algorithm.Segregated)) "unweighted" "its weights"
              Expect.equal (optimum case) None "three of one color never match two of the other"
              Expect.equal (solve Algorithm.Segregated case).Status SolveStatus.Infeasible "which is proven"

              let tolerant = case |> withRules (Rules(Exactly = 2, MaxRatio = 1.5m))
              Expect.equal (chosen (solve Algorithm.Segregated tolerant)) [ 0; 2 ] "with a tolerance"
          }

          test "the remark on at most k sets" {
              let half = 6
              let elements = List.replicate half (0, [ 0 ]) @ [ for set in 1..half -> 0, [ set ] ]

              // With one color nothing holds the others back, so more than the paper's single set is chosen.
              let alone = solve Algorithm.Segregated (exactCase half elements)
              Expect.equal (Some alone.Selection.Objective) (optimum (exactCase half elements)) "one color"

              // Beside a second color, only the singletons make exactly k sets fair.
              let case = exactCase (half + 1) (elements @ List.replicate half (1, [ half + 1 ]))
              let solution = solve Algorithm.Segregated case

              Expect.equal
                  (selections case |> List.filter (isValid case))
                  [ [ 1 .. half + 1 ] ]
                  "the only valid selection"

              Expect.equal (chosen solution, solution.Status) ([ 0; half + 1 ], SolveStatus.Approximate) "fewer sets"
              Expect.equal solution.Selection.Objective (optimum case).Value "as much coverage"
          }

          test "exact cover by triples, as two colors" {
              expectReduction
                  [ for sets in exactCovers ->
                        let elements = [ for element in 0..8 -> 0, holders sets element ]
                        canCover 9 3 sets, exactCase 4 (elements @ List.replicate 9 (1, [ 9 ])) ]
          }

          test "node cover in a cubic graph, beside a clique" {
              let rings = [ for node in 0..5 -> [ node; (node + 1) % 6 ] ]
              let bipartite = rings @ [ [ 0; 3 ]; [ 1; 4 ]; [ 2; 5 ] ]
              let prism = rings @ [ [ 0; 2 ]; [ 1; 4 ]; [ 3; 5 ] ]

              let clique =
                  [ for first, second in List.allPairs [ 6..15 ] [ 6..15 ] do
                        if first < second then
                            1, [ first; second ] ]

              expectReduction
                  [ for edges, k in List.allPairs [ bipartite; prism ] [ 2; 3; 4 ] ->
                        canCover 9 k (List.map (holders edges) [ 0..5 ]),
                        exactCase (k + 1) ([ for edge in edges -> 0, edge ] @ clique) ]
          }

          test "exact cover by triples, as a color for each element" {
              expectReduction
                  [ for sets in exactCovers ->
                        let elements =
                            [ for set, triple in List.indexed sets do
                                  for color in triple -> color, [ set ] ]

                        canCover 9 3 sets, exactCase 3 elements ]
          } ]
