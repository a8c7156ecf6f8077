module FairCoverage.Tests.Model.TomlTests

open System
open System.Globalization
open System.Text
open Expecto
open FairCoverage
open FairCoverage.Tests
open FairCoverage.Tests.Model.Outcomes

let private changed (before: string) (after: string) =
    Expect.stringContains Town.model before "the text to change"
    Town.model.Replace(before, after)

/// The errors of loading and validating a model of the town.
let private problems (text: string) =
    use folder = new Disk.Folder()

    match Model.load (Town.write folder text) with
    | Ok model -> Model.validate model
    | Error errors -> errors

let private mistakes =
    [ "color =", "colour =", 7, "The nearest known key is \"color\""
      "[fairness]", "[fairnes]", 16, "The nearest known key is \"fairness\""
      "from =", "form =", 10, "The nearest known key is \"from\""
      "exactly = 2", "exactly = 2\nseed = 3", 15, "It belongs in [solver]"
      "exactly = 2", "exactly = \"2\"", 14, "must be a whole number, not the text \"2\""
      "exactly = 2", "exactly = 2.5", 14, "must be a whole number"
      "exactly = 2", "exactly = 99999999999", 14, "at most 2147483647"
      "exactly = 2", "exactly = 0", 14, "1 or more"
      "exactly = 2", "exactly = 5", 14, "only 4"
      "exactly = 2", "exactly = 2\nat_most = 2", 15, "not both"
      "exactly = 2", "", 13, "exactly or at_most"
      "exactly = 2", "exactly = 2\nrequire = [\"gulf\"]", 15, "Did you mean \"golf\""
      "exactly = 2", "exactly = 2\nexactly = 3", 15, "already defined"
      "\"list\"", "\"lists\"", 10, "Did you mean \"list\""
      "column = \"clubs\"", "", 9, "needs the key column"
      "people.csv", "peeple.csv", 5, "peeple.csv"
      "people.csv", "C:\\Users\\me\\people.csv", 5, "single quotes"
      "people.csv", "data\\new.csv", 5, "Write it with /"
      "\"gender\"", "“gender”", 7, "straight quotes"
      "\"gender\"", "gender", 7, "Put text in quotes"
      "exactly = 2", "exactly =\u00A02", 14, "no-break space"
      "1.05", "1,05", 18, "decimal point"
      "1.05", "0.05", 18, "1 or more"
      "1.05", "nan", 18, "finite"
      "1.05", "1.00000000000000000000000000000001", 18, "28 digits"
      "m = 0.5", "m = 0.6", 17, "add up to 1.1"
      "m = 0.5", "m = 0.25, M = 0.5", 17, "given twice"
      "{ f = 0.5, m = 0.5 }", "{ f = 1, m = 1, x = 1 }", 17, "no color \"x\""
      "1.05", "1.05\n[solver]\nthreads = 0", 20, "1 or more"
      "1.05", "1.05\n[solver]\nalgorithm = \"segregated\"", 20, "color"
      "format = 1", "format = 2\nnew_key = 1", 1, "Update FairCoverage"
      "\"Clubs\"", String('[', 100_000), 2, "nested more than 16" ]

let private windowsForms =
    let text = (changed "Clubs" "Café").Replace("\n", "\r\n")

    let marked (encoding: Encoding) =
        Array.append (encoding.GetPreamble()) (encoding.GetBytes text)

    [ "UTF-8 with a mark", marked Encoding.UTF8
      "UTF-16", marked Encoding.Unicode
      "UTF-16 with no mark", Encoding.Unicode.GetBytes text
      "big-endian UTF-16", marked Encoding.BigEndianUnicode
      "Windows-1252", Encoding.Latin1.GetBytes text
      "carriage returns alone", Encoding.UTF8.GetBytes(text.Replace("\n", "")) ]

let private mutate (rng: Random) (text: string) =
    let tokens =
        [| "\""
           "'"
           "["
           "]"
           "[["
           "{"
           "}"
           "="
           ","
           "."
           "\n"
           "\\"
           "#"
           "-1"
           "0"
           "1e400"
           "1e-400"
           "inf"
           "true"
           "1979-05-27"
           "\"\""
           "[]"
           "{}"
           "\"\\u0000\""
           "\\ud800"
           "\000"
           "9223372036854775807"
           "7.9e28"
           "[[sets]]\n" |]

    let lines = text.Split '\n'
    let at, line = rng.Next text.Length, rng.Next lines.Length
    let token = tokens[rng.Next tokens.Length]

    match rng.Next 6 with
    | 0 -> text.Remove(at, min (rng.Next(1, 6)) (text.Length - at))
    | 1 -> text.Insert(at, token)
    | 2 -> String.Join('\n', Array.removeAt line lines)
    | 3 -> String.Join('\n', Array.insertAt line lines[rng.Next lines.Length] lines)
    | _ -> String.Join('\n', Array.updateAt line (lines[line].Split('=')[0] + "= " + token) lines)

