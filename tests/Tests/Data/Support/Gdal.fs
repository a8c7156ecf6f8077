/// Layers that GDAL writes, and what it makes of ours.
module FairCoverage.Tests.Data.Gdal

open System.ComponentModel
open System.Diagnostics
open System.IO
open Expecto

/// The standard output and the standard error of a tool that succeeded.
let run (tool: string) (arguments: string list) =
    let start =
        ProcessStartInfo(tool, arguments, RedirectStandardOutput = true, RedirectStandardError = true)

    use running =
        try
            Process.Start start
        with :? Win32Exception ->
            skiptest $"{tool} is not installed."

    let errors = running.StandardError.ReadToEndAsync()
    let output = running.StandardOutput.ReadToEnd()
    running.WaitForExit()
    Expect.equal running.ExitCode 0 $"{tool}: {errors.Result}"
    output, errors.Result

/// Converts a CSV text with lon and lat, or with WKT, in WGS 84. The extension picks the format.
let layerAt (path: string) (options: string list) (csv: string) =
    let source = Files.newPath ".csv"
    File.WriteAllText(source, csv)

    let reading =
        [ "X_POSSIBLE_NAMES=lon"
          "Y_POSSIBLE_NAMES=lat"
          "KEEP_GEOM_COLUMNS=NO"
          "AUTODETECT_TYPE=YES"
          "QUOTED_FIELDS_AS_STRING=YES" ]
        |> List.collect (fun option -> [ "-oo"; option ])

    let system =
        if List.contains "-t_srs" options then
            [ "-s_srs"; "EPSG:4326" ]
        else
            [ "-a_srs"; "EPSG:4326" ]

    run "ogr2ogr" (reading @ system @ options @ [ path; source ]) |> ignore
    path

let layer (extension: string) (options: string list) (csv: string) =
    layerAt (Files.newPath extension) options csv

/// The description of a file that GDAL reads without a complaint.
let describe (path: string) =
    let output, errors = run "ogrinfo" [ "-al"; "-ro"; path ]
    Expect.equal errors "" "what ogrinfo complains of"
    output
