// Five keywords that reach the most people in a synthetic audience, 55% of them women. campaign.toml is the same model.
#r "nuget: FairCoverage"

open FairCoverage

let campaign =
    fairCoverage {
        name "Spring campaign"
        relative_to __SOURCE_DIRECTORY__
        elements "audience.csv"
        color_by "gender"
        sets (Sets.listedIn "keywords")
        choose 5
        proportions [ "female", 0.55; "male", 0.45 ]
        max_ratio 1.02
    }

printfn $"{Model.solve campaign |> Model.orExit}"
