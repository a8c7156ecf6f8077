module FairCoverage.Tests.Data.AttributeTests

open Expecto
open FairCoverage.Data
open FairCoverage.Engine
open FairCoverage.Tests.Data.Files

let private by (attribute: AttributeSpec) (text: string) =
    loadLists (ElementsSpec(ofText text, Attributes = [ attribute ]))

let private populations (data: LoadedData) =
    [ for attribute in data.Instance.Attributes do
          yield! Seq.zip attribute.ColorNames attribute.Population ]

let private ages skips =
    AttributeSpec("age", Bins = [ Bin("old", 50.0); Bin("young", 18.0); Bin("ancient", 200.0) ], SkipMissing = skips)

let private counted (text: string) =
    loadLists (ElementsSpec(ofText text, Count = "n"))

/// Enough rows for several blocks, with more decimals further down.
let private crowd =
    lazy
        ([ for row in 1..40_000 ->
               let count = if row < 30_000 then "2" else "0.25"
               $"{row},c{row % 3},{count},s{row % 7},s{row % 5},{row % 10},0" ]
         |> String.concat "\n"
         |> (+) "id,c,n,sets,other,x,y\n"
         |> ofText)

[<Tests>]
let tests =
    testList
        "attributes and counts"
        [ test "bins are in ascending order, and an empty one is left out" {
              let data = by (ages false) "sets,age\na,50\na,18\nb,49.5\n"
              Expect.equal (populations data) [ "young", 2m; "old", 1m ] "colors"
              expectWarning "\"ancient\"" data
          }

          test "a row with no color is an error, unless skip_missing keeps it for none" {
              expectRefusal 3 [ "below the first bin"; "skip_missing" ] (fun () ->
                  by (ages false) "sets,age\na,20\na,3\n")

              expectRefusal 3 [ "fairness.by.g.skip_missing" ] (fun () -> by (AttributeSpec "g") "sets,g\na,f\na,\n")
              let data = by (ages true) "sets,age\na,20\na,3\nb,\n"
              Expect.equal (data.Instance.ElementCount, populations data) (3L, [ "young", 1m ]) "all can be covered"
              expectWarning "1 row with no color by age" data
          }

          test "rest is what the parts leave, and an attribute's counts do not change the worth" {
              let read text =
                  let own = AttributeSpec("home", ColorCounts = [ "owns" ], Rest = "rents")

                  loadLists (
                      ElementsSpec(
                          ofText text,
                          Count = "n",
                          ColorCounts = [ "poor" ],
                          Rest = "others",
                          Attributes = [ own ]
                      )
                  )

              let data = read "sets,n,poor,owns\na,10,2.5,4\nb,5,5,0\n"
              Expect.sequenceEqual data.Instance.ExactPopulation [ 7.5m; 7.5m ] "own"
              Expect.equal (populations data, data.Instance.TotalValue) ([ "owns", 4m; "rents", 11m ], 15.0) "attribute"
              expectRefusal 2 [ "negative"; "elements.rest" ] (fun () -> read "sets,n,poor,owns\na,1,2,0\n")
          }

          test "counts get the decimals that they need, up to six, rounded half to even" {
              for cells, decimals, total in
                  [ "2\na,3.0", 0, 5m
                    "2\na,0.50", 1, 2.5m
                    "0.0000025\na,1.0000035", 6, 1.000006m ] do
                  let instance = (counted $"sets,n\na,{cells}\n").Instance
                  Expect.equal (instance.Colors.Decimals, instance.ExactElementCount) (decimals, total) cells
                  Expect.isTrue instance.IsUnweighted cells
          }

          test "a large total costs decimals, with a warning" {
              let data = counted "sets,n\na,0.123456\na,0.123456\nb,70000000000\n"
              Expect.equal data.Instance.ExactElementCount 70000000000.247m "each row is rounded"
              expectWarning "rounded to 4 decimals" data
          }

          test "a count with two readings follows the column's other cells" {
              Expect.equal (counted "sets;n\na;1,234\nb;0,766\n").Instance.ExactElementCount 2m "decimal commas"
              expectWarning "set decimal = \",\"" (counted "sets;n\na;1,234\nb;2,766\n")
          }

          test "the limit on colors is over all attributes" {
              let table =
                  ofText ("sets,a,b\n" + String.concat "" [ for row in 1..200 -> $"s,a{row},b{row}\n" ])

              let both =
                  ElementsSpec(table, Attributes = [ AttributeSpec "a"; AttributeSpec "b" ])

              expectRefusal 129 [ "256 colors in all" ] (fun () -> loadLists both)
          }

          test "every kind of sets takes attributes, fractions and a holdout, alike at any number of threads" {
              let elements =
                  ElementsSpec(
                      crowd.Value,
                      Id = "id",
                      Count = "n",
                      Coordinates = XyzColumns("x", "y"),
                      Attributes = [ AttributeSpec "c" ],
                      Holdout = HoldoutSpec(0.25, 5L)
                  )

              let links = ofText "a,b\n1,2\n3,39999\n"

              let kinds: SetsSpec list =
                  [ ListSets "sets"
                    ColumnSets([ "x" ], Yes = CellCondition(AtMost = 3.0))
                    ValueSets([ [ "sets" ] ], [])
                    PairSets(links, "a", "b")
                    EndpointSets("sets", "other")
                    NeighborSets(links, "a", "b")
                    RadiusSets(links, null, XyzColumns("a", "b"), 3.0) ]

              for sets in kinds do
                  let read (threads: int) =
                      DataLoader.Load(elements, sets, threads = threads).Instance

                  let seen = read 1
                  let unseen = seen.Holdout
                  Expect.equal (seen.ExactElementCount + unseen.ExactElementCount) 62498.25m $"{sets}"
                  Expect.equal (Seq.sum seen.Attributes[0].Population) seen.ExactElementCount "each has a color"
                  Expect.isLessThanOrEqual (abs (unseen.RowCount - 10_000)) 3 "a quarter of each color, unmerged"
                  Expect.isTrue (rowsOf (read 3).Holdout = rowsOf unseen) "the same split"
          }

          test "anywhere takes fractions, and refuses attributes and a holdout by name" {
              let table = ofText "x,y,n\n0,0,1.5\n9,9,0.25\n"
              let at = XyzColumns("x", "y")

              let data =
                  load (ElementsSpec(table, Count = "n", Coordinates = at)) (AnywhereSets 1.0)

              let covered =
                  Problem(data.Instance, Rules(Exactly = 1)).EvaluateCenters [ [ 0.0; 0.0 ] ]

              Expect.equal covered.CoveredElements 1.5m "covered"

              let wider =
                  ElementsSpec(table, Coordinates = at, Attributes = [ AttributeSpec "n" ], Holdout = HoldoutSpec 0.5)

              let keys = errorsOf (fun () -> load wider (AnywhereSets 1.0)) |> List.map _.Key
              Expect.equal keys [ "fairness.by.n"; "elements.holdout" ] "keys"
          } ]
