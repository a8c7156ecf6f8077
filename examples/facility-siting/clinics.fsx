// Clinics for a synthetic town, serving owners and renters in proportion: first on candidate sites, then anywhere.
#r "nuget: FairCoverage"

open FairCoverage

let town =
    fairCoverage {
        relative_to __SOURCE_DIRECTORY__
        elements "blocks.csv"
        color_counts [ "owners"; "renters" ]
        coordinates (Coordinates.Xy("x", "y"))
        proportions Proportions.Population
        max_ratio 1.05
    }

let sites = Table.file "sites.csv"

let onSites =
    town
    |> Model.withName "Clinics within a budget, with B2 already open"
    |> Model.withSets (Sets.radius sites "site" (Coordinates.Xy("x", "y")) (Reach.Radius 1.5))
    |> Model.withCosts (Costs.ofTable sites "site" "cost")
    |> Model.withBudget 700m
    |> Model.require [ "B2" ]

let anywhere =
    town
    |> Model.withName "Five mobile clinics, placed anywhere"
    |> Model.withSets (Sets.anywhere (Reach.Radius 1.5))
    |> Model.choose 5

for model in [ onSites; anywhere ] do
    printfn $"{Model.solve model |> Model.orExit}\n"
