module FairCoverage.Tests.Cli.ReportFlagTests

open Expecto
open FairCoverage.Tests

[<Tests>]
let tests =
    test "--report writes a page for solve and for frontier" {
        use folder = new Disk.Folder()
        let model = Town.write folder Town.model

        for command, ownPart in
            [ "solve", "come from a short search"
              "frontier", "The selection at each point" ] do
            let outcome =
                Faircov.run [ command; model; "--report"; folder.PathOf "report.html" ]

            Expect.equal outcome.Code 0 outcome.Error
            Expect.isTrue ((folder.Read "report.html").Contains ownPart) command
    }
