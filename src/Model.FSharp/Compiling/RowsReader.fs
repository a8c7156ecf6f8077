/// Hands a table that is given in code to the same readers as any other.
module internal FairCoverage.RowsReader

open System
open System.Data
open System.Data.Common

let private valueOf (cell: Cell) : obj =
    match cell with
    | Cell.Empty -> DBNull.Value
    | Cell.Text text -> text
    | Cell.Number number -> number
    | Cell.Exact number -> number
    | Cell.Names names -> Array.ofList names

let create (columns: string list) (rows: Cell list list) : DbDataReader =
    let table = new DataTable(Locale = Text.invariant)

    for column in columns do
        table.Columns.Add(column, typeof<obj>) |> ignore

    table.BeginLoadData()

    for row in rows do
        table.Rows.Add(row |> List.map valueOf |> Array.ofList) |> ignore

    table.EndLoadData()
    table.CreateDataReader()
