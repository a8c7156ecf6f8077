namespace FairCoverage

// Inside the braces a keyword hides any value of its name. So a new one gets an underscore, which values seldom have.
[<Sealed>]
type ModelBuilder internal () =
    member _.Yield(_: 'T) : Model = Model.empty

    [<CustomOperation "name">]
    member _.Name(model: Model, name: string) : Model = Model.withName name model

    [<CustomOperation "relative_to">]
    member _.RelativeTo(model: Model, folder: string) : Model = Model.relativeTo folder model

    [<CustomOperation "elements">]
    member _.Elements(model: Model, path: string) : Model = Model.withTable (Table.file path) model

    [<CustomOperation "elements">]
    member _.Elements(model: Model, table: Table) : Model = Model.withTable table model

    [<CustomOperation "elements">]
    member _.Elements(model: Model, elements: Element list) : Model =
        Model.withElements (Elements.ofList elements) model

    [<CustomOperation "elements">]
    member _.Elements(model: Model, elements: Elements) : Model = Model.withElements elements model

    [<CustomOperation "from_query">]
    member _.Query(model: Model, query: string) : Model = Model.withQuery query model

    [<CustomOperation "sql_engine">]
    member _.Engine(model: Model, engine: string) : Model = Model.withEngine engine model

    [<CustomOperation "connection_env">]
    member _.ConnectionEnv(model: Model, variable: string) : Model = Model.withConnectionEnv variable model

    [<CustomOperation "fetch_rows">]
    member _.FetchRows(model: Model, rows: int64) : Model = Model.withFetchRows rows model

    [<CustomOperation "id_by">]
    member _.IdBy(model: Model, column: string) : Model = Model.idBy column model

    [<CustomOperation "id_by">]
    member _.IdBy(model: Model, columns: string list) : Model = Model.idByColumns columns model

    [<CustomOperation "merge_repeated_ids">]
    member _.MergeRepeatedIds(model: Model) : Model = Model.mergeRepeatedIds model

    [<CustomOperation "set_names">]
    member _.SetNames(model: Model, names: string list) : Model = Model.withSetNames names model

    [<CustomOperation "header_row">]
    member _.HeaderRow(model: Model, line: int) : Model =
        Model.mapTable (Table.withHeaderRow line) model

    [<CustomOperation "header_rows">]
    member _.HeaderRows(model: Model, count: int) : Model =
        Model.mapTable (Table.withHeaderRows count) model

    [<CustomOperation "first_row">]
    member _.FirstRow(model: Model, line: int) : Model =
        Model.mapTable (Table.withFirstRow line) model

    [<CustomOperation "from_layer">]
    member _.Layer(model: Model, layer: string) : Model =
        Model.mapTable (Table.withLayer layer) model

    [<CustomOperation "join_with">]
    member _.JoinWith(model: Model, path: string, column: string) : Model =
        Model.mapTable (Table.join column (Table.file path)) model

    [<CustomOperation "join_with">]
    member _.JoinWith(model: Model, table: Table, keys: (string * string) list) : Model =
        Model.mapTable (Table.joinOn keys table) model

    [<CustomOperation "strip_prefix">]
    member _.StripPrefix(model: Model, column: string, prefix: string) : Model =
        Model.mapTable (Table.stripPrefix column prefix) model

    [<CustomOperation "skip_incomplete">]
    member _.SkipIncomplete(model: Model) : Model =
        Model.mapTable Table.skipIncomplete model

    [<CustomOperation "color_by">]
    member _.ColorBy(model: Model, column: string) : Model = Model.colorBy [ column ] model

    [<CustomOperation "color_by">]
    member _.ColorBy(model: Model, columns: string list) : Model = Model.colorBy columns model

    [<CustomOperation "color_counts">]
    member _.ColorCounts(model: Model, columns: string list) : Model = Model.withColorCounts columns model

    [<CustomOperation "count_by">]
    member _.CountBy(model: Model, column: string) : Model = Model.countBy column model

    [<CustomOperation "weight_by">]
    member _.WeightBy(model: Model, column: string) : Model = Model.weightBy column model

    [<CustomOperation "skip_missing_color">]
    member _.SkipMissingColor(model: Model) : Model = Model.skipMissingColor model

    [<CustomOperation "coordinates">]
    member _.Coordinates(model: Model, coordinates: Coordinates) : Model = Model.withCoordinates coordinates model

    [<CustomOperation "sets">]
    member _.Sets(model: Model, sets: Sets) : Model = Model.withSets sets model

    [<CustomOperation "costs">]
    member _.Costs(model: Model, costs: Costs) : Model = Model.withCosts costs model

    [<CustomOperation "choose">]
    member _.Choose(model: Model, count: int) : Model = Model.choose count model

    [<CustomOperation "choose_at_most">]
    member _.ChooseAtMost(model: Model, count: int) : Model = Model.chooseAtMost count model

    [<CustomOperation "budget">]
    member _.Budget(model: Model, budget: decimal) : Model = Model.withBudget budget model

    [<CustomOperation "budget">]
    member _.Budget(model: Model, budget: float) : Model =
        Model.withBudget (Written.number "budget" budget) model

    [<CustomOperation "require">]
    member _.Require(model: Model, sets: string list) : Model = Model.require sets model

    [<CustomOperation "forbid">]
    member _.Forbid(model: Model, sets: string list) : Model = Model.forbid sets model

    [<CustomOperation "proportions">]
    member _.Proportions(model: Model, proportions: Proportions) : Model = Model.withProportions proportions model

    [<CustomOperation "proportions">]
    member _.Proportions(model: Model, shares: (string * float) list) : Model =
        Model.withProportions (Written.shares shares) model

    [<CustomOperation "proportions">]
    member _.Proportions(model: Model, parts: (string * int) list) : Model =
        Model.withProportions (Written.parts parts) model

    [<CustomOperation "max_ratio">]
    member _.MaxRatio(model: Model, ratio: decimal) : Model = Model.withOwnMaxRatio ratio model

    [<CustomOperation "max_ratio">]
    member _.MaxRatio(model: Model, ratio: float) : Model =
        Model.withOwnMaxRatio (Written.ratio ratio) model

    [<CustomOperation "min_covered">]
    member _.MinCovered(model: Model, shares: (string * float) list) : Model =
        Model.withMinCovered (Written.byColor "min_covered" shares) model

    [<CustomOperation "rows_where">]
    member _.Where(model: Model, conditions: (string * Condition) list) : Model = Model.where conditions model

    [<CustomOperation "rest_color">]
    member _.Rest(model: Model, color: string) : Model = Model.withRest color model

    [<CustomOperation "hold_out">]
    member _.Holdout(model: Model, share: float) : Model = Model.withHoldout share model

    [<CustomOperation "yes_when">]
    member _.Yes(model: Model, condition: Condition) : Model = Model.withYes condition model

    [<CustomOperation "set_details">]
    member _.Details(model: Model, table: Table, set: string) : Model = Model.withDetails table set model

    [<CustomOperation "set_details">]
    member _.Details(model: Model, path: string, set: string) : Model =
        Model.withDetails (Table.file path) set model

    [<CustomOperation "aim_for">]
    member _.Goal(model: Model, goal: Goal) : Model = Model.withGoal goal model

    [<CustomOperation "cover_at_least">]
    member _.Cover(model: Model, share: decimal) : Model = Model.withCover share model

    [<CustomOperation "cover_at_least">]
    member _.Cover(model: Model, share: float) : Model =
        Model.withCover (Written.number "cover_at_least" share) model

    [<CustomOperation "cover_depth">]
    member _.Depth(model: Model, depth: int) : Model = Model.withDepth depth model

    [<CustomOperation "require_where">]
    member _.RequireWhere(model: Model, conditions: (string * Condition) list) : Model =
        Model.requireWhere conditions model

    [<CustomOperation "forbid_where">]
    member _.ForbidWhere(model: Model, conditions: (string * Condition) list) : Model =
        Model.forbidWhere conditions model

    [<CustomOperation "keep_apart">]
    member _.Apart(model: Model, distance: float) : Model = Model.keepApart distance model

    [<CustomOperation "limit_sets">]
    member _.Limit(model: Model, limit: Limit) : Model = Model.limit limit model

    [<CustomOperation "fair_by">]
    member _.FairBy(model: Model, attribute: Coloring) : Model = Model.fairBy attribute model

    [<CustomOperation "fair_by">]
    member _.FairBy(model: Model, column: string) : Model =
        Model.fairBy (Coloring.create column) model

    [<CustomOperation "algorithm">]
    member _.Algorithm(model: Model, algorithm: Algorithm) : Model = Model.withAlgorithm algorithm model

    [<CustomOperation "variant">]
    member _.Variant(model: Model, variant: Variant) : Model =
        { model with
            Model.Settings.Variant = Some variant }

    [<CustomOperation "seed">]
    member _.Seed(model: Model, seed: int64) : Model = Model.withSeed seed model

    [<CustomOperation "effort">]
    member _.Effort(model: Model, effort: float) : Model = Model.withEffort effort model

    [<CustomOperation "time_limit">]
    member _.TimeLimit(model: Model, seconds: float) : Model = Model.withTimeLimit seconds model

    [<CustomOperation "gap">]
    member _.Gap(model: Model, gap: float) : Model = { model with Model.Settings.Gap = gap }

    [<CustomOperation "threads">]
    member _.Threads(model: Model, count: int) : Model =
        { model with
            Model.Settings.Threads = Some count }

    [<CustomOperation "rounds">]
    member _.Rounds(model: Model, count: int) : Model =
        { model with
            Model.Settings.Rounds = Some count }

[<AutoOpen>]
module Builder =
    let fairCoverage: ModelBuilder = ModelBuilder()

    let attribute (name: string) : AttributeBuilder = AttributeBuilder name
