/// The parts of a model as the keys and values of a model file. Defaults are left out.
module internal FairCoverage.Entries

open FairCoverage.TomlText

/// A key and its value in TOML.
type Entry =
    {
        /// The dotted key of its table; empty at the top of the file.
        Section: string
        /// The line that opens that table.
        Heading: string
        Word: string
        /// None for data that lives in code.
        Value: string option
    }

    /// The dotted key.
    member this.Path =
        if this.Section = "" then
            this.Word
        else
            this.Section + "." + this.Word

/// The newest format of model files and results.
[<Literal>]
let Format = 1

let private atTop word value =
    [ { Section = ""
        Heading = ""
        Word = word
        Value = value } ]

let private entry path value = atTop path (Some value)

let private inCode path = atTop path None

let private optional path write value =
    match value with
    | Some value -> entry path (write value)
    | None -> []

let private nonEmpty path write items =
    if List.isEmpty items then [] else entry path (write items)

let private unlessDefault isDefault path value =
    if isDefault then [] else entry path value

/// The keys as one inline table; None if some of the data lives in code.
let private inlined (entries: Entry list) =
    if entries |> List.forall _.Value.IsSome then
        Some(inlineTable [ for entry in entries -> entry.Word, entry.Value.Value ])
    else
        None

let private textsByColumn (pairs: (string * string) list) =
    inlineTable [ for column, value in pairs -> column, text value ]

let private joinKeys (keys: (string * string) list) =
    match keys with
    | [ mine, theirs ] when mine = theirs -> text mine
    | _ -> textsByColumn keys

let rec table (rows: Table) =
    let options = Table.options rows

    let joins =
        [ for other, keys in options.Joins -> inlined (table other @ entry "on" (joinKeys keys)) ]

    let reading =
        optional "engine" text options.Engine
        @ optional "connection_env" text options.ConnectionEnv
        @ optional "sheet" text rows.Sheet
        @ optional "layer" text options.Layer
        @ optional "encoding" text rows.Encoding
        @ optional "delimiter" (string >> text) rows.Delimiter
        @ optional "decimal" (string >> text) rows.DecimalMark
        @ optional "header_row" integer rows.HeaderRow
        @ optional "header_rows" integer options.HeaderRows
        @ optional "first_row" integer options.FirstRow
        @ optional "totals_row" (fun row -> text (if row = TotalsRow.Skip then "skip" else "keep")) rows.TotalsRow
        @ optional "missing" (listOf text) rows.Missing
        @ nonEmpty "strip_prefix" textsByColumn options.StripPrefix
        @ (if List.contains None joins then
               inCode "join"
           else
               nonEmpty "join" (listOf Option.get) joins)
        @ nonEmpty "where" where options.Where
        @ unlessDefault (not options.SkipIncomplete) "skip_incomplete" "true"
        @ unlessDefault (not options.SkipUnmatched) "unmatched" (text "skip")

    match Table.origin rows with
    | TableSource.File path -> entry "file" (text path) @ reading
    | TableSource.Sql query -> entry "query" (lines query) @ reading
    | _ -> inCode "file"

let private coordinates =
    function
    | Coordinates.LatLon(lat, lon) -> entry "lat" (text lat) @ entry "lon" (text lon)
    | Coordinates.Xy(x, y) -> entry "x" (text x) @ entry "y" (text y)
    | Coordinates.Xyz(x, y, z) -> entry "x" (text x) @ entry "y" (text y) @ entry "z" (text z)

let private reach =
    function
    | Reach.Km km -> entry "km" (Text.shortest km)
    | Reach.Radius radius -> entry "radius" (Text.shortest radius)

let private siteReach =
    function
    | SiteReach.Same same -> reach same
    | SiteReach.KmIn column -> entry "km" (text column)
    | SiteReach.RadiusIn column -> entry "radius" (text column)

let private headed (heading: string) (section: string) (entries: Entry list) =
    [ for entry in entries ->
          { entry with
              Section = section
              Heading = heading } ]

let private under (section: string) = headed $"[{section}]" section

let head (name: string option) =
    entry "format" (integer Format) @ optional "name" text name

