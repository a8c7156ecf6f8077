module FairCoverage.Tests.Data.MissingTests

open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files
open FairCoverage.Tests.Data.Forms

let private listing (missing: string) (text: string) =
    FileTable((ofText text).Path, Missing = [ missing ])

let private withMissing (missing: string) (table: TableSource) : TableSource =
    match table with
    | :? FileTable as file -> FileTable(file.Path, Missing = [ missing ])
    | :? ReaderTable as query -> ReaderTable(query.Name, query.Open, Missing = [ missing ])
    | other -> failtest $"{other}"

let private roles: (TableSource -> LoadedData) list =
    [ fun table -> loadLists (ElementsSpec(table, Count = "n"))
      fun table -> loadLists (ElementsSpec(table, ColorCounts = [ "m"; "n" ]))
      fun table -> loadLists (ElementsSpec(table, Weight = "n"))
      fun table -> loadLists (ElementsSpec(table, Coordinates = XyzColumns("m", "n")))
      fun table -> loadLists (ElementsSpec(table, Coordinates = LatLonColumns("m", "n")))
      fun table ->
          let position = XyzColumns("m", "n")
          load (ElementsSpec(ofText "m,n\n1,1\n", Coordinates = position)) (RadiusSets(table, "sets", position, 1.0))
      fun table -> DataLoader.Load(ElementsSpec(ofText "sets\na;b\n"), ListSets "sets", CostsSpec(table, "sets", "n")) ]

[<Tests>]
let tests =
    testList
        "missing numbers"
        [ test "a listed number is no value in any role, form or spelling" {
              let sheet =
                  { Header = [ "sets"; "m"; "n" ]
                    Rows = [ [ Word "a"; Number 1m; Number 2m ]; [ Word "b"; Number 1m; Number 99m ] ] }

              let spelled =
                  textForms
                  |> List.filter (fun (name, _) -> name.Contains "ands" || name = "exponents")

              for name, write in textForms.Head :: spelled @ typedForms do
                  let table = write sheet

                  for read in roles do
                      Expect.isGreaterThan (read (withMissing "9" table)).Instance.ElementCount 0L name

                      for listed in [ "99"; "99.0" ] do
                          let errors = errorsOf (fun () -> read (withMissing listed table))
                          Expect.stringContains errors.Head.Message "listed in missing" name
          }

          test "a listed distance is out of reach" {
              for written in [ "0"; "0.00"; "0e0" ] do
                  let pairs =
                      PairSets(listing "0" $"s,e,d\nA,1,{written}\nB,1,0.5\n", "s", "e", "d", 5.0)

                  let data = load (ElementsSpec(ofText "x\n1\n")) pairs
                  Expect.equal (rowsOf data.Instance) [ [ "B" ], [ 1L ], 1.0 ] written
                  expectWarning "no distance" data
          }

          test "a code matches with or without zero decimals, but is otherwise text" {
              for listed, written in [ "-99", "-99.0"; "-99.0", "-99"; "-99", "-99.000" ] do
                  let table = listing listed $"sets,tick\na;{written},1\n-099,{written}\n"
                  Expect.equal (setsIn table) [ "a"; "-099" ] "in a list"
                  let ticked = load (ElementsSpec table) (ColumnSets [ "tick" ])
                  Expect.equal ticked.Instance.LargestSetSize 1L "in a yes/no column"

              let thousand =
                  FileTable((ofText "n;sets\n1.000;a\n").Path, Missing = [ "1" ], DecimalMark = ',')

              Expect.equal (loadLists (ElementsSpec(thousand, Count = "n"))).Instance.ElementCount 1000L ""
          }

          test "a color that is dropped is named if it may be a real group" {
              let read (value: string) =
                  let table = listing value $"group,sets\n1,a\n{value},a\n{value},b\n"
                  loadLists (ElementsSpec(table, Color = [ "group" ], SkipMissingColor = true))

              for value in [ "2"; "0"; "No" ] do
                  expectWarning $":3: Left out 2 rows with the color \"{value}\"" (read value)

              for value in [ "-9"; "99"; "?"; "Prefer not to say"; "NA" ] do
                  Expect.hasLength (read value).Warnings 1 value
          } ]
