module FairCoverage.Tests.Model.ResultTests

open System
open System.IO
open System.Text
open System.Text.Json.Nodes
open Expecto
open FairCoverage
open FairCoverage.Tests
open FairCoverage.Tests.Model.Outcomes

let private solved (change: Model -> Model) =
    withTown Town.model (change >> Model.solve >> ok)

let private awkward =
    [ "=1+1"
      "+a"
      "-b"
      "@c"
      "'d"
      "e,\"f\""
      "g\nh"
      "\u001b[31mred"
      "[bold]i[/]"
      "j\u202ek"
      "Zoë"
      "#jazz" ]

let private awkwardResult () =
    let elements =
        Elements.ofList [ for name in awkward -> Element.create "=c\u001b" |> Element.inSets [ name ] ]

    Model.create elements Sets.ofElements
    |> Model.withName "\u001b]0;x\u0007"
    |> Model.choose awkward.Length
    |> Model.solve
    |> ok

let private stored (name: string) (bytes: byte array) =
    use folder = new Disk.Folder()
    StoredSelection.load (folder.Write(name, bytes))

[<Tests>]
let tests =
    testList
        "results"
        [ test "the JSON has the fields of the contract" {
              let json = JsonNode.Parse((solved id).ToJson()).AsObject()

              let expected =
                  JsonNode.Parse
                      """{ "format": 1, "status": "optimal", "algorithm": "auto", "seed": 1, "selected": ["golf", "yoga"],
                           "objective": 4, "upperBound": 4, "gap": 0, "ratio": 1, "maxRatio": 1.05, "brokenRules": [],
                           "colors": [ { "name": "f", "target": 0.5, "population": 4, "covered": 2, "share": 0.5 },
                                       { "name": "m", "target": 0.5, "population": 4, "covered": 2, "share": 0.5 } ],
                           "stoppedBy": "proof", "warnings": [] }"""

              for field in expected.AsObject() do
                  Expect.isTrue (JsonNode.DeepEquals(json[field.Key], field.Value)) $"{field.Key} is {json[field.Key]}"

              Expect.equal (string json.["colorBlind"].["objective"]) "6" "color-blind"
              Expect.equal [ for field in json["seconds"].AsObject() -> field.Key ] [ "read"; "solve" ] "seconds"
          }

          test "with no valid selection, the result says that it is proven and what ratio would work" {
              let result = solved (Model.require [ "chess"; "golf" ])
              let json = JsonNode.Parse(result.ToJson())

              Expect.equal
                  (result.Status, result.WorkingMaxRatio, result.Gap)
                  (Status.Infeasible, Some 2m, None)
                  "result"

              Expect.equal (string json.["brokenRules"].[0].["rule"]) "max_ratio" "rule"
              Expect.equal (json["workingMaxRatio"].GetValue<decimal>()) 2m "ratio"
              Expect.isNull json["gap"] "gap"

              for words in [ "proven that no valid selection exists"; "max_ratio = 2" ] do
                  Expect.stringContains result.Summary words "summary"
          }

          test "an algorithm of the paper adds its guarantee and LP value" {
              let result = solved (Model.withAlgorithm Algorithm.Large)
              let json = JsonNode.Parse(result.ToJson())
              Expect.equal (string json.["guarantee"].["maxSets"]) "2" "sets"
              Expect.isGreaterThanOrEqual (json["lpValue"].GetValue<float>()) 3.99 "at least the optimum"
              Expect.stringContains result.Summary "at most 2 sets" "summary"
          }

          test "the summary has the sets, the shares, the gap and the price of fairness" {
              let text = $"%A{solved id}"

              for pattern in
                  [ "2 sets cover 4 of 8"
                    "yoga +2"
                    "f +50.0% +50.0% +2 +4 +33.3%"
                    "gap 0.00%"
                    "6 at ratio 2.0000; fairness costs 33.3%" ] do
                  Expect.isMatch text pattern "summary"
          }

          test "no control code reaches a terminal" {
              let result = awkwardResult ()
              let wrong = result.Compiled.Model |> Model.require [ "\u001b[2J" ] |> Model.validate

              for text in
                  [ string result
                    string result.Compiled
                    string wrong.Head
                    string result.Compiled.Model ] do
                  Expect.isFalse (text |> String.exists (fun c -> c <> '\n' && (Char.IsControl c || c = '\u202e'))) text

              Expect.stringContains (string result) "[bold]i[/]" "markup stays text"
          }

          test "no cell of the CSV is a formula, and every name reads back" {
              let result = awkwardResult ()
              use folder = new Disk.Folder()
              Expect.isNotMatch (result.ToCsv()) "(?m)(^|,)\"?[=+@-]" "cells"

              for path in [ folder.PathOf "r.csv"; folder.PathOf "r.json" ] do
                  ok (result.Save path)
                  Expect.equal (Set (ok (StoredSelection.load path)).Selected) (Set awkward) path
          }

          test "a saved result is the same bytes from any folder, warnings included" {
              let saved () =
                  use folder = new Disk.Folder()
                  let model = Town.write folder Town.model
                  folder.Write("people.csv", Town.people + "ivy,F,1,\n") |> ignore
                  let result = ok (Model.load model |> Result.bind Model.solve)
                  Expect.isNonEmpty result.Warnings "the color's case"
                  ok (result.Save(folder.PathOf "r.json"))
                  folder.Read "r.json"

              Expect.equal (saved ()) (saved ()) "text"
          }

          test "the data's hash is that of its bytes" {
              let expected =
                  Convert.ToHexStringLower(Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes Town.people))

              Expect.equal
                  (withTown Town.model (Model.compile >> ok >> _.DataHashes))
                  [ "people.csv", expected ]
                  "hashes"
          }

          test "an input is never overwritten, also through links" {
              use folder = new Disk.Folder()

              let result =
                  ok (Model.load (Town.write folder Town.model) |> Result.bind Model.solve)

              File.CreateSymbolicLink(folder.PathOf "link.csv", "people.csv") |> ignore
              Directory.CreateSymbolicLink(folder.PathOf "here", ".") |> ignore

              for name in [ "people.csv"; "./people.csv"; "link.csv"; "here/people.csv"; "model.toml" ] do
                  let outcome =
                      CompiledModel.writeFile (folder.PathOf name) (fun writer -> writer.Write "x") result.Compiled

                  Expect.stringContains (errors outcome).Head.Message "one of the inputs" name

              Expect.equal (folder.Read "people.csv") Town.people "the data"
          }

          test "a write that fails leaves the old file, and nothing else" {
              use folder = new Disk.Folder()
              let path = folder.Write("r.json", "old")

              let failing (writer: TextWriter) =
                  writer.Write(String('x', 100_000))
                  raise (IOException "The disk is full.")

              Expect.stringContains (errors (OutputFile.write [] path failing)).Head.Message "disk is full" "reason"
              Expect.equal (folder.Read "r.json", folder.Names) ("old", Set [ "r.json" ]) "folder"
          }

          test "a check names each broken rule, and each set that is gone" {
              let result =
                  withTown
                      Town.model
                      (Model.forbid [ "golf" ]
                       >> Model.check [ "chess"; "golf"; "darts"; "yoag" ]
                       >> ok)

              let broken = [ for rule in result.BrokenRules -> rule.Rule ]
              Expect.equal (broken, result.Objective) ([ "selected"; "max_ratio"; "exactly"; "forbid" ], 6.0) "rules"
              Expect.stringContains result.Summary "\"yoag\"" "the set"
          }

          test "a list of names may be saved by any editor" {
              let text = "# Approved in March\r\n golf \r\n\r\n#jazz\r\ncafé"

              for bytes in
                  [ Encoding.UTF8.GetBytes text
                    Encoding.Latin1.GetBytes text
                    Encoding.Unicode.GetBytes("\uFEFF" + text) ] do
                  Expect.equal (ok (stored "names.txt" bytes)).Selected [ "golf"; "#jazz"; "café" ] "names"
          }

          test "a file that is not a result is refused with the cause" {
              for text, words in
                  [ "{\n\"selected\": [\"a\"\n", "not valid JSON"
                    """{ "format": 2, "selected": [] }""", "Update FairCoverage"
                    """{ "points": [] }""", "frontier"
                    """{ "selected": [1] }""", "names in quotes"
                    """{ "selected": [null] }""", "names in quotes"
                    """{ "selected": [], "centers": [["x"]] }""", "numbers"
                    "3", "not a result"
                    "{}", "no \"selected\"" ] do
                  Expect.stringContains (errors (stored "r.json" (Encoding.UTF8.GetBytes text))).Head.Message words text
          } ]
