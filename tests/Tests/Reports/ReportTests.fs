module FairCoverage.Tests.Reports.ReportTests

open System
open System.Diagnostics
open System.IO
open System.Net
open System.Security.Cryptography
open System.Text.Json
open System.Text.RegularExpressions
open Expecto
open FairCoverage
open FairCoverage.Tests

let private markup = "</script><b>x"

let private value result =
    Result.defaultWith (fun errors -> failtest $"{errors}") result

/// The best pair covers 130 and is unfair; the only fair pair covers 100.
let private small (first: string) =
    let group color count set =
        Element.create color |> Element.withCount count |> Element.inSets [ set ]

    let elements =
        [ group "red" 80L "wide"; group "red" 50L first; group "<i>blue" 50L "narrow" ]

    Model.create (Elements.ofList elements) Sets.ofElements
    |> Model.choose 2
    |> Model.withEffort 0.05

let private onMap (points: int) =
    let rng = Random 1

    let elements =
        [ for _ in 1..points ->
              Element.create (if rng.Next 2 = 0 then "<i>north" else "south")
              |> Element.at (Position.LatLon(rng.NextDouble(), Math.IEEERemainder(179.5 + rng.NextDouble(), 360.0))) ]

    let sites =
        [ markup, Position.LatLon(0.3, 179.9); "other", Position.LatLon(0.7, -179.8) ]

    Model.create (Elements.ofList elements) (Sets.ofSites (Reach.Km 25.0) sites)
    |> Model.withName markup
    |> Model.choose 2
    |> Model.withMaxRatio 2m
    |> Model.withEffort 0.05

let private htmlOf model =
    Model.solve model |> value |> Report.ofResult |> Report.toHtml

let private withoutScripts (html: string) =
    Regex.Replace(html, "<script.*?</script>", "", RegexOptions.Singleline)

/// What a reader sees, with a space in place of each tag.
let private textOf (html: string) =
    Regex.Replace(withoutScripts html, "(<[^>]*>)+", " ") |> WebUtility.HtmlDecode

let private figuresOf (html: string) =
    [ for found in Regex.Matches(html, "<script type=\"application/json\">(.*?)</script>") ->
          JsonDocument.Parse(found.Groups[1].Value).RootElement ]

let private numbers (axis: string) (trace: JsonElement) =
    [ for number in trace.GetProperty(axis).EnumerateArray() -> number.GetDouble() ]

/// The page after its scripts have run, and the lines of its console.
let private render (chromium: string) (html: string) =
    use folder = new Disk.Folder()
    let page = folder.PathOf "report.html"
    File.WriteAllText(page, html)

    let arguments =
        [ yield! "--headless --disable-gpu --disable-quic --no-first-run --disable-sync".Split ' '
          yield! "--disable-background-networking --disable-component-update".Split ' '
          if Environment.IsPrivilegedProcess then
              "--no-sandbox"
          "--user-data-dir=" + folder.PathOf "profile"
          "--enable-logging=stderr"
          "--dump-dom"
          Uri(page).AbsoluteUri ]

    use browser =
        Process.Start(
            ProcessStartInfo(chromium, arguments, RedirectStandardOutput = true, RedirectStandardError = true)
        )

    let dom, log =
        browser.StandardOutput.ReadToEndAsync(), browser.StandardError.ReadToEndAsync()

    if not (browser.WaitForExit(TimeSpan.FromMinutes 2.0)) then
        browser.Kill true
        failtest "Chromium did not finish."

    dom.Result, log.Result.Split '\n' |> Array.filter _.Contains(":CONSOLE")

let private chromium =
    Environment.GetEnvironmentVariable("PATH").Split Path.PathSeparator
    |> Seq.map (fun folder -> Path.Combine(folder, "chromium"))
    |> Seq.tryFind File.Exists

