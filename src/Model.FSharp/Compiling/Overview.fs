/// What a model's data amounts to, before anything is solved.
module internal FairCoverage.Overview

let private sizes (instance: Engine.Instance) =
    [ Text.labeled "Elements" (Text.whole instance.ElementCount)

      if not instance.IsUnweighted then
          Text.labeled "Weight" (Text.number instance.TotalValue)

      match instance.Balls with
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

let private colors (problem: Engine.Problem) =
    let instance = problem.Instance

    Text.table
        [ [ "Color"; "Elements"; "Of all"; "Target" ]
          for color in 0 .. instance.ColorNames.Count - 1 do
              [ instance.ColorNames[color]
                Text.whole instance.Population[color]
                Text.percent (float instance.Population[color] / float instance.ElementCount)
                Text.percent problem.Targets[color] ] ]

let private algorithms (refusals: (Algorithm * string option) list) =
    let applying =
        [ for algorithm, refusal in refusals do
              if refusal.IsNone then
                  string algorithm ]

    [ "Algorithms that apply: " + String.concat ", " applying
      for algorithm, refusal in refusals do
          for reason in Option.toList refusal do
              "  not " + string algorithm + ": " + Text.printable reason ]

let title (model: Model) =
    model.Name |> Option.map Text.printable |> Option.toList

let describe (model: Model) (problem: Engine.Problem) (refusals: (Algorithm * string option) list) =
    Text.paragraphs [ title model; sizes problem.Instance; colors problem; algorithms refusals ]
