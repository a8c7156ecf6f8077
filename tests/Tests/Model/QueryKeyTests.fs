/// What a model says about queries, apart from running them.
module FairCoverage.Tests.Model.QueryKeyTests

open System
open System.Text.Json.Nodes
open Expecto
open FairCoverage
open FairCoverage.Tests
open FairCoverage.Tests.Model.Outcomes

let private toml =
    """[elements]
query = '''
SELECT "id", gender, tags
FROM people'''
engine = "PostgreSQL"
connection_env = "WAREHOUSE"
fetch_rows = 5_000_000_000
color = "gender"
join = [{ query = "FROM 'zones.csv'", engine = "duckdb", on = "zone" }]

[sets]
from = "list"
column = "tags"
costs = { query = "SELECT * FROM fees", engine = "clickhouse", connection_env = "FEES", set = "tag", cost = "fee" }
"""

let private people = "SELECT \"id\", gender, tags\nFROM people"
let private zones = Table.duckDb "FROM 'zones.csv'"

let private fees =
    Costs.ofTable (Table.clickHouse "FEES" "SELECT * FROM fees") "tag" "fee"

let private withElements (keys: string) =
    $"[elements]\n{keys}\n[sets]\nfrom = \"list\"\ncolumn = \"tags\"\n[select]\nexactly = 1\n"

let private problems (text: string) =
    match Model.ofToml text with
    | Ok model -> Checks.ofData model
    | Error errors -> errors

let private mistakes =
    [ withElements "file = \"\"\nquery = \"SELECT 1\"", 3, "either file or query"
      withElements "engine = \"duckdb\"", 2, "engine is for a query"
      withElements "connection_env = \"DB\"", 2, "connection_env is for a query"
      withElements "query = \"SELECT 1\"\nengine = \"postgres\"", 3, "Did you mean \"postgresql\""
      withElements "query = \"SELECT 1\"\nsheet = \"a\"", 3, "sheet is for a file"
      withElements "query = \"SELECT 1\"\nheader_row = 0", 3, "header_row is for a file"
      withElements "query = \" \"", 2, "The query is empty"
      withElements "query = \"SELECT 1\"\nfetch_rows = 2e6", 3, "a whole number"
      withElements "query = \"SELECT 1\"\npassword = \"x\"", 3, "never holds a connection string"
      "[elements]\nquery = \"SELECT 1\"\n[sets]\nfrom = \"pairs\"\nset = \"a\"\nelement = \"b\"", 3, "Or give a query" ]

let private misplaced =
    [ "connection_env = \"Host=db;Password=hunter2\""
      "connection_env = \"postgresql://me:hunter2@db/people\""
      "connection_env = [\"hunter2\"]"
      "connection_env = hunter2"
      "connection_env = \"A\" hunter2"
      "connection_env = \"Host=db;Password=hunter2"
      "connection_env = \"me:hunter2\"\nconnection_env = \"B\""
      "engine = \"postgresql://me:hunter2@db/people\""
      "connection = \"Host=db;Password=hunter2\""
      "connection_string = hunter2"
      "password = hunter2"
      "password = \"hunter2\"\npassword = \"hunter2\""
      "\"Host=db;Password=hunter2\" = 1"
      "join = [{ file = \"postgresql://me:hunter2@db/people\", on = \"a\" }]" ]

let private placed (model: Model) (file: string) (row: int64 option) (key: string) =
    string (Locate.inputError model (Data.InputError(file, Option.toNullable row, "Wrong.", key)))

/// The town as if it came from an engine, after three passes.
let private fromEngine (queries: Data.Tables.QueryLog) (model: Model) =
    let compiled = ok (Model.compile model)
    queries.Elements <- struct ("duckdb", 5_000_000_000L)

    for _ in 1..3 do
        queries.CountPass() |> ignore

    for _ in 1..1200 do
        queries.CountRow()

    let data =
        Data.LoadedData(compiled.Data.Instance, null, [||], [||], null, Queries = queries)

    CompiledModel(model, data, compiled.Problem, TimeSpan.Zero)

let private spelling =
    [ test "the builder, the pipeline and the model file say the same" {
          let built =
              fairCoverage {
                  sql_engine "postgresql"
                  from_query people
                  connection_env "WAREHOUSE"
                  fetch_rows 5_000_000_000L
                  color_by "gender"
                  join_with zones [ "zone", "zone" ]
                  sets (Sets.listedIn "tags")
                  costs fees
              }

          let table = Table.postgreSql "WAREHOUSE" people |> Table.join "zone" zones

          let piped =
              Model.create (Elements.ofTable table) (Sets.listedIn "tags")
              |> Model.withFetchRows 5_000_000_000L
              |> Model.colorBy [ "gender" ]
              |> Model.withCosts fees

          Expect.equal built (ok (Model.ofToml toml)) "the builder"
          Expect.equal piped built "the pipeline"
          Expect.stringContains (ok (Model.toToml built)) $"query = \"\"\"\n{people}\"\"\"\n" "written on its lines"
      }

      test "any text is written and read again as it was" {
          let pieces =
              [| "\""; "\"\""; "'''"; "\\"; "\n"; "\r"; "\t"; " "; "a"; "\u001b"; "😀" |]

          for seed in 1..500 do
              let text = String.Concat(Random(seed).GetItems(pieces, seed % 9))
              let table = Table.duckDb text |> Table.join "a" (Table.duckDb text)
              let model = Model.create (Elements.ofTable table) (Sets.listedIn "tags")
              Expect.equal (ok (Model.ofToml (ok (Model.toToml model)))) model $"seed {seed}"
      }

      test "the readers get each query under its key, with the model's folder" {
          let model = ok (Model.ofToml toml) |> Model.relativeTo "."
          let spec = DataSpecs.elements model (snd (Checks.tables model).Head)

          let described (table: Data.TableSource) =
              let sql = table :?> Data.SqlTable
              Expect.equal (Some sql.Folder) model.Folder "folder"
              $"{sql.Name} {sql.Engine} {sql.ConnectionEnv}"

          Expect.equal
              (List.map
                  described
                  [ spec.Table
                    spec.Table.Joins[0].Table
                    (DataSpecs.costs model.Folder fees).Table ])
              [ "elements.query postgresql WAREHOUSE"
                "elements.join.1.query duckdb "
                "sets.costs.query clickhouse FEES" ]
              "tables"

          Expect.equal spec.FetchRows.Value 5_000_000_000L "fetch_rows"
      }

      test "an engine stays for another query, and goes with another table" {
          let engineAfter change =
              (Table.options (snd (Checks.tables (change (ok (Model.ofToml toml)))).Head)).Engine

          Expect.equal (engineAfter (Model.withQuery "SELECT 2")) (Some "postgresql") "a query"
          Expect.isNone (engineAfter (Model.withTable zones)) "DuckDB"
          Expect.isNone (engineAfter (Model.withTable (Table.file "a.csv"))) "a file"
      } ]

