/// What each chosen set adds, by color.
module internal FairCoverage.Reports.Additions

open FairCoverage

let private mostBars = 20
let private barHeight = 14.0

let private added (group: Palette.Group) (contribution: Engine.Contribution) =
    group.Colors |> List.sumBy (fun color -> contribution.ExactCovered[color])

let private nameOf (findings: Findings) (contribution: Engine.Contribution) =
    if findings.IsRequired contribution.Set then
        contribution.Set + " (required)"
    else
        contribution.Set

let private chart (findings: Findings) (groups: Palette.Group list) (contributions: Engine.Contribution list) =
    let traces (tops: float array) =
        [ for group in groups ->
              [ for row, contribution in List.indexed contributions ->
                    let count = added group contribution
                    tops[row] + barHeight / 2.0, float count, $"{Plot.label group.Name}: {Text.count count}" ]
              |> Plot.bars group.Paint barHeight ]

    traces
    |> Plot.rows
        "The elements that each adds, as in the table below"
        barHeight
        (Plot.axis "Elements added")
        (contributions |> List.map (nameOf findings))

let private table (findings: Findings) (groups: Palette.Group list) (contributions: Engine.Contribution list) =
    let centers =
        match findings.Selection.Centers with
        | null -> Map.empty
        | centers -> Map(Seq.zip findings.Selection.Selected centers)

    let columns: (string * (Engine.Contribution -> string)) list =
        [ "Name", nameOf findings
          if not centers.IsEmpty then
              "Center",
              (fun each -> String.concat ", " [ for x in centers[each.Set] -> x.ToString("G9", Text.invariant) ])
          // Rows with no color of an attribute are in the value, but in none of the counts.
          "Adds",
          (fun each ->
              Text.number (
                  if findings.Instance.IsUnweighted then
                      each.Value
                  else
                      float (Seq.sum each.ExactCovered)
              ))
          if not findings.Instance.IsUnweighted then
              "Weight", (fun each -> Text.number each.Value)
          for group in (if findings.HasPaints then groups else []) do
              group.Name, added group >> Text.count ]

    Html.figures (List.map fst columns) [ for each in contributions -> [ for _, cell in columns -> cell each ] ]

let render (findings: Findings) =
    let contributions =
        List.ofSeq (findings.Compiled.Problem.Contributions findings.Selection)

    let groups, noun = Palette.groups findings.Instance, findings.Noun

    let depth = findings.Compiled.Problem.Rules.Depth

    let order =
        if findings.Instance.IsUnweighted then
            "the most"
        else
            "the most weight"

    Html.part
        $"What each {noun} adds"
        [ Html.paragraph
              $"The {noun} that adds {order} comes first. Each counts only what those above it leave uncovered."
          if depth > 1 then
              Html.note $"An element needs {depth} {noun}s, and counts for the one that completes them."
          if findings.HasPaints then
              Html.key [ for group in groups -> "box", group.Paint, group.Name ]
          chart findings groups (List.truncate mostBars contributions)
          if contributions.Length > mostBars then
              Html.note $"The chart has the first {mostBars} of {Text.counted contributions.Length noun}."
          Html.folded
              $"Table of the chosen {noun}s ({Text.whole contributions.Length})"
              [ table findings groups contributions ] ]
