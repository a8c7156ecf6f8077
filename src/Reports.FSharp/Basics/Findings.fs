namespace FairCoverage.Reports

open FairCoverage

/// Everything that a report tells.
type internal Findings =
    {
        Compiled: CompiledModel
        /// The selection that is shown in detail.
        Solution: Engine.Solution
        /// What the run asked of a SQL engine.
        Source: Data.SourceUse option
        /// The fairest first. May be empty.
        Frontier: Engine.Solution list
        /// True when the frontier was asked for, and false when it is a quick one beside a solved model.
        IsFrontierReport: bool
        /// The fewest sets first. Empty unless the curve was asked for.
        Curve: Engine.Solution list
    }

    member this.Instance = this.Compiled.Problem.Instance

    member this.IsRequired(set: string) =
        Seq.contains set this.Compiled.Problem.Rules.Require

    member this.Selection = this.Solution.Selection
    member this.Goal = this.Compiled.Model.Goal
    member this.Compared = Figures.compared this.Instance this.Selection
    member this.HasColors = not this.Compared.IsEmpty

    /// Whether the colors that sets and points are painted by are several.
    member this.HasPaints = this.Instance.ColorNames.Count > 1

    member this.CoverageLabel =
        if this.Instance.IsUnweighted then
            "Covered"
        else
            "Weight covered"

    member this.GoalLabel =
        if this.Goal = Goal.MostCovered then
            this.CoverageLabel
        else
            Figures.goalLabel this.Goal

    member this.RatioOf(selection: Engine.Evaluation) =
        Figures.greatestRatio this.Instance selection

    /// What one chosen thing is called.
    member this.Noun =
        match this.Compiled.Model.Sets with
        | Some(Sets.Anywhere _ | Sets.Radius _) -> "site"
        | _ -> "set"

    /// The most that any run found when colors are ignored, so that the cost of fairness is not understated.
    /// None under another goal, whose price is not paid in coverage.
    member this.ColorBlind: Engine.Evaluation option =
        let found =
            [ for solution in this.Solution :: this.Frontier do
                  yield! Option.toList (Option.ofObj solution.ColorBlind)

                  if
                      solution.Selection.IsValid
                      && solution.Selection.Objective > this.Selection.Objective
                  then
                      solution.Selection ]

        if found.IsEmpty || this.Goal <> Goal.MostCovered then
            None
        else
            Some(List.maxBy _.Objective found)
