/// Sets the max_ratio of a model's own colors, or of all that it is fair by.
module internal FairCoverage.Ratios

let withOwn (ratio: decimal) (model: Model) : Model =
    { model with
        Model.Fairness.MaxRatio = ratio
        Model.Question.Aim.WritesDefaultRatio = (ratio = Defaults.fairness.MaxRatio) }

/// The limit that holds where this one, or none, is written.
let inForce (model: Model) (written: decimal option) =
    match written, model.Goal with
    | Some ratio, _ -> ratio
    | None, Goal.WorstOff -> Engine.Rules.NoMaxRatio
    | None, _ -> Defaults.fairness.MaxRatio

/// Replaces every limit that there is; if there is none, all get this one.
let withAll (ratio: decimal) (model: Model) : Model =
    let isLimit written =
        inForce model written <> Engine.Rules.NoMaxRatio

    let attributes = model.Question.Attributes

    let hasLimit =
        (model.HasOwnColors && isLimit model.WrittenRatio)
        || attributes |> List.exists (fun attribute -> isLimit attribute.MaxRatio)

    let changes written = isLimit written || not hasLimit

    let changed =
        { model with
            Model.Question.Attributes =
                [ for attribute in attributes ->
                      if changes attribute.MaxRatio then
                          Coloring.withMaxRatio ratio attribute
                      else
                          attribute ] }

    if model.HasOwnColors && changes model.WrittenRatio then
        withOwn ratio changed
    else
        changed
