/// The parts of a model as the keys and values of a model file. Defaults are left out.
module internal FairCoverage.Entries

open System

/// A dotted key and its value in TOML. The value is None for data that lives in code.
type Entry = { Path: string; Value: string option }

/// The newest format of model files and results.
[<Literal>]
let Format = 1

let private text (value: string) =
    let escape (c: char) =
        match c with
        | '"' -> "\\\""
        | '\\' -> "\\\\"
        | '\t' -> "\\t"
        | c when Text.isControl c -> Text.escapeCode c
        | c -> string c

    Text.quoted (String.collect escape value)

let private key (name: string) =
    if
        name <> ""
        && String.forall (fun c -> Char.IsAsciiLetterOrDigit c || c = '_') name
    then
        name
    else
        text name

let private integer (value: int) = value.ToString Text.invariant

/// TOML's integers end at 64 bits, so a larger whole number is written with an exponent.
let private exact (value: decimal) =
    if value.Scale = 0uy && abs value > 9e18m then
        Text.exact value + "e0"
    else
        Text.exact value

let private listOf write items =
    "[" + String.concat ", " (List.map write items) + "]"

let private oneOrMore =
    function
    | [ one ] -> text one
    | several -> listOf text several

let private inlineTable (pairs: (string * string) list) =
    "{ "
    + String.concat ", " [ for name, value in pairs -> key name + " = " + value ]
    + " }"

let private byColor numbers =
    inlineTable [ for color, number in numbers -> color, exact number ]

let private entry path value = [ { Path = path; Value = Some value } ]

let private inCode path = [ { Path = path; Value = None } ]

let private optional path write value =
    match value with
    | Some value -> entry path (write value)
    | None -> []

let private nonEmpty path write items =
    if List.isEmpty items then [] else entry path (write items)

let private unlessDefault isDefault path value =
    if isDefault then [] else entry path value

let private table (table: Table) =
    match table.Source with
    | TableSource.File path ->
        entry "file" (text path)
        @ optional "sheet" text table.Sheet
        @ optional "encoding" text table.Encoding
        @ optional "delimiter" (string >> text) table.Delimiter
        @ optional "decimal" (string >> text) table.DecimalMark
        @ optional "header_row" integer table.HeaderRow
        @ optional "totals_row" (fun row -> text (if row = TotalsRow.Skip then "skip" else "keep")) table.TotalsRow
        @ optional "missing" (listOf text) table.Missing
    | TableSource.Query _
    | TableSource.Rows _ -> inCode "file"

let private coordinates =
    function
    | Coordinates.LatLon(lat, lon) -> entry "lat" (text lat) @ entry "lon" (text lon)
    | Coordinates.Xy(x, y) -> entry "x" (text x) @ entry "y" (text y)
    | Coordinates.Xyz(x, y, z) -> entry "x" (text x) @ entry "y" (text y) @ entry "z" (text z)

let private reach =
    function
    | Reach.Km km -> entry "km" (Text.shortest km)
    | Reach.Radius radius -> entry "radius" (Text.shortest radius)

let private under (section: string) (entries: Entry list) =
    [ for entry in entries ->
          { entry with
              Path = section + "." + entry.Path } ]

let head (name: string option) =
    entry "format" (integer Format) @ optional "name" text name

let elements (elements: Elements) =
    let source =
        match elements.Source with
        | Some(ElementSource.Table rows) -> table rows
        | Some(ElementSource.Densities _) -> inCode "file"
        | None -> []

    source
    @ optional "id" text elements.Id
    @ nonEmpty "color" oneOrMore elements.Color
    @ nonEmpty "color_counts" (listOf text) elements.ColorCounts
    @ optional "count" text elements.Count
    @ optional "weight" text elements.Weight
    @ unlessDefault (not elements.SkipMissingColor) "skip_missing_color" "true"
    @ List.collect coordinates (Option.toList elements.Coordinates)
    |> under "elements"

