/// Text for people: the same under every locale, and safe to print in a terminal.
module internal FairCoverage.Text

open System
open System.Globalization
open System.Text

let invariant = CultureInfo.InvariantCulture

/// True for what a terminal would obey instead of show: control codes, and overrides of the writing direction.
let isControl (c: char) =
    Char.IsControl c
    || (c >= '\u2028' && c <= '\u202E')
    || (c >= '\u2066' && c <= '\u2069')

let escapeCode (c: char) =
    "\\u" + (int c).ToString("X4", invariant)

let printable (text: string) =
    let shown = StringBuilder text.Length

    for c in text do
        (if isControl c then
             shown.Append(escapeCode c)
         else
             shown.Append c)
        |> ignore

    shown.ToString()

let quoted (text: string) = "\"" + text + "\""

let whole (number: int64) = number.ToString("N0", invariant)

let number (value: float) =
    value.ToString((if value <> 0.0 && abs value < 1.0 then "G4" else "#,0.##"), invariant)

let exact (value: decimal) = value.ToString invariant

/// A number of elements, which may have a fraction.
let count (value: decimal) = number (float value)

let shortest (value: float) = value.ToString("R", invariant)

let percent (share: float) = share.ToString("0.0%", invariant)

/// A gap, which must not read as zero unless it is.
let gap (share: float) =
    if share > 0.0 && share < 0.0001 then
        "<0.01%"
    else
        share.ToString("0.00%", invariant)

let ratio (value: float option) =
    match value with
    | Some ratio -> ratio.ToString("0.0000", invariant)
    | None -> "undefined"

let counted (count: int) (noun: string) =
    whole (int64 count) + " " + noun + (if count = 1 then "" else "s")

/// Rows as aligned columns: the first to the left, the others to the right.
let table (rows: string list list) =
    let cells = rows |> List.map (List.map printable >> Array.ofList)
    let widths = Array.zeroCreate<int> cells.Head.Length

    for row in cells do
        for column in 0 .. row.Length - 1 do
            widths[column] <- max widths[column] row[column].Length

    let pad column (cell: string) =
        if column = 0 then
            cell.PadRight widths[0]
        else
            cell.PadLeft widths[column]

    [ for row in cells -> ("  " + String.Join("  ", Array.mapi pad row)).TrimEnd() ]

/// Lines of a label and its text, with the texts aligned.
let labeled (label: string) (text: string) = label.PadRight 13 + printable text

/// Joins blocks of lines, with an empty line between those that have any.
let paragraphs (blocks: string list list) =
    blocks
    |> List.filter (List.isEmpty >> not)
    |> List.map (String.concat "\n")
    |> String.concat "\n\n"
