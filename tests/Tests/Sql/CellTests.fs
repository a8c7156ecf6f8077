/// A cell means the same in an engine as in a file.
module FairCoverage.Tests.Sql.CellTests

open System
open System.IO
open Expecto
open FairCoverage
open FairCoverage.Tests
open FairCoverage.Tests.Cli
open FairCoverage.Tests.Sql.Engines

let private compile (folder: Disk.Folder) (elements: string) (sets: string) =
    folder.Write("model.toml", $"elements = {{ {elements} }}\nsets = {{ {sets} }}\nselect.exactly = 1\n")
    |> Model.load
    |> Result.bind Model.compile

let private listed = "from = \"list\", column = \"sets\""

/// The colors, and what each set covers of them.
let private figures (model: CompiledModel) =
    [ for name in Seq.sort model.Problem.Instance.SetNames ->
          let found = model.Problem.Evaluate [ name ]
          name, found.Objective, found.Frequency, List.ofSeq found.Colors ]

let private texts (columns: string list) (lines: string list) =
    { Columns = [ for name in columns -> name, Text ]
      Cells = [ for line in lines -> [ for cell in line.Split '|' -> box cell ] ] }

let private messy =
    texts
        [ "id"; "color"; "n"; "sets" ]
        [ "1|Female|2|a; b ;a"
          "2|female| 1.5 |café;NA"
          "3| female|1e1|cafe\u0301;;"
          "4|male|NA|b"
          "5|N/A|3|a;only here"
          "6|male|0|empty"
          "7|female|.25|"
          "8|male|4|B" ]

let private message (outcome: Result<CompiledModel, ModelError list>) =
    match outcome with
    | Ok _ -> failtest "It was accepted."
    | Error errors -> String.concat "\n" (List.map string errors)

