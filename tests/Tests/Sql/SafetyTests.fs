/// Only reading, no secrets, and never a partial count.
module FairCoverage.Tests.Sql.SafetyTests

open System
open System.IO
open System.Net
open System.Net.Sockets
open System.Text
open System.Threading
open Expecto
open FairCoverage
open FairCoverage.Sql
open FairCoverage.Tests
open FairCoverage.Tests.Cli

let private people = RandomAudience.people (Random 2) 120

let private modelOn (folder: Disk.Folder) (keys: string) =
    folder.Write(
        "model.toml",
        $"elements = {{ {keys}, color = \"sex\" }}\nsets = {{ from = \"list\", column = \"items\" }}\n"
        + "select.exactly = 3\nfairness.max_ratio = 1.5"
    )

/// The message of a solve that must fail, and leave no result.
let private failure (folder: Disk.Folder) (keys: string) =
    let outcome =
        Faircov.run [ "solve"; modelOn folder keys; "--output"; folder.PathOf "result.json" ]

    Expect.equal (outcome.Code, outcome.Out) (2, "") outcome.Error
    Expect.isFalse (File.Exists(folder.PathOf "result.json")) "no result"
    outcome.Error

/// Keys that read a query through a variable of its own.
let private through (engine: string) (connection: string) (query: string) =
    let variable = $"FAIRCOVERAGE_{Guid.NewGuid():N}"
    Environment.SetEnvironmentVariable(variable, connection)
    $"query = {Engines.quoted query}, engine = \"{engine}\", connection_env = \"{variable}\""

/// Solves, and calls back as each pass starts.
let private solveWith (cancellation: CancellationToken) (onPass: string -> unit) (path: string) =
    let control =
        { OnProgress =
            fun state ->
                if state.Phase.StartsWith "pass " then
                    onPass state.Phase
          Cancellation = cancellation }

    Model.load path
    |> Result.bind (CompiledModel.ofModel control)
    |> Result.bind (CompiledModel.solve control)

let private statements =
    [ test "one SELECT is accepted, with any quotes and comments" {
          for query, isClickHouse in
              [ "SELECT 1;", false
                " -- a; b\n(select ';' AS \"a;\") /* ; /* ; */ ; */ ; ;", false
                "WITH t AS (SELECT $q$;)$q$, E'\\';', 'a\\') SELECT update, t.into FROM t", false
                "UNPIVOT t ON a, b INTO NAME n VALUE v", false
                "SELECT 'it\\'s;', `a;b` FROM t -- ;", true ] do
              Expect.isNonEmpty (Queries.QueryText.Of(query, isClickHouse)).Tokens query
      }

      test "anything else is refused" {
          for query, isClickHouse in
              [ "SELECT 1; SELECT 2", false
                "SELECT 'a\\'; DROP TABLE t; --'", false
                "SELECT 'a\\'' ; DROP TABLE t --'", true
                "SELECT 1 /* /* */ ; DROP TABLE t -- */", true
                "SELECT 1 --\r; DROP TABLE t", false
                "SELECT a$q$; DROP TABLE t --$q$", false
                "SELECT 1) AS t, (SELECT 2", false
                "SELECT 'open", false
                "DELETE FROM t", false
                "COPY t TO 'a.csv'", false
                "INSTALL httpfs", false
                "SELECT * INTO copy FROM t", false
                "WITH gone AS (DELETE FROM t RETURNING *) SELECT * FROM gone", false
                "WITH a AS (SELECT 1) UPDATE t SET b = 1", false
                " ; ", false ] do
              Expect.throwsT<Queries.QueryException>
                  (fun () -> Queries.QueryText.Of(query, isClickHouse) |> ignore)
                  query
      }

      Engines.each "a second statement is refused before anything runs" (fun engine folder ->
          let table = Engines.store engine folder people
          let twice = Engines.keysOf engine (table.Query + "; " + table.Query)
          Expect.stringContains (failure folder twice) "model.toml:1: query must be one SELECT" "message")

      test "PostgreSQL may not write, even through a function" {
          use folder = new Disk.Folder()
          let table = Engines.store "postgresql" folder people
          let counter = $"s{Guid.NewGuid():N}"
          Engines.inPostgreSql $"CREATE SEQUENCE {counter}" |> ignore

          let counting =
              Engines.keysOf "postgresql" $"{table.Query} WHERE nextval('{counter}') > 0"

          Expect.stringContains (failure folder counting) "read-only" "message"
      }

      test "DuckDB fetches no extension" {
          use folder = new Disk.Folder()
          let needing = Engines.keysOf "duckdb" "SELECT * FROM sqlite_scan('a.db', 't')"
          Expect.stringContains (failure folder needing) "is not in the catalog" "message"
      }

      test "a ClickHouse user who may only read, and may change no setting, is enough" {
          use folder = new Disk.Folder()
          let table = Engines.store "clickhouse" folder people
          let port = Uri(Engines.address Engines.clickHouse).Port

          for connection in
              [ $"http://reader:test-secret@127.0.0.1:{port}/default"
                $"Host=127.0.0.1;Port={port};Username=reader;Password=test-secret" ] do
              let keys = through "clickhouse" connection table.Query + ", fetch_rows = 40"

              let outcome =
                  Faircov.run [ "solve"; modelOn folder keys; "--json"; "--report"; folder.PathOf "r.html" ]

              Expect.equal outcome.Code 0 outcome.Error
              Expect.isFalse ((outcome.Out + outcome.Error + folder.Read "r.html").Contains "test-secret") "no secret"
      }

      test "no name from the data is in any query that ClickHouse is sent" {
          let dialect = Engines.ClickHouseDialect()

          let numbers =
              readOnlyDict [ for at, name in List.indexed RandomAudience.keywords -> name, int64 at ]

          Expect.isMatch
              (dialect.Lookup("t", numbers))
              @"^toInt64\(transform\(t, \[('(\\x[0-9a-f]{2})+',?)+\], \[[0-9,]+\], 0\)\)$"
              "hex"
      } ]

