/// Much of a short run is the runtime compiling the solver. A spare core can cause that while the data is read.
module internal FairCoverage.Cli.Warmup

open System
open System.Threading.Tasks
open FairCoverage.Engine

let private solveTinyProblem () : unit =
    let rng = Random 1
    let builder = InstanceBuilder()

    for element in 1..120 do
        let sets = Array.init 3 (fun _ -> string (rng.Next 24))
        builder.Add(string (element % 3), sets) |> ignore

    let problem = Problem(builder.Build(), Rules(Exactly = 4, MaxRatio = 1.05m))
    Solver.Solve(problem, SolveOptions(Effort = 0.001, Threads = 1)) |> ignore

/// Nothing waits for it, and nothing uses its result.
let start () : unit =
    if Environment.ProcessorCount > 1 then
        Task.Run(Action solveTinyProblem) |> ignore
