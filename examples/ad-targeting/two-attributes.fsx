// Keywords that are fair by gender and by age, judged on people whom the solver did not see. The audience is synthetic.
// two-attributes.toml is the same model.
#r "nuget: FairCoverage"

open FairCoverage

let gender =
    attribute "gender" {
        proportions [ "female", 0.55; "male", 0.45 ]
        max_ratio 1.05
    }

let age =
    attribute "age" {
        proportions Proportions.Population
        max_ratio 1.1
    }

let campaign =
    fairCoverage {
        name "Spring campaign, by gender and age"
        relative_to __SOURCE_DIRECTORY__
        elements "audience.csv"
        hold_out 0.3
        sets (Sets.listedIn "keywords")
        choose 5
        fair_by gender
        fair_by age
    }

printfn $"{Model.solve campaign |> Model.orExit}"
