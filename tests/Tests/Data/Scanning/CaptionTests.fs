module FairCoverage.Tests.Data.CaptionTests

open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

/// Lines with a bar between cells, as text and as a workbook.
let private forms (lines: string list) =
    let words (line: string) = List.ofArray (line.Split '|')

    let sheet: Forms.Sheet =
        { Header = words lines.Head
          Rows = [ for line in lines.Tail -> List.map Forms.Word (words line) ] }

    [ ofText (Forms.csv sheet)
      FileTable(Forms.workbook (Forms.addSheet "Data" 1 sheet >> ignore)) ]

let private answers =
    [ "R_1x|2024-02-01 09:30:00|tea;milk"; "R_2y|2024-02-02 10:00:00|tea" ]

let private importIds (quote: string) =
    String.concat
        "|"
        [ for id in [ "_recordId"; "startDate"; "QID1" ] -> $"{{{quote}ImportId{quote}: {quote}{id}{quote}}}" ]

let private readLast (lines: string list) table =
    load (ElementsSpec table) (ListSets(Array.last (lines.Head.Split '|')))

[<Tests>]
let tests =
    testList
        "lines under the header"
        [ test "labels, questions and import ids are left out, with a warning" {
              for head in
                  [ [ "ResponseId|StartDate|Q1"; "Response ID|Start Date|Drinks"; importIds "\"" ]
                    [ "ResponseID|StartDate|Q1"; "ResponseID|StartDate|Drinks"; importIds "'" ]
                    [ "ResponseId|StartDate|Q1"; importIds "\"" ]
                    [ "ResponseId|StartDate|Q1"; "Response ID|Start Date|Drinks" ]
                    [ "V1|V8|Q1"; "ResponseID|StartDate|Drinks" ]
                    [ "V1|V8|Q1"; "Antwortkennung|Startdatum|Getränke" ]
                    [ "Respondent ID|Start|Drinks"; "||Open-Ended Response" ]
                    [ "GEO_ID|NAME|X_001E"; "Geography|Geographic Area Name|Estimate!!Total" ]
                    [ "GEO.id|GEO.id2|HC01"; "Id|Id2|Estimate; Total" ]
                    [ "id|when|sets"; "|UTC|" ]
                    [ "a|b|Q1"; "||What do you drink, tea or milk?" ]
                    [ "who|when|what"
                      "Person|Time of the visit|What was bought"
                      "Code|Local time|What they named" ] ] do
                  for table in forms (head @ answers) do
                      let data = readLast head table
                      let truth = [ [ "tea"; "milk" ], [ 1L ], 1.0; [ "tea" ], [ 1L ], 1.0 ]
                      Expect.equal (rowsOf data.Instance) truth head[1]
                      expectWarning $":2: Left out {head.Length - 1} row" data
          }

          test "a real first row is kept, however odd" {
              for first in
                  [ "R_0z|not recorded|cola"
                    "guest|2024-01-01|What is this?"
                    "guest|yesterday|tea"
                    "anonymous|unknown|cola"
                    "guest||cola"
                    "||Geography" ] do
                  let lines = "id|when|sets" :: first :: answers

                  for table in forms lines do
                      let data = readLast lines table
                      Expect.equal (data.Instance.ElementCount, List.ofSeq data.Warnings) (3L, []) first
          }

          test "one odd cell is a doubt or an error, and never a reason to leave a row out" {
              let table = ofText "zone,n,sets\nnorth,many,c\nsouth,2,a\neast,3,b\n"
              expectRefusal 2 [ "not a number" ] (fun () -> loadLists (ElementsSpec(table, Count = "n")))
              let data = loadLists (ElementsSpec table)
              Expect.equal data.Instance.ElementCount 3L ""
              expectWarning ":2: This first row is unlike" data
          }

          test "words that the model lists as missing are no labels" {
              let path = (ofText "age,height,sets\nk. A.,k. A.,c\n30,170,a\n40,180,b\n").Path
              Expect.equal (setsIn (FileTable(path, Missing = [ "k. A." ]))) [ "c"; "a"; "b" ] ""
          }

          test "every table of a model may have them" {
              let zones = ofText "zone,n\nZone code,All residents\nz1,5\nz2,7\n"

              let times =
                  ofText "site,zone,min\nSite name,Zone code,Minutes by car\nA,z1,3\nB,z2,4\n"

              let fees = ofText "site,cost\nSite name,Euros a year\nA,1\nB,2\n"

              let data =
                  DataLoader.Load(
                      ElementsSpec(zones, Id = "zone", Count = "n"),
                      PairSets(times, "site", "zone", "min", 10.0),
                      CostsSpec(fees, "site", "cost")
                  )

              Expect.equal (rowsOf data.Instance) [ [ "A" ], [ 5L ], 5.0; [ "B" ], [ 7L ], 7.0 ] ""
              Expect.hasLength data.Warnings 3 ""
          }

          test "they are found in exports joined end to end, and after very long questions" {
              let question = String.replicate 8_000 "Read this.\n" + "And?"
              let export = [ "id|when|Q1"; $"Who|Day|{question}"; importIds "\"" ] @ answers

              for lines, people in [ export, 2L; export @ export, 4L ] do
                  let sheet: Forms.Sheet =
                      { Header = [ "id"; "when"; "Q1" ]
                        Rows = [ for line in lines.Tail -> [ for cell in line.Split '|' -> Forms.Word cell ] ] }

                  Expect.equal (readLast lines (ofText (Forms.csv sheet))).Instance.ElementCount people ""
          } ]
