module FairCoverage.Tests.Data.UnlikelyModelTests

open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

let private lines (rows: string) = ofText (rows.Replace('/', '\n'))

let private onPlane (rows: string) (radius: float) =
    let names = rows.Split('/').[0].Split ','
    load (ElementsSpec(lines rows, Coordinates = XyzColumns(names[0], names[1]))) (AnywhereSets radius)

let private counted (rows: string) =
    let names = rows.Split('/').[0].Split ','
    loadLists (ElementsSpec(lines ("sets," + rows.Replace("/", "/a,")), ColorCounts = names))

let private listed (separator: string) (cells: string list) =
    let rows = cells |> List.mapi (fun id cell -> $"{id}\t{cell}\n") |> String.concat ""
    load (ElementsSpec(ofText $"id\tsets\n{rows}")) (ListSets("sets", separator))

[<Tests>]
let tests =
    testList
        "models that are surely not what was meant"
        [ test "degrees as x and y" {
              for rows, radius in
                  [ "x,y/2.35,48.85/2.29,48.86", 500.0
                    "x,y/-122.4194,37.7749/-74.006,40.7128", 30.0
                    "x,y/-33.8688,151.2093/-33.9,151.1", 0.01
                    "x,y/-0.12,51.5/36.82,-1.29", 5000.0
                    "pickup_lon,pickup_lat/1,2/3,4", 1.0 ] do
                  expectWarning "degrees" (onPlane rows radius)

              for rows, radius in
                  [ "x,y/0.123,0.456/0.9,0.8", 2.0
                    "x,y/3.141,2.718/88.125,71.333", 10.0
                    "x,y/50,50/52,51", 10.0
                    "lon,lat/691000.123,5334000.5/692000,5335000", 2000.0 ] do
                  Expect.isEmpty (onPlane rows radius).Warnings rows
          }

          test "a total among the color_counts" {
              for total, rows in
                  [ "Total", "Total,poor/10,9/20,1"
                    "POP2020", "old,poor,POP2020/8,9,10/5,1,20"
                    "total adults", "total adults,poor/10,9/20,1"
                    "B17001_001E", "B17001_001E,B17001_002E/10,9/20,1"
                    "n", "f,n,m/1,3,2/0,0,0/4,9,5/7,7,0" ] do
                  expectWarning $"\"{total}\" in color_counts looks like a total" (counted rows)

              for rows in
                  [ "white,black,other/90,5,5/80,9,1/70,2,3"
                    "total_men,total_women/10,9/20,19"
                    "total,poor/10,9/20,21"
                    "men,women/5,5/6,6/7,7" ] do
                  Expect.isEmpty (counted rows).Warnings rows
          }

          test "halves of one name in a list" {
              for half, separator, cells in
                  [ "wine and spirits", ",", [ "Beer, wine and spirits, Tea"; "Tea" ]
                    "weekly", ",", [ "Yes, weekly"; "Yes, daily"; "No" ]
                    "chess)", ";", [ "games (go; chess);tea"; "tea" ]
                    "Film and Radio",
                    ",",
                    [ "TV, Film and Radio"; "TV, Film and Radio, Web"; "Print, TV, Film and Radio" ] ] do
                  expectWarning $"\"{half}\" in column \"sets\" look like halves" (listed separator cells)

              for separator, cells in
                  [ ",", [ "Green tea, Black coffee"; "Green tea, Black coffee"; "Milk" ]
                    ",", [ "Android, iPhone"; "Linux" ]
                    ",", [ "Tea, milk"; "Tea"; "milk" ]
                    ",", [ "['Beer', 'wine and spirits']"; "['Tea']" ]
                    ";",
                    [ "North hall;South hall"
                      "North hall;South hall;Gym"
                      "North hall;South hall;Pool" ] ] do
                  Expect.isEmpty (listed separator cells).Warnings cells.Head
          } ]
