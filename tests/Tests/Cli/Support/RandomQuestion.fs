/// Seeded small models, as files, that mix attributes, goals, conditions and rules on sets.
module FairCoverage.Tests.Cli.RandomQuestion

open System
open FairCoverage.Tests

let private sites = [ 1..7 ]

let private pick (rng: Random) (choices: 'T list) = choices[rng.Next choices.Length]

let private sometimes (rng: Random) (text: string) = if rng.Next 4 = 0 then text else ""

let private people (rng: Random) =
    [ yield
          "id,wave,sex,age,n,poor,w,x,y,listed,"
          + String.concat "," [ for site in sites -> $"s{site}" ]
      for row in 1..40 ->
          let count = pick rng [ "2"; "3"; "2.5"; "4.125"; "3.1234567" ]
          let poor = pick rng [ "0"; "1"; "1.75" ]
          let age = if row % 9 = 0 then "" else string (rng.Next(18, 80))

          let listed =
              String.concat
                  ";"
                  [ for site in sites do
                        if rng.Next 3 = 0 || site = row % 8 then
                            $"s{site}" ]

          let ratings = String.concat "," [ for _ in sites -> string (rng.Next(1, 6)) ]
          let sex = pick rng [ "f"; "m" ]
          let weightAndPlace = $"{rng.Next(1, 4)},{rng.Next 10},{rng.Next 10}"
          $"p{row},{1 + row % 5},{sex},{age},{count},{poor},{weightAndPlace},{listed},{ratings}" ]

let private siteRows (rng: Random) =
    [ yield "site,x,y,rent,zone,open"
      for site in sites ->
          $"""s{site},{rng.Next 10},{rng.Next 10},{rng.Next(1, 9)}.5,z{site % 3},{if site = 1 then "Yes" else "no"}""" ]

let private fairness (rng: Random) =
    let proportions = pick rng [ "\"population\""; "\"population\""; "\"equal\"" ]

    let ratio =
        pick rng [ ""; "max_ratio = inf"; "max_ratio = 1.3"; "max_ratio = 1.6"; "max_ratio = 3" ]

    $"proportions = {proportions}\n{ratio}"

let private model (rng: Random) =
    let goal = pick rng [ "most_covered"; "fewest_sets"; "least_cost"; "worst_off" ]
    let needsCover = goal = "fewest_sets" || goal = "least_cost"
    let from = pick rng [ "list"; "columns"; "radius" ]

    let own =
        pick rng [ ""; "color = \"sex\""; "color_counts = [\"poor\"]\nrest = \"others\"" ]

    [ "[elements]\nfile = \"people.csv\"\ncount = \"n\"\nx = \"x\"\ny = \"y\""
      own
      sometimes rng "weight = \"w\""
      sometimes rng "where = { wave = [1, 2.0, 3, 4], x = { at_most = 8 } }"
      $"[sets]\nfrom = \"{from}\"\ncosts = {{ file = \"sites.csv\", set = \"site\", cost = \"rent\" }}"
      match from with
      | "list" -> "column = \"listed\""
      | "columns" ->
          "first = \"s1\"\nlast = \"s7\"\nyes = "
          + pick rng [ "5"; "[1, 2]"; "{ at_least = 4 }" ]
      | _ -> "file = \"sites.csv\"\nid = \"site\"\nx = \"x\"\ny = \"y\"\nradius = 3.5"
      if from <> "radius" then
          "details = { file = \"sites.csv\", set = \"site\" }"
      $"[objective]\ngoal = \"{goal}\""
      if needsCover then
          "cover = 0.4"
      else
          sometimes rng "cover = 0.3"
      sometimes rng "depth = 2"
      "[select]"
      if not needsCover then
          pick rng [ "exactly = 3"; "at_most = 4"; "budget = 15" ]
      sometimes rng "require_where = { open = \"yes\" }"
      sometimes rng "forbid_where = { rent = { at_least = 8 }, open = \"NO\" }"
      if from = "radius" then
          sometimes rng "apart = 2.5"
      sometimes rng "[[select.limit]]\neach = \"zone\"\nat_most = 1"
      sometimes rng "[[select.limit]]\nwhere = { zone = [\"z0\", \"z2\"] }\nat_least = 2"
      sometimes rng "[[select.limit]]\nsets = [\"s2\", \"s3\"]\nat_most = 1"
      if own <> "" then
          "[fairness]\n" + fairness rng
      for attribute in
          [ "[fairness.by.gender]\ncolor = \"sex\"\nmin_covered = { f = 0.2 }"
            "[fairness.by.age]\nbins = { young = 18, old = 50 }\nskip_missing = true"
            "[fairness.by.income]\ncolor_counts = [\"poor\"]\nrest = \"better\"" ] do
          if rng.Next 2 = 0 then
              attribute + "\n" + fairness rng ]

/// Writes a model and its data, and gives the model's path.
let write (folder: Disk.Folder) (seed: int) =
    let rng = Random seed

    let save (name: string) (lines: string list) =
        folder.Write(name, String.concat "\n" lines + "\n")

    save "people.csv" (people rng) |> ignore
    save "sites.csv" (siteRows rng) |> ignore
    save "model.toml" (model rng)
