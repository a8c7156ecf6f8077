/// Seeded small tables with awkward names, and models that mix all that can stay in an engine.
module FairCoverage.Tests.Sql.RandomAudience

open System
open FairCoverage.Tests
open FairCoverage.Tests.Sql.Engines

let keywords =
    [ "plain"
      "it's"
      "say \"hi\""
      @"back\slash\"
      @"\') OR 1 = 1, DROP TABLE t --"
      "ünï 日本"
      "a name longer than twelve bytes"
      "a name longer than twelve bytez"
      "%_{1}$$?" ]

let private groups = [ "o'north"; @"so\uth"; "\"east\"" ]
let private answers = [ for at in 1..7 -> $"s{at}" ]

let private pick (rng: Random) (choices: 'T list) = choices[rng.Next choices.Length]

let private sometimes (rng: Random) (text: string) = if rng.Next 4 = 0 then text else ""

let private orNull (rng: Random) (oneIn: int) (value: 'T) =
    if rng.Next oneIn = 0 then null else box value

let private liked (rng: Random) (group: int) =
    [| for at, keyword in List.indexed keywords do
           if rng.Next(if at % 3 = group then 3 else 9) = 0 then
               keyword

               if rng.Next 6 = 0 then
                   pick rng [ keyword; " " + keyword; ""; null ] |]

let people (rng: Random) (count: int) =
    { Columns =
        [ "id", Text
          "group", Text
          "wave", Whole
          "sex", Text
          "age", Whole
          "n", Real
          "poor", Real
          "w", Real
          "items", Texts
          "listed", Text
          for answer in answers do
              answer, Whole
          for answer in answers do
              $"y{answer}", Text ]
      Cells =
        [ for row in 1..count ->
              let group = pick rng [ 0; 0; 1; 1; 2 ]
              let items = liked rng group

              [ box $"p'{row}"
                orNull rng 15 groups[group]
                orNull rng 20 (1 + row % 5)
                pick rng [ "f"; "m" ]
                orNull rng 9 (rng.Next(18, 80))
                pick rng [ 2.0; 3.0; 2.5; 4.125; 3.1234567; 2.0000005; 2.0000015 ]
                pick rng [ 0.0; 1.0; 1.75 ]
                pick rng [ 0.0; 1.0; 2.0; 3.5; 0.1 ]
                orNull rng 12 items
                orNull rng 12 (String.Join(";", items))
                for _ in answers do
                    orNull rng 10 (rng.Next(1, 6))
                for _ in answers do
                    orNull rng 10 (pick rng [ "yes"; "no"; "no"; "0"; "false" ]) ] ] }

let private pairs (rng: Random) (count: int) =
    { Columns = [ "site", Text; "person", Text; "km", Real ]
      Cells =
        [ for row in 1..count do
              for keyword in liked rng (row % 3) do
                  if not (String.IsNullOrEmpty keyword) then
                      [ box keyword; $"p'{row}"; float (rng.Next 8) / 2.0 ] ] }

let private fairness (rng: Random) =
    let proportions = pick rng [ "\"population\""; "\"population\""; "\"equal\"" ]
    let ratio = pick rng [ "inf"; "1.05"; "1.2"; "1.5"; "3" ]
    $"proportions = {proportions}\nmax_ratio = {ratio}"

let private elementKeys (rng: Random) =
    let own =
        pick
            rng
            [ ""
              "color = \"group\", skip_missing_color = true"
              "color = \"group\", skip_missing_color = true, count = \"n\""
              "color = [\"sex\", \"group\"], skip_missing_color = true"
              "color_counts = [\"poor\"], rest = \"others\", count = \"n\""
              "color_counts = [\"poor\", \"n\"]" ]

    own <> "",
    [ own
      sometimes rng "weight = \"w\""
      sometimes rng "where = { wave = [1, 2.0, 3, 4], age = { at_most = 70 } }" ]

/// The keys of the sets, and names for the rules on them.
let private setKeys (rng: Random) (from: int) =
    match from with
    | 0 -> "from = \"list\", column = \"items\"", keywords
    | 1 -> "from = \"list\", column = \"listed\"", keywords
    | 2 ->
        "from = \"columns\", first = \"s1\", last = \"s7\", yes = "
        + pick rng [ "5"; "[1, 2]"; "{ at_least = 4 }" ],
        answers
    | 3 -> "from = \"columns\", first = \"ys1\", last = \"ys7\"", List.map ((+) "y") answers
    | 4 ->
        "from = \"values\", columns = [\"s1\", [\"sex\", \"ys1\"]], ignore = [\"0\", \"false\"]",
        [ for rating in 1..5 -> $"s1={rating}" ]
    | _ ->
        "from = \"pairs\", set = \"site\", element = \"person\""
        + pick rng [ ""; ", distance = \"km\", within = 2.5" ],
        keywords

let private rules (rng: Random) (hasCosts: bool) (hasColor: bool) (names: string list) =
    [ sometimes rng "[objective]\ncover = 0.3"
      "[select]"
      pick
          rng
          [ "exactly = 3"
            "exactly = 4"
            "at_most = 4"
            if hasCosts then
                "budget = 15" ]
      sometimes rng $"require = [{quoted names[1]}]"
      sometimes rng $"forbid = [{quoted names[2]}]"
      sometimes rng $"[[select.limit]]\nsets = [{quoted names[0]}, {quoted names[3]}]\nat_most = 1"
      sometimes rng $"[[select.limit]]\nsets = [{quoted names[3]}, {quoted names[4]}]\nat_least = 1"
      if hasColor then
          "[fairness]\n" + fairness rng
      for attribute in
          [ "[fairness.by.gender]\ncolor = \"sex\"\nmin_covered = { f = 0.2 }"
            "[fairness.by.age]\nbins = { young = 18, old = 50 }\nskip_missing = true" ] do
          if rng.Next 3 = 0 then
              attribute + "\n" + fairness rng ]

/// Writes one model twice, on an engine with a tiny fetch_rows and on text files. Gives their paths, and fetch_rows.
let write (engine: string) (folder: Disk.Folder) (seed: int) =
    let rng = Random seed
    let count = 150 + rng.Next 150
    let from = seed % 6
    let hasColor, ofElements = elementKeys rng
    let ofSets, names = setKeys rng from
    let id = if from = 5 || rng.Next 2 = 0 then "id = \"id\"" else ""
    let fetchRows = pick rng [ 7; 20; 60 ]
    let hasCosts = from <> 4

    let costs =
        { Columns = [ "set", Text; "cost", Real ]
          Cells = [ for name in names -> [ box name; float (rng.Next(2, 16)) / 2.0 ] ] }

    let rest = String.concat "\n" (rules rng hasCosts hasColor names)
    let elements, linked = people rng count, pairs rng count

    let save (name: string) (keysOf: string -> Rows -> string) (fetch: string) =
        let table parts =
            "{ " + String.concat ", " (List.filter ((<>) "") parts) + " }"

        let sets =
            [ ofSets
              if from = 5 then
                  keysOf "pairs.csv" linked
              if hasCosts then
                  "costs = "
                  + table [ keysOf "costs.csv" costs; "set = \"set\", cost = \"cost\"" ] ]

        let own = keysOf "people.csv" elements :: id :: fetch :: ofElements
        folder.Write(name, $"elements = {table own}\nsets = {table sets}\n{rest}\n")

    save "engine.toml" (fun _ rows -> (store engine folder rows).Keys) $"fetch_rows = {fetchRows}",
    save "files.toml" (asCsv folder) "",
    fetchRows
