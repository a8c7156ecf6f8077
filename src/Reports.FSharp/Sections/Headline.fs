/// What was chosen and what fairness cost, in plain sentences that claim no more than is proven.
module internal FairCoverage.Reports.Headline

open Giraffe.ViewEngine
open FairCoverage

let private longestList = 240

let private ratioOf (findings: Findings) (selection: Engine.Evaluation) =
    match findings.RatioOf selection with
    | Some _ as ratio -> $"at a ratio of {Text.ratio ratio}"
    | None -> "leaving a color out altogether"

/// An objective, as it reads after "covers".
let private amount (findings: Findings) (objective: float) =
    (if findings.Instance.IsUnweighted then
         ""
     else
         "a weight of ")
    + Text.number objective

let private reach (findings: Findings) =
    let selection, everyone = findings.Selection, findings.Instance.ExactElementCount
    let share = Text.percent (float (selection.CoveredElements / everyone))
    let verb = if selection.Selected.Count = 1 then "covers" else "cover"

    let weight =
        if findings.Instance.IsUnweighted then
            ""
        else
            $", with {amount findings selection.Objective}"

    $"{Text.counted selection.Selected.Count findings.Noun} {verb} {Text.count selection.CoveredElements} "
    + $"of {Text.count everyone} elements ({share}){weight}"

let private costOfFairness (findings: Findings) =
    match findings.ColorBlind with
    | Some blind when findings.HasColors && findings.Selection.IsValid ->
        Some(blind, max 0.0 (1.0 - findings.Selection.Objective / max blind.Objective System.Double.Epsilon))
    | _ -> None

/// As the summary prints it, unless that would round a small cost to none.
let private costText (cost: float) =
    if cost > 0.0 && cost < 0.001 then
        Text.gap cost
    else
        Text.percent cost

let private headline (findings: Findings) =
    match findings.Solution.Status, costOfFairness findings with
    | Engine.SolveStatus.Infeasible, _ -> "No selection can keep all the rules. This is proven."
    | Engine.SolveStatus.Unknown, _ -> "No selection that keeps all the rules was found, though one may exist."
    | Engine.SolveStatus.Approximate, _ -> $"{reach findings}, but this selection breaks a rule."
    | _, Some(_, 0.0) -> $"{reach findings}, and no cost of fairness was found."
    | _, Some(_, cost) -> $"{reach findings}, and fairness costs {costText cost} of the coverage."
    | _, None -> $"{reach findings}."

/// What was asked for, and what is proven about it.
let private aboutGoal (findings: Findings) =
    let figure = Figures.goalText findings.Goal
    let rules = findings.Compiled.Problem.Rules

    let better, beyond =
        match findings.Goal with
        | Goal.MostCovered -> "covers more", (fun bound -> $"covers more than {amount findings bound}")
        | Goal.FewestSets -> $"has fewer {findings.Noun}s", (fun bound -> $"has fewer than {figure bound}")
        | Goal.LeastCost -> "costs less", (fun bound -> $"costs less than {figure bound}")
        | Goal.WorstOff -> "has a greater least share", (fun bound -> $"has a least share above {figure bound}")

    let rival =
        if findings.Curve.IsEmpty then
            "valid selection"
        else
            "valid selection of this size"

    [ match findings.Goal with
      | Goal.MostCovered -> ()
      | Goal.FewestSets -> $"The goal is the fewest {findings.Noun}s."
      | Goal.LeastCost -> "The goal is the least cost."
      | Goal.WorstOff ->
          $"The goal is to raise the least covered color, which has {figure findings.Selection.GoalValue} covered."

      match findings.Solution.Status, Figures.bound findings.Solution with
      | Engine.SolveStatus.Optimal, _ -> $"It is proven that no {rival} {better}."
      | Engine.SolveStatus.Feasible, Some bound -> $"It is proven that no {rival} {beyond bound}."
      | Engine.SolveStatus.Feasible, None -> "A better selection may exist: no bound was proven."
      | _ -> ()

      if rules.Cover.HasValue then
          $"At least {Text.count (rules.Cover.Value * 100m)}%% must be covered."

      if rules.Depth > 1 then
          $"An element is covered only when {rules.Depth} chosen {findings.Noun}s hold it." ]

