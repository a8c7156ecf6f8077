/// What a model's data amounts to, before anything is solved.
module internal FairCoverage.Overview

let private passes (count: int) =
    Text.whole count + (if count = 1 then " pass" else " passes")

/// What the elements have asked of their engine.
let sourceText (source: Data.SourceUse) : string =
    let rows = if source.Rows = 1L then "row" else "rows"
    let fetched = Text.whole source.RowsFetched
    $"{Text.whole source.Rows} {rows} in {source.Engine}; {fetched} fetched, {passes source.Passes}"

let source (source: Data.SourceUse option) : string list =
    [ for used in Option.toList source -> Text.labeled "Source" (sourceText used) ]

let private sizes (instance: Engine.Instance) =
    [ Text.labeled "Elements" (Text.count instance.ExactElementCount)

      if not instance.IsUnweighted then
          Text.labeled "Weight" (Text.number instance.TotalValue)

      match instance.Balls with
      | null when instance.IsRemote ->
          Text.labeled "Sets" (Text.whole instance.SetNames.Count)
          Text.labeled "Rows" "stay in the engine"
      | null ->
          Text.labeled "Sets" (Text.whole instance.SetNames.Count)

          Text.labeled
              "Rows"
              (Text.whole instance.RowCount
               + " after merging elements that lie in the same sets")

          Text.labeled "Memberships" (Text.whole instance.MembershipCount)
          Text.labeled "a" (Text.whole instance.LargestSetSize + " (the elements in the largest set)")
          Text.labeled "f" (Text.whole instance.Frequency + " (the most sets that hold one element)")
      | balls ->
          let unit = if balls.Metric = Engine.Metric.Globe then " km" else ""
          Text.labeled "Points" (Text.whole balls.PointCount)
          Text.labeled "Sets" ("balls of radius " + Text.number balls.Radius + unit + ", centered anywhere") ]

let private colors (figures: Figures.ByColor) =
    let total = figures.Colors |> List.sumBy _.ExactPopulation

    Text.table
        [ [ "Color" + figures.By; "Elements"; "Of all"; "Target" ]
          for color in figures.Colors do
              [ color.Name
                Text.count color.ExactPopulation
                Text.percent (
                    if total > 0m then
                        float (color.ExactPopulation / total)
                    else
                        0.0
                )
                Text.percent color.Target ] ]

let private question (model: Model) (problem: Engine.Problem) (nothing: Engine.Evaluation) =
    let rules = problem.Rules

    [ for holdout in Option.toList (Option.ofObj (problem.EvaluateHoldout nothing)) do
          Text.labeled "Holdout" (Text.counted holdout.Rows "row" + " set aside, and in none of these figures")

      if model.Goal <> Goal.MostCovered then
          Text.labeled "Goal" (string model.Goal)

      for label, sets in [ "Required", rules.Require; "Forbidden", rules.Forbid ] do
          if sets.Count > 0 then
              Text.labeled label (Text.counted (Set sets).Count "set")

      if rules.Limits.Count > 0 then
          Text.labeled "Limits" ("on " + Text.counted rules.Limits.Count "group" + " of sets") ]

let private algorithms (refusals: (Algorithm * string option) list) =
    let applying =
        [ for algorithm, refusal in refusals do
              if refusal.IsNone then
                  string algorithm ]

    [ "Algorithms that apply: " + String.concat ", " applying
      for refusal, alike in List.groupBy snd refusals do
          for reason in Option.toList refusal do
              "  not "
              + String.concat ", " (List.map (fst >> string) alike)
              + ": "
              + Text.printable reason ]

let title (model: Model) =
    model.Name |> Option.map Text.printable |> Option.toList

let describe
    (model: Model)
    (problem: Engine.Problem)
    (used: Data.SourceUse option)
    (refusals: (Algorithm * string option) list)
    =
    let nothing = problem.Evaluate []

    Text.paragraphs
        [ title model
          sizes problem.Instance @ source used @ question model problem nothing
          yield! List.map colors (Figures.all problem.Instance nothing)
          algorithms refusals ]
