module FairCoverage.Tests.Model.TableKeyTests

open Expecto
open FairCoverage
open FairCoverage.Tests
open FairCoverage.Tests.Model.Outcomes

let private toml =
    """
[elements]
file = "zones.csv"
header_row = 2
header_rows = 2
first_row = 5
layer = "all"
strip_prefix = { code = "US" }
join = [{ file = "a.csv", on = "code" }, { file = "b.gpkg", layer = "b", on = { code = "GEOID" }, unmatched = "skip" }]
skip_incomplete = true
id = ["county", "code"]
repeated_ids = "merge"

[sets]
from = "radius"
file = "sites.csv"
id = ["kind", "site"]
lat = "lat"
lon = "lon"
km = "reach"
"""

let private sites =
    Sets.sites (Table.file "sites.csv") [ "kind"; "site" ] (Coordinates.LatLon("lat", "lon")) (SiteReach.KmIn "reach")

let private boundaries =
    Table.file "b.gpkg" |> Table.withLayer "b" |> Table.skipUnmatched

[<Tests>]
let tests =
    testList
        "keys of tables"
        [ test "the builder, the pipeline and the model file say the same" {
              let built =
                  fairCoverage {
                      header_row 2
                      header_rows 2
                      skip_incomplete
                      elements "zones.csv"
                      first_row 5
                      from_layer "all"
                      strip_prefix "code" "US"
                      join_with "a.csv" "code"
                      join_with boundaries [ "code", "GEOID" ]
                      id_by [ "county"; "code" ]
                      merge_repeated_ids
                      sets sites
                  }

              let table =
                  Table.file "zones.csv"
                  |> Table.withHeaderRow 2
                  |> Table.withHeaderRows 2
                  |> Table.withFirstRow 5
                  |> Table.withLayer "all"
                  |> Table.stripPrefix "code" "US"
                  |> Table.join "code" (Table.file "a.csv")
                  |> Table.joinOn [ "code", "GEOID" ] boundaries
                  |> Table.skipIncomplete

              let piped =
                  Model.create (Elements.ofTable table) sites
                  |> Model.idByColumns [ "county"; "code" ]
                  |> Model.mergeRepeatedIds

              Expect.equal built (ok (Model.ofToml toml)) "the builder"
              Expect.equal piped built "the pipeline"
              Expect.equal (ok (Model.ofToml (ok (Model.toToml built)))) built "written and read again"
          }

          test "names and polygons are written and read again" {
              for sets, change in
                  [ Sets.listedIn "tags", Model.withSetNames [ "a;b"; "c" ]
                    Sets.polygons (Table.file "areas.shp") "site", id ] do
                  let model = Model.create (Elements.ofTable (Table.file "a.csv")) sets |> change
                  Expect.equal (ok (Model.ofToml (ok (Model.toToml model)))) model ""
          }

          test "a script lists who is covered, also for sites placed anywhere" {
              use folder = Disk.Folder.Create()

              let at (name: string) (x: float) =
                  Element.create "all" |> Element.withId name |> Element.at (Position.Xy(x, 0.0))

              let result =
                  Model.create
                      (Elements.ofList [ at "a" 0.0; at "b" 1.0; at "c" 9.0 ])
                      (Sets.anywhere (Reach.Radius 1.0))
                  |> Model.choose 1
                  |> Model.withEffort 0.05
                  |> Model.solve
                  |> ok

              ok (result.SaveCovered(folder.PathOf "who.csv"))
              ok (result.Save(folder.PathOf "site.geojson"))
              let site = result.Selected.Head
              Expect.equal (folder.Read "who.csv") $"id,covered,sets\na,true,{site}\nb,true,{site}\nc,false,\n" ""
              Expect.stringContains (folder.Read "site.geojson") "\"crs\":null" "the plane is not WGS 84"
          } ]
