/// The mistakes in a model that show without reading its data.
module internal FairCoverage.Checks

open System

let rec private withJoined (section: string, table: Table) =
    [ section, table
      for index, (other, _) in List.indexed (Table.options table).Joins do
          yield! withJoined ($"{section}.join.{index + 1}", other) ]

/// Every table of a model, under its key.
let tables (model: Model) : (string * Table) list =
    [ match model.Elements.Source with
      | Some(ElementSource.Table table) -> "elements", table
      | _ -> ()

      match model.Sets with
      | Some(Sets.Pairs(table = table) | Sets.Neighbors(table = table) | Sets.Radius(table = table) | Sets.Sites(
          table = table) | Sets.Polygons(table = table)) -> "sets", table
      | _ -> ()

      for costs in Option.toList model.Costs do
          "sets.costs", costs.Table

      for table, _ in Option.toList model.Question.Details do
          "sets.details", table ]
    |> List.collect withJoined

let private repeated (fold: string -> string) (names: string list) =
    [ for _, alike in List.groupBy fold names do
          if alike.Length > 1 then
              alike.Head ]

let private connectionFaults (section: string, table: Table) =
    let options = Table.options table

    [ for key, value, decode in
          [ "engine", options.Engine, Decode.engine
            "connection_env", options.ConnectionEnv, Decode.variable ] do
          match value |> Option.map (TomlTree.Value.Text >> decode) with
          | Some(Error message) -> $"{section}.{key}", $"{key} {message}"
          | Some(Ok _) when not (Table.origin table).IsSql ->
              $"{section}.{key}", $"{key} is for a query. Give a query instead of a file, or remove {key}."
          | _ -> ()

      match Table.origin table with
      | TableSource.File path when not (isNull path) && Secrets.isConnectionString path ->
          section + ".file", "file must be a path; for a database, give a query. " + Secrets.advice
      | _ -> () ]

/// What must be mended before a model is written, since it may have been given a connection string.
let ofConnections (model: Model) : ModelError list =
    Locate.errors model (List.collect connectionFaults (tables model))

let private queryFaults (section: string) (query: string) (table: Table) =
    let options = Table.options table

    [ if String.IsNullOrWhiteSpace query then
          section + ".query", "The query is empty. Write one SELECT."

      for key, isGiven in
          [ "sheet", table.Sheet.IsSome
            "layer", options.Layer.IsSome
            "encoding", table.Encoding.IsSome
            "delimiter", table.Delimiter.IsSome
            "decimal", table.DecimalMark.IsSome
            "header_row", table.HeaderRow.IsSome
            "header_rows", options.HeaderRows.IsSome
            "first_row", options.FirstRow.IsSome ] do
          if isGiven then
              $"{section}.{key}", $"{key} is for a file, and this table is a query. Remove it." ]

let private tableFaults (section: string, table: Table) =
    [ if table.HeaderRow |> Option.exists (fun row -> row < 0) then
          section + ".header_row", "header_row must be a line from 1, or 0 for no header."

      for column in repeated id (List.map fst (Table.options table).Where) do
          section + ".where", $"where names the column \"{column}\" twice. Give it one condition."

      yield! connectionFaults (section, table)

      match Table.origin table with
      | TableSource.Sql query -> yield! queryFaults section query table
      | TableSource.File path when String.IsNullOrWhiteSpace path -> section + ".file", "Give the path of the table."
      | TableSource.File path when Secrets.isConnectionString path -> ()
      | TableSource.File path when not (Paths.isWellFormed path) ->
          section + ".file",
          $"The path \"{path}\" has a control code in it. Write it with /, since \\ starts an escape in double quotes."
      | TableSource.Rows(columns, rows) ->
          for column in repeated _.ToUpperInvariant() columns do
              section, $"The table has two columns named \"{column}\". Rename one."

          for row in
              rows
              |> List.tryFindIndex (fun row -> row.Length <> columns.Length)
              |> Option.toList do
              section, $"Row {row + 1} has {rows[row].Length} cells, but the table has {columns.Length} columns."
      | _ -> () ]

