module FairCoverage.Tests.Program

open System
open Expecto

[<EntryPoint>]
let main arguments =
    for variable, what in
        [ "FAIRCOVERAGE_SHARED", "the reference models"
          "FAIRCOVERAGE_POSTGRESQL", "PostgreSQL"
          "FAIRCOVERAGE_CLICKHOUSE", "ClickHouse" ] do
        if String.IsNullOrEmpty(Environment.GetEnvironmentVariable variable) then
            printfn $"Skipping the tests on {what}: {variable} is not set."

    runTestsInAssemblyWithCLIArgs [ No_Spinner ] arguments
