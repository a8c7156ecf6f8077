/// The only code that touches the reports. It is never inlined, so their libraries load only for --report.
module internal FairCoverage.Cli.Reporting

open System.Runtime.CompilerServices
open FairCoverage

[<MethodImpl(MethodImplOptions.NoInlining)>]
let saveResult (terminal: Terminal) (result: SolveResult) (path: string) =
    LiveProgress.show terminal "reporting" (fun control -> Report.ofResultWith control result |> Report.save path)

[<MethodImpl(MethodImplOptions.NoInlining)>]
let saveFrontier (frontier: Frontier) (path: string) =
    Report.ofFrontier frontier |> Report.save path

[<MethodImpl(MethodImplOptions.NoInlining)>]
let saveCurve (curve: Curve) (path: string) =
    Report.ofCurve curve |> Report.save path
