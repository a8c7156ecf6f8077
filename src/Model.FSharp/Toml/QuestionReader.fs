/// Reads the conditions, attributes and limits of a model file.
module internal FairCoverage.QuestionReader

open FairCoverage.TomlTree

let private range (items: Items) =
    let bound (key: string) =
        match tryItem key items with
        | Some item ->
            Decode.number item.Value
            |> Result.map Some
            |> Result.mapError ((+) $"has an {key} that ")
        | None -> Ok None

    match items.Keys |> Seq.tryFind (fun key -> key <> "at_least" && key <> "at_most") with
    | Some key ->
        Error $"has the unknown key \"{key}\". A range has at_least and at_most; a column with a dot needs quotes."
    | None when items.Count = 0 -> Error "needs at_least, at_most or both."
    | None ->
        bound "at_least"
        |> Result.bind (fun least -> bound "at_most" |> Result.map (fun most -> Condition.Range(least, most)))

let private cellValue (value: Value) =
    match value with
    | Value.Text text -> Ok([ text ], [])
    | Value.Flag flag -> Ok([ (if flag then "true" else "false") ], [])
    | Value.Integer _
    | Value.Fraction _ -> Decode.number value |> Result.map (fun number -> [], [ number ])
    | other -> Decode.expected "text in quotes or a number" other

let condition (value: Value) =
    match value with
    | Value.Table items -> range items
    | Value.Array [] -> Decode.expected "a value, a list of values or a range such as { at_least = 4 }" value
    | Value.Array _ ->
        Decode.listOf cellValue value
        |> Result.map (fun values -> Condition.OneOf(List.collect fst values, List.collect snd values))
    | _ -> cellValue value |> Result.map Condition.OneOf

let where (section: Section) (key: string) =
    section.Optional(key, Decode.filledTable "{ region = \"north\" }" condition)
    |> Option.defaultValue []

let proportions (value: Value) =
    match value with
    | Value.Text _ -> Decode.oneOf [ "equal", Proportions.Equal; "population", Proportions.Population ] value
    | _ -> Decode.byColor value |> Result.map Proportions.Shares

let private attribute (name: string) (section: Section) : Coloring =
    { Name = name
      Color = defaultArg (section.Optional("color", Decode.oneOrMore)) []
      Bins = defaultArg (section.Optional("bins", Decode.filledTable "{ young = 0, older = 55 }" Decode.number)) []
      ColorCounts = defaultArg (section.Optional("color_counts", Decode.listOf Decode.text)) []
      Rest = section.Optional("rest", Decode.text)
      SkipMissing = section.Optional("skip_missing", Decode.flag) = Some true
      Proportions = defaultArg (section.Optional("proportions", proportions)) Proportions.Equal
      MaxRatio = section.Optional("max_ratio", Decode.ratio)
      MinCovered = defaultArg (section.Optional("min_covered", Decode.byColor)) [] }

let attributes (fairness: Section) =
    let by = fairness.Child "by"
    [ for name in by.Keys -> attribute name (by.Child name) ]

let private limit (section: Section) : Limit =
    let scopes = List.filter section.Has [ "sets"; "where"; "each" ]

    if scopes.Length <> 1 then
        section.Fail(defaultArg (List.tryLast scopes) "sets", "A limit needs exactly one of sets, where and each.")

    let among =
        match section.Optional("each", Decode.text), where section "where" with
        | Some column, _ -> Among.Each column
        | None, [] -> Among.Named(defaultArg (section.Optional("sets", Decode.listOf Decode.text)) [])
        | None, conditions -> Among.Where conditions

    { Among = among
      AtLeast = section.Optional("at_least", Decode.integer)
      AtMost = section.Optional("at_most", Decode.integer) }

let limits (select: Section) =
    List.map limit (select.Children "limit")
