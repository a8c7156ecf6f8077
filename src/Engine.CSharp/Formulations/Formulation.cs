namespace FairCoverage.Engine;

/// <summary>
/// The ways to write a problem as a linear program. All but <see cref="ColorBlind"/> hold all of its rules.
/// </summary>
public enum Formulation
{
    /// <summary>
    /// The usual coverage LP with the proportions added. The paper rejects it: it may leave covered elements uncounted.
    /// </summary>
    Plain,

    /// <summary><see cref="Plain"/> with the covering inequalities x ≥ y.</summary>
    Large,

    /// <summary>
    /// <see cref="Large"/> with rows that count each color through the sets. Its optimum is the same.
    /// </summary>
    Medium,

    /// <summary>
    /// <see cref="Large"/> under a guess: for each color, one chosen set that holds it, or that many do.
    /// </summary>
    Small,

    /// <summary>
    /// The LP of iterated rounding under a guess of the largest sets. It counts an element once for each set.
    /// </summary>
    Iterated,

    /// <summary>The problem itself, in whole numbers.</summary>
    IntegerProgram,

    /// <summary>
    /// The usual coverage LP with the rules on sets and none on colors, which pipage rounding starts from.
    /// </summary>
    ColorBlind,
}
