namespace FairCoverage

open System.IO

/// The linear programs that a model can be compiled to.
type Formulation = Engine.Formulation

/// Makes selections to check.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module StoredSelection =
    /// The named sets.
    val ofNames: names: string seq -> StoredSelection

    /// Reads a result that was saved as JSON or CSV, or a text file with a set name on each line.
    val load: path: string -> Result<StoredSelection, ModelError list>

/// Runs on a model whose data has been read, with progress and cancellation.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module CompiledModel =
    /// Reads the data and checks the rules against it.
    val ofModel: control: RunControl -> model: Model -> Result<CompiledModel, ModelError list>

    /// Solves with the model's settings.
    val solve: control: RunControl -> compiled: CompiledModel -> Result<SolveResult, ModelError list>

    /// Solves, and lists so many of the best valid selections as the result's Alternatives.
    val solveTop: control: RunControl -> count: int -> compiled: CompiledModel -> Result<SolveResult, ModelError list>

    /// The best valid selection for each number of sets from the first (by default 1) to the last (the model's).
    val curve:
        control: RunControl ->
        first: int option ->
        last: int option ->
        compiled: CompiledModel ->
            Result<Curve, ModelError list>

    /// The best coverage at about so many ratios. A frontier that is quick to prove is listed whole.
    val frontier: control: RunControl -> points: int -> compiled: CompiledModel -> Result<Frontier, ModelError list>

    /// Scores a selection.
    val check: stored: StoredSelection -> compiled: CompiledModel -> Result<CheckResult, ModelError list>

    /// A linear program. With None, that of the model's algorithm.
    val toLp:
        control: RunControl ->
        formulation: Formulation option ->
        compiled: CompiledModel ->
            Result<Engine.LinearProgram, ModelError list>

    /// Writes a file as UTF-8, whole or not at all, and never over the model's file or its data.
    val writeFile:
        path: string -> content: (TextWriter -> unit) -> compiled: CompiledModel -> Result<unit, ModelError list>
