/// The pieces that sections are made of. All text goes through `words`, so none of it can become markup.
module internal FairCoverage.Reports.Html

open System.Globalization
open Giraffe.ViewEngine
open FairCoverage

let private longestName = 300
let private mostRows = 2000

let words (text: string) = str (Text.printable text)

/// Cut between characters as readers see them.
let shortened (length: int) (text: string) =
    let characters = StringInfo text

    if characters.LengthInTextElements <= length then
        text
    else
        characters.SubstringByTextElements(0, length - 1) + "…"

let paragraph (text: string) = p [] [ words text ]
let note (text: string) = p [ _class "note" ] [ words text ]

let bullets (lines: string seq) =
    ul [] [ for line in lines -> li [] [ words line ] ]

let part (heading: string) (content: XmlNode list) =
    section [] (h2 [] [ words heading ] :: content)

let folded (heading: string) (content: XmlNode list) =
    details [] (summary [] [ words heading ] :: content)

/// A key for a chart: each entry's shape (a class in the style sheet), paint and name. It wraps on narrow screens.
let key (entries: (string * string * string) list) =
    ul
        [ _class "key" ]
        [ for shape, paint, name in entries ->
              li
                  []
                  [ span [ _class shape; _style $"color:{paint}" ] []
                    words (shortened longestName name) ] ]

/// A table whose first column names the rows.
let figures (headings: string list) (rows: string list list) =
    let cell tag text =
        tag [ words (shortened longestName text) ]

    let row (cells: string list) =
        tr [] (cell (th [ _scope "row" ]) cells.Head :: List.map (cell (td [])) cells.Tail)

    div
        [ _class "scrolls" ]
        [ table
              []
              [ thead [] [ tr [] (List.map (cell (th [ _scope "col" ])) headings) ]
                tbody [] (rows |> List.truncate mostRows |> List.map row) ]
          if rows.Length > mostRows then
              note
                  $"These are the first {Text.whole mostRows} of {Text.whole rows.Length} rows. The JSON result has all." ]

/// As figures, with the headings as the first row.
let table (rows: string list list) = figures rows.Head rows.Tail