let private cells =
    [ each "padding, case, accents and missing values" (fun engine folder ->
          let keys =
              ", id = \"id\", color = \"color\", count = \"n\", skip_missing_color = true, skip_incomplete = true"

          let truth = Model.orFail (compile folder (asCsv folder "a.csv" messy + keys) listed)
          let table = store engine folder messy

          for fetch in [ ""; ", fetch_rows = 5" ] do
              let model = Model.orFail (compile folder (table.Keys + keys + fetch) listed)
              Expect.equal model.Problem.Instance.IsRemote (fetch <> "") "where the rows are"
              Expect.equal (figures model) (figures truth) fetch

              for warning in
                  [ "1 incomplete row"
                    "1 row with no color"
                    "read as one color"
                    "\"NA\" as no set"
                    "look alike" ] do
                  Expect.exists model.Warnings (fun each -> each.Contains warning) $"{warning} in {model.Warnings}")

      each "a bad cell is an error that quotes it" (fun engine folder ->
          for line, expected in
              [ "1|f|1|a", "The id \"1\" in column \"id\" is used by 2 rows"
                " |f|1|a", "A cell in column \"id\" is empty"
                "9||1|a", "A row has no color"
                "9|Total|1|a", "totals row"
                "9|f|-2|a", "\"-2\" in column \"n\" is negative"
                "9|f|many|a", "\"many\" in column \"n\" is not a number"
                "9|f||a", "skip_incomplete"
                "9|f|1,234.5|a", "cannot add up"
                "9|f|1,5|a", "Turn the column into numbers in the query"
                "9|f|2e15|a", "past the limit" ] do
              let table =
                  store engine folder (texts [ "id"; "color"; "n"; "sets" ] [ "1|f|1|a"; "2|m|1|a"; "3|m|1|b"; line ])

              let keys =
                  table.Keys + ", id = \"id\", color = \"color\", count = \"n\", fetch_rows = 3"

              Expect.stringContains (message (compile folder keys listed)) expected line)

      each "a pair with no element is an error, or left out" (fun engine folder ->
          let people = store engine folder (texts [ "id" ] [ "1"; "2 "; "3" ])

          let pairs =
              store engine folder (texts [ "set"; "who" ] [ "a|1"; "a| 2"; "b|4"; "b|4"; "b|3"; "c|" ])

          let elements = people.Keys + ", id = \"id\", fetch_rows = 2"
          let sets = $"from = \"pairs\", {pairs.Keys}, set = \"set\", element = \"who\""
          Expect.stringContains (message (compile folder elements sets)) "1 id of this table, such as \"4\"" "error"
          let model = Model.orFail (compile folder elements (sets + ", unmatched = \"skip\""))

          Expect.equal
              [ for name, covered, _, _ in figures model -> name, covered ]
              [ "a", 2.0; "b", 1.0; "c", 0.0 ]
              "sets"

          Expect.exists model.Warnings (fun each -> each.Contains "Left out 2 rows with no partner") "warning")

      each "a number that is text, or has single precision, is on the right side of a limit" (fun engine folder ->
          let numbers =
              [ "1.36"; "1.14"; "0.07"; "2.675"; "-4.35"; "1.1e-5"; "+5.1E2"; "1234567.891" ]

          let table =
              store
                  engine
                  folder
                  (texts
                      [ "x"; "sets" ]
                      [ for at, x in List.indexed numbers do
                            for _ in 1..2 -> $"{x}|s{at}" ])

          let single =
              if engine = "clickhouse" then
                  "toFloat32(toFloat64OrZero(x))"
              else
                  "CAST(x AS REAL)"

          for query, count in
              [ table.Query, numbers.Length
                table.Query.Replace("*", $"{single} AS y, sets"), 6 ] do
              let column = if query = table.Query then "x" else "y"
              let wanted = String.concat ", " (List.take count numbers)

              let keys =
                  keysOf engine query + $", where = {{ {column} = [{wanted}] }}, fetch_rows = 15"

              let instance = (Model.orFail (compile folder keys listed)).Problem.Instance
              Expect.equal (instance.IsRemote, instance.ElementCount) (true, 2L * int64 count) query)

      each "the most colors, with survey weights" (fun engine folder ->
          let rows =
              texts
                  [ "color"; "n"; "sets" ]
                  [ for row in 1..1000 -> $"c{row % 256}|{1 + row % 3}.25|s{row % 3};t{row % 7}" ]

          let keys = ", color = \"color\", count = \"n\""
          let truth = Model.orFail (compile folder (asCsv folder "a.csv" rows + keys) listed)

          let model =
              Model.orFail (compile folder ((store engine folder rows).Keys + keys + ", fetch_rows = 300") listed)

          let result =
              model.Model
              |> Model.withMaxRatio 3m
              |> Model.withEffort 0.1
              |> Model.solve
              |> Model.orFail

          Expect.equal result.Colors (List.ofSeq (truth.Problem.Evaluate result.Selected).Colors) "colors")

      each "typed values read as they are written" (fun engine folder ->
          let query =
              match engine with
              | "duckdb" ->
                  "SELECT 4.50::DECIMAL(9, 2) a, 0.1::FLOAT b, 7::DOUBLE c, TIMESTAMP '2024-05-01' d, "
                  + "[range + 1, NULL] \"the \"\"sets\"\"\" FROM range(3)"
              | "postgresql" ->
                  "SELECT 4.50::numeric(9, 2) a, 0.1::real b, 7::float8 c, TIMESTAMP '2024-05-01' d, "
                  + "ARRAY[n, NULL] \"the \"\"sets\"\"\" FROM generate_series(1, 3) n"
              | _ ->
                  "SELECT toDecimal64(4.5, 2) AS a, toFloat32(0.1) AS b, toFloat64(7) AS c, "
                  + "toDateTime('2024-05-01 00:00:00') AS d, [number + 1, NULL] AS `the \"sets\"` FROM numbers(3)"

          for fetch in [ ""; ", fetch_rows = 2" ] do
              let keys =
                  keysOf engine query
                  + ", color = [\"a\", \"b\", \"c\", \"d\"], count = \"a\", weight = \"b\""
                  + fetch

              let model =
                  Model.orFail (compile folder keys "from = \"list\", column = 'the \"sets\"'")

              Expect.equal (List.ofSeq model.Problem.Instance.ColorNames) [ "4.5/0.1/7/2024-05-01" ] fetch

              Expect.equal
                  [ for name, covered, _, _ in figures model -> name, Math.Round(covered, 12) ]
                  [ "1", 0.45; "2", 0.45; "3", 0.45 ]
                  fetch) ]

