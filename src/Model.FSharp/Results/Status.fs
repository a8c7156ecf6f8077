namespace FairCoverage

/// What is known about a result.
[<RequireQualifiedAccess>]
type Status =
    /// Valid, and proven best.
    | Optimal
    /// Valid.
    | Feasible
    /// One of the paper's algorithms returned a selection that breaks a rule, as its theorem allows.
    | Approximate
    /// Proven that no valid selection exists.
    | Infeasible
    /// No valid selection was found, and none was ruled out.
    | Unknown

    /// The name in a result file.
    override this.ToString() : string =
        match this with
        | Optimal -> "optimal"
        | Feasible -> "feasible"
        | Approximate -> "approximate"
        | Infeasible -> "infeasible"
        | Unknown -> "unknown"

    static member internal Of(status: Engine.SolveStatus) =
        match status with
        | Engine.SolveStatus.Optimal -> Optimal
        | Engine.SolveStatus.Feasible -> Feasible
        | Engine.SolveStatus.Approximate -> Approximate
        | Engine.SolveStatus.Infeasible -> Infeasible
        | _ -> Unknown

/// Why a run ended.
[<RequireQualifiedAccess>]
type StoppedBy =
    /// Optimality or infeasibility was proven.
    | Proof
    /// The requested gap was reached.
    | Gap
    /// The counted work was spent.
    | Effort
    /// The time limit was reached.
    | Time
    /// The run was cancelled.
    | Interrupt
    /// The algorithm ran to its end.
    | Done

    /// The name in a result file.
    override this.ToString() : string =
        match this with
        | Proof -> "proof"
        | Gap -> "gap"
        | Effort -> "effort"
        | Time -> "time"
        | Interrupt -> "interrupt"
        | Done -> "done"

    static member internal Of(reason: Engine.StopReason) =
        match reason with
        | Engine.StopReason.Proof -> Proof
        | Engine.StopReason.Gap -> Gap
        | Engine.StopReason.Effort -> Effort
        | Engine.StopReason.Time -> Time
        | Engine.StopReason.Interrupt -> Interrupt
        | _ -> Done

/// A selection to check: one that was stored earlier, or written by hand.
type StoredSelection =
    {
        /// The names of the sets.
        Selected: string list
        /// The centers, for balls that may lie anywhere.
        Centers: float list list option
        /// What the selection covered when it was stored.
        Objective: float option
        /// Its ratio when it was stored.
        Ratio: float option
    }

/// What the writers of results have in common.
module internal Outcome =
    let algorithm (solution: Engine.Solution) =
        Algorithm.All
        |> List.find (fun known -> EngineSpecs.algorithm known = solution.Algorithm)

    let warnings (compiled: CompiledModel) (solutions: Engine.Solution list) =
        compiled.Warnings
        @ List.distinct
            [ for solution in solutions do
                  yield! solution.Warnings ]

    /// The points of a frontier are solved together, so the run took as long as the last to finish.
    let elapsed (solutions: Engine.Solution list) =
        solutions
        |> List.fold (fun longest solution -> max longest solution.Elapsed.TotalSeconds) 0.0
