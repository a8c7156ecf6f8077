module FairCoverage.Tests.Data.SiteGridTests

open System
open Expecto
open FairCoverage.Data.Elements
open FairCoverage.Data.Sets
open FairCoverage.Engine

let private expectSameAsTryingAll metric (radius: float) (siteCount: int) (draw: unit -> float[]) =
    let sites = Array.init siteCount (fun _ -> draw ())

    let grid =
        SiteGrid.For(metric, ResizeArray [ for site in sites -> Site("", site, radius) ])
        |> Array.exactlyOne

    for _ in 1..100 do
        let point = draw ()
        let found = SetCodes()
        grid.AddSitesNear(ReadOnlySpan point, found)

        let isNear site =
            Balls.Distance(metric, ReadOnlySpan point, ReadOnlySpan sites[site]) <= radius

        Expect.equal
            (found.Slice(0, found.Count).ToArray())
            (Array.filter isNear [| 0 .. siteCount - 1 |])
            $"radius {radius}"

[<Tests>]
let tests =
    testList
        "site grid"
        [ test "agrees with trying every site, on a lattice full of ties" {
              let random = Random 1

              for metric, dimension in [ Metric.Plane, 2; Metric.Space, 3 ] do
                  for offset, step in [ 0.0, 1.0; -0.7, 0.1; 1e15, 1.0 ] do
                      for steps in [ 0.0; 1.0; 5.0; 100.0 ] do
                          for siteCount in [ 50; 2_100 ] do
                              expectSameAsTryingAll metric (steps * step) siteCount (fun () ->
                                  Array.init dimension (fun _ -> offset + step * float (random.Next 12)))
          }

          test "agrees on the globe, at the poles and across the date line" {
              let random = Random 2

              for radius in [ 0.0; 50.0; 300.0; 15_000.0; 30_000.0 ] do
                  for lat in [ 87.0; -1.0; -90.0 ] do
                      expectSameAsTryingAll Metric.Globe radius 300 (fun () ->
                          [| lat + float (random.Next 13) / 4.0
                             (if random.Next 2 = 0 then 1.0 else -1.0)
                             * (180.0 - float (random.Next 8) / 2.0) |])
          } ]
