namespace FairCoverage

/// What a cell must hold. A missing cell meets no condition.
[<RequireQualifiedAccess>]
type Condition =
    internal
    | OneOf of texts: string list * numbers: float list
    | Range of least: float option * most: float option

/// Makes conditions. Where numbers are compared, a cell of text is an error.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Condition =
    /// One of these texts, regardless of case and padding.
    let oneOf (texts: string list) : Condition = Condition.OneOf(texts, [])

    /// This text, regardless of case and padding.
    let is (text: string) : Condition = oneOf [ text ]

    /// One of these numbers, however it is written.
    let oneOfNumbers (numbers: float list) : Condition = Condition.OneOf([], numbers)

    /// This number, however it is written.
    let equals (number: float) : Condition = oneOfNumbers [ number ]

    /// This number or a greater one.
    let atLeast (least: float) : Condition = Condition.Range(Some least, None)

    /// This number or a smaller one.
    let atMost (most: float) : Condition = Condition.Range(None, Some most)

    /// A number from the least to the most, inclusive.
    let between (least: float) (most: float) : Condition = Condition.Range(Some least, Some most)
