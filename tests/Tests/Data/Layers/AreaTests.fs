module FairCoverage.Tests.Data.AreaTests

open System
open Expecto
open FairCoverage.Data
open FairCoverage.Engine
open FairCoverage.Tests.Data.Files

let private degrees = LatLonColumns("lat", "lon")
let private plane = XyzColumns("x", "y")

let private points =
    "n,lon,lat\n1,10.1,45.1\n2,10.25,45.25\n3,10.55,45.52\n4,11,46\n"

let private areas =
    "site,status,WKT\n"
    + "A,open,\"POLYGON((10 45,10.4 45,10.4 45.4,10 45.4,10 45),(10.2 45.2,10.2 45.3,10.3 45.3,10.3 45.2,10.2 45.2))\"\n"
    + "B,new,\"POLYGON((10.22 45.22,10.28 45.22,10.28 45.28,10.22 45.28,10.22 45.22))\"\n"
    + "B,new,\"POLYGON((10.5 45.5,10.6 45.5,10.6 45.6,10.5 45.5))\"\n"

let private projected (code: int) (extension: string) (csv: string) =
    FileTable(Gdal.layer extension [ "-t_srs"; $"EPSG:{code}" ] csv)

let private expected =
    [ [ "A" ], [ 1L ], 1.0; [ "B" ], [ 2L ], 2.0; [], [ 1L ], 1.0 ]

let private within (elements: TableSource) (coordinates: CoordinateColumns) (layer: TableSource) =
    load (ElementsSpec(elements, Coordinates = coordinates)) (PolygonSets(layer, "site"))

[<Tests>]
let tests =
    testList
        "areas"
        [ for extension in [ ".geojson"; ".shp"; ".gpkg" ] do
              test $"polygons in {extension} have holes, several parts and details" {
                  let isOpen = ColumnCondition("status", CellCondition(Texts = [| "open" |]))

                  let sets =
                      PolygonSets(
                          FileTable(Gdal.layer extension [] areas),
                          "site",
                          Queries = [| SetQuery("open", Where = [| isOpen |]) |]
                      )

                  let data = load (ElementsSpec(ofText points, Coordinates = degrees)) sets
                  Expect.equal (rowsOf data.Instance) expected ""
                  Expect.sequenceEqual (Seq.exactlyOne data.Picked["open"]).Names [ "A" ] ""
                  Expect.isEmpty data.Warnings ""
              }

          for code, one, other in
              [ 32632, ".shp", ".geojson"
                3035, ".shp", ".gpkg"
                25832, ".gpkg", ".shp"
                3035, ".gpkg", ".geojson" ] do
              test $"EPSG:{code} is one system in {one} and {other}" {
                  let data = within (projected code one points) plane (projected code other areas)
                  Expect.equal (rowsOf data.Instance) expected ""
                  Expect.isEmpty data.Warnings ""
              }

          test "two systems are never compared in silence" {
              let layer = projected 32632 ".shp" areas
              expectRefusal 0 [ "cannot be compared" ] (fun () -> within (projected 32633 ".gpkg" points) plane layer)
              expectRefusal 0 [ "cannot be compared" ] (fun () -> within (projected 3035 ".shp" points) plane layer)
              expectRefusal 0 [ "EPSG:4326" ] (fun () -> within (ofText points) degrees layer)
              expectWarning "do not confirm" (within (ofText "x,y\n586000,4994000\n") plane layer)

              expectWarning
                  "hundreds of meters"
                  (within (projected 4230 ".gpkg" points) degrees (projected 4326 ".shp" areas))

              expectRefusal 0 [ "another coordinate system" ] (fun () ->
                  within (ofText "x,y\n586000,4994000\n") plane (projected 4326 ".shp" areas))
          }

          test "a radius in Web Mercator gets a warning" {
              let layer = projected 3857 ".shp" points

              expectWarning
                  "Web Mercator"
                  (load (ElementsSpec(layer, Coordinates = plane)) (RadiusSets(layer, "n", plane, 1000.0)))
          }

          test "a file with several layers needs layer" {
              let path = Gdal.layer ".gpkg" [ "-nln"; "homes" ] points
              Gdal.layerAt path [ "-update"; "-nln"; "walks" ] areas |> ignore

              expectRefusal 0 [ "\"homes\", \"walks\""; "elements.layer" ] (fun () ->
                  within (FileTable path) degrees (FileTable path))

              let data =
                  within (FileTable(path, Layer = "homes")) degrees (FileTable(path, Layer = "walks"))

              Expect.equal (rowsOf data.Instance) expected ""

              Expect.equal
                  (DataLoader.Suggest(FileTable path).Elements.Table :?> FileTable).Layer
                  "homes"
                  "the starter's"
          }

          test "points and plain tables are not taken for polygons" {
              let dots = FileTable(Gdal.layer ".gpkg" [] "site,lat,lon\nA,1,2\n")
              expectRefusal 1 [ "not a polygon" ] (fun () -> within (ofText points) degrees dots)
              expectRefusal 0 [ "no shapes" ] (fun () -> within (ofText points) degrees (ofText areas))
          }

          test "each site has its own reach, however different" {
              let random = Random 1

              let position () =
                  [| 100.0 * random.NextDouble(); 100.0 * random.NextDouble() |]

              let sites =
                  Array.init 60 (fun site ->
                      position (),
                      (if site = 0 then
                           0.0
                       else
                           0.1 * 1000.0 ** random.NextDouble()))

              let homes = Array.init 500 (fun _ -> position ())

              let line (numbers: float seq) =
                  String.Join(
                      ',',
                      numbers
                      |> Seq.map (fun number -> number.ToString("R", Globalization.CultureInfo.InvariantCulture))
                  )
                  + "\n"

              let table =
                  ofText (
                      "x,y,reach\n"
                      + String.concat "" [ for at, reach in sites -> line [ yield! at; reach ] ]
                  )

              let elements =
                  ElementsSpec(ofText ("x,y\n" + String.concat "" (Array.map line homes)), Coordinates = plane)

              let data =
                  load elements (RadiusSets(table, null, plane, 0.0, RadiusColumn = "reach"))

              for point, home in Seq.zip data.Map.Points homes do
                  let near =
                      [ 0..59 ]
                      |> List.filter (fun site ->
                          Balls.Distance(Metric.Plane, ReadOnlySpan home, ReadOnlySpan(fst sites[site]))
                          <= snd sites[site])

                  Expect.sequenceEqual point.Sets near ""
          } ]
