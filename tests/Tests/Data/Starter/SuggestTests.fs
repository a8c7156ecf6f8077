module FairCoverage.Tests.Data.SuggestTests

open System
open Expecto
open FairCoverage.Data
open FairCoverage.Engine
open FairCoverage.Tests.Data.Files

let private table (header: string) (row: Random -> int -> string) (footer: string) =
    let random = Random 1
    ofText (String.concat "\n" (header :: List.init 200 (row random) @ [ footer ]))

let private pick (random: Random) (choices: string) =
    random.GetItems(choices.Split '/', 1)[0]

/// Suggests a model, and checks that it solves as it stands.
let private suggest (source: TableSource) =
    let model = DataLoader.Suggest source

    let rules =
        Rules(Exactly = model.Exactly, Proportions = Proportions.Population, MaxRatio = model.MaxRatio)

    let problem = Problem((load model.Elements model.Sets).Instance, rules)
    Expect.isTrue (Solver.Solve(problem, SolveOptions(Gap = 1.0)).Selection.IsValid) "it solves"
    model

[<Tests>]
let tests =
    testList
        "starter models"
        [ test "an audience with lists, weights and a totals row" {
              let row random id =
                  let tags = String.Join('|', List.init 2 (fun _ -> pick random "a/b/c/d/e/f/g/h"))
                  $"""u{id},{pick random "\"$1,000 to $4,999\"/\"$5,000 or more\""},{pick random "f/m"},{random.Next 9}.5,{tags}"""

              let model = suggest (table "user,income,Sex,weight,tags" row "Total,,,900,")
              Expect.equal model.Sets (ListSets("tags", "|")) ""
              let elements = model.Elements
              Expect.equal (elements.Id, List.ofSeq elements.Color, elements.Weight) ("user", [ "Sex" ], "weight") ""
              Expect.equal elements.Table.TotalsRow TotalsRow.Skip ""
          }

          test "a survey export gives the options of one question" {
              let options = [ "Bus"; "Car"; "Bike"; "None" ]

              let row random id =
                  let ticks = String.concat "," [ for option in options -> pick random $"{option}//" ]
                  $"""{id},{pick random "Yes/No"},{ticks},{pick random "18-29/30-59/60+/NA"}"""

              let header = String.concat "," [ for option in options -> $"Travel? - {option}" ]
              let model = suggest (table $"RespondentID,Agree?,{header},Age" row "")

              Expect.sequenceEqual
                  (model.Sets :?> ColumnSets).Columns
                  [ "Travel? - Bus"; "Travel? - Car"; "Travel? - Bike" ]
                  ""

              Expect.equal (List.ofSeq model.Elements.Color, model.Elements.SkipMissingColor) ([ "Age" ], true) ""
          }

          test "a census table gives sites with a reach" {
              let row (random: Random) id =
                  $"0{id},50.{random.Next 999},7.{random.Next 999},{random.Next 99},{random.Next 99}"

              let model = suggest (table "geoid,Latitude,Longitude,men,women" row "")
              Expect.sequenceEqual model.Elements.ColorCounts [ "men"; "women" ] ""
              let sites = model.Sets :?> RadiusSets
              Expect.isTrue (sites.Id = "geoid" && sites.Radius > 2.0 && sites.Radius < 20.0) $"{sites}"
          }

          test "a table of edges gives a graph" {
              let row (random: Random) _ =
                  $"""n{random.Next 30},n{random.Next 30},{pick random "road/rail"}"""

              Expect.equal (suggest (table "source,target,kind" row "")).Sets (EndpointSets("source", "target")) ""
          }

          test "the ratio is loosened when the usual one cannot be met" {
              let rows =
                  [ for color, job, count in [ "f", "a", 9; "f", "b", 1; "m", "a", 1; "m", "b", 9 ] ->
                        String.replicate count $"{color},{job}\n" ]

              let model = suggest (ofText ("sex,job\n" + String.concat "" rows))
              Expect.equal (model.Exactly, model.MaxRatio) (1, 9.5m) ""
          }

          test "a bad coordinate is reported on its line" {
              expectRefusal 3 [ "\"lat\"" ] (fun () -> DataLoader.Suggest(ofText "lat,lon\n1,2\nnorth,3\n4,5\n"))
          }

          test "rows with no position are left out, as a doubt" {
              let model = suggest (ofText "lat,lon\n1,2\nNA,3\n4,5\n")
              Expect.isTrue model.Elements.Table.SkipIncomplete ""
              Expect.contains (model.Doubts |> Seq.map _.Key) "elements.skip_incomplete" ""
          }

          test "a table with nothing like sets says what is needed" {
              expectRefusal 0 [ "No column looks like sets" ] (fun () ->
                  DataLoader.Suggest(ofText "id,name\n1,a\n2,b\n"))
          } ]
