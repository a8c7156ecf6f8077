namespace FairCoverage

/// A further attribute to be fair by, with its own rules: a [fairness.by.NAME] of a model file.
[<RequireQualifiedAccess>]
type Coloring =
    internal
        { Name: string
          Color: string list
          Bins: (string * float) list
          ColorCounts: string list
          Rest: string option
          SkipMissing: bool
          Proportions: Proportions
          MaxRatio: decimal option
          MinCovered: (string * decimal) list }

/// Makes attributes. The builder `attribute` does the same with keywords.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Coloring =
    /// An attribute that is read from the column of this name, with equal proportions and the default max_ratio.
    let create (name: string) : Coloring =
        { Name = name
          Color = []
          Bins = []
          ColorCounts = []
          Rest = None
          SkipMissing = false
          Proportions = Proportions.Equal
          MaxRatio = None
          MinCovered = [] }

    /// The columns whose values, joined with "/", are the color.
    let colorBy (columns: string list) (coloring: Coloring) : Coloring = { coloring with Color = columns }

    /// For a column of numbers: each color, and the least number that has it.
    let withBins (bins: (string * float) list) (coloring: Coloring) : Coloring = { coloring with Bins = bins }

    /// Instead of a color column: one column of counts for each color.
    let withColorCounts (columns: string list) (coloring: Coloring) : Coloring = { coloring with ColorCounts = columns }

    /// A color for what the color counts leave of the row's count.
    let withRest (color: string) (coloring: Coloring) : Coloring = { coloring with Rest = Some color }

    /// A row with no value can still be covered, and counts for no color here. Otherwise it is an error.
    let skipMissing (coloring: Coloring) : Coloring = { coloring with SkipMissing = true }

    /// The share of the covered elements that each color should have.
    let withProportions (proportions: Proportions) (coloring: Coloring) : Coloring =
        { coloring with
            Proportions = proportions }

    /// How far the shares may stray from the proportions. Model.anyRatio drops the rule.
    let withMaxRatio (ratio: decimal) (coloring: Coloring) : Coloring = { coloring with MaxRatio = Some ratio }

    /// For some colors, the least share of that color's own population to cover.
    let withMinCovered (shares: (string * decimal) list) (coloring: Coloring) : Coloring =
        { coloring with MinCovered = shares }