let private reachFaults (position: Coordinates option) (reach: Reach) =
    let key =
        match reach with
        | Reach.Km _ -> "km"
        | Reach.Radius _ -> "radius"

    let distance = DataSpecs.distance reach

    [ if not (distance >= 0.0 && Double.IsFinite distance) then
          "sets." + key, key + " must be a finite number that is not negative."

      match position, reach with
      | Some(Coordinates.LatLon _), Reach.Radius _ -> "sets.radius", "With lat and lon, give the reach as km."
      | Some(Coordinates.Xy _ | Coordinates.Xyz _), Reach.Km _ -> "sets.km", "With x and y, give the reach as radius."
      | _ -> () ]

let private setsFaults (model: Model) =
    [ match model.Sets with
      | None -> "sets", "The model has no sets. Add [sets] with a `from` that says where they are."
      | Some(Sets.List(_, Some "")) -> "sets.separator", "The separator must not be empty."
      | Some(Sets.Columns []) -> "sets.columns", "List at least one column."
      | Some(Sets.Values(groups, _)) when groups.IsEmpty || List.exists List.isEmpty groups ->
          "sets.columns", "List at least one column, also in each group of columns."
      | Some(Sets.Pairs(within = Some(_, limit))) when not (limit >= 0.0) -> "sets.within", "within must be 0 or more."
      | Some(Sets.Radius(_, _, position, reach)) -> yield! reachFaults (Some position) reach
      | Some(Sets.Sites(_, _, position, SiteReach.Same reach)) -> yield! reachFaults (Some position) reach
      | Some(Sets.Sites(_, _, position, SiteReach.KmIn _)) -> yield! reachFaults (Some position) (Reach.Km 0.0)
      | Some(Sets.Sites(_, _, position, SiteReach.RadiusIn _)) -> yield! reachFaults (Some position) (Reach.Radius 0.0)
      | Some(Sets.Anywhere(Reach.Km 0.0)) -> "sets.km", "km must be above 0."
      | Some(Sets.Anywhere(Reach.Radius 0.0)) -> "sets.radius", "radius must be above 0."
      | Some(Sets.Anywhere reach) -> yield! reachFaults model.Elements.Coordinates reach
      | Some _ -> () ]

let private elementsFaults (model: Model) =
    [ match model.Elements.Source, model.Sets with
      | None, _ ->
          "elements.file",
          "The model has no elements. Give the path of their table as `file` in [elements], or a `query`."
      | Some(ElementSource.Densities _), Some(Sets.Anywhere _)
      | Some(ElementSource.Table _), _
      | _, None -> ()
      | Some(ElementSource.Densities _), Some _ -> "sets.from", "Densities can be covered only by Sets.anywhere."

      if not (model.Elements.Color.IsEmpty || model.Elements.ColorCounts.IsEmpty) then
          "elements.color_counts", "Give either color or color_counts, not both." ]

/// The readers refuse the like for a table, but never see densities.
let private questionFaults (model: Model) =
    let question = model.Question

    [ match model.Sets with
      | Some(Sets.Columns _ | Sets.ColumnRange _) -> ()
      | _ when question.Yes.IsSome -> "sets.yes", "yes is for sets from columns. Remove it."
      | _ -> ()

      match model.Sets with
      | Some(Sets.List _) -> ()
      | _ when question.SetNames.IsSome -> "sets.names", "names is for sets from a list. Remove it."
      | _ -> ()

      match model.Elements.Source with
      | Some(ElementSource.Densities _) ->
          let keys =
              [ for attribute in question.Attributes do
                    "fairness.by." + attribute.Name
                for query in DataSpecs.queries question do
                    query.Key
                for entry in List.collect Entries.table (Option.toList question.RowsOfDensities) do
                    if entry.Word <> "file" then
                        "elements." + entry.Word
                if question.FetchRows.IsSome then
                    "elements.fetch_rows"
                if question.Holdout.IsSome then
                    "elements.holdout"
                if question.Rest.IsSome then
                    "elements.rest"
                if question.Details.IsSome then
                    "sets.details" ]

          for key in keys do
              key, $"Densities cannot have {key}. Remove it, or give the elements as a table."
      | _ -> () ]

