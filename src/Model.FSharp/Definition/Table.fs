namespace FairCoverage

open System.Data.Common

/// One cell of a table that is given in code.
[<RequireQualifiedAccess>]
type Cell =
    | Empty
    | Text of string
    | Number of float
    | Exact of decimal
    | Names of string list

/// A source of rows, such as a database query. It equals only itself, since functions cannot be compared.
[<ReferenceEquality>]
type Query =
    {
        /// What messages call it.
        Name: string
        /// Starts a new reader, which is disposed after use.
        Open: unit -> DbDataReader
    }

/// Where the rows of a table are.
[<RequireQualifiedAccess>]
type TableSource =
    /// A text table, a workbook, a Parquet file or a folder of part files.
    | File of path: string
    | Query of Query
    | Rows of columns: string list * rows: Cell list list

/// What to do with a row that looks like the total of the others.
[<RequireQualifiedAccess>]
type TotalsRow =
    | Skip
    | Keep

/// A table and how to read it. What is None is detected.
type Table =
    {
        Source: TableSource
        /// The sheet of a workbook.
        Sheet: string option
        /// Such as "utf-8", "utf-16" or "windows-1252".
        Encoding: string option
        /// The character between cells.
        Delimiter: char option
        /// A point or a comma.
        DecimalMark: char option
        /// The line that names the columns, counted from 1.
        HeaderRow: int option
        /// With None, a row of totals is an error.
        TotalsRow: TotalsRow option
        /// The values that mean an empty cell. With None: NA, N/A, NULL and the like.
        Missing: string list option
    }

/// Makes tables.
[<RequireQualifiedAccess>]
module Table =
    let internal ofSource source =
        { Source = source
          Sheet = None
          Encoding = None
          Delimiter = None
          DecimalMark = None
          HeaderRow = None
          TotalsRow = None
          Missing = None }

    /// A text table, a workbook, a Parquet file or a folder of part files.
    let file (path: string) : Table = ofSource (TableSource.File path)

    /// One sheet of a workbook.
    let sheet (path: string) (sheet: string) : Table = { file path with Sheet = Some sheet }

    /// The rows of a DbDataReader, which is opened each time that the model is read.
    let ofReader (name: string) (openReader: unit -> DbDataReader) : Table =
        ofSource (TableSource.Query { Name = name; Open = openReader })

    /// Rows given in code. They are taken as they are: no text means "missing", and no row is a total.
    let ofRows (columns: string list) (rows: Cell list seq) : Table =
        { ofSource (TableSource.Rows(columns, List.ofSeq rows)) with
            TotalsRow = Some TotalsRow.Keep
            Missing = Some [] }
