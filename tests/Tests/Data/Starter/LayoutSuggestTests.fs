module FairCoverage.Tests.Data.LayoutSuggestTests

open System
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

let private pick (random: Random) (choices: string) =
    random.GetItems(choices.Split '/', 1)[0]

let private suggest (header: string) (rows: Random -> string list) =
    DataLoader.Suggest(ofText (header + String.concat "\n" (rows (Random 1))))

/// 150 people with a sex, and an answer from each of the lists of choices.
let private survey (header: string) (answers: string list) =
    suggest $"id,sex,{header}\n" (fun random ->
        [ for id in 1..150 -> String.concat "," (string id :: List.map (pick random) ("f/m" :: answers)) ])

let private question (model: Suggestion) =
    let sets = model.Sets :?> ColumnSets
    String.Join(' ', sets.Columns), string sets.Yes

let private doubts (model: Suggestion) =
    String.Join('\n', model.Doubts |> Seq.map _.Text)

[<Tests>]
let tests =
    testList
        "starter models for surveys and matrices"
        [ for header, choices, yes in
              [ "Q4_1,Q4_2,Q4_3", "1/-1", "= 1"
                "Q4a,Q4b,Q4c", "1/2/2/9", "= 1"
                "mint,lime,plum", "1/2/3/4/5/99", "from 4 to 5"
                "use_bus,use_car,use_bike", "Checked/Unchecked", "= \"Checked\""
                "tea,cola,milk", "Agree/Disagree/Neither agree nor disagree", "= \"Agree\"" ] do
              test $"answers such as {choices} are one question" {
                  let model =
                      survey $"school,{header}" ("low/mid/high/none" :: List.replicate 3 choices)

                  Expect.equal (question model) (header.Replace(',', ' '), yes) ""
              }

          test "a question to pick any comes before ratings, which are listed as a doubt" {
              let model =
                  survey "Q1_1,Q1_2,Q1_3,Q2_1,Q2_2" [ "1/2/3/4"; "1/2/3/4"; "1/2/3/4"; "0/1"; "0/1" ]

              Expect.equal (question model) ("Q2_1 Q2_2", "") ""
              Expect.stringContains (doubts model) "2 candidates" ""
              Expect.exists model.Notes (fun note -> note.Text.Contains "options of \"Q1\"") "the other"
          }

          test "a survey weight is a count, and a plain survey leaves no doubt" {
              let model = survey "weight_id,wt,Q2_1,Q2_2" [ "7/8/9"; "0.5/1.25/2"; "0/1"; "0/1" ]
              Expect.equal (model.Elements.Count, model.Elements.Weight, doubts model) ("wt", null, "") ""
          }

          test "a long matrix is read as pairs, with the people on the side that has them" {
              let model =
                  suggest "origin,demand_id,minutes,demand\n" (fun random ->
                      [ for site in 1..6 do
                            for zone in 1..30 -> $"{site},{zone},{random.Next 60},{zone * zone}" ])

              let pairs = model.Sets :?> PairSets
              Expect.equal (pairs.Set, pairs.Element, pairs.Distance) ("origin", "demand_id", "minutes") ""
              Expect.equal (model.Elements.Weight, model.Elements.MergeRepeatedIds) ("demand", true) ""
              Expect.stringContains (doubts model) "within" ""
          }

          test "a wide matrix is read as columns of distances" {
              let model =
                  suggest "zone,people,site_A,site_B,site_C\n" (fun random ->
                      [ for zone in 1..40 ->
                            $"z{zone},{random.Next 900},{random.Next 60},{random.Next 60},{random.Next 60}" ])

              Expect.stringStarts (snd (question model)) "from 0 to" ""
              Expect.equal (fst (question model), model.Elements.Count) ("site_A site_B site_C", "people") ""
          }

          test "a row for each person and item is read as pairs" {
              let model =
                  suggest "user,sex,item\n" (fun random ->
                      [ for user in 1..60 do
                            for item in List.randomSampleWith random 3 [ 'a' .. 'j' ] -> $"u{user},{user % 2},{item}" ])

              Expect.equal
                  ((model.Sets :?> PairSets).Set, model.Elements.Id, List.ofSeq model.Elements.Color)
                  ("item", "user", [ "sex" ])
                  ""
          }

          test "a file with no header, and one with two" {
              let rows (random: Random) =
                  [ for id in 1..50 -> $"""{id},{pick random "f/m"},{pick random "a;b/b;c/c/a;d"}""" ]

              let bare = suggest "" rows
              Expect.equal ((bare.Elements.Table :?> FileTable).HeaderRow, bare.Sets) (Nullable 0, ListSets "#3") ""

              let two =
                  suggest "Id,Gender,Snacks?,,\n,Response,Nuts,Figs,Chips\n" (fun random ->
                      [ for id in 1..50 ->
                            String.concat
                                ","
                                (string id :: List.map (pick random) [ "f/m"; "Nuts/"; "Figs/"; "Chips/" ]) ])

              Expect.equal (fst (question two)) "Snacks? / Nuts Snacks? / Figs Snacks? / Chips" ""
          } ]
