/// From the arguments of a run to its exit code.
module internal FairCoverage.Cli.Dispatch

open System
open FairCoverage
open FairCoverage.Cli.Arguments

[<Literal>]
let private ShownErrors = 50

let private commands () =
    let ofRules = [ "--exactly"; "--max-ratio"; "--elements"; "--threads" ]

    let ofSolver =
        [ "--algorithm"
          "--variant"
          "--seed"
          "--effort"
          "--time-limit"
          "--gap"
          "--rounds" ]

    let overrides = ofRules @ ofSolver

    [ { Name = "init"
        Operands = [ "DATA" ]
        Purpose = "Print a starter model for a table."
        Flags = [ "--output"; "--sheet"; "--layer" ]
        Examples = [ "init audience.csv --output model.toml"; "init survey.xlsx --sheet Answers" ] },
      Commands.init

      { Name = "validate"
        Operands = [ "MODEL" ]
        Purpose = "Read a model and its data; print their sizes and the algorithms that apply."
        Flags = overrides
        Examples = [ "validate model.toml"; "validate model.toml --elements march.csv" ] },
      Commands.validate

      { Name = "solve"
        Operands = [ "MODEL" ]
        Purpose = "Find a fair selection, with a proven bound on the best."
        Flags = [ "--json"; "--output"; "--covered"; "--report"; "--top" ] @ overrides
        Examples =
          [ "solve model.toml --output result.json --report report.html"
            "solve model.toml --exactly 10 --max-ratio 1.1 --json"
            "solve model.toml --top 5"
            "solve model.toml --output sites.geojson --covered people.csv"
            "solve model.toml --time-limit 30 --output chosen.csv" ] },
      Commands.solve

      { Name = "frontier"
        Operands = [ "MODEL" ]
        Purpose = "Show the best coverage at each ratio."
        Flags = [ "--json"; "--output"; "--report"; "--points" ] @ overrides
        Examples =
          [ "frontier model.toml"
            "frontier model.toml --points 20 --report frontier.html" ] },
      Commands.frontier

      { Name = "curve"
        Operands = [ "MODEL" ]
        Purpose = "Show the best valid selection for each number of sets."
        Flags = [ "--json"; "--output"; "--report"; "--from"; "--to" ] @ overrides
        Examples = [ "curve model.toml"; "curve model.toml --from 5 --to 20 --report curve.html" ] },
      Commands.curve

      { Name = "check"
        Operands = [ "MODEL"; "RESULT" ]
        Purpose = "Score a stored result, or a file of set names, on today's data."
        Flags = [ "--json"; "--output"; "--covered" ] @ overrides
        Examples =
          [ "check model.toml result.json"
            "check model.toml names.txt --elements march.csv" ] },
      Commands.check

      { Name = "lp"
        Operands = [ "MODEL" ]
        Purpose = "Write the algorithm's linear program as .lp or .mps."
        Flags = [ "--output"; "--integer"; "--formulation" ] @ overrides
        Examples =
          [ "lp model.toml --output model.lp"
            "lp model.toml --integer --output model.mps" ] },
      Commands.lp ]

let private isHelp (argument: string) = argument = "--help" || argument = "-h"

let private choose (terminal: Terminal) (arguments: string list) =
    let commands = commands ()

    let print text =
        terminal.Print text
        Ok ExitCode.Done

    let withCommand (name: string) action =
        match commands |> List.tryFind (fun (syntax, _) -> syntax.Name = name) with
        | Some command -> action command
        | None when Paths.extension name = ".toml" -> Error [ usageError $"Name a command first: faircov solve {name}" ]
        | None ->
            let hint = Engine.Spelling.Hint(name, [ for syntax, _ in commands -> syntax.Name ])
            Error [ usageError $"There is no command \"{name}\".{hint} See faircov --help." ]

    match arguments with
    | [] ->
        terminal.Note(Help.overview (List.map fst commands))
        Ok ExitCode.BadInput
    | [ "--version" ] -> print ("faircov " + typeof<Terminal>.Assembly.GetName().Version.ToString 3)
    | [ "help" ]
    | ("--help" | "-h") :: _ -> print (Help.overview (List.map fst commands))
    | "help" :: name :: _ -> withCommand name (fst >> Help.command >> print)
    | name :: rest when List.exists isHelp rest -> withCommand name (fst >> Help.command >> print)
    | name :: rest ->
        withCommand name (fun (syntax, command) ->
            parse syntax rest
            |> Result.bind (fun request ->
                command terminal request
                |> Result.mapError (List.map (Overrides.blame request) >> List.distinct)))

let private refuse (terminal: Terminal) (errors: ModelError list) =
    for error in List.truncate ShownErrors errors do
        terminal.Note("error: " + error.ToString())

    if errors.Length > ShownErrors then
        terminal.Note $"... and {errors.Length - ShownErrors} more."

    ExitCode.BadInput

let run (terminal: Terminal) (arguments: string list) : int =
    try
        let outcome = choose terminal arguments
        terminal.Out.Flush()

        match outcome with
        | Error errors -> refuse terminal errors
        | Ok _ when terminal.Interrupt.IsCancellationRequested -> ExitCode.Interrupted
        | Ok code -> code
    with
    | :? OperationCanceledException when terminal.Interrupt.IsCancellationRequested ->
        terminal.Note "Interrupted before there was anything to show."
        ExitCode.Interrupted
    | :? OutOfMemoryException ->
        refuse
            terminal
            [ usageError "There is not enough memory for this model. Allow more, or use fewer rows or sets." ]
    | :? IO.IOException as failure when not (failure :? IO.FileNotFoundException || failure :? IO.FileLoadException) ->
        refuse terminal [ usageError ("Reading or writing failed. " + failure.Message) ]
    | failure ->
        terminal.Note "faircov has a bug. Please report it with the model, and with these details:"

        for line in failure.ToString().Split '\n' do
            terminal.Note(Text.printable (line.TrimEnd()))

        ExitCode.Bug
