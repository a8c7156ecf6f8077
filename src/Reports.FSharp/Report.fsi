namespace FairCoverage

/// One HTML page that opens offline.
[<Sealed>]
type Report

/// Makes and saves reports.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Report =
    /// The report of a result. It runs a short search for the frontier, unless the elements stay in a SQL engine.
    val ofResult: result: SolveResult -> Report

    /// As ofResult, with progress and cancellation for that search. Once cancelled, the frontier is left out.
    val ofResultWith: control: RunControl -> result: SolveResult -> Report

    /// The report of a frontier. It shows in detail the best point that keeps the model's max_ratio, or else the fairest.
    val ofFrontier: frontier: Frontier -> Report

    /// The report of a curve. It shows in detail the valid point that meets the goal best.
    val ofCurve: curve: Curve -> Report

    /// The whole page.
    val toHtml: report: Report -> string

    /// Writes the page, whole or not at all and never over an input.
    val save: path: string -> report: Report -> Result<unit, ModelError list>
