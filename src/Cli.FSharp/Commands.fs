/// What each command does. Each gives an exit code, or what is wrong with its input.
module internal FairCoverage.Cli.Commands

open System.IO
open FairCoverage
open FairCoverage.Cli.Arguments

/// Stops at the first step that fails.
type private Steps() =
    member _.Bind(step: Result<'T, ModelError list>, rest: 'T -> Result<'U, ModelError list>) = Result.bind rest step
    member _.Return(value: 'T) : Result<'T, ModelError list> = Ok value

let private steps = Steps()

let private ifGiven (value: 'T option) (action: 'T -> Result<unit, ModelError list>) =
    match value with
    | Some value -> action value
    | None -> Ok()

let private wholeNumber (request: Request) (flag: string) (pick: Flag -> string option) =
    match request.Last pick with
    | Some text -> Overrides.decode flag Decode.integer text |> Result.map Some
    | None -> Ok None

let private compile (terminal: Terminal) (request: Request) =
    Overrides.model request
    |> Result.bind (fun model ->
        LiveProgress.show terminal "reading" (fun control -> CompiledModel.ofModel control model))

/// Compiles, and makes sure before a long run that its files can be written.
let private prepare (terminal: Terminal) (request: Request) =
    steps {
        do! ifGiven request.Report (OutputFile.checkExtension "A report" [ ".html"; ".htm" ])
        let! compiled = compile terminal request
        do! ifGiven request.Output (OutputFile.check compiled.Inputs)
        do! ifGiven request.Report (OutputFile.check compiled.Inputs)
        return compiled
    }

/// The same for a command with one selection, which has more formats. `stored` are further files that it reads.
let private prepareSelection (terminal: Terminal) (request: Request) (stored: string list) =
    let outputs = List.choose id [ request.Output; request.Covered; request.Report ]

    steps {
        do! ifGiven request.Output SelectionFiles.checkFormat
        do! ifGiven request.Covered SelectionFiles.checkCoveredFormat
        let! compiled = prepare terminal request
        do! ifGiven request.Output (SelectionFiles.check compiled)
        do! ifGiven request.Covered (SelectionFiles.checkCovered compiled)
        do! ifGiven request.Output (OutputFile.check stored)
        do! ifGiven request.Covered (OutputFile.check (stored @ compiled.Inputs))

        do!
            if List.length (List.distinctBy Paths.real outputs) = outputs.Length then
                Ok()
            else
                Error [ usageError "Two flags name one file to write. Give each its own." ]

        return compiled
    }

let private prepareSeries (terminal: Terminal) (request: Request) =
    ifGiven request.Output Saving.checkFormat
    |> Result.bind (fun () -> prepare terminal request)

/// After an interrupt the best selection so far is still written out.
let private saveCovered (terminal: Terminal) (compiled: CompiledModel) (score: Score) (path: string) =
    let cancellation =
        if terminal.Interrupt.IsCancellationRequested then
            System.Threading.CancellationToken.None
        else
            terminal.Interrupt

    SelectionFiles.saveCovered cancellation compiled score.Evaluation path

/// Listing who is covered sends a query again. That comes first, so that its failure leaves no result file.
let private saveSelection
    (terminal: Terminal)
    (request: Request)
    (compiled: CompiledModel)
    (score: Score)
    (save: string -> Result<unit, ModelError list>)
    =
    let output () = ifGiven request.Output save

    let covered () =
        ifGiven request.Covered (saveCovered terminal compiled score)

    if
        Checks.tables compiled.Model
        |> List.exists (fun (_, table) -> (Table.origin table).IsSql)
    then
        Result.bind output (covered ())
    else
        Result.bind covered (output ())

/// What a selection adds may be asked of an engine, so making the text can fail as reading does.
let private print (terminal: Terminal) (compiled: CompiledModel) (text: unit -> string) =
    EngineSpecs.attempt compiled.Model text |> Result.map terminal.Print

let solve (terminal: Terminal) (request: Request) =
    steps {
        let! top =
            wholeNumber request "--top" (function
                | Flag.Top text -> Some text
                | _ -> None)

        let! compiled = prepareSelection terminal request []

        let! result =
            LiveProgress.show terminal "solving" (fun control ->
                match top with
                | Some count -> CompiledModel.solveTop control count compiled
                | None -> CompiledModel.solve control compiled)

        terminal.Warn result.Warnings
        do! print terminal compiled (fun () -> if request.Json then result.ToJson() else result.Summary)
        do! saveSelection terminal request compiled result result.Save
        do! ifGiven request.Report (Reporting.saveResult terminal result)
        return ExitCode.ofValidity result.IsValid
    }

let frontier (terminal: Terminal) (request: Request) =
    steps {
        let! points =
            wholeNumber request "--points" (function
                | Flag.Points text -> Some text
                | _ -> None)

        let! compiled = prepareSeries terminal request

        let! frontier =
            LiveProgress.show terminal "solving" (fun control ->
                CompiledModel.frontier control (defaultArg points Defaults.FrontierPoints) compiled)

        terminal.Warn frontier.Warnings
        terminal.Print(if request.Json then frontier.ToJson() else frontier.Summary)
        do! ifGiven request.Output frontier.Save
        do! ifGiven request.Report (Reporting.saveFrontier frontier)
        return ExitCode.ofValidity (frontier.Points |> List.exists _.IsValid)
    }

let curve (terminal: Terminal) (request: Request) =
    steps {
        let! first =
            wholeNumber request "--from" (function
                | Flag.From text -> Some text
                | _ -> None)

        let! last =
            wholeNumber request "--to" (function
                | Flag.To text -> Some text
                | _ -> None)

        let! compiled = prepareSeries terminal request

        let! curve =
            LiveProgress.show terminal "solving" (fun control -> CompiledModel.curve control first last compiled)

        terminal.Warn curve.Warnings
        terminal.Print(if request.Json then curve.ToJson() else curve.Summary)
        do! ifGiven request.Output curve.Save
        do! ifGiven request.Report (Reporting.saveCurve curve)
        return ExitCode.ofValidity (curve.Points |> List.exists _.IsValid)
    }

let validate (terminal: Terminal) (request: Request) =
    steps {
        let! model = Overrides.model request

        let! compiled = LiveProgress.show terminal "reading" (fun control -> Compiler.validate control model)

        terminal.Warn compiled.Warnings
        terminal.Print(compiled.ToString())
        return ExitCode.Done
    }

let check (terminal: Terminal) (request: Request) =
    steps {
        let path = request.Operands[1]
        let! stored = StoredSelection.load path
        let! compiled = prepareSelection terminal request [ path ]

        let place (error: ModelError) =
            if error.Key = Some "centers" then
                { error with File = Some path }
            else
                error

        let! result =
            LiveProgress.show terminal "checking" (fun _ -> CompiledModel.check stored compiled)
            |> Result.mapError (List.map place)

        terminal.Warn result.Warnings
        do! print terminal compiled (fun () -> if request.Json then result.ToJson() else result.Summary)
        do! saveSelection terminal request compiled result result.Save
        return ExitCode.ofValidity result.IsValid
    }

let private formulationOf (request: Request) =
    let names =
        [ "plain", Formulation.Plain
          "large", Formulation.Large
          "medium", Formulation.Medium
          "small", Formulation.Small
          "iterated", Formulation.Iterated ]

    let named =
        request.Last (function
            | Flag.Formulation name -> Some name
            | _ -> None)

    match named, request.Flags |> List.exists _.IsInteger with
    | None, false -> Ok None
    | None, true -> Ok(Some Formulation.IntegerProgram)
    | Some name, false -> Overrides.decode "--formulation" (Decode.oneOf names) name |> Result.map Some
    | Some _, true -> Error [ usageError "Give either --integer or --formulation, not both." ]

let private writeLp (terminal: Terminal) (compiled: CompiledModel) (program: Engine.LinearProgram) (path: string) =
    let isMps = Paths.extension path = ".mps"

    CompiledModel.writeFile path (if isMps then program.WriteMps else program.WriteLp) compiled
    |> Result.map (fun () ->
        terminal.Print(Text.printable (path + ": " + program.ToString()))

        let goal = compiled.Model.Goal

        if isMps && not (Figures.isLessBetter goal) then
            let figure = if goal = Goal.WorstOff then "least share" else "coverage"
            terminal.Note $"note: An MPS file minimizes, so its objective is the negative of the {figure}.")

let lp (terminal: Terminal) (request: Request) =
    steps {
        let! formulation = formulationOf request
        do! ifGiven request.Output (OutputFile.checkExtension "A linear program" [ ".lp"; ".mps" ])
        let! compiled = compile terminal request
        do! ifGiven request.Output (OutputFile.check compiled.Inputs)

        let! program =
            LiveProgress.show terminal "building" (fun control -> CompiledModel.toLp control formulation compiled)

        // An interrupted search for the algorithm's guesses may have settled on another program.
        terminal.Interrupt.ThrowIfCancellationRequested()
        terminal.Warn compiled.Warnings

        do!
            match request.Output with
            | Some path -> writeLp terminal compiled program path
            | None -> Ok(program.WriteLp terminal.Out)

        return ExitCode.Done
    }

/// The data's path for a model that is to stand in a folder: relative if the data is in or below it.
let private pathFrom (folder: string) (data: string) =
    Paths.shownFrom folder (Path.GetFullPath data)
    |> _.Replace(Path.DirectorySeparatorChar, '/')

let private checkNewModel (data: string) (path: string) =
    if Paths.exists path then
        Error [ Errors.inFile path None "This exists already, and init replaces nothing. Choose another name." ]
    else
        OutputFile.check [ data ] path

let init (terminal: Terminal) (request: Request) =
    let data = request.Operands.Head

    let sheet =
        request.Last (function
            | Flag.Sheet name -> Some name
            | _ -> None)

    let layer =
        request.Last (function
            | Flag.Layer name -> Some name
            | _ -> None)

    steps {
        do!
            if Paths.isWellFormed data then
                Ok()
            else
                Error [ usageError "DATA must be the path of a table." ]

        do! ifGiven request.Output (checkNewModel data)

        let folder =
            request.Output |> Option.map (Path.GetFullPath >> Path.GetDirectoryName)

        let written = pathFrom (defaultArg folder ".") data

        let table =
            Option.foldBack Table.withLayer layer { Table.file data with Sheet = sheet }

        let! text, doubts =
            LiveProgress.show terminal "reading" (fun control -> Starter.suggest control.Cancellation written table)

        terminal.Warn doubts

        do!
            match request.Output with
            | Some path -> OutputFile.write [ data ] path (fun writer -> writer.Write text)
            | None -> Ok(terminal.Print text)

        return ExitCode.Done
    }
