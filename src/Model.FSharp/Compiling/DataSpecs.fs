/// A model's elements, sets and costs in the terms of the data readers.
module internal FairCoverage.DataSpecs

open System
open System.Collections.Generic
open FairCoverage.Data

let private listed (items: 'T list) : IReadOnlyList<'T> = Array.ofList items

let private condition (condition: Condition) =
    match condition with
    | Condition.OneOf(texts, numbers) -> CellCondition(Texts = listed texts, Numbers = listed numbers)
    | Condition.Range(least, most) -> CellCondition(AtLeast = Option.toNullable least, AtMost = Option.toNullable most)

let private where (conditions: (string * Condition) list) =
    listed [ for column, part in conditions -> ColumnCondition(column, condition part) ]

let private origin (folder: string option) (section: string) (role: string) (rows: Table) : Data.TableSource =
    let options = Table.options rows

    match Table.origin rows with
    | FairCoverage.TableSource.Refined _ -> invalidOp "The origin of a table is never refined."
    | FairCoverage.TableSource.Query query -> ReaderTable(query.Name, Func<_> query.Open)
    | FairCoverage.TableSource.Rows(columns, rows) -> ReaderTable(role, fun () -> RowsReader.create columns rows)
    | FairCoverage.TableSource.Sql query ->
        SqlTable(
            section + ".query",
            query,
            Engine = defaultArg options.Engine SqlTable.Embedded,
            ConnectionEnv = Option.toObj options.ConnectionEnv,
            Folder = Option.toObj folder
        )
    | FairCoverage.TableSource.File path ->
        FileTable(
            Paths.resolve folder path,
            Sheet = Option.toObj rows.Sheet,
            Encoding = Option.toObj rows.Encoding,
            Delimiter = Option.toNullable rows.Delimiter,
            DecimalMark = Option.toNullable rows.DecimalMark,
            HeaderRow = Option.toNullable rows.HeaderRow,
            HeaderRows = Option.toNullable options.HeaderRows,
            FirstRow = Option.toNullable options.FirstRow,
            Layer = Option.toObj options.Layer
        )

/// `section` is the table's place in the model, and `role` what messages call rows that are given in code.
// The linter does not see the recursion through join.
// fsharplint:disable-next-line UnneededRecKeyword
let rec table (folder: string option) (section: string) (role: string) (rows: Table) : Data.TableSource =
    let totals =
        match rows.TotalsRow with
        | None -> Data.TotalsRow.Refuse
        | Some FairCoverage.TotalsRow.Skip -> Data.TotalsRow.Skip
        | Some FairCoverage.TotalsRow.Keep -> Data.TotalsRow.Keep

    let options = Table.options rows
    let source = origin folder section role rows

    let joins =
        options.Joins
        |> List.mapi (fun index -> join folder $"{section}.join.{index + 1}")

    source.WithRowKeys(
        totalsRow = totals,
        missing = (rows.Missing |> Option.map listed |> Option.toObj),
        where = where options.Where,
        joins = listed joins,
        skipUnmatched = options.SkipUnmatched,
        stripPrefix = listed (List.map ColumnPrefix options.StripPrefix),
        skipIncomplete = options.SkipIncomplete
    )

and private join (folder: string option) (section: string) (other: Table, keys: (string * string) list) =
    JoinSpec(table folder section "join" other, listed (List.map JoinKey keys))

let private coordinates: Coordinates -> CoordinateColumns =
    function
    | Coordinates.LatLon(lat, lon) -> LatLonColumns(lat, lon)
    | Coordinates.Xy(x, y) -> XyzColumns(x, y)
    | Coordinates.Xyz(x, y, z) -> XyzColumns(x, y, z)

let distance (Reach.Km distance | Reach.Radius distance) = distance

let private attribute (attribute: Coloring) =
    AttributeSpec(
        attribute.Name,
        Color = listed attribute.Color,
        Bins = listed [ for color, least in attribute.Bins -> Bin(color, least) ],
        ColorCounts = listed attribute.ColorCounts,
        Rest = Option.toObj attribute.Rest,
        SkipMissing = attribute.SkipMissing
    )

let elements (model: Model) (rows: Table) =
    let elements = model.Elements

    let holdout =
        model.Question.Holdout
        |> Option.map (fun share -> HoldoutSpec(share, model.Settings.Seed))

    ElementsSpec(
        table model.Folder "elements" "elements" rows,
        Id = Option.toObj elements.Id,
        FurtherId = listed model.Question.FurtherId,
        MergeRepeatedIds = model.Question.MergeRepeatedIds,
        Color = listed elements.Color,
        ColorCounts = listed elements.ColorCounts,
        Count = Option.toObj elements.Count,
        Weight = Option.toObj elements.Weight,
        Rest = Option.toObj model.Question.Rest,
        Attributes = listed (List.map attribute model.Question.Attributes),
        Holdout = Option.toObj holdout,
        FetchRows = Option.toNullable model.Question.FetchRows,
        SkipMissingColor = elements.SkipMissingColor,
        Coordinates = (elements.Coordinates |> Option.map coordinates |> Option.toObj)
    )

let private kindOfSets (model: Model) (sets: Sets) : SetsSpec =
    let table = table model.Folder "sets" "sets"
    let first (id: string list) = Option.toObj (List.tryHead id)
    let further (id: string list) = listed (List.skip (min 1 id.Length) id)
    let yes = model.Question.Yes |> Option.map condition |> Option.toObj

    match sets with
    | Sets.List(column, separator) ->
        ListSets(column, Option.toObj separator, Names = (model.Question.SetNames |> Option.map listed |> Option.toObj))
    | Sets.Columns columns -> ColumnSets(listed columns, Yes = yes)
    | Sets.ColumnRange(first, last) -> ColumnRangeSets(first, last, Yes = yes)
    | Sets.Values(groups, ignored) -> ValueSets(listed (List.map listed groups), listed ignored)
    | Sets.Pairs(rows, set, element, None) -> PairSets(table rows, set, element)
    | Sets.Pairs(rows, set, element, Some(column, within)) -> PairSets(table rows, set, element, column, within)
    | Sets.Endpoints(one, other) -> EndpointSets(one, other)
    | Sets.Neighbors(rows, one, other) -> NeighborSets(table rows, one, other)
    | Sets.Radius(rows, id, position, reach) ->
        RadiusSets(table rows, Option.toObj id, coordinates position, distance reach)
    | Sets.Sites(rows, id, position, SiteReach.Same reach) ->
        RadiusSets(table rows, first id, coordinates position, distance reach, FurtherId = further id)
    | Sets.Sites(rows, id, position, (SiteReach.KmIn column | SiteReach.RadiusIn column)) ->
        RadiusSets(table rows, first id, coordinates position, 0.0, FurtherId = further id, RadiusColumn = column)
    | Sets.Polygons(rows, id) -> PolygonSets(table rows, first id, FurtherId = further id)
    | Sets.Anywhere reach -> AnywhereSets(distance reach)

/// The rules that pick sets by their details, each under its key.
let queries (question: Question) =
    [ for key, conditions in
          [ "select.require_where", question.RequireWhere
            "select.forbid_where", question.ForbidWhere ] do
          if not conditions.IsEmpty then
              SetQuery(key, Where = where conditions)

      for index, limit in List.indexed question.Limits do
          match limit.Among with
          | Among.Named _ -> ()
          | Among.Where conditions -> SetQuery(Limit.key index, Where = where conditions)
          | Among.Each column -> SetQuery(Limit.key index, Each = column) ]

let sets (model: Model) (sets: Sets) : SetsSpec =
    let details =
        model.Question.Details
        |> Option.map (fun (rows, set) -> DetailsSpec(table model.Folder "sets.details" "details" rows, set))

    (kindOfSets model sets).WithDetails(Option.toObj details, listed (queries model.Question))

let costs (folder: string option) (costs: Costs) =
    CostsSpec(table folder "sets.costs" "costs" costs.Table, costs.SetColumn, costs.CostColumn)
