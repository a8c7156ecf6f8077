/// What a reader needs to trust the run and to repeat it.
module internal FairCoverage.Reports.Provenance

open Giraffe.ViewEngine
open FairCoverage

let private longestModel = 200_000

let private guarantee (proven: Engine.Guarantee) =
    let claim name format (value: System.Nullable<float>) =
        name
        + ": "
        + (if value.HasValue then
               format value.Value
           else
               "nothing is proven")
        + "."

    // Rounded so that the claim is never stronger than the proof.
    let share factor =
        $"at least {Text.percent (floor (factor * 1e3) / 1e3)} of the best valid selection's"

    let ratio limit =
        $"at most {Text.ratio (Some(ceil (limit * 1e4 - 1e-9) / 1e4))}"

    [ h3 [] [ str "What the algorithm guarantees here" ]
      Html.bullets
          [ claim "Coverage" share proven.CoverageFactor
            claim "Ratio" ratio proven.Ratio
            $"Sets: at most {Text.whole proven.MaxSets}."
            if proven.InExpectation then
                "Coverage and ratio are about the expected figures of one random round."
            yield! proven.Assumes ] ]

let private ending (reason: Engine.StopReason) =
    match reason with
    | Engine.StopReason.Time -> "It was stopped by its time limit, so a repeat may end elsewhere."
    | Engine.StopReason.Interrupt -> "It was interrupted, so a repeat may end elsewhere."
    | _ -> "With no time limit, the same version, model, data and seed give the same result."

let private listing (text: string) =
    let lines = (Html.shortened longestModel text).TrimEnd().Split '\n'
    pre [] [ str (lines |> Array.map Text.printable |> String.concat "\n") ]

let private queries (model: Model) =
    [ for key, table in Checks.tables model do
          match Table.origin table with
          | TableSource.Sql query ->
              let options = Table.options table
              let engine = defaultArg options.Engine Data.SqlTable.Embedded

              let connection =
                  match options.ConnectionEnv with
                  | Some variable -> $", with the connection in the variable {variable}"
                  | None -> ""

              Html.paragraph $"{key}.query ran in {engine}{connection}:"
              listing ((TextFile.plainLineEnds query).Replace("\t", "    ").TrimStart '\n')
          | _ -> () ]

let private data (findings: Findings) =
    let compiled = findings.Compiled
    let queries = queries compiled.Model

    [ h3 [] [ str "Data" ]
      for source in Option.toList findings.Source do
          Html.paragraph $"The elements: {Overview.sourceText source}."
      if findings.Instance.IsRemote then
          Html.paragraph "They stayed in the engine. Every figure is for all the rows."
      yield! queries
      if not queries.IsEmpty then
          Html.note "The rows of a query are not hashed. A repeat needs the same rows."
      elif compiled.DataHashes.IsEmpty && findings.Source.IsNone then
          Html.paragraph "The data was given in code, so there are no files to hash."
      for file, hash in compiled.DataHashes do
          p [] [ Html.words file; br []; code [] [ str ("SHA-256 " + hash) ] ] ]

let render (findings: Findings) =
    let compiled, solution = findings.Compiled, findings.Solution
    let warnings = Outcome.warnings compiled [ solution ]
    let version = typeof<Engine.Problem>.Assembly.GetName().Version.ToString 3
    let algorithm = Outcome.algorithm solution

    Html.part
        "How to repeat this"
        [ Html.paragraph (
              $"FairCoverage {version} ran the algorithm {algorithm} with seed {solution.Seed.ToString Text.invariant}. "
              + ending solution.StoppedBy
          )
          yield! Option.ofObj solution.Guarantee |> Option.toList |> List.collect guarantee
          if not warnings.IsEmpty then
              h3 [] [ str "Warnings" ]
              Html.bullets warnings
          yield! data findings
          h3 [] [ str "Model" ]
          listing (string compiled.Model) ]
