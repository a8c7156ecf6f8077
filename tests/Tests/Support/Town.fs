/// Eight people and four clubs, few enough to work out by hand.
///
/// Of the pairs of clubs, chess and golf cover the most: 2 women and 4 men. Only golf and yoga are fair, with 2 and 2.
module FairCoverage.Tests.Town

let people =
    "name,gender,spend,clubs
ann,f,1,yoga
bea,f,2,yoga;chess
cat,f,3,chess
dee,f,4,
eli,m,5,chess;darts
fox,m,6,chess;darts
gus,m,7,darts;golf
hal,m,8,golf
"

let model =
    """format = 1
name = "Clubs"

[elements]
file = "people.csv"
id = "name"
color = "gender"

[sets]
from = "list"
column = "clubs"

[select]
exactly = 2

[fairness]
proportions = { f = 0.5, m = 0.5 }
max_ratio = 1.05
"""

/// Writes the people and a model of them, and gives the model's path.
let write (folder: Disk.Folder) (model: string) =
    folder.Write("people.csv", people) |> ignore
    folder.Write("model.toml", model)
