namespace FairCoverage

/// Makes, changes and runs models. The model comes last, so that calls chain with |>.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Model =
    /// No data and no rules yet: equal proportions, a max_ratio of 1.05, and Settings.basic.
    val empty: Model

    /// A model of these elements and sets.
    val create: elements: Elements -> sets: Sets -> Model

    /// Names the model, for its summary and report.
    val withName: name: string -> model: Model -> Model

    /// Starts relative paths from a folder. In a script, pass __SOURCE_DIRECTORY__.
    val relativeTo: folder: string -> model: Model -> Model

    /// Replaces the elements, with all that was said about their columns.
    val withElements: elements: Elements -> model: Model -> Model

    /// Takes the elements from another table with the same columns. Its `where`, joins, prefixes and
    /// skipping stay, unless the table has its own.
    val withTable: table: Table -> model: Model -> Model

    /// Takes the elements from one SELECT, as withTable does. An engine and its connection stay too.
    val withQuery: query: string -> model: Model -> Model

    /// The column of unique element names.
    val idBy: column: string -> model: Model -> Model

    /// The columns whose values, joined with "/", are an element's name.
    val idByColumns: columns: string list -> model: Model -> Model

    /// Rows with one id are one element, in the sets of all of them.
    val mergeRepeatedIds: model: Model -> Model

    /// For sets from a list: all their names, which may then hold the separator.
    val withSetNames: names: string list -> model: Model -> Model

    /// The columns whose values, joined with "/", are the color.
    val colorBy: columns: string list -> model: Model -> Model

    /// Instead of a color column: one column of counts for each color.
    val withColorCounts: columns: string list -> model: Model -> Model

    /// The column that says how many elements a row stands for.
    val countBy: column: string -> model: Model -> Model

    /// Maximizes the sum of this column instead of the number of elements.
    val weightBy: column: string -> model: Model -> Model

    /// Leaves out rows with no color, which are otherwise an error.
    val skipMissingColor: model: Model -> Model

    /// The columns with each element's position.
    val withCoordinates: coordinates: Coordinates -> model: Model -> Model

    /// What there is to choose from.
    val withSets: sets: Sets -> model: Model -> Model

    /// What each set costs.
    val withCosts: costs: Costs -> model: Model -> Model

    /// Chooses exactly this many sets.
    val choose: count: int -> model: Model -> Model

    /// Chooses no more than this many sets.
    val chooseAtMost: count: int -> model: Model -> Model

    /// The most that the chosen sets may cost together.
    val withBudget: budget: decimal -> model: Model -> Model

    /// Adds sets that must be chosen.
    val require: sets: string list -> model: Model -> Model

    /// Adds sets that must not be chosen.
    val forbid: sets: string list -> model: Model -> Model

    /// The share of the covered elements that each color should have.
    val withProportions: proportions: Proportions -> model: Model -> Model

    /// A max_ratio that drops the rule, as inf does in a model file.
    val anyRatio: decimal

    /// How far the shares may stray from the proportions. 1 is exact. With attributes, it replaces every limit that
    /// there is, or gives all one if none has any.
    val withMaxRatio: ratio: decimal -> model: Model -> Model

    /// The max_ratio of the elements' own colors alone.
    val withOwnMaxRatio: ratio: decimal -> model: Model -> Model

    /// For some colors, the least share of that color's own population to cover.
    val withMinCovered: shares: (string * decimal) list -> model: Model -> Model

    /// Changes how the table of the elements is read, with a function such as Table.skipIncomplete.
    val mapTable: change: (Table -> Table) -> model: Model -> Model

    /// The engine that runs the query of the elements: "duckdb", which is the default, "postgresql" or "clickhouse".
    val withEngine: engine: string -> model: Model -> Model

    /// The name of the environment variable that holds that engine's connection string.
    val withConnectionEnv: variable: string -> model: Model -> Model

    /// A larger table of elements stays in its engine, and no query brings back more rows. By default 2,000,000.
    val withFetchRows: rows: int64 -> model: Model -> Model

    /// Reads only the rows of the elements that meet all these conditions, each on a column.
    val where: conditions: (string * Condition) list -> model: Model -> Model

    /// A color for what the color counts leave of the count.
    val withRest: color: string -> model: Model -> Model

    /// Sets this share of the rows aside, to judge the selection by. The seed picks them.
    val withHoldout: share: float -> model: Model -> Model

    /// For sets from columns: the condition that makes a member.
    val withYes: condition: Condition -> model: Model -> Model

    /// A table with a row for each set, and its column of set names.
    val withDetails: table: Table -> set: string -> model: Model -> Model

    /// What to look for, instead of the most coverage.
    val withGoal: goal: Goal -> model: Model -> Model

    /// The least share of the total weight to cover.
    val withCover: share: decimal -> model: Model -> Model

    /// An element is covered only when this many chosen sets hold it.
    val withDepth: depth: int -> model: Model -> Model

    /// The sets whose details meet all these conditions must be chosen. It replaces an earlier such rule.
    val requireWhere: conditions: (string * Condition) list -> model: Model -> Model

    /// The sets whose details meet all these conditions must not be chosen. It replaces an earlier such rule.
    val forbidWhere: conditions: (string * Condition) list -> model: Model -> Model

    /// The least distance between two chosen sites, in the unit of the reach, unless both are required.
    val keepApart: distance: float -> model: Model -> Model

    /// Adds a limit on how many are chosen among some sets; see the Limit module.
    val limit: limit: Limit -> model: Model -> Model

    /// Adds an attribute to be fair by, with its own rules.
    val fairBy: attribute: Coloring -> model: Model -> Model

    /// Replaces all the solver's settings.
    val withSettings: settings: Settings -> model: Model -> Model

    /// The way to solve.
    val withAlgorithm: algorithm: Algorithm -> model: Model -> Model

    /// The seed of every random choice.
    val withSeed: seed: int64 -> model: Model -> Model

    /// How much counted work to do, as a multiple of the default.
    val withEffort: effort: float -> model: Model -> Model

    /// Improves until a proof, the gap or this many seconds.
    val withTimeLimit: seconds: float -> model: Model -> Model

    /// Reads a model file. Its paths start from its folder.
    val load: path: string -> Result<Model, ModelError list>

    /// Reads the text of a model file. Its paths start from the working directory.
    val ofToml: text: string -> Result<Model, ModelError list>

    /// The text of a model file, with paths as they were given. Data given in code has no such text.
    val toToml: model: Model -> Result<string, ModelError list>

    /// Reads the data, and gives every problem with the model at once. Empty when it can be solved.
    val validate: model: Model -> ModelError list

    /// Reads the data and checks the rules against it.
    val compile: model: Model -> Result<CompiledModel, ModelError list>

    /// Solves the model. That no selection is valid is a status of the result, not an error.
    val solve: model: Model -> Result<SolveResult, ModelError list>

    /// Solves, and lists so many of the best valid selections as the result's Alternatives.
    val solveTop: count: int -> model: Model -> Result<SolveResult, ModelError list>

    /// The best valid selection for each number of sets from 1 to the model's.
    val curve: model: Model -> Result<Curve, ModelError list>

    /// The best coverage at each ratio, from the fairest reachable to the best at any ratio.
    val frontier: model: Model -> Result<Frontier, ModelError list>

    /// Scores the named sets on today's data, and names each rule that they break.
    val check: selected: string seq -> model: Model -> Result<CheckResult, ModelError list>

    /// The linear program of the model's algorithm, to inspect or to write as LP or MPS.
    val toLp: model: Model -> Result<Engine.LinearProgram, ModelError list>

    /// Another linear program than the algorithm's own, or the integer program.
    val toFormulation: formulation: Formulation -> model: Model -> Result<Engine.LinearProgram, ModelError list>

    /// The value of any step, such as a model or a result. Raises a ModelException that holds the errors.
    val orFail: outcome: Result<'T, ModelError list> -> 'T

    /// The value of any step. For scripts: prints the errors as faircov does, and ends the process with code 2.
    val orExit: outcome: Result<'T, ModelError list> -> 'T