let elements (question: Question) (elements: Elements) =
    let source =
        match elements.Source with
        | Some(ElementSource.Table rows) -> table rows
        | Some(ElementSource.Densities _) -> inCode "file"
        | None -> []

    source
    @ optional "fetch_rows" (fun (rows: int64) -> rows.ToString Text.invariant) question.FetchRows
    @ optional "id" (fun first -> oneOrMore (first :: question.FurtherId)) elements.Id
    @ unlessDefault (not question.MergeRepeatedIds) "repeated_ids" (text "merge")
    @ nonEmpty "color" oneOrMore elements.Color
    @ nonEmpty "color_counts" (listOf text) elements.ColorCounts
    @ optional "count" text elements.Count
    @ optional "rest" text question.Rest
    @ optional "weight" text elements.Weight
    @ unlessDefault (not elements.SkipMissingColor) "skip_missing_color" "true"
    @ List.collect coordinates (Option.toList elements.Coordinates)
    @ optional "holdout" Text.shortest question.Holdout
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
    | Sets.Sites(rows, id, position, distance) ->
        from "radius"
        @ table rows
        @ nonEmpty "id" oneOrMore id
        @ coordinates position
        @ siteReach distance
    | Sets.Polygons(rows, id) -> from "polygons" @ table rows @ nonEmpty "id" oneOrMore id
    | Sets.Anywhere distance -> from "anywhere" @ reach distance
    |> under "sets"

/// A table of its own inside [sets], with the keys that name its columns.
let private inner (word: string) (rows: Table) (columns: (string * string) list) =
    let entries =
        table rows @ List.collect (fun (key, column) -> entry key (text column)) columns

    atTop word (inlined entries)

let aboutSets (question: Question) (costs: Costs option) =
    [ yield! optional "yes" condition question.Yes
      yield! optional "names" (listOf text) question.SetNames
      for costs in Option.toList costs do
          yield! inner "costs" costs.Table [ "set", costs.SetColumn; "cost", costs.CostColumn ]
      for rows, set in Option.toList question.Details do
          yield! inner "details" rows [ "set", set ] ]
    |> under "sets"

let objective (question: Question) =
    unlessDefault (question.Aim.Goal = Goal.MostCovered) "goal" (text (string question.Aim.Goal))
    @ optional "cover" exact question.Cover
    @ unlessDefault (question.Depth = 1) "depth" (integer question.Depth)
    |> under "objective"

let select (question: Question) (select: Select) =
    let size =
        match select.Size with
        | Some(SetCount.Exactly count) -> entry "exactly" (integer count)
        | Some(SetCount.AtMost count) -> entry "at_most" (integer count)
        | None -> []

    size
    @ optional "budget" exact select.Budget
    @ nonEmpty "require" (listOf text) select.Require
    @ nonEmpty "forbid" (listOf text) select.Forbid
    @ nonEmpty "require_where" where question.RequireWhere
    @ nonEmpty "forbid_where" where question.ForbidWhere
    @ optional "apart" Text.shortest question.Apart
    |> under "select"

let limit (index: int) (limit: Limit) =
    let among =
        match limit.Among with
        | Among.Named names -> entry "sets" (listOf text names)
        | Among.Where conditions -> entry "where" (where conditions)
        | Among.Each column -> entry "each" (text column)

    among
    @ optional "at_least" integer limit.AtLeast
    @ optional "at_most" integer limit.AtMost
    |> headed "[[select.limit]]" (Limit.key index)

/// Unlike other defaults these are written out where they apply, since a reader should see what fair means.
let fairness (hasOwnColors: bool) (maxRatio: decimal option) (fairness: Fairness) =
    let isIdle = not hasOwnColors && fairness.Proportions = Proportions.Equal

    unlessDefault isIdle "proportions" (proportions fairness.Proportions)
    @ optional "max_ratio" ratio maxRatio
    @ nonEmpty "min_covered" byColor fairness.MinCovered
    |> under "fairness"

let attribute (attribute: Coloring) =
    nonEmpty "color" oneOrMore attribute.Color
    @ nonEmpty "bins" inlineTable [ for color, least in attribute.Bins -> color, Text.shortest least ]
    @ nonEmpty "color_counts" (listOf text) attribute.ColorCounts
    @ optional "rest" text attribute.Rest
    @ unlessDefault (not attribute.SkipMissing) "skip_missing" "true"
    @ entry "proportions" (proportions attribute.Proportions)
    @ optional "max_ratio" ratio attribute.MaxRatio
    @ nonEmpty "min_covered" byColor attribute.MinCovered
    |> headed $"[fairness.by.{key attribute.Name}]" $"fairness.by.{attribute.Name}"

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
    Text.paragraphs
        [ for section, entries in List.groupBy (fun (entry: Entry) -> entry.Section) entries ->
              [ if section <> "" then
                    entries.Head.Heading

                for entry in entries do
                    for comment in comments entry.Path do
                        "# " + Text.printable comment

                    match entry.Value with
                    | Some value -> entry.Word + " = " + value
                    | None -> "# The data is given in code." ] ]
    + "\n"
