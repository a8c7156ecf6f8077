module FairCoverage.Tests.Data.ExportsTests

open System.IO
open Expecto
open FairCoverage.Data
open FairCoverage.Engine
open FairCoverage.Tests.Data.Files

let private degrees = LatLonColumns("lat", "lon")

let private written (extension: string) (write: Stream -> unit) =
    let path = newPath extension
    use file = File.Create path
    write file
    path

let private covered (format: CoveredFormat) (depth: int) (chosen: string list) (data: LoadedData) =
    let problem = Problem(data.Instance, Rules(Exactly = chosen.Length, Depth = depth))
    written $".{format}" (fun file -> Exports.WriteCovered(data, problem, problem.Evaluate chosen, format, file))

let private lines depth chosen data =
    List.tail (List.ofArray (File.ReadAllLines(covered CoveredFormat.Csv depth chosen data)))

let private people = "id,wave,sets\np1,1,b;a\np2,2,a\np3,1,c\np4,1,a\n"

let private firstWave =
    [| ColumnCondition("wave", CellCondition(Numbers = [| 1.0 |])) |]

let private sitesOf (data: LoadedData) (chosen: string list) =
    let problem =
        Problem(data.Instance, Rules(Exactly = chosen.Length, Require = [| chosen.Head |]))

    written ".geojson" (fun file -> Exports.WriteSites(data, problem, problem.Evaluate chosen, file))

[<Tests>]
let tests =
    testList
        "exports"
        [ test "the list keeps depth, and the numbers of rows that where leaves out" {
              let data =
                  loadLists (ElementsSpec(FileTable((ofText people).Path, Where = firstWave)))

              Expect.equal (lines 2 [ "a"; "b" ] data) [ "1,true,a;b"; "3,false,"; "4,false,a" ] ""
          }

          test "the list has the rows of the holdout" {
              let data =
                  loadLists (ElementsSpec(ofText people, Id = "id", Holdout = HoldoutSpec 0.5))

              Expect.equal (lines 1 [ "a" ] data) [ "p1,true,a"; "p2,true,a"; "p3,false,"; "p4,true,a" ] ""
          }

          for name, sets in
              [ "a list", (fun _ -> ListSets "item" :> SetsSpec)
                "pairs", (fun table -> PairSets(table, "item", "user")) ] do
              test $"merged rows of {name} are listed once" {
                  let table = ofText "user,item\nu1,a\nu2,c\nu1,b\n"

                  let data =
                      load (ElementsSpec(table, Id = "user", MergeRepeatedIds = true)) (sets table)

                  Expect.equal (lines 1 [ "a"; "b" ] data) [ "u1,true,a;b"; "u2,false," ] ""
              }

          test "names stay text for a spreadsheet" {
              let data =
                  loadLists (ElementsSpec(ofText "id,sets\n=1+1,\"@a,\"\"b\"\"\"\n-17,x\n", Id = "id"))

              Expect.equal (lines 1 [ "@a,\"b\"" ] data) [ "'=1+1,true,\"'@a,\"\"b\"\"\""; "-17,false," ] ""
          }

          test "DuckDB reads the list in Parquet" {
              let rows = String.concat "" [ for row in 1..140_000 -> $"0{row}é,{row % 2}\n" ]

              let path =
                  covered
                      CoveredFormat.Parquet
                      1
                      [ "1" ]
                      (loadLists (ElementsSpec(ofText ("id,sets\n" + rows), Id = "id")))

              use database = new DuckDB.NET.Data.DuckDBConnection "DataSource=:memory:"
              database.Open()
              use query = database.CreateCommand()

              query.CommandText <-
                  $"SELECT concat_ws(' ', count(*), count_if(covered), min(id), max(sets)) FROM read_parquet('{path}')"

              Expect.equal (string (query.ExecuteScalar())) "140000 70000 0100000é 1" ""
          }

          test "data that has changed is not listed" {
              let table = ofText people
              let data = loadLists (ElementsSpec table)
              File.AppendAllText(table.Path, "p5,1,a\n")
              expectRefusal 0 [ "has changed" ] (fun () -> lines 1 [ "a" ] data)
          }

          test "GDAL reads the sites and the elements" {
              let table = ofText "id,lat,lon\n007,45.1,10.1\n\"\"\"b\"\" <ü>\",46,11\n"

              let data =
                  load (ElementsSpec(table, Id = "id", Coordinates = degrees)) (RadiusSets(table, "id", degrees, 2.0))

              for phrase in
                  [ "set (String) = 007"
                    "required (Integer(Boolean)) = 1"
                    "POINT (10.1 45.1)"
                    "= \"b\" <ü>" ] do
                  Expect.stringContains (Gdal.describe (sitesOf data [ "007"; "\"b\" <ü>" ])) phrase ""

              Expect.stringContains
                  (Gdal.describe (covered CoveredFormat.GeoJson 1 [ "007" ] data))
                  "covered (Integer(Boolean)) = 0"
                  ""
          }

          for extension in [ ".shp"; ".gpkg" ] do
              test $"polygons from {extension} are written as one shape, in their own system" {
                  let overlapping =
                      "site,WKT\nA,\"POLYGON((10 45,11 45,11 46,10 45))\"\nA,\"POLYGON((10.5 45,12 45,12 46,10.5 45))\"\n"

                  let layer = FileTable(Gdal.layer extension [ "-t_srs"; "EPSG:3035" ] overlapping)

                  let data =
                      load (ElementsSpec(layer, Coordinates = XyzColumns("x", "y"))) (PolygonSets(layer, "site"))

                  for phrase in [ "LAEA Europe"; "Feature Count: 1"; "MULTIPOLYGON" ] do
                      Expect.stringContains ((Gdal.describe (sitesOf data [ "A" ])).Replace('_', ' ')) phrase ""
              } ]
