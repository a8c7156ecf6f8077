/// Keys and values as a model file spells them.
module internal FairCoverage.TomlText

let private escape (c: char) =
    match c with
    | '"' -> "\\\""
    | '\\' -> "\\\\"
    | '\t' -> "\\t"
    | c when Text.isControl c -> Text.escapeCode c
    | c -> string c

let text (value: string) =
    Text.quoted (String.collect escape value)

/// Text that keeps its lines. A quote is escaped only where it could help to end the text.
let lines (value: string) =
    let written (index: int) (c: char) =
        match c with
        | '\n' -> "\n"
        | '"' when index + 1 < value.Length && value[index + 1] <> '"' -> "\""
        | c -> escape c

    if value.Contains '\n' then
        "\"\"\"\n" + String.concat "" (Seq.mapi written value) + "\"\"\""
    else
        text value

let key (name: string) =
    if Secrets.isName name then name else text name

let integer (value: int) = value.ToString Text.invariant

/// TOML's integers end at 64 bits, so a larger whole number is written with an exponent.
let exact (value: decimal) =
    if value.Scale = 0uy && abs value > 9e18m then
        Text.exact value + "e0"
    else
        Text.exact value

let listOf write items =
    "[" + String.concat ", " (List.map write items) + "]"

let oneOrMore =
    function
    | [ one ] -> text one
    | several -> listOf text several

let inlineTable (pairs: (string * string) list) =
    "{ "
    + String.concat ", " [ for name, value in pairs -> key name + " = " + value ]
    + " }"

let byColor numbers =
    inlineTable [ for color, number in numbers -> color, exact number ]

let ratio (value: decimal) =
    if value = Engine.Rules.NoMaxRatio then
        "inf"
    else
        exact value

let proportions (proportions: Proportions) =
    match proportions with
    | Proportions.Equal -> text "equal"
    | Proportions.Population -> text "population"
    | Proportions.Shares shares -> byColor shares

let condition (condition: Condition) =
    match condition with
    | Condition.OneOf(texts, numbers) ->
        match List.map text texts @ List.map Text.shortest numbers with
        | [ one ] -> one
        | several -> listOf id several
    | Condition.Range(least, most) ->
        inlineTable
            [ for name, bound in [ "at_least", least; "at_most", most ] do
                  for number in Option.toList bound -> name, Text.shortest number ]

let where (conditions: (string * Condition) list) =
    inlineTable [ for column, part in conditions -> column, condition part ]
