namespace FairCoverage

/// The sets that a limit is about.
[<RequireQualifiedAccess>]
type internal Among =
    | Named of string list
    | Where of (string * Condition) list
    | Each of column: string

/// How many may be chosen among some sets: a [[select.limit]] of a model file.
[<RequireQualifiedAccess>]
type Limit =
    internal
        { Among: Among
          AtLeast: int option
          AtMost: int option }

/// Makes limits: first say which sets, then how many, as in `Limit.each "borough" |> Limit.between 3 10`.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Limit =
    let internal on (among: Among) : Limit =
        { Among = among
          AtLeast = None
          AtMost = None }

    /// The key of the limit at an index, for errors.
    let internal key (index: int) = $"select.limit.{index + 1}"

    /// Among the named sets.
    let among (sets: string list) : Limit = on (Among.Named sets)

    /// Among the sets whose details meet all these conditions, each on a column.
    let where (conditions: (string * Condition) list) : Limit = on (Among.Where conditions)

    /// Among the sets that share a value in this column of the details, for each value.
    let each (column: string) : Limit = on (Among.Each column)

    /// No fewer than this many.
    let atLeast (count: int) (limit: Limit) : Limit = { limit with AtLeast = Some count }

    /// No more than this many.
    let atMost (count: int) (limit: Limit) : Limit = { limit with AtMost = Some count }

    /// From the least to the most, inclusive.
    let between (least: int) (most: int) (limit: Limit) : Limit = limit |> atLeast least |> atMost most
