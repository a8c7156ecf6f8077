/// How the selection fares on the rows that the solver did not see.
module internal FairCoverage.Reports.Holdout

open FairCoverage

let render (findings: Findings) (unseen: Engine.HoldoutEvaluation) =
    Html.part
        "On rows that the solver did not see"
        [ Html.paragraph (
              "A selection is fitted to its data, so it tends to look fairer there than it will on new people. "
              + Tables.aboutHoldout unseen
          )
          Html.table (Tables.holdout findings.Instance findings.Selection unseen)
          if findings.HasColors then
              Html.note
                  "An interval is for the ratio in the population that the rows sample, with each row as one draw." ]