let private files =
    [ test "paths in a query start from the model's folder, and its files are inputs" {
          use outer = new Disk.Folder()
          let data = outer.Write("it's [a], b/README.csv", "sets\na\nb\n")

          for query in
              [ "FROM 'README.csv'"
                "SELECT 'é', * FROM \"README.csv\""
                "FROM README.csv AS t"
                "FROM read_csv(['READ' || 'ME.csv'], header = true)"
                "FROM (FROM read_csv('*.csv', header = true))" ] do
              let path =
                  outer.Write(
                      "it's [a], b/model.toml",
                      $"elements = {{ query = {quoted query} }}\nsets = {{ {listed} }}\nselect.exactly = 1"
                  )

              let model = Model.load path |> Result.bind Model.compile |> Model.orFail
              Expect.equal model.Problem.Instance.ElementCount 2L query

              if not (query.Contains "||") then
                  Expect.equal model.Files [ data ] query
                  Expect.equal (Faircov.run [ "solve"; path; "--output"; data ]).Code 2 "an input is never overwritten"
      }

      test "a Parquet folder keeps to fetch_rows, with its partitions" {
          use folder = new Disk.Folder()
          let parts = folder.PathOf "parts"

          inDuckDb
              $"""COPY (SELECT range AS id, ['o''k', 'a b', NULL][1 + range %% 3] AS color, ['s' || range %% 4, 's' || range %% 7] AS sets
                        FROM range(200)) TO '{parts}' (FORMAT parquet, PARTITION_BY color)"""

          File.WriteAllText(Path.Combine(parts, "_SUCCESS"), "")

          let keys =
              "file = \"parts\", id = \"id\", color = \"color\", skip_missing_color = true, where = { id = { at_least = 10 } }"

          let truth = Model.orFail (compile folder keys listed)
          let model = Model.orFail (compile folder (keys + ", fetch_rows = 50") listed)

          Expect.equal
              (truth.Problem.Instance.IsRemote, model.Problem.Instance.IsRemote)
              (false, true)
              "where the rows are"

          Expect.equal (figures model) (figures truth) "figures"

          let query =
              Model.orFail (compile folder (keysOf "duckdb" "FROM 'parts' WHERE id >= 10") listed)

          Expect.equal query.Problem.Instance.ElementCount 190L "a query reads the folder too"
          Expect.equal (List.sort model.Files) (List.sort truth.Files) "files"
      }

      test "Parquet past the limit on rows stays in DuckDB by itself" {
          use folder = new Disk.Folder()
          let part = folder.PathOf "part.parquet"
          inDuckDb $"COPY (SELECT ['a', 'b', 'b', 'c'][1 + range // 250000] AS sets FROM range(1000000)) TO '{part}'"
          let bytes = File.ReadAllBytes part

          for copy in 1..101 do
              folder.Write($"parts/{copy}.parquet", bytes) |> ignore

          let instance =
              (Model.orFail (compile folder "file = \"parts\"" listed)).Problem.Instance

          Expect.equal
              (instance.IsRemote, instance.ElementCount, instance.SetNames.Count)
              (true, 101_000_000L, 3)
              "instance"
      } ]

[<Tests>]
let tests = testList "cells in an engine" (cells @ files)
