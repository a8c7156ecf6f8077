module FairCoverage.Tests.Data.SharedDataTests

open System
open System.Globalization
open System.IO
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Forms
open Microsoft.VisualBasic.FileIO

/// Reads a clean CSV with another parser. A column becomes numbers if no digit of any cell changes by that.
let private readSheet (path: string) =
    use parser = new TextFieldParser(path, Delimiters = [| "," |])
    let header = parser.ReadFields()

    let rows =
        [ while not parser.EndOfData do
              parser.ReadFields() ]

    let isNumber (cell: string) =
        match Decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture) with
        | true, number ->
            cell.Length <= 12
            && number.ToString("0.########", CultureInfo.InvariantCulture) = cell
        | _ -> false

    let numeric =
        header
        |> Array.mapi (fun column _ -> rows |> List.forall (fun row -> isNumber row[column]))

    { Header = [ for name in header -> if name = "" then "unnamed" else name ]
      Rows =
        [ for row in rows ->
              [ for column, cell in Array.indexed row ->
                    if numeric[column] then
                        Number(Decimal.Parse(cell, CultureInfo.InvariantCulture))
                    else
                        Word cell ] ] }

let private onTable (table: TableSource) (model: Suggestion) =
    let own = model.Elements

    let elements =
        ElementsSpec(
            table,
            Id = own.Id,
            MergeRepeatedIds = own.MergeRepeatedIds,
            Color = own.Color,
            ColorCounts = own.ColorCounts,
            Count = own.Count,
            Weight = own.Weight,
            SkipMissingColor = own.SkipMissingColor,
            Coordinates = own.Coordinates
        )

    match model.Sets with
    | :? RadiusSets as sites -> Files.load elements (RadiusSets(table, sites.Id, sites.Coordinates, sites.Radius))
    | :? PairSets as pairs ->
        Files.load elements (PairSets(table, pairs.Set, pairs.Element, pairs.Distance, pairs.Within))
    | sets -> Files.load elements sets

[<Tests>]
let tests =
    testList
        "public data in other forms"
        [ match Environment.GetEnvironmentVariable "FAIRCOVERAGE_SHARED" with
          | null
          | "" -> test "every table" { skiptest "FAIRCOVERAGE_SHARED is not set." }
          | shared ->
              for path in Directory.GetFiles(Path.Combine(shared, "data"), "*.csv") do
                  test (Path.GetFileNameWithoutExtension path) {
                      let model = DataLoader.Suggest(FileTable path)
                      let original = Files.contents (onTable (FileTable path) model)
                      let sheet = readSheet path

                      for form in [ "UTF-16"; "semicolons"; "xlsx"; "Parquet" ] do
                          Expect.isTrue (Files.contents (onTable ((Map Forms.all).[form] sheet) model) = original) form
                  } ]
