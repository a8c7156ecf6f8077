/// The curve: the best valid selection found for each number of sets.
module internal FairCoverage.Reports.Growth

open Plotly.NET
open Plotly.NET.LayoutObjects
open Plotly.NET.TraceObjects
open FairCoverage

let private mostTicks = 12

let private chart (findings: Findings) =
    // Under fewest_sets the goal's figure is the number of sets itself.
    let showsGoal = findings.Goal <> Goal.FewestSets
    let valid = findings.Curve |> List.filter _.Selection.IsValid

    let found =
        [ for point in valid ->
              let count = point.SetCount.Value

              let height =
                  if showsGoal then
                      point.Selection.GoalValue
                  else
                      point.Selection.Objective

              let text =
                  if showsGoal then
                      Figures.goalText findings.Goal height
                  else
                      Text.number height

              float count, height, $"{Text.counted count findings.Noun}: {text}" ]

    let bounds =
        [ for point in (if showsGoal then valid else []) do
              for bound in Option.toList (Figures.bound point) -> float point.SetCount.Value, bound ]

    let x =
        Plot.axis $"Number of {findings.Noun}s"
        |> LinearAxis.style (DTick = 1 + findings.Curve.Length / mostTicks)

    let y =
        (if showsGoal then
             Plot.goalAxis findings
         else
             Plot.axis findings.CoverageLabel)
        |> LinearAxis.style (RangeMode = StyleParam.RangeMode.ToZero)

    let blue = Plot.paint Palette.blue

    [ Html.key
          [ "dot", Palette.blue, "Best found"
            if not bounds.IsEmpty then
                "dashes", Palette.muted, "Proven bound" ]
      Plot.figure
          "The best found for each number, as in the table below"
          "height:340px"
          (x, y)
          []
          [ Plot.line (Line.init (Color = Plot.paint Palette.muted, Dash = StyleParam.DrawingStyle.Dot)) bounds
            Plot.line (Line.init (Color = blue, Width = 2.0)) [ for count, height, _ in found -> count, height ]
            Plot.markers (Marker.init (Color = blue, Size = 8)) found ] ]

let render (findings: Findings) =
    let noun = findings.Noun

    Html.part
        $"What more {noun}s buy"
        [ Html.paragraph $"The best valid selection found for each number of {noun}s. A number with none has no dot."
          yield! chart findings
          Html.table (Tables.points Tables.Axis.SetCount findings.Compiled findings.Curve)
          yield! Tradeoff.selections Tables.Axis.SetCount findings.Curve ]
