module FairCoverage.Tests.Data.LayerFormatTests

open System
open System.IO
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files
open NetTopologySuite.Geometries

let private zones =
    "zone,kind,people,lat,lon\n\"007\",Süd,100,48.1,11.5\n\"010\",Nord,80,48.105,11.505\n\"011\",Süd,60,48.3,11.7\n"

let private degrees = LatLonColumns("lat", "lon")

let private read (path: string) =
    let table = FileTable path

    load
        (ElementsSpec(table, Id = "zone", Color = [| "kind" |], Count = "people", Coordinates = degrees))
        (RadiusSets(table, "zone", degrees, 2.0))

let private positions (path: string) =
    let data =
        load (ElementsSpec(FileTable path, Coordinates = degrees)) (AnywhereSets 1.0)

    [ for point in data.Map.Points -> Math.Round(point.Position[0], 6), Math.Round(point.Position[1], 6) ]

let private formats =
    [ ".geojson", []
      ".geojsonl", [ "-f"; "GeoJSONSeq" ]
      ".geojsons", [ "-f"; "GeoJSONSeq" ]
      ".shp", [ "-lco"; "ENCODING=UTF-8" ]
      ".shp.zip", [ "-lco"; "ENCODING=CP1250" ]
      ".gpkg", [] ]

let private mutated (random: Random) (bytes: byte[]) =
    let copy = Array.copy bytes

    // A GeoPackage is mostly empty pages.
    let used =
        [| 0 .. copy.Length - 1 |]
        |> Array.filter (fun at -> copy[at] <> 0uy || copy.Length < 5000)

    for _ in 0 .. random.Next(1 + used.Length / 200) do
        copy[used[random.Next used.Length]] <- random.GetItems([| 0uy; 127uy; 255uy; byte (random.Next 256) |], 1)[0]

    if random.Next 8 = 0 then
        copy[.. random.Next copy.Length]
    else
        copy

let private areas =
    "zone,kind,people,WKT\n"
    + "a,f,1,\"POLYGON((0 0,4 0,4 4,0 4,0 0),(1 1,1 2,2 2,2 1,1 1))\"\n"
    + "b,m,2,\"MULTIPOLYGON(((5 5,6 5,6 6,5 5)),((7 7,8 7,8 8,7 7)))\"\n"

let private survives (name: string) (original: unit -> string) (part: string -> string) =
    test $"a damaged {name} gives a result or an input error" {
        let path = original ()
        let bytes = File.ReadAllBytes(part path)
        let random = Random 1
        let mutable refused = 0

        for _ in 1..300 do
            File.WriteAllBytes(part path, mutated random bytes)

            try
                read path |> ignore
            with :? InputException ->
                refused <- refused + 1

        Expect.isGreaterThan refused 0 "some are refused"
    }

