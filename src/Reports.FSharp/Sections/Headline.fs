/// What was chosen and what fairness cost, in plain sentences that claim no more than is proven.
module internal FairCoverage.Reports.Headline

open Giraffe.ViewEngine
open FairCoverage

let private longestList = 240

let private covered (selection: Engine.Evaluation) = selection.Colors |> Seq.sumBy _.Covered

let private ratioOf (selection: Engine.Evaluation) =
    match Option.ofNullable selection.Ratio with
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
    let selection, everyone = findings.Selection, findings.Instance.ElementCount
    let share = Text.percent (float (covered selection) / float everyone)
    let verb = if selection.Selected.Count = 1 then "covers" else "cover"

    let weight =
        if findings.Instance.IsUnweighted then
            ""
        else
            $", with {amount findings selection.Objective}"

    $"{Text.counted selection.Selected.Count findings.Noun} {verb} {Text.whole (covered selection)} "
    + $"of {Text.whole everyone} elements ({share}){weight}"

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

let private explanation (findings: Findings) =
    let solution, selection = findings.Solution, findings.Selection

    [ match solution.Status with
      | Engine.SolveStatus.Infeasible
      | Engine.SolveStatus.Unknown ->
          $"This report shows the nearest selection found, which is not valid: {reach findings}."
      | Engine.SolveStatus.Approximate ->
          "This algorithm allows that. The algorithm auto looks for one that keeps every rule."
      | _ when findings.HasColors ->
          $"Every rule is kept, {ratioOf selection} where {Text.exact solution.MaxRatio} is allowed."
      | _ -> "Every rule is kept."

      match solution.Status, Option.ofNullable solution.UpperBound with
      | Engine.SolveStatus.Optimal, _ -> "It is proven that no valid selection covers more."
      | Engine.SolveStatus.Feasible, Some bound ->
          $"It is proven that no valid selection covers more than {amount findings bound}."
      | Engine.SolveStatus.Feasible, None -> "A better selection may exist: no bound was proven."
      | _ -> ()

      match costOfFairness findings with
      | Some(blind, cost) when cost > 0.0 ->
          $"With colors ignored, the best selection found covers {amount findings blind.Objective}, {ratioOf blind}."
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

    [ (if findings.Instance.IsUnweighted then
           "Covered"
       else
           "Weight covered"),
      Text.number selection.Objective
      if findings.HasColors then
          "Ratio", Text.ratio (Option.ofNullable selection.Ratio)
      for _, cost in Option.toList (costOfFairness findings) do
          "Cost of fairness", costText cost
      for gap in Option.toList (Option.ofNullable findings.Solution.Gap) do
          "Proven gap", Text.gap gap
      for cost in Option.toList (Option.ofNullable selection.Cost) do
          "Spent", cost.ToString("#,0.##########", Text.invariant) ]

/// For a frontier: its two ends, and which point the rest of the page is about.
let private span (findings: Findings) =
    match findings.Frontier |> List.map _.Selection |> List.filter _.IsValid with
    | fairest :: (_ :: _ as rest) when findings.IsFrontierReport ->
        let loosest = List.last rest

        [ Html.paragraph (
              $"Along the frontier, coverage goes from {amount findings fairest.Objective} {ratioOf fairest} "
              + $"to {amount findings loosest.Objective} {ratioOf loosest}. The rest of this report is about "
              + $"the point with max_ratio {Text.exact findings.Solution.MaxRatio}."
          ) ]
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
              [ for name, value in tiles findings -> div [] [ dt [] [ str name ]; dd [] [ str value ] ] ] ]
