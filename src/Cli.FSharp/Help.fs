/// The text of --help.
module internal FairCoverage.Cli.Help

open FairCoverage
open FairCoverage.Cli.Arguments

let private columns (rows: (string * string) list) =
    let width = rows |> List.map (fst >> String.length) |> List.max
    [ for left, right in rows -> "  " + left.PadRight(width + 2) + right ]

let private call (syntax: Syntax) =
    String.concat " " (syntax.Name :: syntax.Operands)

let private examples (lines: string list) =
    "Examples:" :: [ for line in lines -> "  faircov " + line ]

let command (syntax: Syntax) =
    let flags =
        [ for case in parser.Value.GetArgumentCases() do
              for name in
                  case.CommandLineNames.Value
                  |> List.filter (fun name -> List.contains name syntax.Flags) do
                  let values =
                      [ for field in case.UnionCaseInfo.GetFields() -> field.Name.ToUpperInvariant() ]

                  String.concat " " (name :: values), case.Description.Value ]

    Text.paragraphs
        [ [ "Usage: faircov " + call syntax + " [flags]"; syntax.Purpose ]
          "Flags:" :: columns flags
          examples syntax.Examples ]

let overview (commands: Syntax list) =
    Text.paragraphs
        [ [ "faircov picks the sets that cover the most, while each color is covered in stated proportions."
            "Usage: faircov COMMAND ... [flags]" ]
          "Commands:" :: columns [ for syntax in commands -> call syntax, syntax.Purpose ]
          examples [ for syntax in commands -> syntax.Examples.Head ]
          [ "faircov COMMAND --help lists a command's flags, and faircov --version prints the version."
            "Exit codes: 0 done, 1 no valid selection, 2 bad input or usage, 70 a bug, 130 interrupted." ] ]