let private refusals =
    [ for text, line, words in mistakes do
          test $"a mistake is on its line: {words}" { expectLines [ line, words ] (problems text) }

      test "a misplaced connection string is refused, and never quoted" {
          for keys in misplaced do
              let found = problems (withElements ("query = \"SELECT 1\"\n" + keys))
              Expect.isNonEmpty found keys
              Expect.isFalse ($"%A{found} %A{List.map _.Key found}".Contains "hunter2") $"%A{found}"

          for change in [ Model.withConnectionEnv; Model.withEngine ] do
              let model = ok (Model.ofToml toml) |> change "Host=db;Password=hunter2"
              let found = errors (Model.toToml model) @ Model.validate model
              Expect.isFalse ($"%A{found} {model} %A{model.Elements}".Contains "hunter2") $"%A{found}"
      }

      test "a fault in a query stands in the model, and its row is no line" {
          let loaded = ok (ModelFile.parse (Some "m.toml") None toml)
          let built = Model.withQuery "SELECT 1" Model.empty

          for actual, expected in
              [ placed loaded "elements.query" None "elements.query", "m.toml:2: Wrong."
                placed loaded null None "elements.fetch_rows", "m.toml:7: Wrong."
                placed loaded "elements.query" None "elements.connection_env", "m.toml:6: Wrong."
                placed loaded "elements.query" (Some 1200L) null, "m.toml:2: Row 1,200 of the query: Wrong."
                placed loaded "elements.query" (Some 3L) "elements.color", "m.toml:8: Row 3 of elements.query: Wrong."
                placed loaded "elements.query" None "sets.column", "m.toml:13: elements.query: Wrong."
                placed loaded "sets.costs.query" None null, "m.toml:14: Wrong."
                placed built "elements.query" None "elements.query", "elements.query: Wrong."
                placed built "elements.query" (Some 3L) null, "elements.query: Row 3 of the query: Wrong." ] do
              Expect.equal actual expected "message"
      }

      test "a failed query is an error of the step that sent it" {
          let lost () : unit =
              raise (Data.InputException [| Data.InputError("elements.query", Nullable(), "Lost.", null) |])

          expectLines [ 2, "Lost." ] (errors (EngineSpecs.attempt (ok (Model.ofToml toml)) lost))
      }

      test "densities refuse what is said about rows" {
          let model =
              Model.create
                  (Elements.ofDensities [ 0.0, 1.0; 0.0, 1.0 ] [ Density.create "all" 10L (fun _ -> 1.0) ])
                  (Sets.anywhere (Reach.Radius 1.0))
              |> Model.choose 1
              |> Model.where [ "age", Condition.atLeast 18 ]
              |> Model.withFetchRows 5L

          Expect.equal (List.choose _.Key (Model.validate model)) [ "elements.where"; "elements.fetch_rows" ] "keys"
      } ]

let private results =
    [ test "a result keeps what had been asked of the engine when it was made" {
          withTown Town.model (fun model ->
              let queries = Data.Tables.QueryLog()
              let compiled = fromEngine queries model
              let solved = ok (CompiledModel.solve RunControl.None compiled)
              let stored = ok (ResultReader.parse "result.json" (solved.ToJson()))
              let scored = ok (CompiledModel.check stored compiled)
              let series = ok (CompiledModel.frontier RunControl.None 3 compiled)
              queries.CountPass() |> ignore

              for json, summary in
                  [ solved.ToJson(), solved.Summary
                    scored.ToJson(), scored.Summary
                    series.ToJson(), series.Summary ] do
                  Expect.equal
                      (JsonNode.Parse(json).["source"].ToJsonString())
                      """{"engine":"duckdb","rows":5000000000,"rowsFetched":1200,"passes":3}"""
                      "JSON"

                  Expect.stringContains summary "5,000,000,000 rows in duckdb; 1,200 fetched, 3 passes" "summary"

              Expect.stringContains (string compiled) "4 passes" "the overview is live"
              Expect.isNull (JsonNode.Parse((ok (Model.solve model)).ToJson()).["source"]) "none for a file")
      } ]

[<Tests>]
let tests = testList "keys of queries" (spelling @ refusals @ results)
