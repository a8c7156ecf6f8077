/// Turns a TOML value into what a key holds, or says what the key expects.
module internal FairCoverage.Decode

open System
open System.Globalization
open FairCoverage
open FairCoverage.Engine
open FairCoverage.TomlTree

/// The error completes a sentence that starts with the name of the key.
type Decoder<'T> = Value -> Result<'T, string>

let expected (what: string) (value: Value) =
    let found =
        match value with
        | Value.Text text -> "the text " + Text.quoted text
        | Value.Integer number -> number.ToString Text.invariant
        | Value.Fraction written -> written
        | Value.Flag flag -> if flag then "true" else "false"
        | Value.Array items -> "a list of " + Text.counted items.Length "item"
        | Value.Table _ -> "a table"
        | Value.Date -> "a date"

    Error("must be " + what + ", not " + found + ".")

let text: Decoder<string> =
    function
    | Value.Text text -> Ok text
    | other -> expected "text in quotes" other

let flag: Decoder<bool> =
    function
    | Value.Flag flag -> Ok flag
    | other -> expected "true or false" other

let long: Decoder<int64> =
    function
    | Value.Integer number -> Ok number
    | other -> expected "a whole number" other

let integer: Decoder<int> =
    function
    | Value.Integer number when number >= int64 Int32.MinValue && number <= int64 Int32.MaxValue -> Ok(int number)
    | Value.Integer _ as large -> expected "a whole number of at most 2147483647" large
    | other -> expected "a whole number" other

let number: Decoder<float> =
    function
    | Value.Integer number -> Ok(float number)
    | Value.Fraction written as value ->
        match Double.TryParse(written, NumberStyles.Float, Text.invariant) with
        | true, number when Double.IsFinite number -> Ok number
        | _ -> expected "a finite number" value
    | other -> expected "a number" other

let private significantDigits (written: string) =
    let mantissa = written.Split([| 'e'; 'E' |])[0]
    (String.filter Char.IsAsciiDigit mantissa).Trim '0'

/// Validity is decided from the decimals as written, so one that would be rounded is refused.
let exact: Decoder<decimal> =
    function
    | Value.Integer number -> Ok(decimal number)
    | Value.Fraction written as value ->
        match Decimal.TryParse(written, NumberStyles.Float, Text.invariant) with
        | true, number when significantDigits (Text.exact number) = significantDigits written -> Ok number
        | _ -> expected "a finite number of at most 28 digits" value
    | other -> expected "a number" other

/// A max_ratio, which inf drops.
let ratio: Decoder<decimal> =
    function
    | Value.Fraction("inf" | "+inf") -> Ok Rules.NoMaxRatio
    | other -> exact other

let character: Decoder<char> =
    function
    | Value.Text text when text.Length = 1 -> Ok text[0]
    | Value.Text @"\t" -> Ok '\t'
    | other -> expected "one character in quotes, or \"\\t\" for a tab" other

/// One of some names, in any case.
let oneOf (choices: (string * 'T) list) : Decoder<'T> =
    let isNamed (text: string) (name: string, _) =
        name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)

    let refuse value hint =
        expected ("one of " + String.concat ", " (List.map (fst >> Text.quoted) choices)) value
        |> Result.mapError (fun message -> message + hint)

    function
    | Value.Text text as value ->
        match List.tryFind (isNamed text) choices with
        | Some(_, choice) -> Ok choice
        | None -> refuse value (Spelling.Hint(text, List.map fst choices))
    | other -> refuse other ""

/// As oneOf, but only a name is quoted in the error, since a connection string may have been put here.
let engine: Decoder<string> =
    function
    | Value.Text name as value when Secrets.isName name ->
        oneOf [ for known in Data.SqlTable.Engines -> known, known ] value
    | _ ->
        let known = String.concat ", " (Seq.map Text.quoted Data.SqlTable.Engines)
        Error $"must be one of {known}. {Secrets.advice}"

/// The name of an environment variable. The error never quotes the value.
let variable: Decoder<string> =
    function
    | Value.Text name when Secrets.isName name -> Ok name
    | _ -> Error Secrets.aboutName

let private all (results: Result<'T, string> list) =
    let join result rest =
        result |> Result.bind (fun item -> Result.map (fun items -> item :: items) rest)

    List.foldBack join results (Ok [])

let listOf (item: Decoder<'T>) : Decoder<'T list> =
    function
    | Value.Array items -> List.map item items |> all |> Result.mapError ((+) "has an item that ")
    | other -> expected "a list in square brackets" other

/// A name, or a list of names.
let oneOrMore: Decoder<string list> =
    function
    | Value.Text one -> Ok [ one ]
    | Value.Array(_ :: _) as several -> listOf text several
    | other -> expected "a name in quotes or a list of names" other

let two: Decoder<string * string> =
    function
    | Value.Array [ Value.Text one; Value.Text other ] -> Ok(one, other)
    | other -> expected "a list of two names in quotes" other

/// A table with at least one key, like the example.
let filledTable (example: string) (item: Decoder<'T>) : Decoder<(string * 'T) list> =
    function
    | Value.Table items when items.Count = 0 -> Error $"must not be empty. Write a table such as {example}."
    | Value.Table items ->
        all
            [ for KeyValue(key, entry) in items ->
                  item entry.Value
                  |> Result.map (fun value -> key, value)
                  |> Result.mapError ((+) $"for \"{key}\" ") ]
    | other -> expected ("a table such as " + example) other

let byColor: Decoder<(string * decimal) list> =
    function
    | Value.Table items ->
        all
            [ for KeyValue(color, item) in items ->
                  match item.Value, exact item.Value with
                  | _, Ok number -> Ok(color, number)
                  | Value.Table _, _ -> Error $"has a table for \"{color}\". Put a color with a dot in it in quotes."
                  | _, Error message -> Error $"for \"{color}\" {message}" ]
    | other -> expected "a table such as { female = 0.5, male = 0.5 }" other
