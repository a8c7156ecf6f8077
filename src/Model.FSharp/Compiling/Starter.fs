/// A commented starter model for a table.
module internal FairCoverage.Starter

open System
open System.IO
open System.Threading

let private coordinates (columns: Data.CoordinateColumns) =
    match columns with
    | :? Data.LatLonColumns as globe -> Some(Coordinates.LatLon(globe.Lat, globe.Lon))
    | :? Data.XyzColumns as flat when isNull flat.Z -> Some(Coordinates.Xy(flat.X, flat.Y))
    | :? Data.XyzColumns as space -> Some(Coordinates.Xyz(space.X, space.Y, space.Z))
    | _ -> None

/// The suggested way to read the table, under the path that the model is to have for it.
let private table (path: string) (source: Data.TableSource) =
    let file = source :?> Data.FileTable

    { Source = TableSource.File path
      Sheet = Option.ofObj file.Sheet
      Encoding = Option.ofObj file.Encoding
      Delimiter = Option.ofNullable file.Delimiter
      DecimalMark = Option.ofNullable file.DecimalMark
      HeaderRow = Option.ofNullable file.HeaderRow
      TotalsRow =
        match file.TotalsRow with
        | Data.TotalsRow.Skip -> Some TotalsRow.Skip
        | Data.TotalsRow.Keep -> Some TotalsRow.Keep
        | _ -> None
      Missing = Option.ofObj file.Missing |> Option.map List.ofSeq }
    |> Table.withOptions
        { TableOptions.Plain with
            HeaderRows = Option.ofNullable file.HeaderRows
            FirstRow = Option.ofNullable file.FirstRow
            Layer = Option.ofObj file.Layer
            SkipIncomplete = file.SkipIncomplete }

let private yes (spec: Data.SetsSpec) =
    let condition =
        match spec with
        | :? Data.ColumnSets as columns -> Option.ofObj columns.Yes
        | :? Data.ColumnRangeSets as range -> Option.ofObj range.Yes
        | _ -> None

    condition
    |> Option.map (fun yes ->
        if yes.AtLeast.HasValue || yes.AtMost.HasValue then
            Condition.Range(Option.ofNullable yes.AtLeast, Option.ofNullable yes.AtMost)
        else
            Condition.OneOf(List.ofSeq yes.Texts, List.ofSeq yes.Numbers))

let private sets (path: string) (suggestion: Data.Suggestion) =
    let reach =
        if suggestion.Elements.Coordinates :? Data.LatLonColumns then
            Reach.Km
        else
            Reach.Radius

    match suggestion.Sets with
    | :? Data.ListSets as list -> Sets.List(list.Column, Option.ofObj list.Separator)
    | :? Data.ColumnSets as columns -> Sets.Columns(List.ofSeq columns.Columns)
    | :? Data.ColumnRangeSets as range -> Sets.ColumnRange(range.First, range.Last)
    | :? Data.ValueSets as values ->
        Sets.Values([ for group in values.Columns -> List.ofSeq group ], List.ofSeq values.Ignore)
    | :? Data.EndpointSets as ends -> Sets.Endpoints(ends.From, ends.To)
    | :? Data.RadiusSets as sites ->
        Sets.Radius(
            table path sites.Table,
            Option.ofObj sites.Id,
            (coordinates sites.Coordinates).Value,
            reach sites.Radius
        )
    | :? Data.AnywhereSets as balls -> Sets.Anywhere(reach balls.Radius)
    | :? Data.PairSets as pairs ->
        let within =
            Option.ofObj pairs.Distance
            |> Option.map (fun column -> column, pairs.Within.Value)

        Sets.Pairs(table path pairs.Table, pairs.Set, pairs.Element, within)
    | _ -> invalidOp "A starter model takes its sets from the one table that it was given."

let private model (path: string) (suggestion: Data.Suggestion) =
    let elements = suggestion.Elements

    { Model.Empty with
        Name = Some(Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator path))
        Elements =
            { Source = Some(ElementSource.Table(table path elements.Table))
              Id = Option.ofObj elements.Id
              Color = List.ofSeq elements.Color
              ColorCounts = List.ofSeq elements.ColorCounts
              Count = Option.ofObj elements.Count
              Weight = Option.ofObj elements.Weight
              SkipMissingColor = elements.SkipMissingColor
              Coordinates = coordinates elements.Coordinates }
        Sets = Some(sets path suggestion)
        Model.Question.Yes = yes suggestion.Sets
        Model.Question.MergeRepeatedIds = elements.MergeRepeatedIds
        Model.Select.Size = Some(SetCount.Exactly suggestion.Exactly)
        Model.Fairness.Proportions = Proportions.Population
        Model.Fairness.MaxRatio = suggestion.MaxRatio }

let private explanations =
    [ "format", "A starter model. Change it to fit, then run: faircov solve THIS_FILE --report report.html"
      "elements.file", "The table of the elements. A relative path starts from the folder of this file."
      "select.exactly", "at_most, instead of exactly, allows fewer sets."
      "fairness.proportions", "Each color's share of those covered: \"equal\", \"population\" or { a = 0.6, b = 0.4 }."
      "fairness.max_ratio", "How far the shares may stray. `faircov frontier` shows what each ratio costs." ]

/// The text of the model, which names the table by `writtenPath`, and warnings of what is only a guess.
let suggest (cancellation: CancellationToken) (writtenPath: string) (data: Table) =
    try
        let suggestion =
            Data.DataLoader.Suggest(DataSpecs.table None "elements" "elements" data, cancellation)

        let entries = (model writtenPath suggestion).Entries

        // A note on a key that the model lacks goes above the first key of that table.
        let home (key: string) =
            let table = key.Split('.')[0] + "."

            entries
            |> List.tryFind (fun entry -> entry.Path = key)
            |> Option.orElse (entries |> List.tryFind _.Path.StartsWith(table, StringComparison.Ordinal))
            |> Option.defaultValue entries.Head

        let notes = explanations @ [ for note in suggestion.Notes -> note.Key, note.Text ]

        let comments path =
            [ for key, text in notes do
                  if (home key).Path = path then
                      text ]

        Ok(
            Entries.render comments entries,
            [ for doubt in suggestion.Doubts -> doubt.Text ]
            @ List.ofSeq suggestion.Warnings
        )
    with :? Data.InputException as failure ->
        Error [ for fault in failure.Errors -> Locate.inputError Model.Empty fault ]
