/// The commands and their flags.
module internal FairCoverage.Cli.Arguments

open System
open Argu
open FairCoverage

/// The flags of all commands. Numbers stay text here, so that they are read the same way under every locale.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type Flag =
    | Json
    | [<AltCommandLine "-o">] Output of file: string
    | Report of file: string
    | Covered of file: string
    | Points of number: string
    | Top of number: string
    | From of number: string
    | To of number: string
    | Integer
    | Formulation of name: string
    | Sheet of name: string
    | Layer of name: string
    | Algorithm of name: string
    | Variant of name: string
    | Seed of number: string
    | Effort of number: string
    | [<CustomCommandLine "--time-limit">] TimeLimit of seconds: string
    | Gap of number: string
    | Threads of number: string
    | Rounds of number: string
    | Exactly of number: string
    | [<CustomCommandLine "--max-ratio">] MaxRatio of number: string
    | Elements of file: string
    | [<GatherUnrecognized; Hidden>] Operand of string

    interface IArgParserTemplate with
        member this.Usage =
            match this with
            | Json -> "print JSON instead of the summary"
            | Output _ -> "write this file, whole or not at all"
            | Report _ -> "write an HTML report that opens offline"
            | Covered _ -> "write who is covered, as .csv, .parquet or .geojson"
            | Points _ -> "about how many ratios to try; 12 by default"
            | Top _ -> "also list this many of the best selections"
            | From _ -> "the least number of sets; 1 by default"
            | To _ -> "the greatest number of sets; the model's by default"
            | Integer -> "the integer program instead of the LP"
            | Formulation _ -> "plain, large, medium, small or iterated"
            | Sheet _ -> "the sheet of a workbook"
            | Layer _ -> "the layer of a GeoPackage"
            | Algorithm _ -> String.concat ", " (List.map string FairCoverage.Algorithm.All)
            | Variant _ -> "for iterated: few_colors or any_colors"
            | Seed _ -> "the seed of every random choice"
            | Effort _ -> "counted work, as a multiple of the default"
            | TimeLimit _ -> "improve for this long, instead of counting work"
            | Gap _ -> "stop at this proven gap; 0.01 is 1%"
            | Threads _ -> "all cores by default"
            | Rounds _ -> "randomized roundings to try"
            | Exactly _ -> "choose this many sets"
            | MaxRatio _ -> "how far the shares may stray; 1 is exact, and inf allows any"
            | Elements _ -> "another table of elements with the same columns"
            | Operand _ -> "a file"

/// What one run was asked to do.
type Request =
    { Operands: string list
      Flags: Flag list }

    /// When a flag is repeated, the last one counts.
    member this.Last(pick: Flag -> 'T option) : 'T option =
        this.Flags |> List.rev |> List.tryPick pick

    member this.Json = this.Flags |> List.exists _.IsJson

    member this.Output =
        this.Last (function
            | Flag.Output path -> Some path
            | _ -> None)

    member this.Covered =
        this.Last (function
            | Flag.Covered path -> Some path
            | _ -> None)

    member this.Report =
        this.Last (function
            | Flag.Report path -> Some path
            | _ -> None)

type Syntax =
    { Name: string
      Operands: string list
      Purpose: string
      Flags: string list
      Examples: string list }

let parser =
    lazy ArgumentParser.Create<Flag>(programName = "faircov", usageStringCharacterWidth = 100, checkStructure = false)

let usageError (message: string) =
    { File = None
      Line = None
      Key = None
      Message = message }

/// Splits --flag=value in two.
let private spaced (argument: string) =
    if argument.StartsWith("--", StringComparison.Ordinal) then
        argument.Split('=', 2)
    else
        [| argument |]

let private isFlag (argument: string) =
    argument.StartsWith("--", StringComparison.Ordinal)
    || (argument.Length > 1 && argument[0] = '-' && Char.IsLetter argument[1])

let private unknownFlags (syntax: Syntax) (arguments: string array) =
    [ for argument in arguments do
          if
              isFlag argument
              && not (List.contains (if argument = "-o" then "--output" else argument) syntax.Flags)
          then
              $"faircov {syntax.Name} has no flag {argument}.{Engine.Spelling.Hint(argument, syntax.Flags)}" ]

let private read (syntax: Syntax) (arguments: string array) =
    try
        let flags = parser.Value.ParseCommandLine(arguments).GetAllResults()

        let operands =
            flags
            |> List.choose (function
                | Flag.Operand operand -> Some operand
                | _ -> None)

        if operands.Length < syntax.Operands.Length then
            Error [ $"faircov {syntax.Name} needs {syntax.Operands[operands.Length]}." ]
        elif operands.Length > syntax.Operands.Length then
            Error [ $"\"{operands[syntax.Operands.Length]}\" is one argument too many. Quote a path that has spaces." ]
        else
            Ok { Operands = operands; Flags = flags }
    with :? ArguParseException as failure ->
        Error [ failure.Message.Split('\n').[0].Replace("ERROR: ", "").Trim() ]

let parse (syntax: Syntax) (arguments: string list) : Result<Request, ModelError list> =
    let arguments = Array.collect spaced (Array.ofList arguments)

    match unknownFlags syntax arguments with
    | [] when Array.exists String.IsNullOrWhiteSpace arguments -> Error [ "An argument is empty. Is a variable unset?" ]
    | [] -> read syntax arguments
    | unknown -> Error unknown
    |> Result.mapError (List.map (fun message -> usageError $"{message} See faircov {syntax.Name} --help."))