/// What keeps the data from being read at all.
let ofData (model: Model) : ModelError list =
    elementsFaults model
    @ setsFaults model
    @ questionFaults model
    @ List.collect tableFaults (tables model)
    |> Locate.errors model

let missingFiles (model: Model) : ModelError list =
    Locate.errors
        model
        [ for section, table in tables model do
              match Table.origin table with
              | TableSource.File path when
                  Paths.isWellFormed path
                  && not (Secrets.isConnectionString path)
                  && not (Paths.exists (Paths.resolve model.Folder path))
                  ->
                  section + ".file", $"There is no file \"{path}\". Paths start from the folder of the model."
              | _ -> () ]

/// The numbers by color of one table of the model, under their keys.
let private byColor (section: string) (proportions: Proportions) (minCovered: (string * decimal) list) =
    [ match proportions with
      | Proportions.Shares shares -> section + ".proportions", List.map fst shares
      | _ -> ()
      section + ".min_covered", List.map fst minCovered ]

let private ownColors (model: Model) =
    byColor "fairness" model.Fairness.Proportions model.Fairness.MinCovered

let private colorsOf (attribute: Coloring) =
    byColor $"fairness.by.{attribute.Name}" attribute.Proportions attribute.MinCovered

/// What the engine cannot see, since it is given one number a color.
let ofRepeatedColors (model: Model) : ModelError list =
    let fold = EngineSpecs.normalized >> _.ToUpperInvariant()

    Locate.errors
        model
        [ for key, colors in ownColors model @ List.collect colorsOf model.Question.Attributes do
              for color in repeated fold colors do
                  key, $"The color \"{color}\" is given twice. Keep one." ]

let ofSettings (model: Model) : ModelError list =
    Locate.ruleErrors model ((EngineSpecs.options model.Settings).Errors())

/// Data that has every color and set that the rules name.
let private standIn (model: Model) =
    let named (colors: (string * string list) list) =
        match List.collect snd colors with
        | [] -> [ "all" ]
        | names -> List.truncate Data.Limits.Colors names

    let sets =
        [ "any"
          yield! model.Select.Require @ model.Select.Forbid
          for limit in model.Question.Limits do
              match limit.Among with
              | Among.Named names -> yield! names
              | _ -> () ]

    let builder = Engine.InstanceBuilder()
    let colors = named (ownColors model)

    for color in colors do
        builder.Add(color, sets) |> ignore

    for attribute in List.truncate Data.Limits.Colors model.Question.Attributes do
        for color in named (colorsOf attribute) do
            builder.Add(Engine.ElementRow([], Color = colors.Head, Attributes = readOnlyDict [ attribute.Name, color ]))
            |> ignore

    let costs =
        model.Costs |> Option.map (fun _ -> readOnlyDict [ for set in sets -> set, 0m ])

    Data.LoadedData(builder.Build(), Option.toObj costs, [||], [||], null)

/// The engine's checks of the rules, for when the data cannot be had. They run on a stand-in, so that what is left is
/// wrong with any data.
let ofRules (model: Model) : ModelError list =
    let data = standIn model

    let size =
        match model.Select.Size with
        | Some(SetCount.Exactly count) -> Some(SetCount.Exactly(min count 1))
        | Some(SetCount.AtMost count) -> Some(SetCount.AtMost(min count 1))
        | None -> None

    let rules =
        EngineSpecs.rules
            data
            { model with
                Model.Select.Size = size
                Model.Question.Apart = None }

    match EngineSpecs.attempt model (fun () -> Engine.Problem(data.Instance, rules)) with
    | Ok _ -> []
    | Error errors -> errors
