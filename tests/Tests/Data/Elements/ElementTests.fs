module FairCoverage.Tests.Data.ElementTests

open Expecto
open FairCoverage.Data
open FairCoverage.Engine
open FairCoverage.Tests.Data.Files

let private colored (colors: string list) =
    ofText ("sets,color\n" + String.concat "" [ for color in colors -> $"a,{color}\n" ])

let private byColor table =
    loadLists (ElementsSpec(table, Color = [ "color" ]))

let private populations (data: LoadedData) =
    Seq.zip data.Instance.ColorNames data.Instance.Population |> List.ofSeq

[<Tests>]
let tests =
    testList
        "elements"
        [ test "colors are in natural order" {
              let data = byColor (colored [ "b"; "10-19"; "C"; "5-9"; "b" ])
              Expect.equal (populations data) [ "5-9", 1L; "10-19", 1L; "b", 2L; "C", 1L ] ""
          }

          test "case and padding make no new color, and are reported" {
              for odd in [ "FEMALE"; "Female " ] do
                  let data = byColor (colored [ odd; "Female"; "Female"; "Male" ])
                  Expect.equal (populations data) [ "Female", 3L; "Male", 1L ] ""
                  expectWarning "one color" data
          }

          test "a color that may be a slip is reported" {
              expectWarning "look alike" (byColor (colored [ "male"; "male." ]))
              expectWarning "second header" (byColor (colored ("Your gender?" :: List.replicate 20 "f")))
              Expect.isEmpty (byColor (colored [ "A+"; "A-"; "A-" ])).Warnings ""
          }

          test "no missing value becomes a color" {
              for blank in [ ""; "NA"; "n/a"; "NULL"; "#N/A"; "NaN"; "\\N" ] do
                  let table = colored [ "x"; blank; blank ]
                  Expect.hasLength (errorsOf (fun () -> byColor table)) 1 "one error for one fix"
                  expectRefusal 3 [ "skip_missing_color" ] (fun () -> byColor table)

                  let data =
                      loadLists (ElementsSpec(table, Color = [ "color" ], SkipMissingColor = true))

                  Expect.equal (populations data) [ "x", 1L ] blank
                  expectWarning "2 rows with no color" data

              expectWarning "\"?\" is read as a color" (byColor (colored [ "x"; "?" ]))
          }

          test "missing says which values are real" {
              let table = FileTable((colored [ "NA"; "EU"; "-9" ]).Path, Missing = [ "-9" ])

              let data =
                  loadLists (ElementsSpec(table, Color = [ "color" ], SkipMissingColor = true))

              Expect.equal (populations data) [ "EU", 1L; "NA", 1L ] ""
          }

          test "a row that is left out names no sets, and needs no weight" {
              let table = ofText "color,w,sets\n,,b\nx,2,a\n"

              let data =
                  loadLists (ElementsSpec(table, Color = [ "color" ], Weight = "w", SkipMissingColor = true))

              Expect.equal (contents data) ([ "x" ], [ "a" ], [ [ "a" ], [ 1L ], 2.0 ]) ""
          }

          test "several color columns are joined" {
              let data =
                  loadLists (ElementsSpec(ofText "p,q,sets\nm,2,a\nf,1,a\nm,2,b\n", Color = [ "p"; "q" ]))

              Expect.equal (populations data) [ "f/1", 1L; "m/2", 2L ] ""
          }

          test "color_counts keep their order, and a row of zeros still names its sets" {
              let table = ofText "y,z,w,sets\n1,2,10,a\n0,0,1,b\n3,0,1,a\n"
              let data = loadLists (ElementsSpec(table, ColorCounts = [ "z"; "y" ], Weight = "w"))
              Expect.equal (contents data) ([ "z"; "y" ], [ "a"; "b" ], [ [ "a" ], [ 2L; 4L ], 33.0 ]) ""
          }

          test "ids are unique and present" {
              let read text () =
                  loadLists (ElementsSpec(ofText text, Id = "id"))

              expectRefusal 4 [ "\"7\""; "line 2" ] (read "id,sets\n7,a\n07,a\n7,b\n")
              expectRefusal 3 [ "rounded" ] (read "id,sets\n1.2E+11,a\n1.2E+11,a\n")
              expectRefusal 2 [ "empty" ] (read "id,sets\n,a\n")
          }

          test "coordinates out of range suggest the cause" {
              let read row () =
                  load
                      (ElementsSpec(ofText $"lat,lon\n{row}\n", Coordinates = LatLonColumns("lat", "lon")))
                      (AnywhereSets 1.0)

              expectRefusal 2 [ "swapped"; "elements.lat" ] (read "-122.4,37.7")
              expectRefusal 2 [ "projected" ] (read "4180000,551000")
              expectRefusal 2 [ "360"; "elements.lon" ] (read "37.7,237.6")
          }

          test "the description is checked as a whole before any file is opened" {
              let elements =
                  ElementsSpec(FileTable "absent.csv", Color = [ "c" ], ColorCounts = [ "a"; "b" ])

              let errors = errorsOf (fun () -> load elements (AnywhereSets 0.0))

              Expect.equal
                  [ for error in errors -> error.Key ]
                  [ "elements.color_counts"; "sets.from"; "sets.radius" ]
                  ""
          }

          test "the map has an even sample of the rows, with their colors and sets" {
              let rows = [ for x in 0..49_999 -> $"""{x},0,{(if x % 2 = 0 then "z" else "b")}""" ]
              let position = XyzColumns("x", "y")

              let elements =
                  ElementsSpec(ofText ("x,y,c\n" + String.concat "\n" rows), Color = [ "c" ], Coordinates = position)

              let sites = RadiusSets(ofText "id,x,y\ns,0,0\n", "id", position, 25_000.0)

              let map (threads: int) =
                  DataLoader.Load(elements, sites, threads = threads).Map

              let points threads =
                  [ for point in (map threads).Points -> point.Position[0], point.Color, point.Sets.Count ]

              let sample = points 1
              Expect.isTrue (sample = points 3) "the same on any threads"
              Expect.isTrue (sample.Length > 15_000 && sample.Length <= 20_000) "its size"

              Expect.floatClose
                  { absolute = 500.0; relative = 0.0 }
                  (sample |> List.averageBy (fun (x, _, _) -> x))
                  25_000.0
                  ""

              Expect.all sample (fun (x, color, sets) -> color = 1 - int x % 2 && (sets = 1) = (x <= 25_000.0)) ""
              let whole = map 1

              Expect.equal
                  (whole.Metric, whole.PointCount, List.ofSeq whole.Sites["s"])
                  (Metric.Plane, 50_000L, [ 0.0; 0.0 ])
                  ""
          } ]
