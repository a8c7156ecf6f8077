// Monitors on eight nodes of a synthetic network, to watch as many city, town and rural links as each other.
#r "nuget: FairCoverage"

open FairCoverage

let network =
    fairCoverage {
        relative_to __SOURCE_DIRECTORY__
        elements "links.csv"
        color_by "region"
        sets (Sets.endpoints "from" "to")
        choose 8
        max_ratio 1.1
    }

for algorithm in [ Algorithm.Exact; Algorithm.Large; Algorithm.Iterated ] do
    let result = network |> Model.withAlgorithm algorithm |> Model.solve |> Model.orExit

    let watched =
        String.concat ", " [ for color in result.Colors -> $"{color.Covered} {color.Name}" ]

    printfn $"{algorithm}: {result.Status}, {result.Selected.Length} nodes watch {watched}"