[<Tests>]
let tests =
    testList
        "model file"
        [ test "a model reads back from its TOML as the same value" {
              for seed in 1..500 do
                  let model = RandomModel.create seed
                  let text = ok (Model.toToml model)
                  let again = ok (Model.ofToml text)
                  Expect.equal again model $"seed {seed}"
                  Expect.equal (hash again) (hash model) $"hash, seed {seed}"
          }

          test "tables, inline tables and dotted keys are the same" {
              let spelled =
                  changed
                      "proportions = { f = 0.5, m = 0.5 }\nmax_ratio = 1.05"
                      "max_ratio = 105e-2\nproportions.f = 0.5\nproportions.'m' = 0.5"

              Expect.equal (ok (Model.ofToml spelled)) (ok (Model.ofToml Town.model)) "model"
          }

          test "a table given as a model gets one error, not one for each row" {
              let errors = problems "id,gender\n1,f\n2,m\n"
              Expect.hasLength errors 1 "errors"
              Expect.stringContains errors.Head.Message "faircov init" "the advice"
          }

          test "a decimal is kept as it was written" {
              let model = ok (Model.ofToml (changed "1.05" "1.000_000_000_000_000_000_1"))
              Expect.equal model.Fairness.MaxRatio 1.0000000000000000001m "beyond a float's digits"
          }

          for before, after, line, words in mistakes do
              test
                  $"""line {line} is blamed for {String.filter Char.IsAsciiLetterOrDigit after}: {words.Replace(".", "")}""" {
                  let found = problems (changed before after)
                  expectLines [ line, words ] found
                  Expect.stringEnds found.Head.File.Value "model.toml" "file"
              }

          test "mistakes in keys, files, rules and settings come at once" {
              let text =
                  (changed "name =" "nmae =")
                      .Replace("people.csv", "gone.csv")
                      .Replace("1.05", "0.5")
                      .Replace("m = 0.5", "m = 0.9")
                  + "[solver]\neffort = -1\nseed = true\n"

              problems text
              |> expectLines
                  [ 2, "Unknown key"
                    5, "gone.csv"
                    17, "add up"
                    18, "1 or more"
                    20, "above 0"
                    21, "whole number" ]
          }

          test "a missing column names the data file and the model's line, beside mistakes in the rules" {
              let found =
                  problems ((changed "\"gender\"" "\"gendr\"").Replace("1.05", "0.5"))
                  |> List.map string

              Expect.hasLength found 2 "errors"

              for words in [ "people.csv"; "model.toml:7"; "\"gender\"" ] do
                  Expect.stringContains found[0] words "the column"

              Expect.stringContains found[1] "model.toml:18" "the ratio"
          }

          test "a line is not blamed for a value that code replaced" {
              let found = withTown Town.model (Model.withMaxRatio 0.5m >> Model.validate)
              Expect.equal [ for error in found -> error.Key, error.Line ] [ Some "fairness.max_ratio", None ] "place"
          }

          for form, bytes in windowsForms do
              test $"opens when saved as {form}" {
                  use folder = new Disk.Folder()
                  let model = ok (Model.load (folder.Write("model.toml", bytes)))

                  Expect.equal
                      model
                      (ok (Model.ofToml (changed "Clubs" "Café")) |> Model.relativeTo folder.Root)
                      "model"
              }

          test "a path with backslashes is found" {
              use folder = new Disk.Folder()
              folder.Write("data/people.csv", Town.people) |> ignore

              let model =
                  folder.Write("model.toml", changed "\"people.csv\"" @"'data\people.csv'")

              Expect.isEmpty (Model.validate (ok (Model.load model))) "errors"
          }

          test "a file past the size limit, a folder and a missing file are refused" {
              use folder = new Disk.Folder()
              let large = folder.Write("large.toml", String('#', 1024 * 1024 + 1))

              for path, words in
                  [ large, "1 MB"
                    folder.Root, "folder"
                    folder.PathOf "no.toml", "no such"
                    "", "no such" ] do
                  Expect.stringContains (errors (Model.load path)).Head.Message words path
          }

          test "the locale changes nothing" {
              let texts (culture: string) =
                  let before = CultureInfo.CurrentCulture
                  CultureInfo.CurrentCulture <- CultureInfo culture

                  try
                      withTown
                          (Town.model
                           + "[solver]\nalgorithm = \"EXACT\"\nseed = -3\neffort = 0.5\nthreads = 1")
                          (fun model ->
                              let result = ok (Model.solve model)

                              let wrong =
                                  model |> Model.withProportions (Proportions.Shares [ "f", 0.5m; "m", 0.75m ])

                              [ string model
                                result.Summary.Substring(0, result.Summary.LastIndexOf "after")
                                ResultJson.result false result.Compiled None result.Solution
                                result.ToCsv()
                                string result.Compiled
                                string (Model.validate wrong).Head ])
                  finally
                      CultureInfo.CurrentCulture <- before

              for culture in [ "de-DE"; "tr-TR"; "sv-SE"; "ar-SA" ] do
                  Expect.equal (texts culture) (texts "") culture
          }

          test "a mutated model ends in a result or in errors" {
              use folder = new Disk.Folder()

              folder.Write("costs.csv", "club,fee\nyoga,1\nchess,2\ndarts,3\ngolf,4\n")
              |> ignore

              let full =
                  changed
                      "[select]"
                      "costs = { file = \"costs.csv\", set = \"club\", cost = \"fee\" }\n[select]\nbudget = 9\nforbid = [\"darts\"]"
                  + "min_covered = { f = 0.25 }\n[solver]\nseed = 4\neffort = 0.01\ntime_limit = 5\ngap = 0\nrounds = 2\nthreads = 1\n"

              let outcomes =
                  [ for seed in 1..1500 ->
                        let rng = Random seed
                        let text = List.fold (fun text _ -> mutate rng text) full [ 0 .. rng.Next 2 ]

                        try
                            Model.load (Town.write folder text)
                            |> Result.bind Model.solve
                            |> Result.map string
                        with failure ->
                            failtest $"seed {seed}: {failure}\n{text}" ]

              Expect.isGreaterThan (outcomes |> List.filter Result.isOk).Length 50 "some still solve"
              Expect.isFalse (List.contains (Error []) outcomes) "a refusal has a reason"
          } ]
