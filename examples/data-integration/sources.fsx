// Which four data sources give the most distinct patients, with the three age groups equally present?
// The records are synthetic, and stand for your own types.
#r "nuget: FairCoverage"

open FairCoverage

type Patient = { Number: int; AgeGroup: string }

type Source =
    { Name: string; Patients: Patient list }

let groups = [| "child"; "adult"; "senior" |]
let random = System.Random 1

let patients =
    [ for number in 1..900 ->
          { Number = number
            AgeGroup = groups[number % 3] } ]

// Each source holds mostly one age group, and those that hold adults are the largest.
let sources =
    [ for index in 0..11 ->
          let favored = groups[index % 3]
          let reach = if favored = "adult" then 0.45 else 0.25

          let holds patient =
              random.NextDouble() < (if patient.AgeGroup = favored then reach else 0.08)

          { Name = $"registry {index + 1}"
            Patients = List.filter holds patients } ]

let describe patient =
    Element.create patient.AgeGroup |> Element.withId (string patient.Number)

let holdings source =
    [ for patient in source.Patients -> string patient.Number ]

let study =
    fairCoverage {
        name "Four registries for a balanced study"
        elements (Elements.ofSeq describe patients)
        sets (Sets.ofSeq _.Name holdings sources)
        choose 4
        proportions Proportions.Equal
        max_ratio 1.2
    }

printfn $"{Model.solve study |> Model.orExit}\n"
printfn $"{Model.frontier study |> Model.orExit}"
