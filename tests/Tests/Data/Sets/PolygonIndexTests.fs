module FairCoverage.Tests.Data.PolygonIndexTests

open System
open System.Threading
open Expecto
open FairCoverage.Data.Elements
open FairCoverage.Data.Sets
open NetTopologySuite.Algorithm.Locate
open NetTopologySuite.Geometries

/// A jagged star with a hole. On whole numbers, many points lie exactly on its edges and corners.
let private star (random: Random) (snap: float -> float) =
    let size = 4.0 * 2.0 ** (6.0 * random.NextDouble())
    let x = 100.0 * random.NextDouble()
    let y = 100.0 * random.NextDouble()

    let ring corners (near: float) (far: float) =
        let points =
            Array.init corners (fun corner ->
                let angle = Math.Tau * float corner / float corners
                let reach = size * (near + (far - near) * random.NextDouble())
                Coordinate(snap (x + reach * cos angle), snap (y + reach * sin angle)))

        LinearRing(Array.append points [| points[0] |])

    Polygon(ring (8 + random.Next 200) 0.6 1.0, [| ring 5 0.1 0.3 |])

[<Tests>]
let tests =
    testList
        "the index of polygons"
        [ for name, snap in [ "anywhere", id; "on whole numbers", round ] do
              test $"agrees with NetTopologySuite on points {name}" {
                  let random = Random 1
                  let polygons = Array.init 40 (fun _ -> star random snap)
                  let locators = polygons |> Array.map IndexedPointInAreaLocator

                  let index =
                      PolygonIndex(
                          polygons |> Array.mapi (fun set polygon -> struct (polygon, set)),
                          CancellationToken.None
                      )

                  for _ in 1..5000 do
                      let point =
                          Coordinate(snap (120.0 * random.NextDouble() - 10.0), snap (120.0 * random.NextDouble()))

                      let found = SetCodes()
                      index.AddSetsAt(point.X, point.Y, found)

                      let covering =
                          [| 0..39 |]
                          |> Array.filter (fun set -> locators[set].Locate point <> Location.Exterior)

                      Expect.equal (found.SortFrom(0).ToArray()) covering $"the polygons at {point}"
              } ]