[<Tests>]
let tests =
    testList
        "report"
        [ test "says what was chosen and what fairness cost" {
              let html = htmlOf (small "middle")
              let text = textOf html
              Expect.stringContains text "2 sets cover 100 of 180 elements (55.6%), and fairness costs 23.1%" "headline"
              Expect.stringContains text "middle · narrow" "names"
              Expect.stringContains text "the best selection found covers 130" "color-blind"
              Expect.stringContains text "It is proven that no valid selection covers more." "proof"
              Expect.stringContains text "red 50.0% 50.0%" "target and share"

              let added =
                  (List.last (figuresOf html)).GetProperty("data").EnumerateArray()
                  |> Seq.map (numbers "x" >> List.sum)

              Expect.sequenceEqual added [ 50.0; 50.0 ] "what the sets add of each color"
          }

          test "never presents an invalid selection as a result" {
              let infeasible = small "middle" |> Model.choose 3 |> htmlOf |> textOf
              Expect.stringContains infeasible "No selection can keep all the rules. This is proven." "verdict"
              Expect.stringContains infeasible "This selection would be valid with max_ratio = 2.6" "way out"

              let approximate =
                  small "middle" |> Model.withAlgorithm Algorithm.Greedy |> htmlOf |> textOf

              Expect.stringContains approximate "but this selection breaks a rule" "verdict"
              Expect.stringContains approximate "What the algorithm guarantees here" "guarantee"

              for text in [ infeasible; approximate ] do
                  Expect.isFalse (text.Contains "Every rule is kept" || text.Contains "Cost of fairness") "no praise"
          }

          test "of a frontier has its ends and each point's selection" {
              let frontier = small "middle" |> Model.frontier |> value
              let text = Report.ofFrontier frontier |> Report.toHtml |> textOf
              Expect.stringContains text "coverage goes from 100 at a ratio of 1.0000 to 130" "ends"
              Expect.stringContains text "middle; narrow" "the fair selection"
          }

          test "holds the model, the seed and the data's hash, and is never written over the data" {
              use folder = new Disk.Folder()
              let data = folder.PathOf "people.csv"
              File.WriteAllText(data, "group,likes\na,tea\nb,tea\n")

              let model =
                  Model.create (Elements.ofTable (Table.file data)) (Sets.listedIn "likes")

              let result = model |> Model.choose 1 |> Model.withSeed 77L |> Model.solve |> value
              let report, page = Report.ofResult result, folder.PathOf "report.html"
              Expect.isError (Report.save data report) "an input"
              Expect.isOk (Report.save page report) "a new file"
              let hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes data))

              for expected in [ hash; "with seed 77"; "column = \"likes\"" ] do
                  Expect.stringContains (textOf (File.ReadAllText page)) expected "what a repeat needs"
          }

          test "tells where a query ran, and shows it as text" {
              let read = small "middle" |> Model.compile |> value

              let table =
                  Table.postgreSql "WAREHOUSE" $"SELECT color, sets\n\tFROM people\nWHERE note <> '{markup}'"

              let compiled =
                  CompiledModel(Model.withTable table read.Model, read.Data, read.Problem, TimeSpan.Zero)

              let solved = CompiledModel.solve RunControl.None compiled |> value
              let source = Data.SourceUse("postgresql", 180L, 60L, 4)

              let html =
                  SolveResult(compiled, Some source, solved.Solution)
                  |> Report.ofResult
                  |> Report.toHtml


              for expected in
                  [ "180 rows in postgresql; 60 fetched, 4 passes"
                    "elements.query ran in postgresql, with the connection in the variable WAREHOUSE"
                    $"\n    FROM people\nWHERE note <> '{markup}'" ] do
                  Expect.stringContains (textOf html) expected "provenance"

              Expect.isFalse (html.Contains markup) "no markup"
          }

          test "of a frontier of one point has axes that start at ratio 1 and at nothing covered" {
              let model = small "middle" |> Model.forbid [ "wide" ]
              let html = Model.frontier model |> value |> Report.ofFrontier |> Report.toHtml
              let layout = (figuresOf html).[1].GetProperty "layout"

              let range (axis: string) =
                  numbers "range" (layout.GetProperty axis)

              Expect.isTrue (range "xaxis" |> List.forall (fun ratio -> ratio > 0.99 && ratio < 1.2)) "ratios"
              Expect.equal (range "yaxis").Head 0.0 "coverage"
          }

          test "keeps a map across the date line in one piece, and draws a sample of many points" {
              let html = htmlOf (onMap 60_000)

              let dots =
                  (figuresOf html).[2].GetProperty("data").EnumerateArray()
                  |> Seq.take 2
                  |> Seq.collect (numbers "x")

              Expect.all dots (fun km -> abs km < 60.0) "half a degree to each side"

              Expect.stringContains
                  (textOf html)
                  $"A sample of {Text.whole (Seq.length dots)} of the 60,000 rows"
                  "note"

              Expect.isLessThan html.Length 5_000_000 "size"
          }

          test "renders in Chromium with no request and no error, and shows markup in names as text" {
              let browser =
                  chromium |> Option.defaultWith (fun () -> skiptest "chromium is not on PATH.")

              let html = htmlOf (onMap 200)
              let dom, console = render browser html
              Expect.isEmpty console "console"
              let page = withoutScripts dom
              Expect.equal (Regex.Count(page, "class=\"chart js-plotly-plot\"")) 4 "charts drawn"
              Expect.isMatch page "<text[^>]*>&lt;/script&gt;&lt;b&gt;x</text>" "a set in a chart"
              Expect.stringContains page "<h1>&lt;/script&gt;&lt;b&gt;x</h1>" "the title"
              Expect.isFalse (Regex.IsMatch(page, "<[bi]>")) "no element made from a name"

              // The page's policy turns any request into a console error. This shows that one would be seen.
              let _, complaints =
                  render browser (html.Replace("<main>", "<main><img src=\"missing.png\">"))

              Expect.exists complaints _.Contains("Content Security Policy") "a request"
          } ]
