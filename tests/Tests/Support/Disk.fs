/// The checkout's own files, and folders for a test to write in.
module FairCoverage.Tests.Disk

open System
open System.IO

/// A path in the checkout.
let repository (path: string) =
    Path.GetFullPath(Path.Combine(__SOURCE_DIRECTORY__, "../../..", path))

/// A new folder that is deleted with its files.
type Folder() =
    let root = Directory.CreateTempSubdirectory("faircov-").FullName

    static member Create() = new Folder()

    member _.Root = root

    member _.PathOf(name: string) = Path.Combine(root, name)

    /// Writes a file and gives its path.
    member this.Write(name: string, bytes: byte array) =
        let path = this.PathOf name
        Directory.CreateDirectory(Path.GetDirectoryName path) |> ignore
        File.WriteAllBytes(path, bytes)
        path

    member this.Write(name: string, text: string) =
        this.Write(name, Text.Encoding.UTF8.GetBytes text)

    member this.Read(name: string) = File.ReadAllText(this.PathOf name)

    member _.Names = Directory.GetFileSystemEntries root |> Seq.map Path.GetFileName |> Set

    interface IDisposable with
        member _.Dispose() = Directory.Delete(root, true)
