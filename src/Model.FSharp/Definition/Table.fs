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

/// The ways to read a table that Table has no field for. They are set by functions such as Table.where.
[<RequireQualifiedAccess>]
type TableOptions =
    internal
        { Where: (string * Condition) list }

    static member internal Plain: TableOptions = { Where = [] }

/// Where the rows of a table are.
[<RequireQualifiedAccess>]
type TableSource =
    /// A text table, a workbook, a Parquet file or a folder of part files.
    | File of path: string
    | Query of Query
    | Rows of columns: string list * rows: Cell list list
    /// Another source, read with options.
    | Refined of source: TableSource * options: TableOptions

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

    let rec private unwrapped (source: TableSource) =
        match source with
        | TableSource.Refined(inner, options) -> fst (unwrapped inner), options
        | plain -> plain, TableOptions.Plain

    /// Where the rows are, which is never a refined source.
    let internal origin (table: Table) = fst (unwrapped table.Source)

    let internal options (table: Table) = snd (unwrapped table.Source)

    /// A table with no options has a plain source, so that equal tables are written in one way.
    let internal withOptions (options: TableOptions) (table: Table) =
        if options = TableOptions.Plain then
            { table with Source = origin table }
        else
            { table with
                Source = TableSource.Refined(origin table, options) }

    /// Other rows, read in the same way.
    let internal withOrigin (source: TableSource) (table: Table) =
        withOptions (options table) { table with Source = source }

    /// Reads only the rows that meet all these conditions, each on a column. They add to any earlier ones.
    let where (conditions: (string * Condition) list) (table: Table) : Table =
        withOptions { TableOptions.Where = (options table).Where @ conditions } table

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
