/// Problems too large to enumerate, built around a selection that is known to be good.
module FairCoverage.Tests.Engine.Planted

open System
open FairCoverage.Engine

/// The cells of a square, and a set for each 3 by 3 window that meets it. Only a tiling covers them all.
let tiling (seed: int) (tilesPerSide: int) =
    let rng, builder = Random seed, InstanceBuilder()

    for x in 1 .. 3 * tilesPerSide do
        for y in 1 .. 3 * tilesPerSide do
            let windows =
                [ for left in x - 2 .. x do
                      for top in y - 2 .. y -> $"w{left},{top}" ]

            builder.Add("all", windows, 1L, float (rng.Next(5, 15))) |> ignore

    Problem(builder.Build(), Rules(Exactly = tilesPerSide * tilesPerSide))

/// Weighted points of some colors in the unit square, each of them a site with a round reach.
let sites (seed: int) (colors: int) (k: int) =
    let rng, builder = Random seed, InstanceBuilder()
    let points = Array.init 900 (fun _ -> rng.NextDouble(), rng.NextDouble())

    for x, y in points do
        let near =
            [ for site, (u, v) in Array.indexed points do
                  if (x - u) ** 2.0 + (y - v) ** 2.0 < 0.3 / float k then
                      $"s{site}" ]

        builder.Add($"c{rng.Next colors}", near, 1L, float (rng.Next(1, 100))) |> ignore

    Problem(builder.Build(), Rules(Exactly = k, MaxRatio = 1.05m))

/// The proportions are what three middling sets of each color cover, so those are valid.
let manyColors (seed: int) (colors: int) (setsHaveOneColor: bool) =
    let rng, builder = Random seed, InstanceBuilder()
    let covered = Array.zeroCreate<int64> colors

    for element in 1 .. 400 * colors do
        let color, count = element % colors, int64 (rng.Next(1, 10))

        let owner () =
            if setsHaveOneColor then color else rng.Next colors

        let held = List.init 2 (fun _ -> owner (), int (30.0 * sqrt (rng.NextDouble())))

        builder.Add($"c{color}", [ for owner, rank in held -> $"s{owner},{rank}" ], count)
        |> ignore

        if held |> List.exists (fun (_, rank) -> rank % 10 = 4) then
            covered[color] <- covered[color] + count

    let parts =
        readOnlyDict [ for color, count in Array.indexed covered -> $"c{color}", decimal count ]

    Problem(builder.Build(), Rules(Exactly = 3 * colors, MaxRatio = 1.04m, Proportions = Proportions.Of parts))