let sets (sets: Sets) =
    let from kind = entry "from" (text kind)
    let columns names = entry "columns" (listOf text names)

    match sets with
    | Sets.List(column, separator) -> from "list" @ entry "column" (text column) @ optional "separator" text separator
    | Sets.Columns names -> from "columns" @ columns names
    | Sets.ColumnRange(first, last) -> from "columns" @ entry "first" (text first) @ entry "last" (text last)
    | Sets.Values(groups, ignored) ->
        from "values"
        @ entry "columns" (listOf oneOrMore groups)
        @ nonEmpty "ignore" (listOf text) ignored
    | Sets.Pairs(rows, set, element, within) ->
        from "pairs"
        @ table rows
        @ entry "set" (text set)
        @ entry "element" (text element)
        @ optional "distance" (fst >> text) within
        @ optional "within" (snd >> Text.shortest) within
    | Sets.Endpoints(one, other) -> from "endpoints" @ columns [ one; other ]
    | Sets.Neighbors(rows, one, other) -> from "neighbors" @ table rows @ columns [ one; other ]
    | Sets.Radius(rows, id, position, distance) ->
        from "radius"
        @ table rows
        @ optional "id" text id
        @ coordinates position
        @ reach distance
    | Sets.Anywhere distance -> from "anywhere" @ reach distance
    |> under "sets"

let costs (costs: Costs) =
    let entries =
        table costs.Table
        @ entry "set" (text costs.SetColumn)
        @ entry "cost" (text costs.CostColumn)

    if entries |> List.forall _.Value.IsSome then
        entry "sets.costs" (inlineTable [ for entry in entries -> entry.Path, entry.Value.Value ])
    else
        inCode "sets.costs"

let select (select: Select) =
    let size =
        match select.Size with
        | Some(SetCount.Exactly count) -> entry "exactly" (integer count)
        | Some(SetCount.AtMost count) -> entry "at_most" (integer count)
        | None -> []

    size
    @ optional "budget" exact select.Budget
    @ nonEmpty "require" (listOf text) select.Require
    @ nonEmpty "forbid" (listOf text) select.Forbid
    |> under "select"

/// Unlike other defaults these are written out, since a reader of the model should see what fair means.
let fairness (fairness: Fairness) =
    let proportions =
        match fairness.Proportions with
        | Proportions.Equal -> text "equal"
        | Proportions.Population -> text "population"
        | Proportions.Shares shares -> byColor shares

    entry "proportions" proportions
    @ entry "max_ratio" (exact fairness.MaxRatio)
    @ nonEmpty "min_covered" byColor fairness.MinCovered
    |> under "fairness"

let settings (settings: Settings) =
    let basic = Settings.basic

    unlessDefault (settings.Algorithm = basic.Algorithm) "algorithm" (text (string settings.Algorithm))
    @ optional "variant" (string >> text) settings.Variant
    @ unlessDefault (settings.Seed = basic.Seed) "seed" (settings.Seed.ToString Text.invariant)
    @ unlessDefault (settings.Effort = basic.Effort) "effort" (Text.shortest settings.Effort)
    @ optional "time_limit" Text.shortest settings.TimeLimit
    @ unlessDefault (settings.Gap = basic.Gap) "gap" (Text.shortest settings.Gap)
    @ optional "threads" integer settings.Threads
    @ optional "rounds" integer settings.Rounds
    |> under "solver"

/// The text of a model file, with the comments that `comments` gives above each key.
let render (comments: string -> string list) (entries: Entry list) =
    let split (entry: Entry) =
        match entry.Path.Split('.', 2) with
        | [| section; name |] -> section, name
        | _ -> "", entry.Path

    Text.paragraphs
        [ for section, entries in List.groupBy (split >> fst) entries ->
              [ if section <> "" then
                    "[" + section + "]"

                for entry in entries do
                    for comment in comments entry.Path do
                        "# " + Text.printable comment

                    match entry.Value with
                    | Some value -> snd (split entry) + " = " + value
                    | None -> "# The data is given in code." ] ]
    + "\n"
