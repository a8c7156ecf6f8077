namespace FairCoverage

/// The keywords of `fairCoverage { ... }`. They only fill in a model; Model.validate does the checking.
[<Sealed>]
type ModelBuilder =
    /// Starts from Model.empty.
    member Yield: 'T -> Model

    /// Names the model, for its summary and report.
    [<CustomOperation "name">]
    member Name: model: Model * name: string -> Model

    /// Starts relative paths from a folder. In a script, pass __SOURCE_DIRECTORY__.
    [<CustomOperation "relative_to">]
    member RelativeTo: model: Model * folder: string -> Model

    /// The file with one element in each row.
    [<CustomOperation "elements">]
    member Elements: model: Model * path: string -> Model

    /// The table with one element in each row.
    [<CustomOperation "elements">]
    member Elements: model: Model * table: Table -> Model

    /// Elements written inline.
    [<CustomOperation "elements">]
    member Elements: model: Model * elements: Element list -> Model

    /// Elements from your own records or from densities.
    [<CustomOperation "elements">]
    member Elements: model: Model * elements: Elements -> Model

    /// The SELECT with one element in each row.
    [<CustomOperation "from_query">]
    member Query: model: Model * query: string -> Model

    /// The engine that runs it: "duckdb", which is the default, "postgresql" or "clickhouse".
    [<CustomOperation "sql_engine">]
    member Engine: model: Model * engine: string -> Model

    /// The name of the environment variable that holds that engine's connection string.
    [<CustomOperation "connection_env">]
    member ConnectionEnv: model: Model * variable: string -> Model

    /// A larger table of elements stays in its engine, and no query brings back more rows.
    [<CustomOperation "fetch_rows">]
    member FetchRows: model: Model * rows: int64 -> Model

    /// The column of unique element names.
    [<CustomOperation "id_by">]
    member IdBy: model: Model * column: string -> Model

    /// The columns whose values, joined with "/", are an element's name.
    [<CustomOperation "id_by">]
    member IdBy: model: Model * columns: string list -> Model

    /// Rows with one id are one element, in the sets of all of them.
    [<CustomOperation "merge_repeated_ids">]
    member MergeRepeatedIds: model: Model -> Model

    /// For sets from a list: all their names, which may then hold the separator.
    [<CustomOperation "set_names">]
    member SetNames: model: Model * names: string list -> Model

    /// The line that names the columns of the elements; 0 for none.
    [<CustomOperation "header_row">]
    member HeaderRow: model: Model * line: int -> Model

    /// With 2, two lines name the columns of the elements together.
    [<CustomOperation "header_rows">]
    member HeaderRows: model: Model * count: int -> Model

    /// The line on which the elements start.
    [<CustomOperation "first_row">]
    member FirstRow: model: Model * line: int -> Model

    /// The layer with the elements, in a file that has several.
    [<CustomOperation "from_layer">]
    member Layer: model: Model * layer: string -> Model

    /// Adds the columns of another file to the elements, by a column of both.
    [<CustomOperation "join_with">]
    member JoinWith: model: Model * path: string * column: string -> Model

    /// Adds the columns of another table to the elements, by pairs of a column of theirs and one of its own.
    [<CustomOperation "join_with">]
    member JoinWith: model: Model * table: Table * keys: (string * string) list -> Model

    /// Drops a start from the cells of a column of the elements.
    [<CustomOperation "strip_prefix">]
    member StripPrefix: model: Model * column: string * prefix: string -> Model

    /// Leaves out elements with no count, weight or position, which are otherwise an error.
    [<CustomOperation "skip_incomplete">]
    member SkipIncomplete: model: Model -> Model

    /// The column with each element's color.
    [<CustomOperation "color_by">]
    member ColorBy: model: Model * column: string -> Model

    /// The columns whose values, joined with "/", are the color.
    [<CustomOperation "color_by">]
    member ColorBy: model: Model * columns: string list -> Model

    /// Instead of color_by: one column of counts for each color.
    [<CustomOperation "color_counts">]
    member ColorCounts: model: Model * columns: string list -> Model

    /// The column that says how many elements a row stands for.
    [<CustomOperation "count_by">]
    member CountBy: model: Model * column: string -> Model

    /// Maximizes the sum of this column instead of the number of elements.
    [<CustomOperation "weight_by">]
    member WeightBy: model: Model * column: string -> Model

    /// Leaves out rows with no color, which are otherwise an error.
    [<CustomOperation "skip_missing_color">]
    member SkipMissingColor: model: Model -> Model

    /// The columns with each element's position.
    [<CustomOperation "coordinates">]
    member Coordinates: model: Model * coordinates: Coordinates -> Model

    /// What there is to choose from; see the Sets module.
    [<CustomOperation "sets">]
    member Sets: model: Model * sets: Sets -> Model

    /// What each set costs; see the Costs module.
    [<CustomOperation "costs">]
    member Costs: model: Model * costs: Costs -> Model

    /// Chooses exactly this many sets.
    [<CustomOperation "choose">]
    member Choose: model: Model * count: int -> Model

    /// Chooses no more than this many sets.
    [<CustomOperation "choose_at_most">]
    member ChooseAtMost: model: Model * count: int -> Model

    /// The most that the chosen sets may cost together.
    [<CustomOperation "budget">]
    member Budget: model: Model * budget: decimal -> Model

    /// The most that the chosen sets may cost together.
    [<CustomOperation "budget">]
    member Budget: model: Model * budget: float -> Model

    /// Sets that must be chosen.
    [<CustomOperation "require">]
    member Require: model: Model * sets: string list -> Model

    /// Sets that must not be chosen.
    [<CustomOperation "forbid">]
    member Forbid: model: Model * sets: string list -> Model

    /// Proportions.Equal or Proportions.Population.
    [<CustomOperation "proportions">]
    member Proportions: model: Model * proportions: Proportions -> Model

    /// Each color's share of the covered elements. The shares sum to 1.
    [<CustomOperation "proportions">]
    member Proportions: model: Model * shares: (string * float) list -> Model

    /// Each color's part of the covered elements, as in 2 to 1.
    [<CustomOperation "proportions">]
    member Proportions: model: Model * parts: (string * int) list -> Model

    /// How far the shares may stray from the proportions. 1.0 is exact.
    [<CustomOperation "max_ratio">]
    member MaxRatio: model: Model * ratio: decimal -> Model

    /// How far the shares may stray from the proportions. 1.0 is exact, and infinity drops the rule.
    [<CustomOperation "max_ratio">]
    member MaxRatio: model: Model * ratio: float -> Model

    /// For some colors, the least share of that color's own population to cover.
    [<CustomOperation "min_covered">]
    member MinCovered: model: Model * shares: (string * float) list -> Model

    /// Reads only the rows of the elements that meet all these conditions, each on a column.
    [<CustomOperation "rows_where">]
    member Where: model: Model * conditions: (string * Condition) list -> Model

    /// A color for what the color counts leave of the count.
    [<CustomOperation "rest_color">]
    member Rest: model: Model * color: string -> Model

    /// Sets this share of the rows aside, to judge the selection by. The seed picks them.
    [<CustomOperation "hold_out">]
    member Holdout: model: Model * share: float -> Model

    /// For sets from columns: the condition that makes a member.
    [<CustomOperation "yes_when">]
    member Yes: model: Model * condition: Condition -> Model

    /// A table with a row for each set, and its column of set names.
    [<CustomOperation "set_details">]
    member Details: model: Model * table: Table * set: string -> Model

    /// The file with a row for each set, and its column of set names.
    [<CustomOperation "set_details">]
    member Details: model: Model * path: string * set: string -> Model

    /// What to look for, instead of the most coverage.
    [<CustomOperation "aim_for">]
    member Goal: model: Model * goal: Goal -> Model

    /// The least share of the total weight to cover.
    [<CustomOperation "cover_at_least">]
    member Cover: model: Model * share: decimal -> Model

    /// The least share of the total weight to cover.
    [<CustomOperation "cover_at_least">]
    member Cover: model: Model * share: float -> Model

    /// An element is covered only when this many chosen sets hold it.
    [<CustomOperation "cover_depth">]
    member Depth: model: Model * depth: int -> Model

    /// The sets whose details meet all these conditions must be chosen. It replaces an earlier such rule.
    [<CustomOperation "require_where">]
    member RequireWhere: model: Model * conditions: (string * Condition) list -> Model

    /// The sets whose details meet all these conditions must not be chosen. It replaces an earlier such rule.
    [<CustomOperation "forbid_where">]
    member ForbidWhere: model: Model * conditions: (string * Condition) list -> Model

    /// The least distance between two chosen sites, in the unit of the reach, unless both are required.
    [<CustomOperation "keep_apart">]
    member Apart: model: Model * distance: float -> Model

    /// Adds a limit on how many are chosen among some sets; see the Limit module.
    [<CustomOperation "limit_sets">]
    member Limit: model: Model * limit: Limit -> Model

    /// Adds an attribute to be fair by, with its own rules.
    [<CustomOperation "fair_by">]
    member FairBy: model: Model * attribute: Coloring -> Model

    /// Adds a column to be fair by, with equal proportions and the default max_ratio.
    [<CustomOperation "fair_by">]
    member FairBy: model: Model * column: string -> Model

    /// The way to solve.
    [<CustomOperation "algorithm">]
    member Algorithm: model: Model * algorithm: Algorithm -> Model

    /// The form of Algorithm.Iterated.
    [<CustomOperation "variant">]
    member Variant: model: Model * variant: Variant -> Model

    /// The seed of every random choice.
    [<CustomOperation "seed">]
    member Seed: model: Model * seed: int64 -> Model

    /// How much counted work to do, as a multiple of the default.
    [<CustomOperation "effort">]
    member Effort: model: Model * effort: float -> Model

    /// Improves until a proof, the gap or this many seconds.
    [<CustomOperation "time_limit">]
    member TimeLimit: model: Model * seconds: float -> Model

    /// Stops once the proven gap is this small.
    [<CustomOperation "gap">]
    member Gap: model: Model * gap: float -> Model

    /// The number of threads, instead of all cores.
    [<CustomOperation "threads">]
    member Threads: model: Model * count: int -> Model

    /// The number of randomized roundings to try.
    [<CustomOperation "rounds">]
    member Rounds: model: Model * count: int -> Model

/// The builder, which comes with `open FairCoverage`.
[<AutoOpen>]
module Builder =
    /// Builds a model from keywords.
    val fairCoverage: ModelBuilder

    /// Builds an attribute for fair_by from keywords. By default it is read from the column of its name.
    val attribute: name: string -> AttributeBuilder
