module FairCoverage.Tests.Model.SchemaTests

open System.Globalization
open System.IO
open System.Text.Json
open System.Text.Json.Nodes
open Expecto
open FairCoverage
open FairCoverage.Tests
open FairCoverage.Tests.Model.Outcomes
open FairCoverage.TomlTree

let private source = File.ReadAllText(Disk.repository "docs/model.schema.json")

let private schema = lazy Json.Schema.JsonSchema.FromText source

let private tree (toml: string) =
    Result.defaultWith (fun faults -> failtest $"%A{faults}") (parse toml)

let rec private json (value: Value) : JsonNode =
    match value with
    | Value.Text text -> JsonValue.Create text
    | Value.Integer number -> JsonValue.Create number
    | Value.Fraction written -> JsonValue.Create(System.Double.Parse(written, CultureInfo.InvariantCulture))
    | Value.Flag flag -> JsonValue.Create flag
    | Value.Array items -> JsonArray(items |> List.map json |> Array.ofList)
    | Value.Table items -> JsonObject(dict [ for KeyValue(key, item) in items -> key, json item.Value ])
    | Value.Date -> null

let private isAccepted (toml: string) =
    schema.Value.Evaluate(JsonSerializer.SerializeToElement(json (Value.Table(tree toml)))).IsValid

let private keysOf (table: JsonNode) =
    Set [ for property in table["properties"].AsObject() -> property.Key ]

/// The keys that the reader asks for in each table of a model file.
let private readerKeys (toml: string) =
    let root = Section("", 1, tree toml)
    TomlReader.read root |> ignore
    Map [ for section in root.WithDescendants -> section.Path, Set section.Asked ]

[<Tests>]
let tests =
    testList
        "model schema"
        [ test "has the keys that the reader knows, for each kind of sets" {
              let root = JsonNode.Parse source
              let tables = root["properties"]

              for kind in tables.["sets"].["allOf"].AsArray() do
                  let from = string kind.["if"].["properties"].["from"].["const"]

                  let known =
                      readerKeys (
                          $"[sets]\nfrom = \"{from}\"\ncosts = {{}}\ndetails = {{}}\n"
                          + "[[select.limit]]\n[fairness.by.a]\n[[elements.join]]"
                      )

                  Expect.equal (keysOf kind["then"]) known["sets"] from
                  Expect.equal (keysOf root) (known[""].Add "format") "the top"

                  for definition, table in
                      [ "costs", "sets.costs"
                        "details", "sets.details"
                        "joined", "elements.join.1"
                        "limit", "select.limit.1"
                        "attribute", "fairness.by.a" ] do
                      Expect.equal (keysOf root.["definitions"].[definition]) known[table] table

                  for table in [ "elements"; "objective"; "select"; "fairness"; "solver" ] do
                      Expect.equal (keysOf tables[table]) known[table] table
          }

          test "accepts every model that the writer writes" {
              for seed in 1..150 do
                  let text = ok (Model.toToml (RandomModel.create seed))
                  Expect.isTrue (isAccepted text) text
          }

          test "refuses the keys of a file with a query, and those of a query without one" {
              let sets = "[sets]\nfrom = \"list\"\ncolumn = \"a\"\n"

              for text in
                  [ $"[elements]\nfile = 'a'\nquery = 'b'\n{sets}"
                    $"[elements]\nquery = 'b'\nsheet = 'a'\n{sets}"
                    $"[elements]\nfile = 'a'\nengine = 'duckdb'\n{sets}"
                    $"[elements]\nquery = 'b'\nconnection_env = 'Host=db'\n{sets}"
                    $"[elements]\nfile = 'a'\n{sets}details = {{ set = 'a' }}" ] do
                  Expect.isFalse (isAccepted text) text
          }

          test "refuses a value of the wrong type for any key, as the reader does" {
              for seed in 1..25 do
                  let lines = (ok (Model.toToml (RandomModel.create seed))).Split '\n'

                  for index in 0 .. lines.Length - 1 do
                      if lines[index].Contains " = " then
                          let wrong = lines[index].Split(" = ")[0] + " = [[true]]"
                          let text = String.concat "\n" (Array.updateAt index wrong lines)
                          Expect.isFalse (isAccepted text) wrong
                          Expect.isError (Model.ofToml text) wrong
          } ]
