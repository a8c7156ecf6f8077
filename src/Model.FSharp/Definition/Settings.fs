namespace FairCoverage

/// The ways to solve a model.
[<RequireQualifiedAccess>]
type Algorithm =
    /// Relax, round, search, then prove. Looks for a valid selection and a proven gap.
    | Auto
    /// Starts from the selection of Auto, and goes on to a proof.
    | Exact
    /// The paper's LP with covering inequalities, and dependent rounding.
    | Large
    /// As Large, with rows that count colors through the sets.
    | Medium
    /// As Large, after guessing a set for each color that few chosen sets hold.
    | Small
    /// Iterated rounding on extreme points. May choose a few sets more than k.
    | Iterated
    /// For unweighted instances whose sets each have one color.
    | Segregated
    /// The better of greedy and pipage rounding, ignoring colors.
    | Greedy
    /// A shifted grid and a dynamic program, for balls that may lie anywhere.
    | Geometric

    /// The name in a model file.
    override this.ToString() : string =
        match this with
        | Auto -> "auto"
        | Exact -> "exact"
        | Large -> "large"
        | Medium -> "medium"
        | Small -> "small"
        | Iterated -> "iterated"
        | Segregated -> "segregated"
        | Greedy -> "greedy"
        | Geometric -> "geometric"

    /// Every algorithm.
    static member All: Algorithm list =
        [ Auto; Exact; Large; Medium; Small; Iterated; Segregated; Greedy; Geometric ]

/// The forms of iterated rounding.
[<RequireQualifiedAccess>]
type Variant =
    /// Guesses the largest sets and each color's total.
    | FewColors
    /// Guesses the largest set only.
    | AnyColors

    /// The name in a model file.
    override this.ToString() : string =
        match this with
        | FewColors -> "few_colors"
        | AnyColors -> "any_colors"

/// How to solve, and when to stop: the [solver] of a model file.
type Settings =
    {
        Algorithm: Algorithm
        /// The seed of every random choice.
        Seed: int64
        /// With no time limit, a run ends after counted work in proportion to this, so it can be repeated.
        Effort: float
        /// Seconds of solving.
        TimeLimit: float option
        /// Stop once the proven gap is this small.
        Gap: float
        /// With None, all cores.
        Threads: int option
        /// The number of randomized roundings to try. With None, the algorithm chooses.
        Rounds: int option
        /// The form of Algorithm.Iterated. With None, it is chosen by the size of the instance.
        Variant: Variant option
    }

/// Ready settings.
[<RequireQualifiedAccess>]
module Settings =
    /// Algorithm.Auto with seed 1 and effort 1, on all cores.
    let basic: Settings =
        { Algorithm = Algorithm.Auto
          Seed = 1L
          Effort = 1.0
          TimeLimit = None
          Gap = 0.0
          Threads = None
          Rounds = None
          Variant = None }
