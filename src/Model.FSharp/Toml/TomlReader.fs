/// Reads the tables of a model file into a model.
module internal FairCoverage.TomlReader

let private column (section: Section) (key: string) (holding: string) =
    section.Required(key, Decode.text, "the column with " + holding)
    |> Option.defaultValue ""

let private optionalText (section: Section) (key: string) = section.Optional(key, Decode.text)

let private names (section: Section) (key: string) =
    section.Optional(key, Decode.listOf Decode.text) |> Option.defaultValue []

/// Unlike List.exists, this asks for every key, which makes them all known.
let private hasAny (section: Section) (keys: string list) =
    keys |> List.map section.Has |> List.contains true

let private ids (section: Section) =
    defaultArg (section.Optional("id", Decode.oneOrMore)) []

let private joinKeys (value: TomlTree.Value) =
    match value with
    | TomlTree.Value.Table _ -> Decode.filledTable "{ mine = \"theirs\" }" Decode.text value
    | _ -> Decode.oneOrMore value |> Result.map (List.map (fun column -> column, column))

/// For the tables whose rows look for a partner in another.
let private withUnmatched (section: Section) (table: Table) =
    match section.Optional("unmatched", Decode.oneOf [ "skip", () ]) with
    | Some() -> Table.skipUnmatched table
    | None -> table

let private source (section: Section) (file: string option) =
    if section.Has "query" then
        if section.Has "file" then
            section.Fail("query", "Give either file or query, not both.")

        TableSource.Sql(defaultArg (optionalText section "query") "")
    else
        TableSource.File(defaultArg file "")

let private withEngine (section: Section) (table: Table) =
    if section.Has "query" then
        table
        |> Option.foldBack Table.withEngine (section.Optional("engine", Decode.engine))
        |> Option.foldBack Table.withConnectionEnv (section.Optional("connection_env", Decode.variable))
    else
        for key in List.filter section.Has [ "engine"; "connection_env" ] do
            section.Fail(key, $"{key} is for a query. Give a query instead of a file, or remove {key}.")

        table

let rec private table (section: Section) (file: string option) =
    let marks = Decode.oneOf [ ".", '.'; ",", ',' ]
    let totals = Decode.oneOf [ "skip", TotalsRow.Skip; "keep", TotalsRow.Keep ]
    let prefixes = Decode.filledTable "{ GEO_ID = \"1400000US\" }" Decode.text

    let join (other: Section) =
        let keys =
            other.Required("on", joinKeys, "a column of both tables, or { mine = \"theirs\" }")

        withUnmatched other (tableOf other "further columns"), defaultArg keys []

    { Source = source section file
      Sheet = optionalText section "sheet"
      Encoding = optionalText section "encoding"
      Delimiter = section.Optional("delimiter", Decode.character)
      DecimalMark = section.Optional("decimal", marks)
      HeaderRow = section.Optional("header_row", Decode.integer)
      TotalsRow = section.Optional("totals_row", totals)
      Missing = section.Optional("missing", Decode.listOf Decode.text) }
    |> Table.withOptions
        { TableOptions.Plain with
            HeaderRows = section.Optional("header_rows", Decode.integer)
            FirstRow = section.Optional("first_row", Decode.integer)
            Layer = optionalText section "layer"
            Where = QuestionReader.where section "where"
            Joins = List.map join (section.Children "join")
            StripPrefix = defaultArg (section.Optional("strip_prefix", prefixes)) []
            SkipIncomplete = section.Optional("skip_incomplete", Decode.flag) = Some true }
    |> withEngine section

and private tableOf (section: Section) (rows: string) =
    if section.Has "query" then
        table section None
    else
        table section (section.Required("file", Decode.text, $"the path of the table of {rows}. Or give a query"))

let private coordinates (section: Section) =
    match hasAny section [ "lat"; "lon" ], hasAny section [ "x"; "y"; "z" ] with
    | false, false -> None
    | true, planar ->
        if planar then
            section.Fail("lat", "Give either lat and lon, or x and y, not both.")

        Some(Coordinates.LatLon(column section "lat" "the latitude", column section "lon" "the longitude"))
    | false, true ->
        let x, y = column section "x" "x", column section "y" "y"

        match optionalText section "z" with
        | Some z -> Some(Coordinates.Xyz(x, y, z))
        | None -> Some(Coordinates.Xy(x, y))