/// Answers each request with the next reply, and then hangs up.
let private withServer (replies: string list) (body: int -> unit) =
    use listener = new TcpListener(IPAddress.Loopback, 0)
    listener.Start()

    let serve () =
        for reply in replies do
            use client = listener.AcceptTcpClient()
            use stream = client.GetStream()
            let request, buffer = StringBuilder(), Array.zeroCreate 4096

            while not (request.ToString().EndsWith "JSONCompact")
                  && stream.Socket.Poll(1_000_000, SelectMode.SelectRead)
                  && client.Available > 0 do
                request.Append(Encoding.UTF8.GetString(buffer, 0, stream.Read buffer)) |> ignore

            stream.Write(Encoding.UTF8.GetBytes reply)

    Tasks.Task.Factory.StartNew(serve, Tasks.TaskCreationOptions.LongRunning)
    |> ignore

    body (listener.LocalEndpoint :?> IPEndPoint).Port

let private failures =
    [ test "a server that hangs up is an error that shows no part of the connection string" {
          for engine, form in
              [ "postgresql", "Host=127.0.0.1;Port=PORT;Username=me;Password=hunter2"
                "postgresql", "postgresql://me:hunter2@127.0.0.1:PORT/people?sslmode=disable"
                "postgresql", "host=127.0.0.1 port=PORT user=me password='hunter2'"
                "postgresql", "Host=127.0.0.1;Port=PORT;Pasword=hunter2"
                "postgresql", "hunter2"
                "clickhouse", "http://me:hunter2@127.0.0.1:PORT"
                "clickhouse", "Host=127.0.0.1;Port=hunter2" ] do
              withServer [ ""; ""; ""; "" ] (fun port ->
                  use folder = new Disk.Folder()

                  let message =
                      failure folder (through engine (form.Replace("PORT", string port)) "SELECT 1")

                  Expect.isMatch message "cannot be (reached|read)" form
                  Expect.isFalse (message.Contains "hunter2" || message.Contains $":{port}") message)
      }

      test "a reply that breaks off is an error, wherever it does" {
          let whole =
              "{\n\"meta\":\n[],\n\n\"data\":\n[\n\t[\"a\", 1.5],\n\t[\"b\", \"2\"]\n],\n\n\"rows\": 2\n}\n"

          let rowsOf (text: string) =
              use lines = new StringReader(text)
              List.ofSeq (Engines.JsonCompactReply.Rows(fun () -> lines.ReadLine()))

          Expect.equal (rowsOf whole) [ [| "a"; 1.5 |]; [| "b"; "2" |] ] "whole"

          for broken in
              [ for length in 0 .. whole.Length - 2 -> whole[.. length - 1] ]
              @ [ whole.Replace("\"rows\": 2", "\"rows\": 3") ] do
              Expect.throwsT<Queries.QueryException> (fun () -> rowsOf broken |> ignore) broken

          withServer
              [ "HTTP/1.0 200 OK\r\n\r\n"
                + whole[..39]
                + "\nCode: 32, Attempt to read after eof" ]
              (fun port ->
                  use folder = new Disk.Folder()

                  let message =
                      failure folder (through "clickhouse" $"http://127.0.0.1:{port}" "SELECT 1")

                  Expect.stringContains message "broke off. Code: 32" "message")
      }

      test "a missing shard is an error, and a query may not skip it" {
          use folder = new Disk.Folder()
          let table = Engines.storeOn "lame" "clickhouse" folder people
          Expect.stringContains (failure folder table.Keys) "All connection tries failed" "missing"

          let skipping =
              Engines.keysOf "clickhouse" $"{table.Query} SETTINGS skip_unavailable_shards = 1"

          Expect.stringContains (failure folder skipping) "skip_unavailable_shards" "skipped"
      }

      Engines.each "a table that changes between passes is detected" (fun engine folder ->
          let table = Engines.store engine folder people

          let path =
              modelOn folder (table.Keys + ", fetch_rows = 25, where = { wave = [1, 2, 3, 4] }")

          let withCell (column: string) (value: obj) =
              let row = people.Cells |> List.findIndex (fun row -> row[2] = box 2)

              people.Cells
              |> List.updateAt
                  row
                  (List.updateAt (List.findIndex (fst >> (=) column) people.Columns) value people.Cells[row])

          for pass, changed in
              [ "adding up", people.Cells @ people.Cells
                "listing", withCell "sex" "x"
                "drawing", withCell "wave" 5
                "checking", withCell "items" [| "plain"; "plain"; "it's" |]
                "pricing", withCell "items" [| "plain"; "plain"; "it's" |] ] do
              table.Rewrite people.Cells

              match
                  solveWith
                      CancellationToken.None
                      (fun name ->
                          if name.Contains pass then
                              table.Rewrite changed)
                      path
              with
              | Ok _ -> failtest $"A change before {pass} was missed."
              | Error errors -> Expect.stringContains (string errors.Head) "has changed between two passes" pass)

      Engines.each "and so are pairs that change before the elements are first read" (fun engine folder ->
          let near = [ for row in people.Cells[..59] -> [ box "site"; row.Head; 1.0 ] ]
          let far = [ for row in people.Cells[60..] -> [ box "site"; row.Head; 900.0 ] ]

          let pairs =
              Engines.store
                  engine
                  folder
                  { Columns = [ "site", Engines.Text; "id", Engines.Text; "km", Engines.Real ]
                    Cells = near }

          let path =
              folder.Write(
                  "model.toml",
                  $"elements = {{ {(Engines.store engine folder people).Keys}, id = \"id\", fetch_rows = 25 }}\nselect.exactly = 1\n"
                  + $"sets = {{ {pairs.Keys}, from = \"pairs\", set = \"site\", element = \"id\", distance = \"km\", within = 5 }}"
              )

          match
              solveWith
                  CancellationToken.None
                  (fun name ->
                      if name.Contains "counting the rows" then
                          pairs.Rewrite(near @ far))
                  path
          with
          | Ok result -> failtest $"It gave {result.Objective}."
          | Error errors -> Expect.stringContains (string errors.Head) "has changed between two passes" "message") ]

