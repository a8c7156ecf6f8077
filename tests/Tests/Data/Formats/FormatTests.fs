module FairCoverage.Tests.Data.FormatTests

open System.IO
open ClosedXML.Excel
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files
open FairCoverage.Tests.Data.Forms

let private oneCell cell =
    { Header = [ "sets" ]
      Rows = [ [ cell ] ] }

/// The instance with its orders forgotten, since a query returns rows in any order.
let private unordered data =
    let colors, _, rows = contents data

    colors,
    rows
    |> List.map (fun (sets, counts, value) -> List.sort sets, counts, value)
    |> List.sort

let private audience =
    """SELECT i AS person, 'g' || hash(i) % 3 AS gender, (1 + hash(i, 1) % 4)::DOUBLE AS value,
              list_transform(range((hash(i, 2) % 4)::INT), lambda j: 'k' || hash(i, j, 3) % 6) AS keywords
       FROM range(5000) AS people(i)"""

[<Tests>]
let tests =
    testList
        "workbooks, Parquet and databases"
        [ test "a sheet is chosen only when there is no doubt" {
              let path =
                  workbook (fun book ->
                      for name in [ "May"; "June" ] do
                          addSheet name 1 (oneCell (Word name)) book |> ignore)

              expectRefusal 0 [ "\"May\", \"June\""; "elements.sheet" ] (fun () -> setsIn (FileTable path))
              expectRefusal 0 [ "\"July\""; "elements.sheet" ] (fun () -> setsIn (FileTable(path, Sheet = "July")))
              Expect.equal (setsIn (FileTable(path, Sheet = "june"))) [ "June" ] ""
          }

          test "a number in a workbook keeps the zeros that it is shown with, and all its digits" {
              let sheet =
                  { Header = [ "sets" ]
                    Rows = [ [ Number 501m ]; [ Number 1e15m ] ] }

              let path =
                  workbook (fun book -> (addSheet "Data" 1 sheet book).Cell(2, 1).Style.NumberFormat.Format <- "00000")

              Expect.equal (setsIn (FileTable path)) [ "00501"; "1000000000000000" ] ""
          }

          test "errors in a workbook have its row numbers, and typed numbers ignore decimal" {
              let sheet last =
                  { Header = [ "sets"; "w" ]
                    Rows = [ [ Word "a"; Number 1.234m ]; [ Word "b"; Word last ] ] }

              let read last () =
                  let table =
                      FileTable(workbook (addSheet "Data" 4 (sheet last) >> ignore), DecimalMark = ',')

                  loadLists (ElementsSpec(table, Weight = "w"))

              expectRefusal 6 [ "not a number" ] (read "x")
              Expect.equal (read "1.234" ()).Instance.Amounts.Value [| 1.234; 1234.0 |] ""
          }

          test "an error cell is reported, and a sheet that sprawls is refused" {
              let withCell (row: int) (column: int) (value: XLCellValue) =
                  FileTable(
                      workbook (fun book ->
                          (addSheet "Data" 1 (oneCell (Word "a")) book).Cell(row, column).Value <- value)
                  )

              let error = XLCellValue.op_Implicit XLError.CellReference
              let data = loadLists (ElementsSpec(withCell 3 1 error))
              Expect.sequenceEqual data.Instance.SetNames [ "a" ] ""
              expectWarning "#REF!" data
              expectRefusal 0 [ "cells in a sheet" ] (fun () -> setsIn (withCell 1_000_000 16_000 error))
          }

          test "typed values, nulls and lists read alike from Parquet and from a query" {
              for value, truth in
                  [ "['a;b', NULL, 'c']", [ "a;b"; "c" ]
                    "[7, 8]", [ "7"; "8" ]
                    "9007199254740993", [ "9007199254740993" ]
                    "7.50::DECIMAL(9, 2)", [ "7.5" ]
                    "1.1::FLOAT", [ "1.1" ]
                    "true", [ "true" ]
                    "DATE '2024-02-01'", [ "2024-02-01" ] ] do
                  let sql =
                      $"SELECT MAP {{1: 2}} AS other, * FROM (VALUES (NULL), ({value}), (NULL)) AS t(sets)"

                  for table in
                      [ FileTable(export "FORMAT parquet" sql) :> TableSource
                        ReaderTable("query", fun () -> query sql) ] do
                      let _, _, rows = contents (loadLists (ElementsSpec table))
                      Expect.equal rows [ [], [ 2L ], 2.0; truth, [ 1L ], 1.0 ] $"{value} from {table}"
          }

          test "the fields of a Parquet record are columns, and a nested list is refused" {
              let table =
                  FileTable(export "FORMAT parquet" "SELECT {'tags': ['a']} AS who, [['a']] AS sets")

              Expect.sequenceEqual (load (ElementsSpec table) (ListSets "who.tags")).Instance.SetNames [ "a" ] ""
              expectRefusal 0 [ "nested list" ] (fun () -> setsIn table)
          }

          test "a warehouse's grouped output gives the instance of the people themselves" {
              let read table count =
                  load
                      (ElementsSpec(table, Color = [ "gender" ], Count = count, Weight = "value"))
                      (ListSets "keywords")

              let grouped =
                  $"""SELECT gender, value, list_sort(list_distinct(keywords)) AS keywords, count(*) AS people
                      FROM ({audience}) GROUP BY ALL"""

              let truth = unordered (read (ReaderTable("people", fun () -> query audience)) null)
              Expect.equal (unordered (read (ReaderTable("groups", fun () -> query grouped)) "people")) truth "a query"

              for options in
                  [ "FORMAT parquet, COMPRESSION zstd"
                    "FORMAT parquet, COMPRESSION gzip, PARQUET_VERSION v2"
                    "FORMAT parquet, PARTITION_BY (gender, value)" ] do
                  Expect.equal (unordered (read (FileTable(export options grouped)) "people")) truth options

              for options in
                  [ "FORMAT parquet, ROW_GROUP_SIZE 2048"
                    "FORMAT parquet, PARTITION_BY (gender)" ] do
                  Expect.equal (unordered (read (FileTable(export options audience)) null)) truth options
          }

          test "a folder must hold the parts of one table" {
              let folder = Directory.CreateDirectory(newPath "").FullName
              expectRefusal 0 [ "no part files" ] (fun () -> setsIn (FileTable folder))
              File.WriteAllText(Path.Combine(folder, "1.csv"), "id,sets\n1,a\n")
              File.WriteAllText(Path.Combine(folder, "2.csv"), "sets,id\nb,2\n")
              expectRefusal 1 [ "other columns" ] (fun () -> setsIn (FileTable folder))
              Directory.CreateDirectory(Path.Combine(folder, "_delta_log")) |> ignore
              expectRefusal 0 [ "Delta" ] (fun () -> setsIn (FileTable folder))
          } ]