[<Tests>]
let tests =
    testList
        "layers"
        [ for extension, options in formats do
              test $"points that GDAL wrote as {extension} are read like the CSV" {
                  let data = read (Gdal.layer extension options zones)
                  Expect.equal (contents data) (contents (read (ofText zones).Path)) ""
                  Expect.isEmpty data.Warnings ""
              }

          for extension in [ ".geojson"; ".shp"; ".gpkg" ] do
              test $"a polygon in {extension} stands at its centroid, also across the date line" {
                  let shapes =
                      "n,WKT\n1,\"POLYGON((0 0,4 0,4 2,0 2,0 0))\"\n"
                      + "2,\"MULTIPOLYGON(((179 0,180 0,180 2,179 2,179 0)),((-180 0,-177 0,-177 2,-180 2,-180 0)))\"\n"

                  Expect.equal (positions (Gdal.layer extension [] shapes)) [ 1.0, 2.0; 1.0, -179.0 ] ""
              }

              test $"a projected layer in {extension} has x and y" {
                  let path = Gdal.layer extension [ "-t_srs"; "EPSG:32632" ] zones
                  let error = List.head (errorsOf (fun () -> read path))
                  Expect.stringContains error.Message "\"x\", \"y\"" ""
              }

          test "properties called lat and lon come before the shape" {
              let feature =
                  """{"type":"Feature","properties":{"LAT":5,"lon":6},"geometry":{"type":"Point","coordinates":[1,2]}}"""

              Expect.equal (positions (ofText feature).Path) [ 5.0, 6.0 ] ""
          }

          test "a point of NaN is a row with no position, and a bad shape has its line" {
              let layer (shape: string) =
                  let feature (geometry: string) =
                      "{\"type\":\"Feature\",\"geometry\":" + geometry + "}\n"

                  (ofText (feature """{"type":"Point","coordinates":[1,2]}""" + feature shape)).Path

              expectRefusal 2 [ "skip_incomplete" ] (fun () ->
                  positions (layer """{"type":"Point","coordinates":[NaN,NaN]}"""))

              expectRefusal 2 [ "not GeoJSON" ] (fun () ->
                  positions (layer """{"type":"Point","coordinates":["1","2"]}"""))
          }

          test "the rings of a shapefile may come in any order and direction" {
              let square (left: float) (side: float) (isClockwise: bool) =
                  [| 0.0, 0.0; 0.0, side; side, side; side, 0.0; 0.0, 0.0 |]
                  |> Array.map (fun (x, y) -> Coordinate(left + x, left + y))
                  |> (if isClockwise then id else Array.rev)
                  |> LinearRing

              let area (shell: LinearRing) (holes: LinearRing list) =
                  Layers.RingNesting.Mend(MultiPolygon [| Polygon(shell, Array.ofList holes) |]).Area

              Expect.equal (area (square 1.0 2.0 false) [ square 0.0 4.0 true ]) 12.0 "the hole first"
              Expect.equal (area (square 0.0 4.0 false) [ square 1.0 2.0 true ]) 12.0 "both reversed"
              Expect.equal (area (square 0.0 4.0 false) [ square 9.0 2.0 false ]) 20.0 "two reversed outlines"
          }

          test "a shapefile with no code page says what it assumed" {
              let data = read (Gdal.layer ".shp" [] zones)
              Expect.sequenceEqual data.Instance.ColorNames [ "Nord"; "Süd" ] ""
              expectWarning "Windows-1252" data
          }

          test "a shapefile needs its attributes, and all its parts are inputs" {
              let path = Gdal.layer ".shp" [] zones
              let parts = (read path).Files |> Seq.map Path.GetExtension
              Expect.containsAll parts [ ".shp"; ".shx"; ".dbf"; ".prj" ] ""
              File.Delete(Path.ChangeExtension(path, ".dbf"))
              expectRefusal 0 [ ".dbf file is missing" ] (fun () -> read path)
          }

          test "a shapefile that claims too many rows is refused at once" {
              let path = Gdal.layer ".shp" [] zones
              let table = Path.ChangeExtension(path, ".dbf")
              let bytes = File.ReadAllBytes table
              bytes[7] <- 0x70uy
              File.WriteAllBytes(table, bytes)
              expectRefusal 0 [ "limit of 100,000,000 rows" ] (fun () -> read path)
          }

          test "a view that never ends is refused" {
              let path = Gdal.layer ".gpkg" [ "-nln"; "zones" ] zones

              do
                  use database =
                      new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={path};Pooling=false")

                  database.Open()
                  use command = database.CreateCommand()

                  command.CommandText <-
                      "CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) "
                      + "SELECT i FROM n WHERE i < 0; PRAGMA foreign_keys = off; "
                      + "UPDATE gpkg_contents SET table_name = 'endless'"

                  command.ExecuteNonQuery() |> ignore

              expectRefusal 0 [ "takes too long" ] (fun () -> read path)
          }

          survives "GeoJSON file" (fun () -> Gdal.layer ".geojson" [] areas) id
          survives "GeoPackage" (fun () -> Gdal.layer ".gpkg" [] areas) id
          survives "zipped shapefile" (fun () -> Gdal.layer ".shp.zip" [] areas) id

          for part in [ ".shp"; ".dbf" ] do
              survives $"{part} file" (fun () -> Gdal.layer ".shp" [] areas) (fun path ->
                  Path.ChangeExtension(path, part))

          survives
              "JSON Lines file"
              (fun () ->
                  (ofText "{\"zone\":\"a\\u00e9\",\"kind\":\"f\",\"people\":2,\"lat\":1.5,\"lon\":2,\"x\":[1]}\n").Path)
              id ]
