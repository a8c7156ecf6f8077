/// A model's elements, sets and costs in the terms of the data readers.
module internal FairCoverage.DataSpecs

open System
open System.Collections.Generic
open FairCoverage.Data

let private listed (items: 'T list) : IReadOnlyList<'T> = Array.ofList items

let table (folder: string option) (role: string) (table: Table) : Data.TableSource =
    let totals =
        match table.TotalsRow with
        | None -> Data.TotalsRow.Refuse
        | Some FairCoverage.TotalsRow.Skip -> Data.TotalsRow.Skip
        | Some FairCoverage.TotalsRow.Keep -> Data.TotalsRow.Keep

    let missing = table.Missing |> Option.map listed |> Option.toObj

    let reader name openReader : Data.TableSource =
        ReaderTable(name, Func<_> openReader, TotalsRow = totals, Missing = missing)

    match table.Source with
    | FairCoverage.TableSource.Query query -> reader query.Name query.Open
    | FairCoverage.TableSource.Rows(columns, rows) -> reader role (fun () -> RowsReader.create columns rows)
    | FairCoverage.TableSource.File path ->
        FileTable(
            Paths.resolve folder path,
            Sheet = Option.toObj table.Sheet,
            Encoding = Option.toObj table.Encoding,
            Delimiter = Option.toNullable table.Delimiter,
            DecimalMark = Option.toNullable table.DecimalMark,
            HeaderRow = Option.toNullable table.HeaderRow,
            TotalsRow = totals,
            Missing = missing
        )

let private coordinates: Coordinates -> CoordinateColumns =
    function
    | Coordinates.LatLon(lat, lon) -> LatLonColumns(lat, lon)
    | Coordinates.Xy(x, y) -> XyzColumns(x, y)
    | Coordinates.Xyz(x, y, z) -> XyzColumns(x, y, z)

let distance (Reach.Km distance | Reach.Radius distance) = distance

let elements (folder: string option) (rows: Table) (elements: Elements) =
    ElementsSpec(
        table folder "elements" rows,
        Id = Option.toObj elements.Id,
        Color = listed elements.Color,
        ColorCounts = listed elements.ColorCounts,
        Count = Option.toObj elements.Count,
        Weight = Option.toObj elements.Weight,
        SkipMissingColor = elements.SkipMissingColor,
        Coordinates = (elements.Coordinates |> Option.map coordinates |> Option.toObj)
    )

let sets (folder: string option) (sets: Sets) : SetsSpec =
    let table = table folder "sets"

    match sets with
    | Sets.List(column, separator) -> ListSets(column, Option.toObj separator)
    | Sets.Columns columns -> ColumnSets(listed columns)
    | Sets.ColumnRange(first, last) -> ColumnRangeSets(first, last)
    | Sets.Values(groups, ignored) -> ValueSets(listed (List.map listed groups), listed ignored)
    | Sets.Pairs(rows, set, element, None) -> PairSets(table rows, set, element)
    | Sets.Pairs(rows, set, element, Some(column, within)) -> PairSets(table rows, set, element, column, within)
    | Sets.Endpoints(one, other) -> EndpointSets(one, other)
    | Sets.Neighbors(rows, one, other) -> NeighborSets(table rows, one, other)
    | Sets.Radius(rows, id, position, reach) ->
        RadiusSets(table rows, Option.toObj id, coordinates position, distance reach)
    | Sets.Anywhere reach -> AnywhereSets(distance reach)

let costs (folder: string option) (costs: Costs) =
    CostsSpec(table folder "costs" costs.Table, costs.SetColumn, costs.CostColumn)
