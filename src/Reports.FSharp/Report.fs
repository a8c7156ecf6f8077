namespace FairCoverage

open System
open FairCoverage.Reports

[<Sealed>]
type Report(findings: Findings) =
    member internal _.Findings = findings

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Report =
    let private quickPoints = 8
    let private quickEffort = 0.7
    let private quickSeconds = 3.0

    /// Always by auto, since the paper's algorithms need not keep a ratio.
    let private quickFrontier (control: RunControl) (compiled: CompiledModel) =
        let settings = compiled.Model.Settings

        let options =
            EngineSpecs.options
                { Settings.basic with
                    Seed = settings.Seed
                    Threads = settings.Threads
                    Effort = quickEffort * min 1.0 settings.Effort
                    TimeLimit = Option.map (min quickSeconds) settings.TimeLimit }

        let progress =
            { new IProgress<Engine.SolveProgress> with
                member _.Report state = control.OnProgress state }

        let points =
            Engine.Solver.Frontier(compiled.Problem, options, quickPoints, progress, control.Cancellation)

        if control.Cancellation.IsCancellationRequested then
            []
        else
            List.ofSeq points

    let ofResultWith (control: RunControl) (result: SolveResult) : Report =
        let hasTradeoff =
            Figures.compared result.Compiled.Problem.Instance result.Solution.Selection
            |> List.exists (fun figures -> figures.MaxRatio.IsSome || result.Compiled.Model.Goal = Goal.MostCovered)

        let isWorthSearching =
            hasTradeoff
            && not result.Compiled.Problem.Instance.IsRemote
            && not control.Cancellation.IsCancellationRequested

        Report
            { Compiled = result.Compiled
              Solution = result.Solution
              Source = result.Source
              Frontier =
                if isWorthSearching then
                    quickFrontier control result.Compiled
                else
                    []
              IsFrontierReport = false
              Curve = [] }

    let ofResult (result: SolveResult) : Report = ofResultWith RunControl.None result

    let ofFrontier (frontier: Frontier) : Report =
        let points = frontier.Points |> List.map _.Solution
        let problem = frontier.Compiled.Problem

        let allowed =
            Figures.compared problem.Instance (problem.Evaluate [])
            |> List.choose _.MaxRatio
            |> List.fold min Model.anyRatio

        let featured =
            points
            |> List.tryFindBack (fun point -> point.Selection.IsValid && point.MaxRatio <= allowed)
            |> Option.defaultValue points.Head

        Report
            { Compiled = frontier.Compiled
              Solution = featured
              Source = frontier.Points.Head.Source
              Frontier = points
              IsFrontierReport = true
              Curve = [] }

    let ofCurve (curve: Curve) : Report =
        let points = curve.Points |> List.map _.Solution

        let featured =
            match points |> List.filter _.Selection.IsValid with
            | [] -> List.last points
            | valid when Figures.isLessBetter curve.Compiled.Model.Goal -> valid |> List.minBy _.Selection.GoalValue
            | valid -> valid |> List.maxBy _.Selection.GoalValue

        Report
            { Compiled = curve.Compiled
              Solution = featured
              Source = curve.Points.Head.Source
              Frontier = []
              IsFrontierReport = false
              Curve = points }

    let toHtml (report: Report) : string = Page.render report.Findings

    let save (path: string) (report: Report) : Result<unit, ModelError list> =
        let compiled = report.Findings.Compiled

        EngineSpecs.attempt compiled.Model (fun () -> toHtml report)
        |> Result.bind (fun page -> CompiledModel.writeFile path (fun writer -> writer.Write page) compiled)
