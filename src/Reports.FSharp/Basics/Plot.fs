/// Plotly figures as parts of a page.
module internal FairCoverage.Reports.Plot

open Giraffe.ViewEngine
open Plotly.NET
open Plotly.NET.LayoutObjects
open Plotly.NET.TraceObjects
open FairCoverage

let paint (hex: string) = Color.fromString hex

/// The characters that fit across a phone.
let private lineLength = 44

/// A name on one or two lines, broken at a space if it has one.
let private lines (name: string) =
    let text = Text.printable name

    match
        (if text.Length > lineLength then
             text.LastIndexOf(' ', lineLength)
         else
             -1)
    with
    | cut when cut > 0 -> [ text.Substring(0, cut); Html.shortened lineLength (text.Substring(cut + 1)) ]
    | _ -> [ Html.shortened lineLength text ]

/// Plotly reads some tags and entities in labels, links among them.
let label (name: string) =
    lines name
    |> List.map _.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;")
    |> String.concat "<br>"

let axis (title: string) =
    LinearAxis.init (
        Title = Title.init (Text = title, Standoff = 8, Font = Font.init (Size = 13.0, Color = paint Palette.muted)),
        GridColor = paint Palette.gridLine,
        ZeroLine = false,
        FixedRange = true,
        AutoMargin = StyleParam.TickAutoMargin.All
    )

let goalAxis (findings: Findings) =
    if findings.Goal = Goal.WorstOff then
        axis findings.GoalLabel |> LinearAxis.style (TickFormat = "~%")
    else
        axis findings.GoalLabel

let markers (marker: Marker) (points: (float * float * string) list) : Trace =
    let x, y, hover = List.unzip3 points

    Trace2DStyle.Scatter(
        X = x,
        Y = y,
        Mode = StyleParam.Mode.Markers,
        Marker = marker,
        MultiHoverText = hover,
        HoverInfo = StyleParam.HoverInfo.Text
    )
    |> Trace2D.initScatter
    :> Trace

let line (style: Line) (points: (float * float) list) : Trace =
    let x, y = List.unzip points

    Trace2DStyle.Scatter(
        X = x,
        Y = y,
        Mode = StyleParam.Mode.Lines,
        Line = style,
        HoverInfo = StyleParam.HoverInfo.Skip
    )
    |> Trace2D.initScatter
    :> Trace

/// Horizontal bars, each with its row, length and hover text.
let bars (hex: string) (thickness: float) (bars: (float * float * string) list) : Trace =
    let rows, lengths, hover = List.unzip3 bars

    Trace2DStyle.Bar(
        X = lengths,
        Y = rows,
        Width = thickness,
        Orientation = StyleParam.Orientation.Horizontal,
        Marker = Marker.init (Color = paint hex, Outline = Line.init (Color = paint "#fff", Width = 0.5)),
        MultiHoverText = hover,
        HoverInfo = StyleParam.HoverInfo.Text
    )
    |> Trace2D.initBar
    :> Trace

/// A figure as data, which the page's script draws. `size` is the CSS that gives it a height.
let figure
    (description: string)
    (size: string)
    (x: LinearAxis, y: LinearAxis)
    (labels: Annotation list)
    (traces: Trace list)
    =
    let layout =
        Layout.init (
            ShowLegend = false,
            Margin = Margin.init (Left = 4, Right = 14, Top = 6, Bottom = 30),
            Font =
                Font.init (
                    Family = StyleParam.FontFamily.Custom "system-ui, sans-serif",
                    Size = 13.0,
                    Color = paint Palette.ink
                ),
            BarMode = StyleParam.BarMode.Stack,
            HoverMode = StyleParam.HoverMode.Closest,
            Annotations = labels
        )

    let json =
        GenericChart.ofTraceObjects false traces
        |> Chart.withLayout layout
        |> Chart.withXAxis x
        |> Chart.withYAxis y
        |> Chart.withConfig (Config.init (Responsive = true, DisplayModeBar = false))
        |> GenericChart.toJson

    // With no "<" left, nothing in the data can end the script element.
    figure
        []
        [ div
              [ _class "chart"
                _style size
                attr "role" "img"
                attr "aria-label" description ]
              []
          script [ _type "application/json" ] [ rawText (json.Replace("<", "\\u003c")) ] ]

/// Rows of bars, each under its name, which then has the whole width even on a phone.
/// Heights are in pixels, and `traces` is told where the bars of each row start.
let rows
    (description: string)
    (barsHeight: float)
    (x: LinearAxis)
    (names: string list)
    (traces: float array -> Trace list)
    =
    let ends =
        names
        |> List.scan (fun above name -> above + 9.0 + 17.0 * float (lines name).Length + barsHeight) 0.0

    let tops = [| for bottom in ends.Tail -> bottom - barsHeight |]
    let height = int (List.last ends) + 6

    let y =
        LinearAxis.init (Visible = false, FixedRange = true, Range = StyleParam.Range.MinMax(height, 0))

    let labels =
        [ for row, name in List.indexed names ->
              Annotation.init (
                  X = 0,
                  XRef = "paper",
                  XAnchor = StyleParam.XAnchorPosition.Left,
                  Y = tops[row],
                  YAnchor = StyleParam.YAnchorPosition.Bottom,
                  Align = StyleParam.AnnotationAlignment.Left,
                  Text = label name,
                  ShowArrow = false
              ) ]

    figure description $"height:{height + 50}px" (x, y) labels (traces tops)
