module FairCoverage.Tests.Data.OtherFormatTests

open System.IO
open System.Text
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

let private bytes (text: string) = Encoding.Latin1.GetBytes text

[<Tests>]
let tests =
    testList
        "formats that are not read"
        [ for name, advice, start in
              [ "SPSS", "Export", bytes "$FL2@(#) SPSS DATA FILE"
                "Stata", "export delimited", bytes "<stata_dta><header>"
                "Stata data", "export delimited", bytes "r\002\001\000\003\000"
                "SAS", "PROC EXPORT", bytes "HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!"
                "R data", "write.csv", gzip (bytes "X\n\000\000\000\003")
                "TopoJSON", "ogr2ogr", bytes """{"type": "Topology", "objects": {}}"""
                "Esri JSON", "ogr2ogr", bytes """{"geometryType": "esriGeometryPoint", "features": []}""" ] do
              test $"{name} is named, with how to export it" {
                  expectRefusal 0 [ name; advice ] (fun () -> setsIn (ofBytes start))
              }

          for extension, name in
              [ ".ods", "ODS"
                ".kml", "KML"
                ".gml", "GML"
                ".fgb", "FlatGeobuf"
                ".sqlite", "SQLite" ] do
              test $"{name} from GDAL is named" {
                  let path = Gdal.layer extension [] "sets,lat,lon\na,1,2\n"
                  expectRefusal 0 [ name ] (fun () -> setsIn (FileTable path))
              }

          for extension in [ ".tif"; ".asc"; ".gpkg" ] do
              test $"a raster in {extension} is named, with how to make points of it" {
                  let grid = newPath ".xyz"
                  let path = newPath extension
                  File.WriteAllText(grid, "0 1 5\n1 1 6\n0 0 7\n1 0 8\n")
                  Gdal.run "gdal_translate" [ "-ot"; "Byte"; grid; path ] |> ignore
                  expectRefusal 0 [ "raster"; "gdal_translate" ] (fun () -> setsIn (FileTable path))
              } ]
