/// Results as text for people.
module internal FairCoverage.Summary

let private ratioOf (selection: Engine.Evaluation) =
    Text.ratio (Option.ofNullable selection.Ratio)

let private hasColors (selection: Engine.Evaluation) = selection.Colors.Count > 1

let private coverage (compiled: CompiledModel) (selection: Engine.Evaluation) =
    let total = compiled.Problem.Instance.ElementCount
    let mutable covered = 0L

    for color in selection.Colors do
        covered <- covered + color.Covered

    Text.counted selection.Selected.Count "set"
    + (if selection.Selected.Count = 1 then
           " covers "
       else
           " cover ")
    + (Text.whole covered + " of " + Text.whole total + " elements")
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

let private colors (selection: Engine.Evaluation) (blind: Engine.Evaluation option) =
    [ if hasColors selection then
          yield!
              Text.table
                  [ [ "Color"; "Target"; "Share"; "Covered"; "Out of" ]
                    @ [ for _ in Option.toList blind -> "Color-blind share" ]

                    for index in 0 .. selection.Colors.Count - 1 do
                        let color = selection.Colors[index]

                        [ color.Name
                          Text.percent color.Target
                          Text.percent color.Share
                          Text.whole color.Covered
                          Text.whole color.Population
                          for other in Option.toList blind do
                              Text.percent other.Colors[index].Share ] ] ]

let private sets (compiled: CompiledModel) (selection: Engine.Evaluation) =
    let label (name: string) =
        if isNull selection.Centers then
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

let private figures (compiled: CompiledModel) (maxRatio: decimal) (selection: Engine.Evaluation) =
    [ Text.labeled "Objective" (Text.number selection.Objective)

      if hasColors selection then
          Text.labeled "Ratio" (ratioOf selection + " (limit " + Text.exact maxRatio + ")")

      if selection.Cost.HasValue then
          let budget =
              match compiled.Model.Select.Budget with
              | Some budget -> " (budget " + Text.exact budget + ")"
              | None -> ""

          Text.labeled "Cost" (Text.exact selection.Cost.Value + budget) ]

/// The bound of an optimal selection may lie above it by the rounding of a sum.
let private gap (solution: Engine.Solution) =
    match solution.Status with
    | Engine.SolveStatus.Optimal -> Text.gap 0.0
    | _ when solution.Gap.HasValue -> Text.gap solution.Gap.Value
    | _ -> "-"

let private bound (solution: Engine.Solution) =
    match solution.UpperBound.HasValue, solution.Gap.HasValue with
    | true, true -> Text.number solution.UpperBound.Value + " (gap " + gap solution + ")"
    | true, false -> Text.number solution.UpperBound.Value
    | false, _ -> "none proven"

let private comparison (selection: Engine.Evaluation) (blind: Engine.Evaluation) =
    let price =
        if not selection.IsValid then
            ""
        elif blind.Objective > selection.Objective then
            "; fairness costs " + Text.percent (1.0 - selection.Objective / blind.Objective)
        else
            "; fairness costs nothing"

    Text.labeled "Color-blind" (Text.number blind.Objective + " at ratio " + ratioOf blind + price)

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

let result (compiled: CompiledModel) (solution: Engine.Solution) =
    let selection = solution.Selection
    let blind = Option.ofObj solution.ColorBlind |> Option.filter hasColors

    Text.paragraphs
        [ [ yield! Overview.title compiled.Model
            verdict (Status.Of solution.Status) + coverage compiled selection
            yield! broken selection.BrokenRules
            yield! remedies solution ]
          sets compiled selection
          colors selection blind
          [ yield! figures compiled solution.MaxRatio selection
            if solution.Status <> Engine.SolveStatus.Infeasible then
                Text.labeled "Upper bound" (bound solution)
            if solution.LpValue.HasValue then
                Text.labeled "LP value" (Text.number solution.LpValue.Value)
            for other in Option.toList blind do
                comparison selection other
            if not (isNull solution.Guarantee) then
                yield! guarantee solution.Guarantee
            ending solution ] ]

/// Every row covers each color and keeps min_covered, which the color-blind best need not.
let private beyondFrontier (last: Engine.Solution) =
    [ for blind in Option.toList (Option.ofObj last.ColorBlind) do
          if last.Selection.IsValid && blind.Objective > last.Selection.Objective then
              comparison last.Selection blind

              yield!
                  broken (
                      blind.BrokenRules
                      |> Seq.filter (fun rule -> rule.Rule <> "max_ratio" || not blind.Ratio.HasValue)
                  ) ]

let frontier (compiled: CompiledModel) (points: Engine.Solution list) =
    let most =
        points |> List.fold (fun most point -> max most point.Selection.Objective) 0.0

    let optional write (value: System.Nullable<float>) =
        if value.HasValue then write value.Value else "-"

    Text.paragraphs
        [ Overview.title compiled.Model
          @ [ "The best coverage found at each ratio, fairest first." ]
          Text.table
              [ [ "max_ratio"
                  "Ratio"
                  "Objective"
                  "Of the most"
                  "Upper bound"
                  "Gap"
                  "Status" ]
                for point in points do
                    [ Text.exact point.MaxRatio
                      ratioOf point.Selection
                      Text.number point.Selection.Objective
                      (if most > 0.0 then
                           Text.percent (point.Selection.Objective / most)
                       else
                           "-")
                      optional Text.number point.UpperBound
                      gap point
                      string (Status.Of point.Status) ] ]
          beyondFrontier (List.last points)
          List.distinct
              [ for point in points do
                    yield! broken point.Selection.BrokenRules @ remedies point ] ]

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
          colors selection None
          [ yield! figures compiled compiled.Model.Fairness.MaxRatio selection
            for objective in Option.toList stored.Objective do
                let ratio =
                    if hasColors selection then
                        " at ratio " + Text.ratio stored.Ratio
                    else
                        ""

                Text.labeled "When stored" (Text.number objective + ratio) ] ]

let withWarnings (warnings: string list) (summary: string) =
    Text.paragraphs
        [ [ summary ]
          [ for warning in warnings -> "Warning: " + Text.printable warning ] ]
