module FairCoverage.Tests.Data.JsonTests

open System
open System.Text
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

let private records =
    [ """{"id": 12345678901234567890, "who": {"sex": "f"}, "sets": ["a", "b;c", null], "extra": [{"x": 1}]}"""
      """{"sets": ["\u00e9"], "id": 7.0, "who": {"sex": "m"}, "score": NaN}"""
      """{"id": "x", "who": {"sex": "f"}}""" ]

let private read (table: TableSource) =
    loadLists (ElementsSpec(table, Id = "id", Color = [| "who.sex" |]))

let private expected =
    [ "f"; "m" ],
    [ "a"; "b;c"; "é" ],
    [ [ "a"; "b;c" ], [ 1L; 0L ], 1.0
      [ "é" ], [ 0L; 1L ], 1.0
      [], [ 1L; 0L ], 1.0 ]

[<Tests>]
let tests =
    let lines = String.concat "\n" records

    testList
        "JSON"
        [ for name, bytes in
              [ "lines", Encoding.UTF8.GetBytes lines
                "lines with gaps", Encoding.UTF8.GetBytes("\uFEFF\r\n" + String.concat "\r\n\r\n" records + "\r\n")
                "gzip", gzip (Encoding.UTF8.GetBytes lines)
                "UTF-16", Encoding.Unicode.GetBytes("\uFEFF" + lines) ] do
              test $"{name} gives rows with lists, inner fields and absent fields" {
                  Expect.equal (contents (read (ofBytes bytes))) expected ""
              }

          test "a field that first comes far down is found" {
              let rows = String.replicate 20_000 "{\"n\": 1}\n" + "{\"sets\": [\"late\"]}"
              Expect.equal (setsIn (ofText rows)) [ "late" ] ""
          }

          test "a list called features does not make a layer" {
              let table = ofText "{\"features\": [\"a\"]}\n{\"features\": [\"b\"]}"
              Expect.sequenceEqual (load (ElementsSpec table) (ListSets "features")).Instance.SetNames [ "a"; "b" ] ""
          }

          for line, phrase in
              [ """{"sets": ["a"}""", "not closed"
                """{"sets": [a]}""", "not valid JSON"
                """{"sets": [["a"]]}""", "list of lists"
                """{"sets": "a", "sets": "b"}""", "twice"
                "[1]", "not a JSON object"
                $"""{{"sets": "{String('a', 1_000_001)}"}}""", "characters in a cell"
                $"""{{"other": "{String('a', 8_000_001)}"}}""", "limit of 8,000,000" ] do
              test $"a record that is refused as \"{phrase}\" has its line" {
                  expectRefusal 3 [ phrase ] (fun () -> setsIn (ofText ("{\"sets\": []}\n\n" + line)))
              }

          test "too many fields are refused" {
              let rows = String.concat "\n" [ for field in 0..100_000 -> $"{{\"f{field}\": 1}}" ]
              expectRefusal 100_001 [ "100,000 columns" ] (fun () -> setsIn (ofText rows))
          } ]
