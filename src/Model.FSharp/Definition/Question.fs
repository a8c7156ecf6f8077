namespace FairCoverage

/// What makes one valid selection better than another.
[<RequireQualifiedAccess>]
type Goal =
    /// It covers more weight.
    | MostCovered
    /// It has fewer sets.
    | FewestSets
    /// It costs less.
    | LeastCost
    /// The least covered share of any color's own population is greater, over all attributes.
    | WorstOff

    /// The name in a model file.
    override this.ToString() : string =
        match this with
        | MostCovered -> "most_covered"
        | FewestSets -> "fewest_sets"
        | LeastCost -> "least_cost"
        | WorstOff -> "worst_off"

/// The goal, and whether the default max_ratio was also written out, which Fairness cannot tell. That matters only
/// under Goal.WorstOff, and only there does it count for equality.
[<RequireQualifiedAccess; CustomEquality; NoComparison>]
type internal Aim =
    { Goal: Goal
      WritesDefaultRatio: bool }

    member private this.Meaning =
        this.Goal, this.Goal = Goal.WorstOff && this.WritesDefaultRatio

    override this.Equals(other: obj) =
        match other with
        | :? Aim as aim -> aim.Meaning = this.Meaning
        | _ -> false

    override this.GetHashCode() = hash this.Meaning

/// The keys of a model that its other parts have no field for. They are set by the functions of Model.
[<RequireQualifiedAccess; NoComparison>]
type Question =
    internal
        {
            /// The columns of the elements' id after the first.
            FurtherId: string list
            MergeRepeatedIds: bool
            SetNames: string list option
            Rest: string option
            Holdout: float option
            FetchRows: int64 option
            /// What was said about the rows of densities, which have none. It is kept to be refused.
            RowsOfDensities: Table option
            Yes: Condition option
            /// The table, and its column of set names.
            Details: (Table * string) option
            Aim: Aim
            Cover: decimal option
            Depth: int
            RequireWhere: (string * Condition) list
            ForbidWhere: (string * Condition) list
            Apart: float option
            Limits: Limit list
            Attributes: Coloring list
        }

    static member internal Plain: Question =
        { FurtherId = []
          MergeRepeatedIds = false
          SetNames = None
          Rest = None
          Holdout = None
          FetchRows = None
          RowsOfDensities = None
          Yes = None
          Details = None
          Aim =
            { Aim.Goal = Goal.MostCovered
              Aim.WritesDefaultRatio = false }
          Cover = None
          Depth = 1
          RequireWhere = []
          ForbidWhere = []
          Apart = None
          Limits = []
          Attributes = [] }
