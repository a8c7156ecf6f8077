namespace FairCoverage

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Model =
    let empty: Model = Model.Empty

    let create (elements: Elements) (sets: Sets) : Model =
        { empty with
            Elements = elements
            Sets = Some sets }

    let withName (name: string) (model: Model) : Model = { model with Name = Some name }

    let relativeTo (folder: string) (model: Model) : Model =
        { model with
            Folder = Some(Paths.fullFolder folder) }

    let withElements (elements: Elements) (model: Model) : Model =
        { model with
            Elements = elements
            Model.Question.FurtherId = []
            Model.Question.RowsOfDensities = None }

    /// Until a table is named, one with no path holds what is said about it.
    let private tableOf (model: Model) =
        match model.Elements.Source with
        | Some(ElementSource.Table table) -> table
        | _ -> defaultArg model.Question.RowsOfDensities (Table.file "")

    let withTable (table: Table) (model: Model) : Model =
        { model with
            Model.Elements.Source = Some(ElementSource.Table(Table.inheriting (tableOf model) table))
            Model.Question.RowsOfDensities = None }

    let withQuery (query: string) (model: Model) : Model =
        let earlier = Table.options (tableOf model)

        let table =
            Table.duckDb query
            |> Option.foldBack Table.withEngine earlier.Engine
            |> Option.foldBack Table.withConnectionEnv earlier.ConnectionEnv

        withTable table model

    let idByColumns (columns: string list) (model: Model) : Model =
        { model with
            Model.Elements.Id = List.tryHead columns
            Model.Question.FurtherId = List.skip (min 1 columns.Length) columns }

    let idBy (column: string) (model: Model) : Model = idByColumns [ column ] model

    let mergeRepeatedIds (model: Model) : Model =
        { model with
            Model.Question.MergeRepeatedIds = true }

    let withSetNames (names: string list) (model: Model) : Model =
        { model with
            Model.Question.SetNames = Some names }

    let colorBy (columns: string list) (model: Model) : Model =
        { model with
            Model.Elements.Color = columns }

    let withColorCounts (columns: string list) (model: Model) : Model =
        { model with
            Model.Elements.ColorCounts = columns }

    let countBy (column: string) (model: Model) : Model =
        { model with
            Model.Elements.Count = Some column }

    let weightBy (column: string) (model: Model) : Model =
        { model with
            Model.Elements.Weight = Some column }

    let skipMissingColor (model: Model) : Model =
        { model with
            Model.Elements.SkipMissingColor = true }

    let withCoordinates (coordinates: Coordinates) (model: Model) : Model =
        { model with
            Model.Elements.Coordinates = Some coordinates }

    let withSets (sets: Sets) (model: Model) : Model = { model with Sets = Some sets }

    let withCosts (costs: Costs) (model: Model) : Model = { model with Costs = Some costs }

    let choose (count: int) (model: Model) : Model =
        { model with
            Model.Select.Size = Some(SetCount.Exactly count) }

    let chooseAtMost (count: int) (model: Model) : Model =
        { model with
            Model.Select.Size = Some(SetCount.AtMost count) }

    let withBudget (budget: decimal) (model: Model) : Model =
        { model with
            Model.Select.Budget = Some budget }

    let require (sets: string list) (model: Model) : Model =
        { model with
            Model.Select.Require = model.Select.Require @ sets }

    let forbid (sets: string list) (model: Model) : Model =
        { model with
            Model.Select.Forbid = model.Select.Forbid @ sets }

    let withProportions (proportions: Proportions) (model: Model) : Model =
        { model with
            Model.Fairness.Proportions = proportions }

    let anyRatio: decimal = Engine.Rules.NoMaxRatio

    let withMaxRatio (ratio: decimal) (model: Model) : Model = Ratios.withAll ratio model

    let withOwnMaxRatio (ratio: decimal) (model: Model) : Model = Ratios.withOwn ratio model

    let withMinCovered (shares: (string * decimal) list) (model: Model) : Model =
        { model with
            Model.Fairness.MinCovered = shares }

    let mapTable (change: Table -> Table) (model: Model) : Model =
        let table = change (tableOf model)

        match model.Elements.Source with
        | Some(ElementSource.Densities _) ->
            { model with
                Model.Question.RowsOfDensities = Some table }
        | _ ->
            { model with
                Model.Elements.Source = Some(ElementSource.Table table) }

    let withEngine (engine: string) (model: Model) : Model =
        mapTable (Table.withEngine engine) model

    let withConnectionEnv (variable: string) (model: Model) : Model =
        mapTable (Table.withConnectionEnv variable) model

    let withFetchRows (rows: int64) (model: Model) : Model =
        { model with
            Model.Question.FetchRows = Some rows }

    let where (conditions: (string * Condition) list) (model: Model) : Model = mapTable (Table.where conditions) model

    let withRest (color: string) (model: Model) : Model =
        { model with
            Model.Question.Rest = Some color }

    let withHoldout (share: float) (model: Model) : Model =
        { model with
            Model.Question.Holdout = Some share }

    let withYes (condition: Condition) (model: Model) : Model =
        { model with
            Model.Question.Yes = Some condition }

    let withDetails (table: Table) (set: string) (model: Model) : Model =
        { model with
            Model.Question.Details = Some(table, set) }

    let withGoal (goal: Goal) (model: Model) : Model =
        { model with
            Model.Question.Aim.Goal = goal }

    let withCover (share: decimal) (model: Model) : Model =
        { model with
            Model.Question.Cover = Some share }

    let withDepth (depth: int) (model: Model) : Model =
        { model with
            Model.Question.Depth = depth }

    let requireWhere (conditions: (string * Condition) list) (model: Model) : Model =
        { model with
            Model.Question.RequireWhere = conditions }

    let forbidWhere (conditions: (string * Condition) list) (model: Model) : Model =
        { model with
            Model.Question.ForbidWhere = conditions }

    let keepApart (distance: float) (model: Model) : Model =
        { model with
            Model.Question.Apart = Some distance }

    let limit (limit: Limit) (model: Model) : Model =
        { model with
            Model.Question.Limits = model.Question.Limits @ [ limit ] }

    let fairBy (attribute: Coloring) (model: Model) : Model =
        { model with
            Model.Question.Attributes = model.Question.Attributes @ [ attribute ] }

    let withSettings (settings: Settings) (model: Model) : Model = { model with Settings = settings }

    let withAlgorithm (algorithm: Algorithm) (model: Model) : Model =
        { model with
            Model.Settings.Algorithm = algorithm }

    let withSeed (seed: int64) (model: Model) : Model =
        { model with
            Model.Settings.Seed = seed }

    let withEffort (effort: float) (model: Model) : Model =
        { model with
            Model.Settings.Effort = effort }

    let withTimeLimit (seconds: float) (model: Model) : Model =
        { model with
            Model.Settings.TimeLimit = Some seconds }

    let load (path: string) : Result<Model, ModelError list> = ModelFile.load path

    let ofToml (text: string) : Result<Model, ModelError list> = ModelFile.parse None None text

    let toToml (model: Model) : Result<string, ModelError list> =
        [ for entry in model.Entries do
              if entry.Value.IsNone then
                  Errors.atKey entry.Path "Data given in code cannot be written as TOML. Put it in a file first." ]
        @ Checks.ofConnections model
        |> Errors.orElse (model.ToString())

    let validate (model: Model) : ModelError list =
        match Compiler.validate RunControl.None model with
        | Ok _ -> []
        | Error errors -> errors

    let compile (model: Model) : Result<CompiledModel, ModelError list> =
        CompiledModel.ofModel RunControl.None model

    let solve (model: Model) : Result<SolveResult, ModelError list> =
        compile model |> Result.bind (CompiledModel.solve RunControl.None)

    let solveTop (count: int) (model: Model) : Result<SolveResult, ModelError list> =
        compile model |> Result.bind (CompiledModel.solveTop RunControl.None count)

    let curve (model: Model) : Result<Curve, ModelError list> =
        compile model |> Result.bind (CompiledModel.curve RunControl.None None None)

    let frontier (model: Model) : Result<Frontier, ModelError list> =
        compile model
        |> Result.bind (CompiledModel.frontier RunControl.None Defaults.FrontierPoints)

    let check (selected: string seq) (model: Model) : Result<CheckResult, ModelError list> =
        compile model
        |> Result.bind (CompiledModel.check (StoredSelection.ofNames selected))

    let toLp (model: Model) : Result<Engine.LinearProgram, ModelError list> =
        compile model |> Result.bind (CompiledModel.toLp RunControl.None None)

    let toFormulation (formulation: Formulation) (model: Model) : Result<Engine.LinearProgram, ModelError list> =
        compile model
        |> Result.bind (CompiledModel.toLp RunControl.None (Some formulation))

    let orFail (outcome: Result<'T, ModelError list>) : 'T =
        outcome |> Result.defaultWith (ModelException >> raise)

    let orExit (outcome: Result<'T, ModelError list>) : 'T =
        match outcome with
        | Ok value -> value
        | Error errors ->
            for error in errors do
                stderr.WriteLine("error: " + error.ToString())

            exit 2
