module FairCoverage.Tests.Engine.LayerTests

open System.IO
open System.Text.RegularExpressions
open Expecto

let private engine =
    Path.Combine(__SOURCE_DIRECTORY__, "../../../src/Engine.CSharp")

let private layers =
    "Problems Runs Presolve Formulations Solvers Relaxation Rounding Search Exact Geometry Algorithms".Split ' '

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

          test "only Solvers touches OR-Tools" {
              let touching =
                  layers
                  |> Array.filter (usings >> List.exists (fun (_, used) -> used.StartsWith "Google."))

              Expect.equal touching [| "Solvers" |] "layers"
          } ]
