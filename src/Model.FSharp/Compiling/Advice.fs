/// Warnings about a model that is sound, but may not ask what its author meant.
module internal FairCoverage.Advice

/// Below this, weights change the shares too little to mention.
[<Literal>]
let private NotableSpread = 1.1

let private idleRules (model: Model) =
    [ if
          not model.HasOwnColors
          && (model.WrittenRatio.IsSome || model.Fairness.Proportions <> Proportions.Equal)
      then
          "proportions and max_ratio in [fairness] do not apply, since [elements] names no color. "
          + "Give them in each [fairness.by.NAME]." ]

let private surveyWeights (model: Model) (data: Data.LoadedData) =
    let colorings =
        ("The colors", model.Fairness.Proportions)
        :: [ for attribute in model.Question.Attributes -> $"The colors by {attribute.Name}", attribute.Proportions ]

    [ for (colors, proportions), spread in Seq.zip colorings data.WeightSpreads do
          if proportions = Proportions.Population && spread >= NotableSpread then
              $"{colors} have other shares by weight than by count, and \"population\" goes by count. "
              + $"If \"{model.Elements.Weight.Value}\" is a survey weight, give it as count instead of weight." ]

let on (model: Model) (data: Data.LoadedData) : string list =
    idleRules model @ surveyWeights model data
