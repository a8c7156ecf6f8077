/// One line on a terminal that follows a run. A log gets a line for each pass in a SQL engine.
module internal FairCoverage.Cli.LiveProgress

open System
open System.Diagnostics
open System.Runtime.CompilerServices
open System.Threading.Tasks
open FairCoverage
open Spectre.Console

let describe (state: Engine.SolveProgress) =
    [ Text.printable state.Phase

      if state.Objective.HasValue then
          "best " + Text.number state.Objective.Value

      if state.UpperBound.HasValue && Double.IsFinite state.UpperBound.Value then
          "bound " + Text.number state.UpperBound.Value

          if state.Objective.GetValueOrDefault() > 0.0 then
              "gap "
              + Text.gap (max 0.0 (state.UpperBound.Value / state.Objective.Value - 1.0)) ]
    |> String.concat ", "

let private hasEnded (milliseconds: int) (task: Task) =
    Task.WaitAny([| task |], milliseconds) = 0

/// Spectre hides the cursor while it shows a status, and a process that is killed or suspended would leave it hidden.
let private withCursorShown (console: IAnsiConsole) =
    { new IAnsiConsole with
        member _.Cursor =
            { new IAnsiConsoleCursor with
                member _.Show _ = ()

                member _.SetPosition(column, line) =
                    console.Cursor.SetPosition(column, line)

                member _.Move(direction, steps) = console.Cursor.Move(direction, steps) }

        member _.Profile = console.Profile
        member _.Input = console.Input
        member _.ExclusivityMode = console.ExclusivityMode
        member _.Pipeline = console.Pipeline
        member _.Clear home = console.Clear home
        member _.Write renderable = console.Write renderable
        member _.WriteAnsi action = console.WriteAnsi action }

/// Not inlined, so that Spectre.Console is loaded only by a run that gets here.
[<MethodImpl(MethodImplOptions.NoInlining)>]
let private spin (terminal: Terminal) (line: unit -> string) (task: Task) =
    let console =
        AnsiConsole.Create(
            AnsiConsoleSettings(Out = AnsiConsoleOutput terminal.Error, Interactive = InteractionSupport.Yes)
        )
        |> withCursorShown

    let follow (context: StatusContext) =
        while not (hasEnded 100 task) do
            context.Status <- Markup.Escape(line ())

    console.Status().Start(Markup.Escape(line ()), Action<StatusContext> follow)

/// A pass may take minutes, so it is told even where nobody watches. The other phases change too often for a log.
let private logPasses (terminal: Terminal) =
    let told = Collections.Generic.HashSet<string>()

    fun (state: Engine.SolveProgress) ->
        if state.Phase.StartsWith("pass ", StringComparison.Ordinal) then
            lock told (fun () ->
                if told.Add state.Phase then
                    terminal.Note(describe state))

/// Does the work, and shows its progress if it takes long enough to need that.
let show (terminal: Terminal) (phase: string) (work: RunControl -> 'T) : 'T =
    let state = ref (Engine.SolveProgress(phase, Nullable(), Nullable(), TimeSpan.Zero))

    let control =
        { OnProgress = fun latest -> state.Value <- latest
          Cancellation = terminal.Interrupt }

    if terminal.ShowsProgress then
        let clock = Stopwatch.StartNew()

        let task =
            Task.Factory.StartNew((fun () -> work control), TaskCreationOptions.LongRunning)

        let line () =
            let hint =
                if terminal.Interrupt.IsCancellationRequested then
                    "stopping"
                else
                    "Ctrl-C stops"

            let seconds = clock.Elapsed.TotalSeconds.ToString("0.0", Text.invariant)
            describe state.Value + ", " + seconds + " s (" + hint + ")"

        if not (hasEnded 300 task) then
            spin terminal line task

        task.GetAwaiter().GetResult()
    else
        work
            { control with
                OnProgress = logPasses terminal }
