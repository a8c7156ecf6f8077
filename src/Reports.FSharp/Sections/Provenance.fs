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

let render (findings: Findings) =
    let compiled, solution = findings.Compiled, findings.Solution
    let warnings = Outcome.warnings compiled [ solution ]
    let version = typeof<Engine.Problem>.Assembly.GetName().Version.ToString 3
    let algorithm = Outcome.algorithm solution

    let model =
        (Html.shortened longestModel (string compiled.Model)).TrimEnd().Split '\n'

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
          h3 [] [ str "Data" ]
          if compiled.DataHashes.IsEmpty then
              Html.paragraph "The data was given in code, so there are no files to hash."
          for file, hash in compiled.DataHashes do
              p [] [ Html.words file; br []; code [] [ str ("SHA-256 " + hash) ] ]
          h3 [] [ str "Model" ]
          pre [] [ str (model |> Array.map Text.printable |> String.concat "\n") ] ]
