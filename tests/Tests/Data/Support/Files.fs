/// Temporary files, and what was loaded from them as plain values.
module FairCoverage.Tests.Data.Files

open System
open System.IO
open Expecto
open FairCoverage.Data
open FairCoverage.Engine

let private root =
    lazy
        (let folder = Directory.CreateTempSubdirectory "faircoverage-data"
         AppDomain.CurrentDomain.ProcessExit.Add(fun _ -> folder.Delete true)
         folder.FullName)

let newPath (extension: string) =
    Path.Combine(root.Value, Guid.NewGuid().ToString "N" + extension)

let ofBytes (bytes: byte[]) =
    let path = newPath ".csv"
    File.WriteAllBytes(path, bytes)
    FileTable path

let ofText (text: string) =
    ofBytes (Text.Encoding.UTF8.GetBytes text)

let gzip (bytes: byte[]) =
    use packed = new MemoryStream()

    do
        use packer =
            new Compression.GZipStream(packed, Compression.CompressionLevel.Optimal)

        packer.Write bytes

    packed.ToArray()

/// A member with no content, which GZipStream does not write.
let emptyGzip = Convert.FromHexString "1F8B080000000000000303000000000000000000"

/// Each row's sets, counts by color and value.
let rowsOf (instance: Instance) =
    [ for row in 0 .. instance.RowCount - 1 ->
          let counts = Array.zeroCreate<int64> instance.ColorCount
          instance.Amounts.AddTo(Span counts, row) |> ignore
          let sets = instance.SetsByRow.[row].ToArray()
          [ for set in sets -> instance.SetNames[set] ], List.ofArray counts, instance.Amounts.Value[row] ]

/// Everything in an instance, in its order.
let contents (data: LoadedData) =
    List.ofSeq data.Instance.ColorNames, List.ofSeq data.Instance.SetNames, rowsOf data.Instance

let load (elements: ElementsSpec) (sets: SetsSpec) = DataLoader.Load(elements, sets)

/// Loads a table whose column "sets" has lists.
let loadLists (elements: ElementsSpec) = load elements (ListSets "sets")

let setsIn (table: TableSource) =
    List.ofSeq (loadLists (ElementsSpec table)).Instance.SetNames

let errorsOf (action: unit -> 'T) =
    try
        action () |> ignore
        failtest "The input was accepted."
    with :? InputException as refusal ->
        List.ofSeq refusal.Errors

/// The first error must be on that line (0 for none), and must have each of the phrases in its message or key.
let expectRefusal (line: int) (phrases: string list) (action: unit -> 'T) =
    let error = List.head (errorsOf action)
    Expect.equal (error.Line.GetValueOrDefault()) (int64 line) $"the line of: {error}"

    for phrase in phrases do
        Expect.stringContains $"{error.Message} {error.Key}" phrase "the message"

let expectWarning (phrase: string) (data: LoadedData) =
    Expect.stringContains (String.Join('\n', data.Warnings)) phrase "the warnings"
