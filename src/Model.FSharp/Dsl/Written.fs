/// The floats of a builder as the decimals that were typed.
module internal FairCoverage.Written

open System

/// The shortest decimal that reads back as the float: 1.02, not 1.020000000000000017.
let number (keyword: string) (value: float) =
    match Decimal.TryParse(Text.shortest value, Globalization.NumberStyles.Float, Text.invariant) with
    | true, exact -> exact
    | _ -> invalidArg keyword $"{keyword} needs a finite number below 1e28, not {Text.shortest value}."

let ratio (value: float) =
    if Double.IsPositiveInfinity value then
        Engine.Rules.NoMaxRatio
    else
        number "max_ratio" value

let byColor (keyword: string) (numbers: (string * float) list) =
    [ for color, value in numbers -> color, number keyword value ]

let shares (shares: (string * float) list) =
    Proportions.Shares(byColor "proportions" shares)

let parts (parts: (string * int) list) =
    Proportions.Shares [ for color, part in parts -> color, decimal part ]
