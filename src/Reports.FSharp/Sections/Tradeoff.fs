/// The frontier: the best coverage found at each ratio.
module internal FairCoverage.Reports.Tradeoff

open Plotly.NET
open Plotly.NET.LayoutObjects
open Plotly.NET.TraceObjects
open FairCoverage

let private mostNames = 200

let private place (findings: Findings) (selection: Engine.Evaluation) =
    let figure = Figures.goalText findings.Goal selection.GoalValue

    [ for ratio in Option.toList (findings.RatioOf selection) ->
          ratio, selection.GoalValue, $"{figure} at ratio {Text.ratio (Some ratio)}" ]

/// The places that no other beats on both ratio and goal, the fairest first.
let private unbeaten (goal: Goal) (places: (float * float * string) list) =
    let sign = if Figures.isLessBetter goal then -1.0 else 1.0

    let keep kept (_, figure, _ as place) =
        match kept with
        | (_, best, _) :: _ when sign * best >= sign * figure -> kept
        | _ -> place :: kept

    places
    |> List.sortBy (fun (ratio, figure, _) -> ratio, -sign * figure)
    |> List.fold keep []
    |> List.rev

/// Around a single value Plotly spreads an axis by 1 to each side, which gives ratios below 1 and halves of a person.
let private axes (findings: Findings) (points: (float * float) list) =
    let ratios, figures = List.unzip points

    let spanning (least: float) (most: float) =
        LinearAxis.style (Range = StyleParam.Range.MinMax(least, most))

    let x =
        match ratios with
        // A point's bound stands at its max_ratio, which is its ratio rounded up.
        | only :: others when others |> List.forall (fun ratio -> abs (ratio - only) < 2e-4) ->
            let width = max 0.1 (2.0 * (only - 1.0))
            Plot.axis "Ratio (1 is fairest)" |> spanning (1.0 - 0.05 * width) (1.0 + width)
        | _ when List.exists (fun ratio -> ratio > 4.0) ratios ->
            Plot.axis "Ratio (1 is fairest; log scale)"
            |> LinearAxis.style (AxisType = StyleParam.AxisType.Log)
        | _ -> Plot.axis "Ratio (1 is fairest)"

    match List.distinct figures with
    | [ only ] when only > 0.0 -> x, Plot.goalAxis findings |> spanning 0.0 (1.15 * only)
    | _ -> x, Plot.goalAxis findings

let private chart (findings: Findings) =
    let place = place findings

    let valid =
        findings.Solution :: findings.Frontier
        |> List.map _.Selection
        |> List.filter _.IsValid

    let blind = List.collect place (Option.toList findings.ColorBlind)
    let found = unbeaten findings.Goal (List.collect place valid @ blind)

    // A bound also holds at every lesser ratio, so its line steps up before each point.
    // Those of a short search can be so loose that they would flatten the chart.
    let bounds =
        [ for point in (if findings.IsFrontierReport then findings.Frontier else []) do
              for bound in Option.toList (Figures.bound point) do
                  float point.MaxRatio, bound ]

    let marker hex size symbol =
        Marker.init (Color = Plot.paint hex, Size = size, Symbol = symbol)

    let drawn =
        bounds
        @ [ for ratio, figure, _ in found @ blind @ place findings.Selection -> ratio, figure ]

    [ Html.key
          [ "dot", Palette.blue, "Best found"
            if not bounds.IsEmpty then
                "dashes", Palette.muted, "Proven bound"
            if (findings.RatioOf findings.Selection).IsSome then
                "ring",
                Palette.ink,
                (if findings.Selection.IsValid then
                     "This selection"
                 else
                     "This selection (not valid)")
            if not blind.IsEmpty then
                "diamond", Palette.orange, "Colors ignored" ]
      Plot.figure
          "The best found against the ratio, as in the table below"
          "height:340px"
          (axes findings drawn)
          []
          [ Plot.line
                (Line.init (
                    Color = Plot.paint Palette.muted,
                    Width = 1.5,
                    Dash = StyleParam.DrawingStyle.Dot,
                    Shape = StyleParam.Shape.Vh
                ))
                bounds
            Plot.line
                (Line.init (Color = Plot.paint Palette.blue, Width = 2.0, Shape = StyleParam.Shape.Hv))
                [ for ratio, objective, _ in found -> ratio, objective ]
            Plot.markers (marker Palette.blue 8 StyleParam.MarkerSymbol.Circle) found
            Plot.markers (marker Palette.orange 13 StyleParam.MarkerSymbol.Diamond) blind
            Plot.markers
                (Marker.init (
                    Color = Plot.paint "rgba(0,0,0,0)",
                    Size = 16,
                    Outline = Line.init (Color = Plot.paint Palette.ink, Width = 2.0)
                ))
                (place findings.Selection) ] ]

/// The names at each point, unless the sites have none.
let selections (axis: Tables.Axis) (points: Engine.Solution list) =
    let lines =
        [ for point in points ->
              let names = point.Selection.Selected

              let listed =
                  names
                  |> Seq.truncate mostNames
                  |> Seq.map (Html.shortened 60)
                  |> String.concat "; "

              let rest =
                  if names.Count > mostNames then
                      $"; and {Text.whole (int64 (names.Count - mostNames))} more"
                  else
                      ""

              $"At {axis.At point}: {listed}{rest}" ]

    [ if isNull points.Head.Selection.Centers then
          Html.folded "The selection at each point" [ Html.bullets lines ] ]

let render (findings: Findings) =
    let best =
        if findings.Goal = Goal.MostCovered then
            "most coverage"
        else
            "best selection"

    Html.part
        "What fairness costs"
        [ Html.paragraph $"The {best} found at each ratio. Further to the right, the targets may be missed by more."
          if findings.Compared.Length > 1 then
              Html.note "Each point sets every limit that there is, and stands at the greatest of their ratios."
          yield! chart findings
          if not findings.IsFrontierReport then
              Html.note
                  "These points come from a short search. The command \"faircov frontier\" searches longer, and may find more."
          Html.folded
              $"Table of the points ({findings.Frontier.Length})"
              [ Html.table (Tables.points Tables.Axis.MaxRatio findings.Compiled findings.Frontier) ]
          if findings.IsFrontierReport then
              yield! selections Tables.Axis.MaxRatio findings.Frontier ]
