/// Results as text for people.
module internal FairCoverage.Summary

let private compared (compiled: CompiledModel) (selection: Engine.Evaluation) =
    Figures.compared compiled.Problem.Instance selection

let private coverage (compiled: CompiledModel) (selection: Engine.Evaluation) =
    let total = compiled.Problem.Instance.ExactElementCount
    let covered = selection.CoveredElements

    Text.counted selection.Selected.Count "set"
    + (if selection.Selected.Count = 1 then
           " covers "
       else
           " cover ")
    + (Text.count covered + " of " + Text.count total + " elements")
    + (" (" + Text.percent (float covered / float total) + ").")

let private verdict (status: Status) =
    match status with
    | Status.Optimal -> "Optimal: "
    | Status.Feasible -> "Feasible: "
    | Status.Approximate -> "Approximate: this selection breaks a rule, as the algorithm's theorem allows. "
    | Status.Infeasible -> "Infeasible: it is proven that no valid selection exists. In the nearest one found, "
    | Status.Unknown -> "Unknown: no valid selection was found, and none is ruled out. In the nearest one found, "

let private broken (rules: Engine.BrokenRule seq) =
    [ for rule in rules -> Text.printable ("  Breaks " + rule.Rule + ": " + rule.Message) ]

let private remedies (solution: Engine.Solution) =
    [ for reason in solution.Reasons do
          "  " + Text.printable reason

      if solution.WorkingMaxRatio.HasValue then
          "  With max_ratio = "
          + Text.exact solution.WorkingMaxRatio.Value
          + ", this selection is valid."

      if solution.Status = Engine.SolveStatus.Unknown then
          "  A higher effort or a longer time_limit may find a valid one." ]

let private colorTable (figures: Figures.ByColor) (blind: Figures.ByColor option) =
    Text.table
        [ [ "Color" + figures.By; "Target"; "Share"; "Covered"; "Out of" ]
          @ [ for _ in Option.toList blind -> "Color-blind share" ]

          for index, color in List.indexed figures.Colors do
              [ color.Name
                Text.percent color.Target
                Text.percent color.Share
                Text.count color.ExactCovered
                Text.count color.ExactPopulation
                for other in Option.toList blind do
                    Text.percent other.Colors[index].Share ] ]

let private colors (compiled: CompiledModel) (selection: Engine.Evaluation) (blind: Engine.Evaluation option) =
    [ for index, figures in List.indexed (compared compiled selection) ->
          colorTable figures (blind |> Option.map (compared compiled >> List.item index)) ]

let private holdout (compiled: CompiledModel) (selection: Engine.Evaluation) =
    match compiled.Problem.EvaluateHoldout selection with
    | null -> []
    | unseen ->
        Text.table (Tables.holdout compiled.Problem.Instance selection unseen)
        @ [ "  " + Tables.aboutHoldout unseen ]

let private alternatives (compiled: CompiledModel) (solution: Engine.Solution) =
    if isNull solution.Alternatives || solution.Alternatives.Count = 0 then
        []
    else
        Text.table (Tables.alternatives compiled (List.ofSeq solution.Alternatives))
        @ [ "  " + Tables.aboutAlternatives solution ]

let private sets (compiled: CompiledModel) (selection: Engine.Evaluation) =
    let label (name: string) =
        if Seq.contains name compiled.Problem.Rules.Require then
            name + " (required)"
        elif isNull selection.Centers then
            name
        else
            let center = selection.Centers[Seq.findIndex ((=) name) selection.Selected]

            name
            + " at ("
            + String.concat ", " [ for axis in center -> axis.ToString("G7", Text.invariant) ]
            + ")"

    [ if selection.Selected.Count > 0 then
          yield!
              Text.table
                  [ [ "Chosen set"; "Adds" ]
                    for added in compiled.Problem.Contributions selection do
                        [ label added.Set; Text.number added.Value ] ] ]

let private figures (compiled: CompiledModel) (selection: Engine.Evaluation) =
    let goal = compiled.Model.Goal

    [ Text.labeled "Objective" (Text.number selection.Objective)

      for each in compared compiled selection do
          Text.labeled "Ratio" $"{Text.ratio each.Ratio}{each.By} ({Figures.limitText each.MaxRatio})"

      if selection.Cost.HasValue then
          let budget =
              match compiled.Model.Select.Budget with
              | Some budget -> " (budget " + Text.exact budget + ")"
              | None -> ""

          Text.labeled "Cost" (Text.exact selection.Cost.Value + budget)

      if goal <> Goal.MostCovered then
          Text.labeled "Goal" $"{goal}: {Figures.goalText goal selection.GoalValue}" ]

let private bound (goal: Goal) (solution: Engine.Solution) =
    match Figures.bound solution with
    | Some bound when solution.Gap.HasValue -> $"{Figures.goalText goal bound} (gap {Figures.gapText solution})"
    | Some bound -> Figures.goalText goal bound
    | None -> "none proven"

let private comparison (compiled: CompiledModel) (selection: Engine.Evaluation) (blind: Engine.Evaluation) =
    let ratio = Text.ratio (Figures.greatestRatio compiled.Problem.Instance blind)

    let price =
        // Under another goal, the price of fairness is not paid in coverage.
        if not selection.IsValid || compiled.Model.Goal <> Goal.MostCovered then
            ""
        elif blind.Objective > selection.Objective then
            "; fairness costs " + Text.percent (1.0 - selection.Objective / blind.Objective)
        else
            "; fairness costs nothing"

    Text.labeled "Color-blind" (Text.number blind.Objective + " at ratio " + ratio + price)

