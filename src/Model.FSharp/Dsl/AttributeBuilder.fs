namespace FairCoverage

/// The keywords of `attribute "age" { ... }`.
[<Sealed>]
type AttributeBuilder internal (name: string) =
    /// Starts from Coloring.create.
    member _.Yield(_: 'T) : Coloring = Coloring.create name

    /// The column with the color, if it has another name than the attribute.
    [<CustomOperation "color_by">]
    member _.ColorBy(coloring: Coloring, column: string) : Coloring = Coloring.colorBy [ column ] coloring

    /// The columns whose values, joined with "/", are the color.
    [<CustomOperation "color_by">]
    member _.ColorBy(coloring: Coloring, columns: string list) : Coloring = Coloring.colorBy columns coloring

    /// For a column of numbers: each color, and the least number that has it.
    [<CustomOperation "bins">]
    member _.Bins(coloring: Coloring, bins: (string * float) list) : Coloring = Coloring.withBins bins coloring

    /// For a column of numbers: each color, and the least number that has it.
    [<CustomOperation "bins">]
    member _.Bins(coloring: Coloring, bins: (string * int) list) : Coloring =
        Coloring.withBins [ for color, least in bins -> color, float least ] coloring

    /// Instead of color_by: one column of counts for each color.
    [<CustomOperation "color_counts">]
    member _.ColorCounts(coloring: Coloring, columns: string list) : Coloring =
        Coloring.withColorCounts columns coloring

    /// A color for what color_counts leave of the row's count.
    [<CustomOperation "rest_color">]
    member _.Rest(coloring: Coloring, color: string) : Coloring = Coloring.withRest color coloring

    /// A row with no value can still be covered, and counts for no color here.
    [<CustomOperation "skip_missing">]
    member _.SkipMissing(coloring: Coloring) : Coloring = Coloring.skipMissing coloring

    /// Proportions.Equal or Proportions.Population.
    [<CustomOperation "proportions">]
    member _.Proportions(coloring: Coloring, proportions: Proportions) : Coloring =
        Coloring.withProportions proportions coloring

    /// Each color's share of the covered elements. The shares sum to 1.
    [<CustomOperation "proportions">]
    member _.Proportions(coloring: Coloring, shares: (string * float) list) : Coloring =
        Coloring.withProportions (Written.shares shares) coloring

    /// Each color's part of the covered elements, as in 2 to 1.
    [<CustomOperation "proportions">]
    member _.Proportions(coloring: Coloring, parts: (string * int) list) : Coloring =
        Coloring.withProportions (Written.parts parts) coloring

    /// How far the shares may stray from the proportions.
    [<CustomOperation "max_ratio">]
    member _.MaxRatio(coloring: Coloring, ratio: decimal) : Coloring = Coloring.withMaxRatio ratio coloring

    /// How far the shares may stray from the proportions. infinity drops the rule.
    [<CustomOperation "max_ratio">]
    member _.MaxRatio(coloring: Coloring, ratio: float) : Coloring =
        Coloring.withMaxRatio (Written.ratio ratio) coloring

    /// For some colors, the least share of that color's own population to cover.
    [<CustomOperation "min_covered">]
    member _.MinCovered(coloring: Coloring, shares: (string * float) list) : Coloring =
        Coloring.withMinCovered (Written.byColor "min_covered" shares) coloring
