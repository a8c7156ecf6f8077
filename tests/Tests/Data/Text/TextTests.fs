module FairCoverage.Tests.Data.TextTests

open System
open System.Text
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

let private setsOf = ofText >> setsIn
let private manyRows = "id,sets\n" + String.replicate 100_000 "1,a\n"

[<Tests>]
let tests =
    testList
        "text tables"
        [ test "a quote inside a cell is text, and joins no rows" {
              Expect.equal
                  (setsOf "id,sets\n1,5\" disk\n2,3\" disk\n3,\"Big\" Joe\n")
                  [ "5\" disk"; "3\" disk"; "\"Big\" Joe" ]
                  ""
          }

          test "a quote that is not closed is an error on its line" {
              expectRefusal 3 [ "quote" ] (fun () -> setsOf "id,sets\n1,a\n2,\"b\n3,c\n")
              expectRefusal 2 [ "quote" ] (fun () -> setsOf "id,sets\n1,\"a\n2,\"b\"\n")
          }

          test "a cell guarded for a spreadsheet keeps its zeros" {
              Expect.equal (setsOf "id,sets\n1,=\"007\"\n2,\"=\"\"008\"\"\"\n") [ "007"; "008" ] ""
          }

          test "lines are counted as an editor counts them" {
              for lineEnd in [ "\n"; "\r\n"; "\r" ] do
                  let text =
                      "Title\n\nid,sets,z\n"
                      + String.replicate 30_000 "1,\"a\nb\",c\n\n"
                      + "1,a,b,c\n"

                  expectRefusal 90_004 [ "4 cells" ] (fun () -> setsOf (text.Replace("\n", lineEnd)))
          }

          test "one column of lists is not taken for several columns" {
              Expect.equal (setsOf "sets\na;b\nc;d\ne;f\n") [ "a"; "b"; "c"; "d"; "e"; "f" ] ""
          }

          test "Windows-1252 is found however late its first accent comes, and is reported" {
              let data =
                  loadLists (ElementsSpec(ofBytes (Encoding.Latin1.GetBytes(manyRows + "2,é\n"))))

              Expect.sequenceEqual data.Instance.SetNames [ "a"; "é" ] ""
              expectWarning "Windows-1252" data
          }

          test "UTF-8 with a bad byte is refused, not garbled" {
              let bytes =
                  Array.append (Encoding.UTF8.GetBytes "id,sets\n1,é\n") (Encoding.Latin1.GetBytes "2,é\n")

              expectRefusal 3 [ "elements.encoding" ] (fun () -> setsIn (ofBytes bytes))
          }

          test "another script's encoding is asked for, not guessed" {
              for codePage, word in [ 1251, "кофе"; 932, "コーヒー"; 1253, "καφές" ] do
                  let bytes =
                      CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes $"id,sets\n1,{word}\n"

                  expectRefusal 2 [ "elements.encoding" ] (fun () -> setsIn (ofBytes bytes))
          }

          test "the keys override detection" {
              let cyrillic = CodePagesEncodingProvider.Instance.GetEncoding 1251
              let path = (ofBytes (cyrillic.GetBytes "id:sets\nn:sets\n1:чай\n")).Path
              Expect.equal (setsIn (FileTable(path, Encoding = "cp1251", Delimiter = ':', HeaderRow = 2))) [ "чай" ] ""
              expectRefusal 0 [ "elements.encoding" ] (fun () -> setsIn (FileTable(path, Encoding = "klingon")))

              expectRefusal 0 [ "elements.header_row" ] (fun () ->
                  setsIn (FileTable(path, Encoding = "cp1251", HeaderRow = 9)))

              expectRefusal 0 [ "elements.delimiter" ] (fun () ->
                  setsIn (FileTable(path, Encoding = "cp1251", Delimiter = '"')))
          }

          test "gzip may have several members, but may not be cut short" {
              let first = gzip (Encoding.UTF8.GetBytes manyRows)
              let both = Array.append first (gzip "2,b\n"B)
              Expect.equal (setsIn (ofBytes both)) [ "a"; "b" ] ""

              for length in [ first.Length / 2; first.Length - 3; both.Length - 9 ] do
                  expectRefusal 0 [ "again" ] (fun () -> setsIn (ofBytes both[.. length - 1]))
          }

          test "gzip may be empty or padded with zeros, but nothing else may follow it" {
              let first = gzip (Encoding.UTF8.GetBytes manyRows)

              for length in [ 1; 2; 9; 512; 20_000 ] do
                  let zeros = Array.zeroCreate length

                  let padded =
                      Array.concat [ emptyGzip; first; zeros; gzip "2,b\n"B; emptyGzip; zeros ]

                  Expect.equal (setsIn (ofBytes padded)) [ "a"; "b" ] $"{length} zeros"
                  expectRefusal 0 [ "again" ] (fun () -> setsIn (ofBytes (Array.concat [ first; zeros; "2,b\n"B ])))

              expectRefusal 0 [ "after its end" ] (fun () -> setsIn (ofBytes (Array.append first "2,b\n"B)))
              expectRefusal 0 [ "empty" ] (fun () -> setsIn (ofBytes emptyGzip))
          }

          test "Spark's backslash escapes are read, however late the first one comes" {
              for written, truth in
                  [ "\"5\\\" disk;a\"", [ "5\" disk"; "a" ]
                    "\"disk, 5\\\"\"", [ "disk, 5\"" ]
                    "\"\\\"a\\\",b\"", [ "\"a\",b" ]
                    "\"x\\\",y\"", [ "x\",y" ]
                    "\"C:\\\\;\\\"\\\"\"", [ "C:\\"; "\"\"" ] ] do
                  Expect.equal (setsOf $"id,sets\n1,{written}\n2,\"\"\n3,{written}") truth written

                  let late =
                      "id,sets\n0,\"b,\\\\c\"\n"
                      + String.replicate 100_000 "1,b\\d\n"
                      + $"2,{written}\n"

                  for table in [ ofText late; ofBytes (gzip (Encoding.UTF8.GetBytes late)) ] do
                      Expect.equal (setsIn table) ("b,\\c" :: "b\\d" :: truth) $"{written}, late"

              Expect.equal (setsOf "\"Size, 5\\\" or so\",sets\n1,a\n") [ "a" ] "in the header"
          }

          test "a backslash is text in a file of the standard" {
              for rows, truth in
                  [ "1,\"C:\\\"\n2,\"D:\\\"\n", [ "C:\\"; "D:\\" ]
                    "\"C:\\\",a\nD:,b\n", [ "a"; "b" ]
                    "\"C:\\\",5\"\n", [ "5\"" ]
                    "1,\"a\\\"\"b\"\n", [ "a\\\"b" ]
                    "1,\"\\\\server\\share\"\n", [ "\\\\server\\share" ] ] do
                  let data = loadLists (ElementsSpec(ofText $"id,sets\n{rows}"))
                  Expect.equal (List.ofSeq data.Instance.SetNames, List.ofSeq data.Warnings) (truth, []) rows
          }

          test "a file that leaves its backslashes in doubt says so" {
              expectRefusal 2 [ "backslash"; "two ways" ] (fun () -> setsOf "id,sets\n1,\"a\\\"\n2,b\"\n")
              expectRefusal 3 [ "backslash" ] (fun () -> setsOf "id,sets\n1,\"a\"\"b\"\n2,\"5\\\" disk\"\n")
              expectRefusal 3 [ "backslash" ] (fun () -> setsOf "id,sets\n1,\"5\\\" disk\"\n2,\"C:\\\"\n")
              expectWarning ":2: Read two backslashes" (loadLists (ElementsSpec(ofText "id,sets\n1,\"a,\\\\\"\n")))
          }

          test "what is not a table is named" {
              expectRefusal 0 [ "empty" ] (fun () -> setsOf "\n\n")
              expectRefusal 1 [ "no rows" ] (fun () -> setsOf "id,sets\n")
              expectRefusal 0 [ "JSON" ] (fun () -> setsOf "[{\"sets\": \"a\"}]")
              expectRefusal 0 [ "web page" ] (fun () -> setsOf "<!DOCTYPE html>")
              expectRefusal 0 [ "no such file"; "elements.file" ] (fun () -> setsIn (FileTable(newPath ".csv")))
          }

          test "cancelling stops the reading" {
              let cancelled = Threading.CancellationToken true

              let read () =
                  DataLoader.Load(ElementsSpec(ofText manyRows), ListSets "sets", cancellation = cancelled)

              Expect.throwsT<OperationCanceledException> (read >> ignore) ""
          } ]