let private guarantee (guarantee: Engine.Guarantee) =
    let expected = if guarantee.InExpectation then " in expectation" else ""

    let claims =
        [ "at most " + Text.counted guarantee.MaxSets "set"

          // Rounded toward the weaker claim, so that what is printed is proven too.
          if guarantee.CoverageFactor.HasValue then
              let factor = floor (guarantee.CoverageFactor.Value * 1000.0) / 1000.0
              "at least " + Text.percent factor + " of the optimum" + expected

          if guarantee.Ratio.HasValue then
              let ratio = ceil (guarantee.Ratio.Value * 1e4 - 1e-6) / 1e4

              let counts =
                  if guarantee.InExpectation then
                      " between the expected counts"
                  else
                      ""

              "a ratio of at most " + ratio.ToString("#,0.####", Text.invariant) + counts ]

    Text.labeled "Guarantee" (String.concat "; " claims)
    :: [ for assumption in guarantee.Assumes -> Text.labeled "" assumption ]

let private ending (solution: Engine.Solution) =
    let reason =
        match StoppedBy.Of solution.StoppedBy with
        | StoppedBy.Done -> "done"
        | other -> "stopped by " + string other

    let seconds = solution.Elapsed.TotalSeconds.ToString("0.0", Text.invariant)

    let run =
        string (Outcome.algorithm solution)
        + ", seed "
        + solution.Seed.ToString Text.invariant

    Text.labeled "Solver" (run + ", " + reason + " after " + seconds + " s")

let result (compiled: CompiledModel) (used: Data.SourceUse option) (solution: Engine.Solution) =
    let selection = solution.Selection
    let goal = compiled.Model.Goal

    let blind =
        Option.ofObj solution.ColorBlind
        |> Option.filter (compared compiled >> List.isEmpty >> not)

    Text.paragraphs
        [ [ yield! Overview.title compiled.Model
            verdict (Status.Of solution.Status) + coverage compiled selection
            yield! broken selection.BrokenRules
            yield! remedies solution ]
          sets compiled selection
          yield! colors compiled selection blind
          holdout compiled selection
          alternatives compiled solution
          [ yield! figures compiled selection
            if solution.Status <> Engine.SolveStatus.Infeasible then
                Text.labeled (Figures.boundLabel goal) (bound goal solution)
            if solution.LpValue.HasValue then
                Text.labeled "LP value" (Text.number solution.LpValue.Value)
            for other in Option.toList blind do
                comparison compiled selection other
            if not (isNull solution.Guarantee) then
                yield! guarantee solution.Guarantee
            yield! Overview.source used
            ending solution ] ]

/// Every row covers each color and keeps min_covered, which the color-blind best need not.
let private beyondFrontier (compiled: CompiledModel) (last: Engine.Solution) =
    [ for blind in Option.toList (Option.ofObj last.ColorBlind) do
          if last.Selection.IsValid && blind.Objective > last.Selection.Objective then
              comparison compiled last.Selection blind

              yield!
                  broken (
                      blind.BrokenRules
                      |> Seq.filter (fun rule -> rule.Rule <> "max_ratio" || not blind.Ratio.HasValue)
                  ) ]

let private heading (compiled: CompiledModel) (points: Engine.Solution list) (order: string) =
    let best =
        match compiled.Model.Goal with
        | Goal.MostCovered -> "The best coverage"
        | goal -> $"The best selection for {goal}"

    [ yield! Overview.title compiled.Model
      $"{best} found {order}."
      if (compared compiled points.Head.Selection).Length > 1 then
          "Each ratio is the greatest among the attributes that have a limit." ]

let frontier (compiled: CompiledModel) (used: Data.SourceUse option) (points: Engine.Solution list) =
    Text.paragraphs
        [ heading compiled points "at each ratio, fairest first"
          Text.table (Tables.points Tables.Axis.MaxRatio compiled points)
          beyondFrontier compiled (List.last points)
          List.distinct
              [ for point in points do
                    yield! broken point.Selection.BrokenRules @ remedies point ]
          Overview.source used ]

let curve (compiled: CompiledModel) (used: Data.SourceUse option) (points: Engine.Solution list) =
    let outcome (point: Engine.Solution) =
        if point.Selection.IsValid then
            String.concat "; " point.Selection.Selected
        else
            let rules = point.Selection.BrokenRules |> Seq.map _.Rule |> Seq.distinct

            "no valid selection. The figures are of the nearest, which breaks "
            + String.concat ", " rules

    Text.paragraphs
        [ heading compiled points "for each number of sets"
          Text.table (Tables.points Tables.Axis.SetCount compiled points)
          [ for point in points -> Text.printable $"  {point.SetCount.Value}: {outcome point}" ]
          Overview.source used ]

let check (compiled: CompiledModel) (stored: StoredSelection) (scored: Scoring.Scored) =
    let selection = scored.Selection

    Text.paragraphs
        [ [ yield! Overview.title compiled.Model
            (if scored.BrokenRules.IsEmpty then
                 "Valid: "
             else
                 "Not valid: ")
            + coverage compiled selection
            yield! broken scored.BrokenRules ]
          sets compiled selection
          yield! colors compiled selection None
          holdout compiled selection
          [ yield! figures compiled selection
            for objective in Option.toList stored.Objective do
                let ratio =
                    if selection.Colors.Count > 1 then
                        " at ratio " + Text.ratio stored.Ratio
                    else
                        ""

                Text.labeled "When stored" (Text.number objective + ratio)
            yield! Overview.source scored.Source ] ]

let withWarnings (warnings: string list) (summary: string) =
    Text.paragraphs
        [ [ summary ]
          [ for warning in warnings -> "Warning: " + Text.printable warning ] ]
