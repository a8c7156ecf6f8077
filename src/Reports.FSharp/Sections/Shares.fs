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

let render (findings: Findings) =
    let colors = List.ofSeq findings.Selection.Colors

    let series =
        [ "Target", Palette.faint, List.map (fun (color: Engine.ColorCoverage) -> color.Target) colors
          "This selection", Palette.blue, colors |> List.map _.Share
          for blind in Option.toList findings.ColorBlind do
              "Colors ignored", Palette.orange, [ for color in blind.Colors -> color.Share ] ]

    Html.part
        "Who is covered"
        [ Html.paragraph (
              "Each color's share of the covered elements, beside its target. The ratio compares the color furthest "
              + "above its target with the one furthest below: at 1, every target is met exactly."
          )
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
                      Text.whole color.Covered
                      Text.whole color.Population ] ] ]
