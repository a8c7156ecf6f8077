/// One file with the sections, their style and all their scripts.
module internal FairCoverage.Reports.Page

open System
open System.IO
open System.Reflection
open Giraffe.ViewEngine

/// Makes the browser itself refuse any request to the network.
let private policy =
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"

let private resource (assembly: Assembly) (ending: string) =
    let name =
        assembly.GetManifestResourceNames()
        |> Array.find _.EndsWith(ending, StringComparison.Ordinal)

    use reader = new StreamReader(assembly.GetManifestResourceStream name)
    rawText (reader.ReadToEnd())

let private sections (findings: Findings) =
    let holdout =
        Option.ofObj (findings.Compiled.Problem.EvaluateHoldout findings.Selection)

    let alternatives =
        Option.ofObj findings.Solution.Alternatives
        |> Option.fold (fun _ found -> List.ofSeq found) []

    [ Headline.render findings
      if not findings.Curve.IsEmpty then
          Growth.render findings
      for unseen in Option.toList holdout do
          Holdout.render findings unseen
      yield! Shares.render findings holdout
      if not alternatives.IsEmpty then
          Alternatives.render findings alternatives
      if findings.HasColors && not findings.Frontier.IsEmpty then
          Tradeoff.render findings
      for map in Option.toList findings.Compiled.Map do
          SiteMap.render findings map
      if findings.Selection.Selected.Count > 0 then
          Additions.render findings
      Provenance.render findings ]

let render (findings: Findings) : string =
    let own = resource (Assembly.GetExecutingAssembly())
    let plotly = resource typeof<Plotly.NET.GenericChart>.Assembly

    html
        [ _lang "en" ]
        [ head
              []
              [ meta [ _charset "utf-8" ]
                meta [ _name "viewport"; _content "width=device-width, initial-scale=1" ]
                meta [ _httpEquiv "Content-Security-Policy"; _content policy ]
                link [ _rel "icon"; _href "data:," ]
                title [] [ Html.words (defaultArg findings.Compiled.Model.Name "Fair coverage report") ]
                style [] [ own "report.css" ] ]
          body
              []
              [ main [] (sections findings)
                script [] [ plotly ".min.js.LICENSE.txt"; plotly ".min.js" ]
                script [] [ own "report.js" ] ] ]
    |> RenderView.AsString.htmlDocument