let private explanation (findings: Findings) =
    let solution, selection = findings.Solution, findings.Selection

    [ match solution.Status with
      | Engine.SolveStatus.Infeasible
      | Engine.SolveStatus.Unknown ->
          $"This report shows the nearest selection found, which is not valid: {reach findings}."
      | Engine.SolveStatus.Approximate ->
          "This algorithm allows that. The algorithm auto looks for one that keeps every rule."
      | _ ->
          match findings.Compared with
          | [ { MaxRatio = Some limit } ] ->
              $"Every rule is kept, {ratioOf findings selection} where {Text.exact limit} is allowed."
          | _ -> "Every rule is kept."

      yield! aboutGoal findings

      match costOfFairness findings with
      | Some(blind, cost) when cost > 0.0 ->
          $"With colors ignored, the best selection found covers {amount findings blind.Objective}, "
          + $"{ratioOf findings blind}."
      | _ -> ()

      for ratio in Option.toList (Option.ofNullable solution.WorkingMaxRatio) do
          $"This selection would be valid with max_ratio = {Text.exact ratio}."

      if solution.StoppedBy = Engine.StopReason.Interrupt then
          "The run was interrupted, and this is the best that it had found." ]

/// The names, when they are few enough to take in at a glance. The table further down has them all.
let private chosen (selection: Engine.Evaluation) =
    let names = String.concat " · " selection.Selected

    [ if isNull selection.Centers && names.Length > 0 && names.Length <= longestList then
          p [] [ strong [] [ str "Chosen: " ]; Html.words names ] ]

let private tiles (findings: Findings) =
    let selection = findings.Selection

    [ if findings.Goal <> Goal.MostCovered then
          findings.GoalLabel, Figures.goalText findings.Goal selection.GoalValue
      findings.CoverageLabel, Text.number selection.Objective
      for figures in findings.Compared do
          "Ratio" + figures.By, Text.ratio figures.Ratio
      for _, cost in Option.toList (costOfFairness findings) do
          "Cost of fairness", costText cost
      for gap in Option.toList (Option.ofNullable findings.Solution.Gap) do
          "Proven gap", Text.gap gap
      for cost in Option.toList (Option.ofNullable selection.Cost) do
          if findings.Goal <> Goal.LeastCost then
              "Spent", cost.ToString("#,0.##########", Text.invariant) ]

/// For a frontier or a curve: which point the rest of the page is about.
let private span (findings: Findings) =
    match findings.Frontier |> List.map _.Selection |> List.filter _.IsValid with
    | fairest :: (_ :: _ as rest) when findings.IsFrontierReport ->
        let loosest = List.last rest

        [ Html.paragraph (
              $"Along the frontier, coverage goes from {amount findings fairest.Objective} {ratioOf findings fairest} "
              + $"to {amount findings loosest.Objective} {ratioOf findings loosest}. The rest of this report is about "
              + $"the point with max_ratio {Text.exact findings.Solution.MaxRatio}."
          ) ]
    | _ when findings.Solution.SetCount.HasValue ->
        let size = Text.counted findings.Solution.SetCount.Value findings.Noun
        [ Html.paragraph $"Apart from the curve, this report is about its point with {size}." ]
    | _ -> []

let render (findings: Findings) =
    let faults =
        [ for broken in findings.Selection.BrokenRules -> broken.Message ]
        @ List.ofSeq findings.Solution.Reasons

    let status = string (Status.Of findings.Solution.Status)

    header
        [ _class (if findings.Selection.IsValid then "valid" else "invalid") ]
        [ p [ _class "status" ] [ Html.words status ]
          h1 [] [ Html.words (defaultArg findings.Compiled.Model.Name "Fair coverage report") ]
          yield! span findings
          p [ _class "headline" ] [ Html.words (headline findings) ]
          yield! chosen findings.Selection
          Html.paragraph (String.concat " " (explanation findings))
          if not faults.IsEmpty then
              Html.bullets (List.distinct faults)
          dl
              [ _class "tiles" ]
              [ for name, value in tiles findings -> div [] [ dt [] [ Html.words name ]; dd [] [ str value ] ] ] ]