let private interrupts =
    [ Engines.each "an interrupt keeps the best selection that was checked" (fun engine folder ->
          let table = Engines.store engine folder people

          let truth =
              Model.load (modelOn folder (Engines.asCsv folder "people.csv" people))
              |> Result.bind Model.compile
              |> Model.orFail

          let path = modelOn folder (table.Keys + ", fetch_rows = 25")

          let stoppedAt (pass: string) =
              use stop = new CancellationTokenSource()

              solveWith
                  stop.Token
                  (fun name ->
                      if name.Contains pass then
                          stop.Cancel())
                  path

          Expect.throwsT<OperationCanceledException> (fun () -> stoppedAt "checking" |> ignore) "nothing checked yet"
          let result = Model.orFail (stoppedAt "pricing")
          Expect.equal result.StoppedBy StoppedBy.Interrupt "stopped"
          Expect.equal result.Objective (truth.Problem.Evaluate result.Selected).Objective "objective"
          Expect.equal (result.Contributions |> List.sumBy _.Value) result.Objective "no further pass is needed")

      Engines.each "an interrupt stops the query in the engine" (fun engine folder ->
          let mark = $"m{Guid.NewGuid():N}"

          let endless, running =
              match engine with
              | "duckdb" -> "SELECT 'f' AS sex, 'a' AS items FROM range(1000000000000000) WHERE hash(range) = 1", None
              | "postgresql" ->
                  $"SELECT 'f' AS sex, '{mark}' AS items WHERE pg_sleep(3000) IS NULL",
                  Some(fun () ->
                      Engines.inPostgreSql
                          $"SELECT count(*) FROM pg_stat_activity WHERE state = 'active' AND query LIKE '%%{mark}%%LIMIT 2000001%%' AND pid <> pg_backend_pid()")
              | _ ->
                  $"SELECT 'f' AS sex, '{mark}' AS items FROM system.numbers WHERE sleep(0.1) + number = 0.5",
                  Some(fun () ->
                      Engines.inClickHouse
                          $"SELECT count() FROM system.processes WHERE query LIKE '%%{mark}%%LIMIT%%' AND query NOT LIKE '%%processes%%'")

          let becomes (count: string) =
              running
              |> Option.forall (fun ask ->
                  SpinWait.SpinUntil(
                      (fun () ->
                          Thread.Sleep 20
                          ask () = count),
                      60_000
                  ))

          running |> Option.iter (fun ask -> Expect.equal (ask ()) "0" "before")
          use stop = new CancellationTokenSource()
          let path = modelOn folder (Engines.keysOf engine endless)

          let solving =
              Tasks.Task.Factory.StartNew(
                  (fun () -> Faircov.runUntil stop.Token [ "solve"; path ]),
                  Tasks.TaskCreationOptions.LongRunning
              )

          Expect.isTrue (becomes "1") "it runs"
          stop.CancelAfter 500
          Expect.isTrue (solving.Wait 60_000) "the solve ends"
          Expect.equal (solving.Result.Code, solving.Result.Out) (130, "") solving.Result.Error
          Expect.isTrue (becomes "0") "the query ends") ]

[<Tests>]
let tests = testList "queries are safe" (statements @ failures @ interrupts)
