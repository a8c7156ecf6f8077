/// The files that one selection can be saved as.
module internal FairCoverage.SelectionFiles

open System.Threading

let private coveredFormats =
    [ ".csv", Data.CoveredFormat.Csv
      ".parquet", Data.CoveredFormat.Parquet
      ".geojson", Data.CoveredFormat.GeoJson ]

let private coveredFormat (path: string) =
    (Map coveredFormats)[Paths.extension path]

let isLayer (path: string) = Paths.extension path = ".geojson"

let private unlessRefused (path: string) (refusal: string) =
    Errors.orElse () [ for reason in Option.toList (Option.ofObj refusal) -> Errors.inFile path None reason ]

let checkFormat (path: string) =
    OutputFile.checkExtension "A result" [ ".json"; ".csv"; ".geojson" ] path

let checkCoveredFormat (path: string) =
    OutputFile.checkExtension "The list of elements" (List.map fst coveredFormats) path

/// Whether the model has what the file needs.
let check (compiled: CompiledModel) (path: string) =
    checkFormat path
    |> Result.bind (fun () ->
        if isLayer path then
            unlessRefused path (Data.Exports.SitesRefusal compiled.Data)
        else
            Ok())

let checkCovered (compiled: CompiledModel) (path: string) =
    checkCoveredFormat path
    |> Result.bind (fun () -> unlessRefused path (Data.Exports.CoveredRefusal(compiled.Data, coveredFormat path)))

/// `asText` saves the formats that are no layer.
let save
    (compiled: CompiledModel)
    (selection: Engine.Evaluation)
    (path: string)
    (asText: unit -> Result<unit, ModelError list>)
    =
    check compiled path
    |> Result.bind (fun () ->
        if isLayer path then
            OutputFile.writeBytes compiled.Inputs path (fun file ->
                Data.Exports.WriteSites(compiled.Data, compiled.Problem, selection, file))
        else
            asText ())

let saveCovered
    (cancellation: CancellationToken)
    (compiled: CompiledModel)
    (selection: Engine.Evaluation)
    (path: string)
    =
    let threads = Option.toNullable compiled.Model.Settings.Threads

    let write (file: System.IO.Stream) =
        Data.Exports.WriteCovered(
            compiled.Data,
            compiled.Problem,
            selection,
            coveredFormat path,
            file,
            threads,
            cancellation
        )

    Locate.reading compiled.Model (fun () ->
        checkCovered compiled path
        |> Result.bind (fun () -> OutputFile.writeBytes compiled.Inputs path write))
