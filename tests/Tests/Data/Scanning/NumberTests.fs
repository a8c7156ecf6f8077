module FairCoverage.Tests.Data.NumberTests

open System
open System.Globalization
open Expecto
open FairCoverage.Data
open FairCoverage.Data.Cells
open FairCoverage.Tests.Data.Files

let private column (delimiter: string) (cells: string list) =
    let rows = cells |> List.mapi (fun row cell -> $"s{row}{delimiter}\"{cell}\"\n")
    ofText ($"sets{delimiter}n\n" + String.concat "" rows)

let private values elements =
    List.ofArray (loadLists elements).Instance.Amounts.Value

let private weights delimiter cells =
    values (ElementsSpec(column delimiter cells, Weight = "n"))

let private counts delimiter cells =
    values (ElementsSpec(column delimiter cells, Count = "n"))

[<Tests>]
let tests =
    testList
        "numbers"
        [ test "every decimal is the double that .NET reads" {
              let random = Random 1

              for _ in 1..20_000 do
                  let digits = String(random.GetItems("0123456789".ToCharArray(), random.Next(1, 20)))

                  let text =
                      (if random.Next 2 = 0 then "-" else "")
                      + digits.Insert(random.Next(digits.Length + 1), ".")

                  let truth = Double.Parse(text, CultureInfo.InvariantCulture)
                  Expect.equal (NumberText.Parse(text.AsSpan(), '.')) truth text
                  Expect.equal (NumberText.Parse(text.Replace('.', ',').AsSpan(), ',')) truth text
          }

          test "signs, exponents, currencies and groups" {
              let cells =
                  [ "+2"; "1e3"; "2.5E-1"; "$1,200.50"; "3 €"; "1'000"; "12,34,567"; ".5" ]

              Expect.equal (weights "," cells) [ 2.0; 1000.0; 0.25; 1200.5; 3.0; 1000.0; 1234567.0; 0.5 ] ""
          }

          test "other cells settle what a mark means" {
              Expect.equal (weights ";" [ "1.234"; "2,5" ]) [ 1234.0; 2.5 ] "a decimal comma"
              Expect.equal (weights ";" [ "1.234"; "2.5" ]) [ 1.234; 2.5 ] "a decimal point"
              Expect.equal (weights "," [ "1,234"; "0,125" ]) [ 1.234; 0.125 ] "no thousands start with 0"
              Expect.equal (weights "," [ "1.234" ]) [ 1.234 ] "a clean file"
              Expect.equal (counts "," [ "1,234"; "2,000" ]) [ 1234.0; 2000.0 ] "counts are whole"
              Expect.equal (counts ";" [ "1.234"; "2.000" ]) [ 1234.0; 2000.0 ] "counts are whole"
          }

          test "a number with two readings is refused until decimal is set" {
              for delimiter, cell, withPoint, withComma in [ ";", "1.234", 1.234, 1234.0; ",", "1,234", 1234.0, 1.234 ] do
                  expectRefusal 3 [ cell; "two ways"; "elements.decimal" ] (fun () -> weights delimiter [ "5"; cell ])

                  for mark, truth in [ '.', withPoint; ',', withComma ] do
                      let table = FileTable((column delimiter [ cell ]).Path, DecimalMark = mark)
                      Expect.equal (values (ElementsSpec(table, Weight = "n"))) [ truth ] cell
          }

          test "mixed marks are refused" {
              expectRefusal 4 [ "3,5"; "elements.decimal" ] (fun () -> weights ";" [ "1.5"; "2.5"; "3,5" ])
              expectRefusal 3 [ "elements.decimal" ] (fun () -> weights ";" [ "3,5"; "1.5" ])
          }

          test "what is not a weight or a count is refused, each on its line" {
              for cell in
                  [ "NA"
                    "NULL"
                    "NaN"
                    "Infinity"
                    "1e999"
                    "12%"
                    "1 2"
                    "1-2"
                    "e"
                    "-"
                    "1.2.3" ] do
                  expectRefusal 3 [ cell; "not a number" ] (fun () -> weights "," [ "1"; cell ])

              expectRefusal 2 [ "empty" ] (fun () -> weights "," [ "" ])
              expectRefusal 2 [ "negative" ] (fun () -> weights "," [ "-1" ])
              Expect.equal (counts "," [ "1.234" ]) [ 1.234 ] "a count may have a fraction"
              let errors = errorsOf (fun () -> weights "," [ "x"; "1"; "-2" ])
              Expect.equal [ for error in errors -> error.Line.Value ] [ 2L; 4L ] "both rows"
          }

          test "the locale changes nothing" {
              let usual = CultureInfo.CurrentCulture

              try
                  for name in [ "de-DE"; "tr-TR"; "ar-SA" ] do
                      CultureInfo.CurrentCulture <- CultureInfo name
                      let elements = ElementsSpec(ofText "sets,WEIGHT\na,1.5\n", Weight = "weight")
                      Expect.equal (values elements) [ 1.5 ] name
              finally
                  CultureInfo.CurrentCulture <- usual
          } ]
