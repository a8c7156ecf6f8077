/// The chosen sites and the points that they cover. There are no tiles, so it needs no network.
module internal FairCoverage.Reports.SiteMap

open System
open System.Collections.Generic
open Plotly.NET
open Plotly.NET.LayoutObjects
open Plotly.NET.TraceObjects
open FairCoverage

let private mostOutlines = 1000

let private sites (findings: Findings) (map: Data.MapData) =
    match findings.Selection.Centers with
    | null ->
        [ for name in findings.Selection.Selected do
              if map.Sites.ContainsKey name then
                  name, Some map.Sites[name]
              elif map.HasPolygons then
                  name, None ]
    | centers -> List.ofSeq (Seq.zip findings.Selection.Selected (Seq.map Some centers))

let private coverTest (findings: Findings) (map: Data.MapData) : Data.MapPoint -> bool =
    match findings.Selection.Centers with
    | null ->
        let chosen =
            HashSet(Seq.map findings.Instance.IndexOfSet findings.Selection.Selected)

        fun point ->
            Seq.length (Seq.filter chosen.Contains point.Sets)
            >= findings.Compiled.Problem.Rules.Depth
    | centers ->
        let centers, radius =
            [| for center in centers -> Array.ofSeq center |], findings.Instance.Balls.Radius

        fun point ->
            let at = Array.ofSeq point.Position

            centers
            |> Array.exists (fun center ->
                Engine.Balls.Distance(map.Metric, ReadOnlySpan at, ReadOnlySpan center)
                <= radius)

let private dots (view: FlatView) (size: int) (paint: Color) (points: Data.MapPoint list) : Trace =
    let x, y = List.unzip [ for point in points -> view.Flatten point.Position ]

    Trace2DStyle.Scatter(
        X = x,
        Y = y,
        Mode = StyleParam.Mode.Markers,
        Marker = Marker.init (Color = paint, Size = size),
        HoverInfo = StyleParam.HoverInfo.Skip
    )
    |> Trace2D.initScatter
    :> Trace

/// The edges of what a set covers.
let private outlines (view: FlatView) (map: Data.MapData) (name: string, at: IReadOnlyList<float> option) =
    let reach =
        match map.Reaches.TryGetValue name with
        | true, own -> Some own
        | _ -> Option.ofNullable map.Radius

    match at, reach with
    | Some center, Some radius -> [ view.Outline radius center ]
    | _ -> [ for ring in map.OutlinesOf name -> [ for corner in ring -> view.Flatten corner ] ]

/// A polygon has no position of its own, and is marked amid the corners of its largest ring.
let private markOf (view: FlatView) (map: Data.MapData) (name: string, at: IReadOnlyList<float> option) =
    match at with
    | Some position -> view.Flatten position
    | None ->
        let corners = outlines view map (name, at) |> List.maxBy List.length
        List.averageBy fst corners, List.averageBy snd corners

let private siteTraces
    (view: FlatView)
    (map: Data.MapData)
    (isRequired: bool)
    (sites: (string * IReadOnlyList<float> option) list)
    =
    let ink = Plot.paint Palette.ink

    let dash, symbol, note =
        if isRequired then
            StyleParam.DrawingStyle.Dash, StyleParam.MarkerSymbol.Square, " (required)"
        else
            StyleParam.DrawingStyle.Solid, StyleParam.MarkerSymbol.Cross, ""

    [ if not sites.IsEmpty && sites.Length <= mostOutlines then
          // A point that is not a number lifts the pen between two outlines.
          sites
          |> List.collect (outlines view map)
          |> List.collect (fun outline -> (nan, nan) :: outline)
          |> Plot.line (Line.init (Color = ink, Width = 1.0, Dash = dash))

      if not sites.IsEmpty then
          [ for site in sites ->
                let x, y = markOf view map site
                x, y, Plot.label (fst site) + note ]
          |> Plot.markers (Marker.init (Color = ink, Size = 7, Symbol = symbol)) ]

let render (findings: Findings) (map: Data.MapData) =
    let points, sites = List.ofSeq map.Points, sites findings map
    let view = FlatView.create map.Metric (points |> List.map _.Position)
    let covered, uncovered = List.partition (coverTest findings map) points

    let dots =
        dots
            view
            (if points.Length > 5000 then 3
             elif points.Length > 500 then 5
             else 8)

    let required, free = sites |> List.partition (fst >> findings.IsRequired)

    let groups = Palette.groups findings.Instance

    // One trace for all colors, so that none is drawn over the others.
    let paints =
        let paintOf =
            dict
                [ for group in groups do
                      for color in group.Colors -> color, Plot.paint group.Paint ]

        Color.fromColors
            [ for point in covered ->
                  if point.Color < 0 then
                      Plot.paint Palette.muted
                  else
                      paintOf[point.Color] ]

    let zoomable title =
        Plot.axis title |> LinearAxis.style (FixedRange = false)

    let y =
        zoomable view.YTitle
        |> LinearAxis.style (ScaleAnchor = StyleParam.ScaleAnchor.X 1)

    Html.part
        "Map"
        [ Html.paragraph (
              "Each dot is a row of the data. "
              + (if findings.HasPaints then
                     "A covered row is drawn in its largest color. "
                 else
                     "")
              + "With a mouse, drag to zoom in and double-click to zoom out."
          )
          Html.key
              [ for group in groups do
                    "dot", group.Paint, (if findings.HasPaints then group.Name else "Covered")
                if covered |> List.exists (fun point -> point.Color < 0) then
                    "dot", Palette.muted, "Covered, with no color"
                "dot", Palette.faint, "Not covered"
                if not free.IsEmpty then
                    "ring", Palette.ink, (if map.HasPolygons then "Chosen area" else "Chosen site")
                if not required.IsEmpty then
                    "ring dashed", Palette.ink, "Required" ]
          Plot.figure
              "A map of the chosen sites and the covered points"
              "height:min(680px,100vw)"
              (zoomable view.XTitle, y)
              []
              [ dots (Plot.paint Palette.faint) uncovered
                dots paints covered
                yield! siteTraces view map false free
                yield! siteTraces view map true required ]
          if map.PointCount > int64 points.Length then
              Html.note $"A sample of {Text.whole points.Length} of the {Text.whole map.PointCount} rows is drawn."
          if map.Metric = Engine.Metric.Space then
              Html.note "The view is along z, so a dot inside a circle may lie above or below its ball." ]
