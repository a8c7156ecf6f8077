namespace FairCoverage

/// The columns that hold a position.
[<RequireQualifiedAccess>]
type Coordinates =
    | LatLon of lat: string * lon: string
    | Xy of x: string * y: string
    | Xyz of x: string * y: string * z: string

/// How far a site reaches, inclusive.
[<RequireQualifiedAccess>]
type Reach =
    /// Kilometers on the globe, for latitude and longitude.
    | Km of float
    /// A straight-line distance, for x, y and z.
    | Radius of float

/// How far the sites of a table reach.
[<RequireQualifiedAccess>]
type SiteReach =
    | Same of Reach
    /// Each has its own kilometers in a column.
    | KmIn of column: string
    /// Each has its own straight-line distance in a column.
    | RadiusIn of column: string

/// How the elements of one color are spread. It equals only itself, since functions cannot be compared.
[<ReferenceEquality>]
type Density =
    {
        Color: string
        /// The number of elements of this color.
        Population: int64
        /// How dense they are at a position. Only the shape matters: it is scaled to the population.
        At: float array -> float
    }

/// Elements that are spread over a region, for balls that may lie anywhere.
type Densities =
    {
        /// The least and the greatest value on each axis: (x, y), (x, y, z), or (latitude, longitude) with Reach.Km.
        Region: (float * float) list
        Colors: Density list
        /// The number of cells along each axis at which the densities are sampled. With None, it is chosen.
        CellsPerAxis: int option
    }

/// Where the elements come from.
[<RequireQualifiedAccess>]
type ElementSource =
    | Table of Table
    | Densities of Densities

/// What there is to cover: the [elements] of a model file.
type Elements =
    {
        Source: ElementSource option
        /// The column of unique names. With None, the row number.
        Id: string option
        /// The columns whose values, joined with "/", are the color.
        Color: string list
        /// Instead of Color: a column of counts for each color.
        ColorCounts: string list
        /// The column that says how many elements a row stands for.
        Count: string option
        /// The column with the value of one element.
        Weight: string option
        /// Whether to leave out rows with no color, which are otherwise an error.
        SkipMissingColor: bool
        Coordinates: Coordinates option
    }

/// What there is to choose from: the [sets] of a model file, with a case for each `from`.
[<RequireQualifiedAccess>]
type Sets =
    | List of column: string * separator: string option
    | Columns of columns: string list
    | ColumnRange of first: string * last: string
    | Values of groups: string list list * ignore: string list
    | Pairs of table: Table * set: string * element: string * within: (string * float) option
    | Endpoints of one: string * other: string
    | Neighbors of table: Table * one: string * other: string
    | Radius of table: Table * id: string option * coordinates: Coordinates * reach: Reach
    | Anywhere of reach: Reach
    /// Radius with an id of several columns, or with a reach for each site. Sets.sites makes whichever fits.
    | Sites of table: Table * id: string list * coordinates: Coordinates * reach: SiteReach
    | Polygons of table: Table * id: string list

module internal SiteSets =
    /// Sites that Radius can describe always are that case, so that equal models are written in one way.
    let create (table: Table) (id: string list) (coordinates: Coordinates) (reach: SiteReach) =
        match id, reach with
        | ([] | [ _ ]), SiteReach.Same same -> Sets.Radius(table, List.tryHead id, coordinates, same)
        | _ -> Sets.Sites(table, id, coordinates, reach)

/// A table with the cost of each set.
type Costs =
    {
        Table: Table
        /// The column of set names.
        SetColumn: string
        /// The column of costs.
        CostColumn: string
    }

/// How many sets to choose: k in the paper.
[<RequireQualifiedAccess>]
type SetCount =
    | Exactly of int
    | AtMost of int

/// The rules on sets: the [select] of a model file.
type Select =
    {
        /// With None, the budget alone limits the selection.
        Size: SetCount option
        Budget: decimal option
        Require: string list
        Forbid: string list
    }

/// The share of the covered elements that each color should have: q in the paper.
[<RequireQualifiedAccess>]
type Proportions =
    | Equal
    /// As among all the elements.
    | Population
    /// Whole numbers as ratios, or shares that sum to 1 within 0.01.
    | Shares of (string * decimal) list

/// The rules on colors: the [fairness] of a model file.
type Fairness =
    {
        Proportions: Proportions
        /// The greatest allowed max(covered / share) / min(covered / share) over the colors.
        MaxRatio: decimal
        /// For some colors, the least share of that color's own population to cover.
        MinCovered: (string * decimal) list
    }

module internal Defaults =
    [<Literal>]
    let FrontierPoints = 12

    let elements =
        { Source = None
          Id = None
          Color = []
          ColorCounts = []
          Count = None
          Weight = None
          SkipMissingColor = false
          Coordinates = None }

    let select =
        { Size = None
          Budget = None
          Require = []
          Forbid = [] }

    let fairness =
        { Proportions = Proportions.Equal
          MaxRatio = 1.05m
          MinCovered = [] }
