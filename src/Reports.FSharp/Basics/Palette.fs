/// Okabe and Ito's colors, which readers with any common form of color blindness can tell apart.
module internal FairCoverage.Reports.Palette

open FairCoverage

let ink = "#1c2733"
let muted = "#5b6773"
let faint = "#c3cad2"
let gridLine = "#e6eaee"
let blue = "#0072b2"
let orange = "#e69f00"
let green = "#009e73"

let private distinct =
    [ blue; orange; green; "#cc79a7"; "#56b4e9"; "#d55e00"; "#f0e442" ]

/// Colors of the model that are drawn in one paint.
type Group =
    { Name: string
      Paint: string
      Colors: int list }

/// A group for each color. Where the paints run out, the smallest colors share the last group.
let groups (instance: Engine.Instance) : Group list =
    let bySize =
        [ 0 .. instance.ColorNames.Count - 1 ]
        |> List.sortByDescending (fun color -> instance.Population[color])

    let largest, rest = List.splitAt (min distinct.Length bySize.Length) bySize

    let group paint colors =
        { Name =
            match colors with
            | [ color ] -> instance.ColorNames[color]
            | _ -> Text.counted colors.Length "smaller color"
          Paint = paint
          Colors = colors }

    [ for color, paint in Seq.zip (List.sort largest) distinct do
          group paint [ color ]
      if not rest.IsEmpty then
          group ink rest ]
