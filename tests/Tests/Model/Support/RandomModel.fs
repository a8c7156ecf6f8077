/// Seeded models that use every key of a model file, with awkward names and numbers.
module FairCoverage.Tests.Model.RandomModel

open System
open FairCoverage

let private pieces =
    [| "a"
       "Zoë"
       "x y"
       "0"
       "007"
       "\""
       "'"
       "\\"
       "."
       "#"
       "="
       "[b]"
       "\t"
       "\n"
       "\u001b"
       "\u007f"
       "日本"
       "😀"
       "\u202e" |]

type private Draw(seed: int) =
    let rng = Random seed

    member _.Next(bound: int) = rng.Next bound

    member _.Of(choices: 'T list) = choices[rng.Next choices.Length]

    member _.Maybe(draw: unit -> 'T) =
        if rng.Next 2 = 0 then Some(draw ()) else None

    member _.Text() =
        String.Concat(rng.GetItems(pieces, rng.Next(1, 4)))

    member _.Many(least: int, draw: unit -> 'T) =
        [ for _ in 1 .. rng.Next(least, 4) -> draw () ]

    member _.Count() =
        rng.Next(1, Int32.MaxValue >>> rng.Next 30)

    member _.Number() =
        (rng.NextDouble() + 0.001) * 10.0 ** float (rng.Next(-20, 20))

    /// Above 0 and at most 1, with up to 28 digits.
    member _.Share() =
        decimal (rng.Next(1, 1000)) / decimal (rng.Next(1000, 1011))

let private condition (draw: Draw) =
    draw.Of
        [ Condition.oneOf (draw.Many(1, draw.Text))
          Condition.oneOfNumbers (draw.Many(1, draw.Number))
          Condition.atMost (draw.Number())
          Condition.between 0.0 (draw.Number()) ]

let private byName (draw: Draw) (least: int) (value: unit -> 'T) =
    draw.Many(least, fun () -> draw.Text(), value ()) |> List.distinctBy fst

let private where (draw: Draw) (least: int) =
    byName draw least (fun () -> condition draw)

let private plainTable (draw: Draw) =
    { Source = TableSource.File(draw.Text())
      Sheet = draw.Maybe draw.Text
      Encoding = draw.Maybe draw.Text
      Delimiter = draw.Maybe(fun () -> draw.Of [ ','; '\t'; '"'; '\\' ])
      DecimalMark = draw.Maybe(fun () -> draw.Of [ ','; '.' ])
      HeaderRow = draw.Maybe draw.Count
      TotalsRow = draw.Maybe(fun () -> draw.Of [ TotalsRow.Skip; TotalsRow.Keep ])
      Missing = draw.Maybe(fun () -> draw.Many(0, draw.Text)) }
    |> Table.where (where draw 0)

/// On one line, since some tests change a model line by line.
let private query (draw: Draw) =
    ("SELECT " + draw.Text().Replace('\n', ' '))
    |> draw.Of [ Table.duckDb; Table.postgreSql "DB_1"; Table.clickHouse "db" ]
    |> Table.where (where draw 0)

let private table (draw: Draw) =
    let joined =
        draw.Of [ plainTable draw; query draw ] |> draw.Of [ id; Table.skipUnmatched ]

    let file =
        plainTable draw
        |> draw.Of
            [ id
              Table.withHeaderRows 2
              Table.withFirstRow (draw.Count())
              Table.withLayer (draw.Text()) ]

    draw.Of [ file; file; query draw ]
    |> draw.Of [ id; Table.skipIncomplete; Table.stripPrefix (draw.Text()) (draw.Text()) ]
    |> draw.Of
        [ id
          Table.join (draw.Text()) joined
          Table.joinOn (byName draw 1 draw.Text) joined ]

let private place (draw: Draw) =
    draw.Of
        [ Coordinates.LatLon(draw.Text(), draw.Text()), Reach.Km(draw.Number())
          Coordinates.Xy(draw.Text(), draw.Text()), Reach.Radius(draw.Number())
          Coordinates.Xyz(draw.Text(), draw.Text(), draw.Text()), Reach.Radius(draw.Number()) ]

let private sets (draw: Draw) =
    let position, reach = place draw

    draw.Of
        [ Sets.List(draw.Text(), draw.Maybe draw.Text)
          Sets.Columns(draw.Many(1, draw.Text))
          Sets.ColumnRange(draw.Text(), draw.Text())
          Sets.Values(draw.Many(1, fun () -> draw.Many(1, draw.Text)), draw.Many(0, draw.Text))
          Sets.Pairs(table draw, draw.Text(), draw.Text(), draw.Maybe(fun () -> draw.Text(), draw.Number()))
          Sets.Endpoints(draw.Text(), draw.Text())
          Sets.Neighbors(table draw, draw.Text(), draw.Text())
          Sets.Radius(table draw, draw.Maybe draw.Text, position, reach)
          Sets.sites (table draw) (draw.Many(0, draw.Text)) position (SiteReach.Same reach)
          Sets.Polygons(table draw, draw.Many(0, draw.Text))
          Sets.Anywhere reach ]

let private limit (draw: Draw) =
    draw.Of
        [ Limit.among (draw.Many(1, draw.Text))
          Limit.where (where draw 1)
          Limit.each (draw.Text()) ]
    |> draw.Of [ Limit.atLeast 1; Limit.atMost 0; Limit.between 1 (draw.Count()) ]

let private attribute (draw: Draw) (name: string) =
    Coloring.create name
    |> Coloring.colorBy (draw.Many(0, draw.Text))
    |> Coloring.withBins (byName draw 0 draw.Number)
    |> Coloring.withMinCovered (byName draw 0 draw.Share)
    |> draw.Of
        [ id
          Coloring.skipMissing
          Coloring.withColorCounts [ draw.Text() ] >> Coloring.withRest (draw.Text()) ]
    |> draw.Of
        [ id
          Coloring.withMaxRatio 1.05m
          Coloring.withProportions Proportions.Population ]

let private widened (draw: Draw) (model: Model) =
    [ Model.withRest (draw.Text())
      Model.withHoldout (float (draw.Share()) / 2.0)
      Model.withDetails (table draw) (draw.Text())
      Model.withGoal (draw.Of [ Goal.FewestSets; Goal.LeastCost; Goal.WorstOff ])
      Model.withFetchRows (int64 (draw.Count()) * 1000L)
      Model.withCover (draw.Share())
      Model.withDepth (draw.Count())
      Model.requireWhere (where draw 1)
      Model.forbidWhere (where draw 1)
      Model.keepApart (draw.Number())
      Model.limit (limit draw)
      Model.limit (limit draw)
      for name in List.distinct (draw.Many(0, draw.Text)) do
          Model.fairBy (attribute draw name)
      if model.Sets.Value.IsColumns then
          Model.withYes (condition draw) ]
    |> List.fold (fun model change -> draw.Of [ model; change model ]) model

let create (seed: int) : Model =
    let draw = Draw seed

    let colors, counts =
        draw.Of [ draw.Many(0, draw.Text), []; [], draw.Many(0, draw.Text) ]

    let byColor least = byName draw least draw.Share

    { Model.empty with
        Name = draw.Maybe draw.Text
        Elements =
            { Source = Some(ElementSource.Table(table draw))
              Id = draw.Maybe draw.Text
              Color = colors
              ColorCounts = counts
              Count = draw.Maybe draw.Text
              Weight = draw.Maybe draw.Text
              SkipMissingColor = draw.Of [ true; false ]
              Coordinates = draw.Maybe(fun () -> fst (place draw)) }
        Sets = Some(sets draw)
        Costs = draw.Maybe(fun () -> Costs.ofTable (table draw) (draw.Text()) (draw.Text()))
        Select =
            { Size = draw.Maybe(fun () -> draw.Of [ SetCount.Exactly; SetCount.AtMost ] (draw.Count()))
              Budget = draw.Maybe(fun () -> draw.Of [ 0m; 12.50m; 1e20m; draw.Share() ])
              Require = draw.Many(0, draw.Text)
              Forbid = draw.Many(0, draw.Text) }
        Fairness =
            { Proportions = draw.Of [ Proportions.Equal; Proportions.Population; Proportions.Shares(byColor 1) ]
              MaxRatio = 1m + draw.Of [ 0m; 0.05m; draw.Share() ]
              MinCovered = byColor 0 }
        Settings =
            { Algorithm = draw.Of Algorithm.All
              Seed = draw.Of [ 1L; 0L; -5L; Int64.MaxValue; Int64.MinValue ]
              Effort = draw.Of [ 1.0; draw.Number() ]
              TimeLimit = draw.Maybe draw.Number
              Gap = draw.Of [ 0.0; draw.Number() ]
              Threads = draw.Maybe draw.Count
              Rounds = draw.Maybe draw.Count
              Variant = draw.Maybe(fun () -> draw.Of [ Variant.FewColors; Variant.AnyColors ]) } }
    |> widened draw
