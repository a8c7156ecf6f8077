/// Puts a table into each engine. The servers are those of .ci/servers, and without them their tests are skipped.
module FairCoverage.Tests.Sql.Engines

open System
open System.Globalization
open System.Net.Http
open System.Text.Json
open Expecto
open FairCoverage.Tests

type Kind =
    | Text
    | Whole
    | Real
    | Texts

/// Cells are strings, ints, floats, arrays of strings, or null.
type Rows =
    { Columns: (string * Kind) list
      Cells: obj list list }

/// A table in an engine.
type Stored =
    {
        Query: string
        /// The keys of a model that read it, on one line.
        Keys: string
        /// Replaces its rows.
        Rewrite: obj list list -> unit
    }

let postgreSql = "FAIRCOVERAGE_POSTGRESQL"
let clickHouse = "FAIRCOVERAGE_CLICKHOUSE"
let private secondShard = "FAIRCOVERAGE_CLICKHOUSE_SHARD"

let all = List.ofSeq FairCoverage.Data.SqlTable.Engines

let address (variable: string) =
    match Environment.GetEnvironmentVariable variable with
    | null
    | "" -> skiptest $"{variable} is not set. Start the servers with .ci/servers."
    | text -> text

let quoted (text: string) = JsonSerializer.Serialize text

let keysOf (engine: string) (query: string) =
    match engine with
    | "duckdb" -> $"query = {quoted query}"
    | "postgresql" -> $"query = {quoted query}, engine = \"{engine}\", connection_env = \"{postgreSql}\""
    | _ -> $"query = {quoted query}, engine = \"{engine}\", connection_env = \"{clickHouse}\""

let inDuckDb (sql: string) =
    use database = new DuckDB.NET.Data.DuckDBConnection("Data Source=:memory:")
    database.Open()
    use command = database.CreateCommand(CommandText = sql)
    command.ExecuteNonQuery() |> ignore

let inPostgreSql (sql: string) =
    use server = new Npgsql.NpgsqlConnection(address postgreSql)
    server.Open()
    use command = new Npgsql.NpgsqlCommand(sql, server)
    string (command.ExecuteScalar())

// ClickHouse soon closes an idle connection, so none is used twice.
let private http =
    new HttpClient(new SocketsHttpHandler(UseProxy = false, PooledConnectionLifetime = TimeSpan.Zero))

let private inShard (variable: string) (sql: string) =
    use reply = http.PostAsync(address variable, new StringContent(sql)).Result
    let text = reply.Content.ReadAsStringAsync().Result

    if reply.IsSuccessStatusCode then
        text.Trim()
    else
        failwith text

let inClickHouse = inShard clickHouse

let private asJson (rows: Rows) (cells: obj list list) =
    [ for row in cells -> JsonSerializer.Serialize(dict (List.zip (List.map fst rows.Columns) row)) ]

let private declared (rows: Rows) (types: string list) (between: string) =
    [ for name, kind in rows.Columns ->
          $"\"{name}\"{between}{types[List.findIndex ((=) kind) [ Text; Whole; Real; Texts ]]}" ]
    |> String.concat ", "

let private toDuckDb (folder: Disk.Folder) (name: string) (rows: Rows) =
    let columns = declared rows [ "'TEXT'"; "'INT'"; "'DOUBLE'"; "'TEXT[]'" ] ": "

    let rewrite cells =
        let json = folder.Write($"{name}.jsonl", String.concat "\n" (asJson rows cells))
        inDuckDb $"""COPY (FROM read_json('{json}', columns = {{{columns}}})) TO '{folder.PathOf name}.parquet'"""

    $"SELECT * FROM '{name}.parquet'", rewrite

let private toPostgreSql (name: string) (rows: Rows) =
    inPostgreSql $"""CREATE TABLE {name} ({declared rows [ "text"; "int"; "float8"; "text[]" ] " "})"""
    |> ignore

    let rewrite cells =
        let json = String.concat "," (asJson rows cells)

        inPostgreSql
            $"TRUNCATE {name}; INSERT INTO {name} SELECT * FROM json_populate_recordset(NULL::{name}, $j$[{json}]$j$)"
        |> ignore

    $"SELECT * FROM {name}", rewrite

let private toClickHouse (cluster: string) (name: string) (rows: Rows) =
    let types =
        [ "Nullable(String)"
          "Nullable(Int32)"
          "Nullable(Float64)"
          "Array(Nullable(String))" ]

    let columns = declared rows types " "

    // An array is never null there.
    let withEmptyLists =
        List.map2 (fun (_, kind) cell -> if kind = Texts && isNull cell then box [||] else cell) rows.Columns

    let rewrite (cells: obj list list) =
        for shard, half in Seq.zip [ clickHouse; secondShard ] (List.splitInto 2 cells) do
            let json = String.concat "\n" (asJson rows (List.map withEmptyLists half))

            for sql in
                [ $"DROP TABLE IF EXISTS {name}_part"
                  $"CREATE TABLE {name}_part ({columns}) ENGINE = Memory"
                  $"INSERT INTO {name}_part FORMAT JSONEachRow\n{json}" ] do
                inShard shard sql |> ignore

    inClickHouse $"CREATE TABLE {name} ({columns}) ENGINE = Distributed({cluster}, default, {name}_part)"
    |> ignore

    $"SELECT * FROM {name}", rewrite

/// As store, and ClickHouse spreads the table over the named cluster.
let storeOn (cluster: string) (engine: string) (folder: Disk.Folder) (rows: Rows) =
    let name = $"t{Guid.NewGuid():N}"

    let query, rewrite =
        match engine with
        | "duckdb" -> toDuckDb folder name rows
        | "postgresql" -> toPostgreSql name rows
        | _ -> toClickHouse cluster name rows

    rewrite rows.Cells

    { Query = query
      Keys = keysOf engine query
      Rewrite = rewrite }

let store (engine: string) (folder: Disk.Folder) (rows: Rows) = storeOn "pair" engine folder rows

/// Writes the same rows as text, and gives the keys that read them.
let asCsv (folder: Disk.Folder) (name: string) (rows: Rows) =
    let cell (value: obj) =
        let text =
            match value with
            | :? (string array) as items -> String.Join(";", items)
            | other -> Convert.ToString(other, CultureInfo.InvariantCulture)

        "\"" + text.Replace("\"", "\"\"") + "\""

    let lines =
        [ for row in List.map (fst >> box) rows.Columns :: rows.Cells -> String.concat "," (List.map cell row) ]

    folder.Write(name, String.concat "\n" lines + "\n") |> ignore
    $"file = \"{name}\""

/// A test for each engine.
let each (name: string) (body: string -> Disk.Folder -> unit) =
    testList
        name
        [ for engine in all ->
              test engine {
                  if engine <> "duckdb" then
                      address (if engine = "postgresql" then postgreSql else clickHouse) |> ignore

                  use folder = new Disk.Folder()
                  body engine folder
              } ]