let private elements (section: Section) (id: string option) =
    // A model may leave the file out, for --elements to name. The other keys of a table then still count.
    let file = optionalText section "file"
    let rows = table section file

    { Source =
        if file.IsNone && rows = Table.file "" then
            None
        else
            Some(ElementSource.Table rows)
      Id = id
      Color = section.Optional("color", Decode.oneOrMore) |> Option.defaultValue []
      ColorCounts = names section "color_counts"
      Count = optionalText section "count"
      Weight = optionalText section "weight"
      SkipMissingColor = section.Optional("skip_missing_color", Decode.flag) = Some true
      Coordinates = coordinates section }

let private reach (section: Section) =
    match section.Has "km", section.Has "radius" with
    | both, true ->
        if both then
            section.Fail("radius", "Give either km or radius, not both.")

        Reach.Radius(defaultArg (section.Optional("radius", Decode.number)) 1.0)
    | _, false ->
        let meaning = "how far a site reaches. With x and y, write radius instead"
        Reach.Km(defaultArg (section.Required("km", Decode.number, meaning)) 1.0)

let private siteReach (section: Section) =
    let column (key: string) =
        section.Optional(key, Decode.text >> Result.toOption >> Ok) |> Option.flatten

    match column "km", column "radius" with
    | Some km, _ when not (section.Has "radius") -> SiteReach.KmIn km
    | _, Some radius when not (section.Has "km") -> SiteReach.RadiusIn radius
    | _ -> SiteReach.Same(reach section)

let private ends (section: Section) =
    section.Required("columns", Decode.two, "the two columns with the ends of an edge")
    |> Option.defaultValue ("", "")

let private listSets section =
    Sets.List(column section "column" "the lists of set names", optionalText section "separator")

let private columnSets (section: Section) =
    match section.Has "columns", hasAny section [ "first"; "last" ] with
    | false, true -> Sets.ColumnRange(column section "first" "the first set", column section "last" "the last set")
    | _, both ->
        if both then
            section.Fail("columns", "Give either columns, or first and last, not both.")

        section.Required("columns", Decode.listOf Decode.text, "a list of yes/no columns. Or give first and last")
        |> Option.defaultValue []
        |> Sets.Columns

let private valueSets (section: Section) =
    let groups =
        section.Required("columns", Decode.listOf Decode.oneOrMore, "a list of the columns whose values are the sets")

    Sets.Values(defaultArg groups [], names section "ignore")

let private pairSets (section: Section) =
    let within =
        if hasAny section [ "distance"; "within" ] then
            let limit =
                section.Required("within", Decode.number, "the greatest distance that counts")

            Some(column section "distance" "the distances", defaultArg limit 0.0)
        else
            None

    let set, element =
        column section "set" "set names", column section "element" "element ids"

    Sets.Pairs(withUnmatched section (tableOf section "pairs"), set, element, within)

let private neighborSets section =
    let one, other = ends section
    Sets.Neighbors(withUnmatched section (tableOf section "edges"), one, other)

let private radiusSets (section: Section) =
    let position =
        coordinates section
        |> Option.defaultWith (fun () ->
            section.Fail("lat", "[sets] needs the columns with each site's position: lat and lon, or x and y.")
            Coordinates.LatLon("", ""))

    SiteSets.create (tableOf section "candidate sites") (ids section) position (siteReach section)

let private polygonSets (section: Section) =
    Sets.Polygons(tableOf section "polygons", ids section)

let private sets (section: Section) =
    let kinds =
        [ "list", listSets
          "columns", columnSets
          "values", valueSets
          "pairs", pairSets
          "endpoints", ends >> Sets.Endpoints
          "neighbors", neighborSets
          "radius", radiusSets
          "polygons", polygonSets
          "anywhere", reach >> Sets.Anywhere ]

    let decode = Decode.oneOf kinds

    // A table with nothing but costs and details is a model whose sets are still to come, which compiling reports.
    let read =
        if
            section.Lines
            |> List.forall (fun (key, _) -> key = "sets.costs" || key = "sets.details")
        then
            section.Optional("from", decode)
        else
            section.Required("from", decode, "one of " + String.concat ", " (List.map (fst >> Text.quoted) kinds))

    if read.IsNone then
        for _, kind in kinds do
            section.Allow(kind >> ignore)

    read |> Option.map (fun read -> read section)

let private costs (sets: Section) =
    if sets.Has "costs" then
        let section = sets.Child "costs"

        Some
            { Table = tableOf section "costs"
              SetColumn = column section "set" "set names"
              CostColumn = column section "cost" "the costs" }
    else
        None

