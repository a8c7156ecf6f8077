/// Each color's target beside its share, and its share when colors are ignored.
module internal FairCoverage.Reports.Shares

open Plotly.NET.LayoutObjects
open FairCoverage

let private mostColors = 24
let private barHeight = 12.0

let private chart (colors: Engine.ColorCoverage list) (series: (string * string * float list) list) =
    let traces (tops: float array) =
        [ for place, (name, paint, shares) in List.indexed series ->
              [ for row, share in List.indexed (List.truncate colors.Length shares) ->
                    tops[row] + barHeight * (float place + 0.5), share, $"{name}: {Text.percent share}" ]
              |> Plot.bars paint barHeight ]

    let x =
        Plot.axis "Share of the covered elements"
        |> LinearAxis.style (TickFormat = "~%")

    traces
    |> Plot.rows
        "Each color's target and share, as in the table below"
        (barHeight * float series.Length)
        x
        (colors |> List.map _.Name)

/// `others` are further figures of the same colors, each with its name and paint.
let private part (figures: Figures.ByColor) (others: (string * string * Figures.ByColor) list) (explains: bool) =
    let colors = figures.Colors

    let series =
        [ "Target", Palette.faint, colors |> List.map _.Target
          for name, paint, each in ("This selection", Palette.blue, figures) :: others do
              name, paint, each.Colors |> List.map _.Share ]

    Html.part
        (if figures.Attribute.IsSome then
             $"Who is covered,{figures.By}"
         else
             "Who is covered")
        [ if explains then
              Html.paragraph (
                  "Each color's share of the covered elements, beside its target. The ratio compares the color "
                  + "furthest above its target with the one furthest below: at 1, every target is met exactly."
              )
          if figures.Attribute.IsSome then
              Html.paragraph $"The ratio is {Text.ratio figures.Ratio} ({Figures.limitText figures.MaxRatio})."
          Html.key [ for name, paint, _ in series -> "box", paint, name ]
          chart (List.truncate mostColors colors) series
          if colors.Length > mostColors then
              Html.note $"The chart has the first {mostColors} colors."
          Html.figures
              [ "Color"
                yield! series |> List.map (fun (name, _, _) -> name)
                "Covered"
                "Out of" ]
              [ for index, color in List.indexed colors ->
                    [ color.Name
                      for _, _, shares in series do
                          Text.percent shares[index]
                      Text.count color.ExactCovered
                      Text.count color.ExactPopulation ] ] ]

/// A part for the elements' own colors, and one for each attribute.
let render (findings: Findings) (holdout: Engine.HoldoutEvaluation option) =
    let others =
        [ for unseen in Option.toList holdout do
              "On unseen rows", Palette.green, Figures.heldOut findings.Instance unseen
          for blind in Option.toList findings.ColorBlind do
              "Colors ignored", Palette.orange, Figures.compared findings.Instance blind ]

    [ for index, figures in List.indexed findings.Compared ->
          part figures [ for name, paint, all in others -> name, paint, all[index] ] (index = 0) ]
