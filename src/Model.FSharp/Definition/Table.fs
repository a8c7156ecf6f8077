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

/// What to do with a row that looks like the total of the others.
[<RequireQualifiedAccess>]
type TotalsRow =
    | Skip
    | Keep

/// The ways to read a table that Table has no field for. They are set by functions such as Table.where.
[<RequireQualifiedAccess>]
type TableOptions =
    internal
        {
            HeaderRows: int option
            FirstRow: int option
            Layer: string option
            Where: (string * Condition) list
            /// Each table, with the pairs of my column and its own that must agree.
            Joins: (Table * (string * string) list) list
            SkipUnmatched: bool
            StripPrefix: (string * string) list
            SkipIncomplete: bool
            /// None for the embedded one.
            Engine: string option
            ConnectionEnv: string option
        }

    static member internal Plain: TableOptions =
        { HeaderRows = None
          FirstRow = None
          Layer = None
          Where = []
          Joins = []
          SkipUnmatched = false
          StripPrefix = []
          SkipIncomplete = false
          Engine = None
          ConnectionEnv = None }

/// Where the rows of a table are.
and [<RequireQualifiedAccess>] TableSource =
    /// A text table, a workbook, a Parquet file, a layer, JSON Lines or a folder of part files.
    | File of path: string
    | Query of Query
    | Rows of columns: string list * rows: Cell list list
    /// Another source, read with options.
    | Refined of source: TableSource * options: TableOptions
    /// One SELECT in a SQL engine, which is DuckDB unless the options name another.
    | Sql of query: string

/// A table and how to read it. What is None is detected.
and Table =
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
        /// The line that names the columns, counted from 1; 0 for none.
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

    /// The rows of a file instead, read in the same way. An engine belongs to its query, and goes with it.
    let internal withFile (path: string) (table: Table) =
        withOptions
            { options table with
                Engine = None
                ConnectionEnv = None }
            { table with
                Source = TableSource.File path }

    /// Reads only the rows that meet all these conditions, each on a column. They add to any earlier ones.
    let where (conditions: (string * Condition) list) (table: Table) : Table =
        withOptions
            { options table with
                Where = (options table).Where @ conditions }
            table

    /// The line that names the columns, counted from 1. With 0 there is none, and the columns are "#1", "#2" and so on.
    let withHeaderRow (line: int) (table: Table) : Table = { table with HeaderRow = Some line }

    /// With 2, two lines name the columns together, as "upper / lower".
    let withHeaderRows (count: int) (table: Table) : Table =
        withOptions
            { options table with
                HeaderRows = Some count }
            table

    /// The line on which the data starts.
    let withFirstRow (line: int) (table: Table) : Table =
        withOptions
            { options table with
                FirstRow = Some line }
            table

    /// The layer of a GeoPackage, or the shapefile in a zip archive.
    let withLayer (layer: string) (table: Table) : Table =
        withOptions
            { options table with
                Layer = Some layer }
            table

    /// Adds the columns of another table, from its one row that agrees on each pair of my column and its own.
    let joinOn (keys: (string * string) list) (other: Table) (table: Table) : Table =
        withOptions
            { options table with
                Joins = (options table).Joins @ [ other, keys ] }
            table

    /// Adds the columns of another table, from its one row that agrees on a column of both.
    let join (column: string) (other: Table) (table: Table) : Table = joinOn [ column, column ] other table

    /// For a table that is joined, or that has pairs or edges: leaves out the rows that find no partner.
    let skipUnmatched (table: Table) : Table =
        withOptions
            { options table with
                SkipUnmatched = true }
            table

    /// Drops a start from the cells of a column.
    let stripPrefix (column: string) (prefix: string) (table: Table) : Table =
        let others = (options table).StripPrefix |> List.filter (fst >> (<>) column)

        withOptions
            { options table with
                StripPrefix = others @ [ column, prefix ] }
            table

    /// Leaves out rows with no count, weight or position, which are otherwise an error.
    let skipIncomplete (table: Table) : Table =
        withOptions
            { options table with
                SkipIncomplete = true }
            table

    /// The engine that runs a query: "duckdb", which is the default, "postgresql" or "clickhouse".
    let withEngine (engine: string) (table: Table) : Table =
        let name = (Secrets.nameOrEmpty engine).ToLowerInvariant()

        withOptions
            { options table with
                Engine = Some name |> Option.filter ((<>) Data.SqlTable.Embedded) }
            table

    /// The name of the environment variable that holds the connection string of a query's engine.
    let withConnectionEnv (variable: string) (table: Table) : Table =
        withOptions
            { options table with
                ConnectionEnv = Some(Secrets.nameOrEmpty variable) }
            table

    /// A table that replaces another keeps the options on the rows that it has none of its own for. Those on the
    /// layout and the engine belong to a file or query, and stay only if they were set before any was named.
    let internal inheriting (earlier: Table) (table: Table) =
        let before = options earlier
        let own = options table

        let orEarlier (items: 'T list) (earlierItems: 'T list) =
            if items.IsEmpty then earlierItems else items

        let ofLayout (value: 'T option) (earlierValue: 'T option) =
            if origin earlier = TableSource.File "" then
                Option.orElse earlierValue value
            else
                value

        { table with
            HeaderRow = ofLayout table.HeaderRow earlier.HeaderRow }
        |> withOptions
            { own with
                HeaderRows = ofLayout own.HeaderRows before.HeaderRows
                FirstRow = ofLayout own.FirstRow before.FirstRow
                Layer = ofLayout own.Layer before.Layer
                Engine = ofLayout own.Engine before.Engine
                ConnectionEnv = ofLayout own.ConnectionEnv before.ConnectionEnv
                Where = orEarlier own.Where before.Where
                Joins = orEarlier own.Joins before.Joins
                StripPrefix = orEarlier own.StripPrefix before.StripPrefix
                SkipIncomplete = own.SkipIncomplete || before.SkipIncomplete }

    /// A text table, a workbook, a Parquet file, a layer, JSON Lines or a folder of part files.
    let file (path: string) : Table = ofSource (TableSource.File path)

    /// One sheet of a workbook.
    let sheet (path: string) (sheet: string) : Table = { file path with Sheet = Some sheet }

    /// One SELECT in the embedded DuckDB. The paths in it start from the model's folder.
    let duckDb (query: string) : Table = ofSource (TableSource.Sql query)

    /// One SELECT in PostgreSQL, after the name of the environment variable that holds the connection string.
    let postgreSql (connectionEnv: string) (query: string) : Table =
        duckDb query |> withEngine "postgresql" |> withConnectionEnv connectionEnv

    /// One SELECT in ClickHouse, after the name of the environment variable that holds the connection string.
    let clickHouse (connectionEnv: string) (query: string) : Table =
        duckDb query |> withEngine "clickhouse" |> withConnectionEnv connectionEnv

    /// The rows of a DbDataReader, which is opened each time that the model is read.
    let ofReader (name: string) (openReader: unit -> DbDataReader) : Table =
        ofSource (TableSource.Query { Name = name; Open = openReader })

    /// Rows given in code. They are taken as they are: no text means "missing", and no row is a total.
    let ofRows (columns: string list) (rows: Cell list seq) : Table =
        { ofSource (TableSource.Rows(columns, List.ofSeq rows)) with
            TotalsRow = Some TotalsRow.Keep
            Missing = Some [] }
