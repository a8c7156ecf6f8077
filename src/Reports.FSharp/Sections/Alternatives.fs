/// The best few selections, for a reader who has reasons that the model does not know.
module internal FairCoverage.Reports.Alternatives

open FairCoverage

let render (findings: Findings) (selections: Engine.Evaluation list) =
    Html.part
        "Alternatives"
        [ Html.paragraph (Tables.aboutAlternatives findings.Solution)
          Html.table (Tables.alternatives findings.Compiled selections)
          Html.note $"Frequency counts each element once for every chosen {findings.Noun} that holds it." ]
