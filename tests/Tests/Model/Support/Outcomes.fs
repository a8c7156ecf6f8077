/// Unwraps what the model's functions return.
module FairCoverage.Tests.Model.Outcomes

open Expecto
open FairCoverage
open FairCoverage.Tests

let ok (outcome: Result<'T, ModelError list>) =
    match outcome with
    | Ok value -> value
    | Error errors -> failtest (String.concat "\n" (List.map string errors))

let errors (outcome: Result<'T, ModelError list>) =
    match outcome with
    | Ok _ -> failtest "There should be an error."
    | Error errors -> errors

/// Expects one error on each of these lines, with these words in it.
let expectLines (expected: (int * string) list) (found: ModelError list) =
    let shown = String.concat "\n" (List.map string found)
    let found = List.sortBy (fun (error: ModelError) -> error.Line) found
    Expect.equal [ for error in found -> error.Line ] [ for line, _ in expected -> Some(int64 line) ] shown

    for error, (_, words) in List.zip found expected do
        Expect.stringContains error.Message words shown

/// Does something with a model of the town while its files exist.
let withTown (text: string) (action: Model -> 'T) =
    use folder = new Disk.Folder()
    action (ok (Model.load (Town.write folder text)))
