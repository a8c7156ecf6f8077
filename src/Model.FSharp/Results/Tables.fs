/// The tables that the summary and the report have in common. The first row of each has the headings.
module internal FairCoverage.Tables

/// What the points of a series differ in.
[<RequireQualifiedAccess>]
type Axis =
    | MaxRatio
    | SetCount

    member this.Key =
        match this with
        | MaxRatio -> "max_ratio"
        | SetCount -> "sets"

    member this.At(point: Engine.Solution) =
        match this with
        | MaxRatio -> Text.exact point.MaxRatio
        | SetCount -> point.SetCount.Value.ToString Text.invariant

let private ofColumns (columns: (string * ('T -> string)) list) (items: 'T seq) =
    List.map fst columns
    :: [ for item in items -> [ for _, cell in columns -> cell item ] ]

/// A frontier or a curve.
let points (axis: Axis) (compiled: CompiledModel) (points: Engine.Solution list) =
    let goal = compiled.Model.Goal
    let instance = compiled.Problem.Instance

    let most =
        points |> List.fold (fun most point -> max most point.Selection.Objective) 0.0

    let columns: (string * (Engine.Solution -> string)) list =
        [ axis.Key, axis.At
          if
              axis = Axis.MaxRatio
              || not (Figures.compared instance points.Head.Selection).IsEmpty
          then
              "Ratio", (fun point -> Text.ratio (Figures.greatestRatio instance point.Selection))
          "Objective", (fun point -> Text.number point.Selection.Objective)
          match axis with
          | Axis.MaxRatio ->
              "Of the most",
              (fun point ->
                  if most > 0.0 then
                      Text.percent (point.Selection.Objective / most)
                  else
                      "-")
          | Axis.SetCount -> "Of all", (fun point -> Text.percent (Figures.coveredShare instance point.Selection))
          if goal <> Goal.MostCovered then
              Figures.goalLabel goal, (fun point -> Figures.goalText goal point.Selection.GoalValue)
          Figures.boundLabel goal, Figures.bound >> Option.fold (fun _ bound -> Figures.goalText goal bound) "-"
          "Gap", Figures.gapText
          "Status", (fun point -> string (Status.Of point.Status)) ]

    ofColumns columns points

let alternatives (compiled: CompiledModel) (selections: Engine.Evaluation list) =
    let goal = compiled.Model.Goal
    let compared = Figures.compared compiled.Problem.Instance

    let columns: (string * (Engine.Evaluation -> string)) list =
        [ "Alternative", (fun selection -> String.concat "; " selection.Selected)
          if goal <> Goal.MostCovered then
              Figures.goalLabel goal, (fun selection -> Figures.goalText goal selection.GoalValue)
          "Objective", (fun selection -> Text.number selection.Objective)
          "Frequency", (fun selection -> Text.count selection.Frequency)
          for index, figures in List.indexed (compared selections.Head) do
              "Ratio" + figures.By, (fun selection -> Text.ratio (List.item index (compared selection)).Ratio) ]

    ofColumns columns selections

let aboutAlternatives (solution: Engine.Solution) =
    "The best valid selections found, by goal and then frequency. "
    + if solution.AlternativesProven then
          "It is proven that none is left out."
      else
          "A better one may be left out."

/// The figures on the rows that were set aside, beside those on the rows that the solver saw.
let holdout (instance: Engine.Instance) (selection: Engine.Evaluation) (unseen: Engine.HoldoutEvaluation) =
    [ [ "Holdout"; "Fitted"; "Unseen"; "95% interval" ]
      [ "Covered"
        Text.percent (Figures.coveredShare instance selection)
        Text.percent unseen.CoveredShare
        "" ]
      for fitted, other in List.zip (Figures.compared instance selection) (Figures.heldOut instance unseen) do
          [ "Ratio" + fitted.By
            Text.ratio fitted.Ratio
            Text.ratio other.Ratio
            Figures.intervalText other.Interval.Value ] ]

let aboutHoldout (unseen: Engine.HoldoutEvaluation) =
    $"""The holdout has {Text.counted unseen.Rows "row"}. Every other figure is fitted, on the remaining rows."""
