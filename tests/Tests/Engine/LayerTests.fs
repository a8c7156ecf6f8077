module FairCoverage.Tests.Engine.LayerTests

open System.IO
open System.Text.RegularExpressions
open Expecto

let private engine =
    Path.Combine(__SOURCE_DIRECTORY__, "../../../src/Engine.CSharp")

let private layers =
    [| "Problems"
       "Runs"
       "Presolve"
       "Formulations"
       "Solvers"
       "Relaxation"
       "Rounding"
       "Search"
       "Exact"
       "Geometry"
       "Auto"
       "Paper"
       "Studies"
       "EntryPoints" |]

let private usings (layer: string) =
    [ for file in Directory.GetFiles(Path.Combine(engine, layer), "*.cs", SearchOption.AllDirectories) do
          for found in
              Regex.Matches(File.ReadAllText file, @"^using (?:static |\w+ = )?([\w.]+);", RegexOptions.Multiline) ->
              Path.GetFileName file, found.Groups[1].Value ]

[<Tests>]
let tests =
    testList
        "engine layers"
        [ test "each folder uses only those before it" {
              for index, layer in Array.indexed layers do
                  for file, used in usings layer do
                      for later in layers[index + 1 ..] do
                          Expect.isFalse (used.StartsWith $"FairCoverage.Engine.{later}") $"{layer}/{file} uses {later}"
          }

          test "every folder is a layer, and the architecture page lists them in order" {
              let folders =
                  Directory.GetDirectories engine
                  |> Array.map Path.GetFileName
                  |> Array.except [ "bin"; "obj" ]

              Expect.equal (Array.sort folders) (Array.sort layers) "folders"
              let page = File.ReadAllText(Path.Combine(engine, "../../docs/architecture.md"))

              let listed =
                  [| for row in Regex.Matches(page, @"^\| `([A-Z]\w+)` \|", RegexOptions.Multiline) ->
                         row.Groups[1].Value |]

              Expect.equal listed layers "the table of folders"
          }

          test "only Solvers touches OR-Tools" {
              let touching =
                  layers
                  |> Array.filter (usings >> List.exists (fun (_, used) -> used.StartsWith "Google."))

              Expect.equal touching [| "Solvers" |] "layers"
          } ]
