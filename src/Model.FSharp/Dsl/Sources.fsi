namespace FairCoverage

/// Where an element or a site is.
[<RequireQualifiedAccess>]
type Position =
    | LatLon of lat: float * lon: float
    | Xy of x: float * y: float
    | Xyz of x: float * y: float * z: float

/// One element, or a group of like elements, given in code.
type Element =
    {
        /// A unique name, by which Sets.ofList names its members. With None, its number counted from 1.
        Id: string option
        Color: string
        /// How many elements this stands for.
        Count: int64
        /// The value of one of them.
        Weight: float
        /// The sets that hold it, for Sets.ofElements.
        Sets: string list
        Position: Position option
    }

/// Makes elements in code.
[<RequireQualifiedAccess>]
module Element =
    /// One element of a color, with weight 1, in no set yet.
    val create: color: string -> Element

    /// Gives it a unique name.
    val withId: id: string -> element: Element -> Element

    /// Makes it stand for so many elements.
    val withCount: count: int64 -> element: Element -> Element

    /// Gives it a value.
    val withWeight: weight: float -> element: Element -> Element

    /// Puts it in the named sets.
    val inSets: sets: string seq -> element: Element -> Element

    /// Gives it a position.
    val at: position: Position -> element: Element -> Element

/// Says what there is to cover.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Elements =
    /// The rows of a table, all of one color until a column is named for it.
    val ofTable: table: Table -> Elements

    /// Elements written inline.
    val ofList: elements: Element list -> Elements

    /// Your own records, each described by a function. The sequence is read once, now.
    val ofSeq: describe: ('T -> Element) -> records: 'T seq -> Elements

    /// As ofSeq, with further named columns for attributes, conditions or a fractional count.
    val ofSeqWith: columns: (string * ('T -> Cell)) list -> describe: ('T -> Element) -> records: 'T seq -> Elements

    /// Elements spread over a region, given as (least, greatest) on each axis, with a density for each color.
    val ofDensities: region: (float * float) list -> colors: Density list -> Elements

/// Makes densities.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Density =
    /// So many elements of a color, spread in proportion to a function of the position.
    val create: color: string -> population: int64 -> at: (float array -> float) -> Density

/// Says what there is to choose from.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Sets =
    /// Each name in a column of lists, separated by semicolons.
    val listedIn: column: string -> Sets

    /// Each name in a column of lists with another separator.
    val separatedBy: separator: string -> column: string -> Sets

    /// One for each of these yes/no columns.
    val columns: columns: string list -> Sets

    /// One for each yes/no column from the first to the last, inclusive.
    val columnRange: first: string -> last: string -> Sets

    /// One for each value of each column, named like "occupation=Sales".
    val valuesOf: columns: string list -> Sets

    /// One for each combination of values in each group of columns. Values that are ignored make no set.
    val combinationsOf: groups: string list list -> ignore: string list -> Sets

    /// From a table with a row for each set and the id of one of its members.
    val pairs: table: Table -> set: string -> element: string -> Sets

    /// From a table of distances: a set holds the elements within the limit, inclusive.
    val distances: table: Table -> set: string -> element: string -> distance: string -> within: float -> Sets

    /// The elements are a graph's edges, with their ends in these columns, and the sets are its nodes.
    val endpoints: one: string -> other: string -> Sets

    /// The elements are nodes. Each node's set is itself and its neighbors in this table of edges.
    val neighbors: edges: Table -> one: string -> other: string -> Sets

    /// Each candidate site in a table, named in the id column, covers what is within reach.
    val radius: sites: Table -> id: string -> coordinates: Coordinates -> reach: Reach -> Sets

    /// As radius, with a name that is joined from several columns, or with a reach for each site.
    val sites: table: Table -> id: string list -> coordinates: Coordinates -> reach: SiteReach -> Sets

    /// Each polygon of a layer covers the points in or on it. Features with one name in the id column are one set.
    val polygons: layer: Table -> id: string -> Sets

    /// Balls that may be centered anywhere.
    val anywhere: reach: Reach -> Sets

    /// The sets that elements given in code were put in, with Element.inSets.
    val ofElements: Sets

    /// Sets written inline, each with the ids of its members.
    val ofList: sets: (string * string list) list -> Sets

    /// Your own records, each with a name and the ids of its members. The sequence is read once, now.
    val ofSeq: name: ('T -> string) -> members: ('T -> #seq<string>) -> records: 'T seq -> Sets

    /// Named candidate sites, each of which covers what is within reach.
    val ofSites: reach: Reach -> sites: (string * Position) seq -> Sets

/// Says what each set costs.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Costs =
    /// From two columns of a table.
    val ofTable: table: Table -> set: string -> cost: string -> Costs

    /// Costs given in code.
    val ofSeq: costs: (string * decimal) seq -> Costs
