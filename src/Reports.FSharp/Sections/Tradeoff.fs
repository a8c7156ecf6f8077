/// The frontier: the best coverage found at each ratio.
module internal FairCoverage.Reports.Tradeoff

open Plotly.NET
open Plotly.NET.LayoutObjects
open Plotly.NET.TraceObjects
open FairCoverage

let private mostNames = 200

let private place (selection: Engine.Evaluation) =
    [ for ratio in Option.toList (Option.ofNullable selection.Ratio) ->
          ratio, selection.Objective, $"{Text.number selection.Objective} at ratio {Text.ratio (Some ratio)}" ]

/// The places that no other beats on both ratio and coverage, the fairest first.
let private unbeaten (places: (float * float * string) list) =
    let keep kept (_, objective, _ as place) =
        match kept with
        | (_, best, _) :: _ when best >= objective -> kept
        | _ -> place :: kept

    places
    |> List.sortBy (fun (ratio, objective, _) -> ratio, -objective)
    |> List.fold keep []
    |> List.rev

let private chart (findings: Findings) =
    let valid =
        findings.Solution :: findings.Frontier
        |> List.map _.Selection
        |> List.filter _.IsValid

    let blind = List.collect place (Option.toList findings.ColorBlind)
    let found = unbeaten (List.collect place valid @ blind)

    // A bound also holds at every lesser ratio, so its line steps up before each point.
    // Those of a short search can be so loose that they would flatten the chart.
    let bounds =
        [ for point in (if findings.IsFrontierReport then findings.Frontier else []) do
              for bound in Option.toList (Option.ofNullable point.UpperBound) do
                  float point.MaxRatio, bound ]

    let marker hex size symbol =
        Marker.init (Color = Plot.paint hex, Size = size, Symbol = symbol)

    let widest =
        List.max (1.0 :: List.map fst bounds @ [ for ratio, _, _ in found -> ratio ])

    let x =
        if widest > 4.0 then
            Plot.axis "Ratio (1 is fairest; log scale)"
            |> LinearAxis.style (AxisType = StyleParam.AxisType.Log)
        else
            Plot.axis "Ratio (1 is fairest)"

    let y =
        Plot.axis (
            if findings.Instance.IsUnweighted then
                "Covered"
            else
                "Weight covered"
        )

    [ Html.key
          [ "dot", Palette.blue, "Best found"
            if not bounds.IsEmpty then
                "dashes", Palette.muted, "Proven bound"
            if findings.Selection.Ratio.HasValue then
                "ring",
                Palette.ink,
                (if findings.Selection.IsValid then
                     "This selection"
                 else
                     "This selection (not valid)")
            if not blind.IsEmpty then
                "diamond", Palette.orange, "Colors ignored" ]
      Plot.figure
          "Coverage against ratio, as in the table below"
          "height:340px"
          (x, y)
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

let private table (points: Engine.Solution list) =
    let orDash format value =
        Option.ofNullable value |> Option.map format |> Option.defaultValue "–"

    Html.figures
        [ "max_ratio"; "Status"; "Ratio"; "Coverage"; "Bound"; "Gap" ]
        [ for point in points ->
              [ Text.exact point.MaxRatio
                string (Status.Of point.Status)
                Text.ratio (Option.ofNullable point.Selection.Ratio)
                Text.number point.Selection.Objective
                orDash Text.number point.UpperBound
                orDash Text.gap point.Gap ] ]

let private selections (points: Engine.Solution list) =
    Html.bullets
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

              $"At {Text.exact point.MaxRatio}: {listed}{rest}" ]

let render (findings: Findings) =
    Html.part
        "What fairness costs"
        [ Html.paragraph
              "The most coverage found at each ratio. Further to the right, the targets may be missed by more."
          yield! chart findings
          if not findings.IsFrontierReport then
              Html.note
                  "These points come from a short search. The command \"faircov frontier\" searches longer, and may find more."
          Html.folded $"Table of the points ({findings.Frontier.Length})" [ table findings.Frontier ]
          if findings.IsFrontierReport && isNull findings.Selection.Centers then
              Html.folded "The selection at each point" [ selections findings.Frontier ] ]
