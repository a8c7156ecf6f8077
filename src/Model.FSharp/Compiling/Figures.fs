/// A selection's figures in the form that summaries, files and reports show them.
module internal FairCoverage.Figures

/// How the elements' own colors fare, or those of one attribute.
[<RequireQualifiedAccess>]
type ByColor =
    { Attribute: string option
      Ratio: float option
      MaxRatio: decimal option
      Interval: Engine.RatioInterval option
      Colors: Engine.ColorCoverage list }

    /// Such as " by age", to follow a noun.
    member this.By = this.Attribute |> Option.fold (fun _ name -> " by " + name) ""

let private ofAttribute (attribute: Engine.AttributeCoverage) : ByColor =
    { Attribute = Some attribute.Name
      Ratio = Option.ofNullable attribute.Ratio
      MaxRatio = Option.ofNullable attribute.MaxRatio
      Interval = Option.ofObj attribute.RatioInterval
      Colors = List.ofSeq attribute.Colors }

/// Without own colors, the leading figures only repeat the first attribute's.
let private withAttributes (instance: Engine.Instance) (attributes: Engine.AttributeCoverage seq) (own: ByColor) =
    [ if instance.HasOwnColors then
          own
      yield! Seq.map ofAttribute attributes ]

let all (instance: Engine.Instance) (selection: Engine.Evaluation) =
    withAttributes
        instance
        selection.Attributes
        { Attribute = None
          Ratio = Option.ofNullable selection.Ratio
          MaxRatio = Option.ofNullable selection.MaxRatio
          Interval = None
          Colors = List.ofSeq selection.Colors }

let private hasSeveral (figures: ByColor) = figures.Colors.Length > 1

/// Those with several colors, where fairness has something to say.
let compared (instance: Engine.Instance) (selection: Engine.Evaluation) =
    all instance selection |> List.filter hasSeveral

/// The same, in the same order, on the rows that were set aside.
let heldOut (instance: Engine.Instance) (holdout: Engine.HoldoutEvaluation) =
    withAttributes
        instance
        holdout.Attributes
        { Attribute = None
          Ratio = Option.ofNullable holdout.Ratio
          MaxRatio = None
          Interval = Some holdout.RatioInterval
          Colors = List.ofSeq holdout.Colors }
    |> List.filter hasSeveral

/// One ratio for the whole selection: the greatest among those with a limit, or among all if none has one.
let greatestRatio (instance: Engine.Instance) (selection: Engine.Evaluation) : float option =
    let several = compared instance selection

    let counted =
        match several |> List.filter _.MaxRatio.IsSome with
        | [] -> several
        | limited -> limited

    match counted |> List.map _.Ratio with
    | [] -> Option.ofNullable selection.Ratio
    | ratios when List.contains None ratios -> None
    | ratios -> List.max ratios

/// The covered share of all the weight.
let coveredShare (instance: Engine.Instance) (selection: Engine.Evaluation) =
    if instance.TotalValue > 0.0 then
        selection.Objective / instance.TotalValue
    else
        0.0

let intervalText (interval: Engine.RatioInterval) =
    if interval.High.HasValue then
        Text.ratio (Some interval.Low) + " to " + Text.ratio (Some interval.High.Value)
    else
        Text.ratio (Some interval.Low) + " or more"

let limitText (limit: decimal option) =
    match limit with
    | Some ratio -> "limit " + Text.exact ratio
    | None -> "no limit"

/// What the figure of a goal is called.
let goalLabel (goal: Goal) =
    match goal with
    | Goal.MostCovered -> "Objective"
    | Goal.FewestSets -> "Sets"
    | Goal.LeastCost -> "Cost"
    | Goal.WorstOff -> "Least share"

let goalText (goal: Goal) (value: float) =
    match goal with
    | Goal.WorstOff -> value.ToString("0.00%", Text.invariant)
    | _ -> Text.number value

let isLessBetter (goal: Goal) =
    goal = Goal.FewestSets || goal = Goal.LeastCost

/// The proven bound on the figure of the goal.
let bound (solution: Engine.Solution) =
    Option.ofNullable (
        if isNull solution.Goal then
            solution.UpperBound
        else
            solution.Goal.Bound
    )

let boundLabel (goal: Goal) =
    if isLessBetter goal then "Lower bound" else "Upper bound"

/// The bound of an optimal selection may lie above it by the rounding of a sum.
let gapText (solution: Engine.Solution) =
    match solution.Status with
    | Engine.SolveStatus.Optimal -> Text.gap 0.0
    | _ when solution.Gap.HasValue -> Text.gap solution.Gap.Value
    | _ -> "-"