let private select (section: Section) =
    let exactly = section.Optional("exactly", Decode.integer)
    let atMost = section.Optional("at_most", Decode.integer)

    if exactly.IsSome && atMost.IsSome then
        section.Fail("at_most", "Give either exactly or at_most, not both.")

    { Size =
        Option.map SetCount.Exactly exactly
        |> Option.orElse (Option.map SetCount.AtMost atMost)
      Budget = section.Optional("budget", Decode.exact)
      Require = names section "require"
      Forbid = names section "forbid" }

/// All but max_ratio, which `read` sets only if it is written.
let private fairness (section: Section) : Fairness =
    { Proportions =
        defaultArg (section.Optional("proportions", QuestionReader.proportions)) Defaults.fairness.Proportions
      MaxRatio = Defaults.fairness.MaxRatio
      MinCovered = defaultArg (section.Optional("min_covered", Decode.byColor)) [] }

let private named (choices: 'T list) =
    Decode.oneOf [ for choice in choices -> choice.ToString(), choice ]

let algorithm (value: TomlTree.Value) = named Algorithm.All value

let variant (value: TomlTree.Value) =
    named [ Variant.FewColors; Variant.AnyColors ] value

let private settings (section: Section) =
    { Algorithm = defaultArg (section.Optional("algorithm", algorithm)) Settings.basic.Algorithm
      Seed = defaultArg (section.Optional("seed", Decode.long)) Settings.basic.Seed
      Effort = defaultArg (section.Optional("effort", Decode.number)) Settings.basic.Effort
      TimeLimit = section.Optional("time_limit", Decode.number)
      Gap = defaultArg (section.Optional("gap", Decode.number)) Settings.basic.Gap
      Threads = section.Optional("threads", Decode.integer)
      Rounds = section.Optional("rounds", Decode.integer)
      Variant = section.Optional("variant", variant) }

let private details (sets: Section) =
    if sets.Has "details" then
        let section = sets.Child "details"
        Some(tableOf section "details", column section "set" "set names")
    else
        None

let private yes (section: Section) (sets: Sets option) =
    match sets with
    | Some(Sets.Columns _ | Sets.ColumnRange _)
    | None -> section.Optional("yes", QuestionReader.condition)
    | Some _ -> None

let private setNames (section: Section) (sets: Sets option) =
    match sets with
    | Some(Sets.List _)
    | None -> section.Optional("names", Decode.listOf Decode.text)
    | Some _ -> None

/// The model, with a default wherever the file is at fault. The faults are left in the sections.
let read (root: Section) : Model =
    let name = optionalText root "name"
    let inElements = root.Child "elements"
    let inSets = root.Child "sets"
    let inObjective = root.Child "objective"
    let inSelect = root.Child "select"
    let inFairness = root.Child "fairness"
    let sets = sets inSets
    let id = ids inElements

    let goals =
        named [ Goal.MostCovered; Goal.FewestSets; Goal.LeastCost; Goal.WorstOff ]

    let model =
        { Model.Empty with
            Name = name
            Elements = elements inElements (List.tryHead id)
            Sets = sets
            Costs = costs inSets
            Select = select inSelect
            Fairness = fairness inFairness
            Settings = settings (root.Child "solver")
            Question =
                { FurtherId = List.skip (min 1 id.Length) id
                  MergeRepeatedIds = inElements.Optional("repeated_ids", Decode.oneOf [ "merge", () ]).IsSome
                  SetNames = setNames inSets sets
                  Rest = optionalText inElements "rest"
                  Holdout = inElements.Optional("holdout", Decode.number)
                  FetchRows = inElements.Optional("fetch_rows", Decode.long)
                  RowsOfDensities = None
                  Yes = yes inSets sets
                  Details = details inSets
                  Aim =
                    { Goal = defaultArg (inObjective.Optional("goal", goals)) Goal.MostCovered
                      WritesDefaultRatio = false }
                  Cover = inObjective.Optional("cover", Decode.exact)
                  Depth = defaultArg (inObjective.Optional("depth", Decode.integer)) 1
                  RequireWhere = QuestionReader.where inSelect "require_where"
                  ForbidWhere = QuestionReader.where inSelect "forbid_where"
                  Apart = inSelect.Optional("apart", Decode.number)
                  Limits = QuestionReader.limits inSelect
                  Attributes = QuestionReader.attributes inFairness } }

    Option.foldBack Ratios.withOwn (inFairness.Optional("max_ratio", Decode.ratio)) model
