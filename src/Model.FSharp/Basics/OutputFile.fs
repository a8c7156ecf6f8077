/// Writes a file whole or not at all, and never over an input.
module internal FairCoverage.OutputFile

open System
open System.IO
open System.Text

let private isInside (target: string) (input: string) =
    let comparison =
        if OperatingSystem.IsLinux() then
            StringComparison.Ordinal
        else
            StringComparison.OrdinalIgnoreCase

    target.Equals(input, comparison)
    || target.StartsWith(input + string Path.DirectorySeparatorChar, comparison)

let private refusal (inputs: string list) (target: string) =
    if inputs |> List.exists (Paths.real >> isInside target) then
        Some "This is one of the inputs, which are never overwritten. Choose another path."
    elif Directory.Exists target then
        Some "This is a folder. Name a file to write."
    elif not (Directory.Exists(Path.GetDirectoryName target)) then
        Some "Its folder does not exist. Create the folder, or choose another path."
    elif File.Exists target && FileInfo(target).IsReadOnly then
        Some "This file is read-only. Choose another path."
    elif
        target.StartsWith("/dev/", StringComparison.Ordinal)
        && Path.GetDirectoryName target = "/dev"
    then
        Some "This is a device. Name a file to write."
    else
        None

/// Does `action` on the file that a path leads to, unless that file must not be written.
let private guarded (inputs: string list) (path: string) (action: string -> unit) =
    let refuse message =
        Error [ Errors.inFile path None message ]

    if Paths.isWellFormed path then
        try
            let target = Paths.real path

            match refusal inputs target with
            | Some reason -> refuse reason
            | None -> Ok(action target)
        with Paths.FileFault reason ->
            refuse $"The file cannot be written. {reason}"
    else
        refuse "This is not a path. Name a file to write."

/// Makes a file beside the target, on the same volume so that it can be moved there in one step.
let private withDraft (target: string) (action: string -> unit) =
    let draft =
        Path.Combine(Path.GetDirectoryName target, ".faircov-" + Path.GetRandomFileName())

    try
        File.Open(draft, FileMode.CreateNew).Dispose()
        action draft
    finally
        if File.Exists draft then
            File.Delete draft

/// The extension picks the format, so an unknown one is refused. `what` is what the file is to hold.
let checkExtension (what: string) (extensions: string list) (path: string) : Result<unit, ModelError list> =
    if List.contains (Paths.extension path) extensions then
        Ok()
    else
        let known = String.concat " or " extensions
        Error [ Errors.inFile path None $"{what} is written as {known}. End the name with one of these." ]

/// Finds out before a long run whether its output could be written.
let check (inputs: string list) (path: string) : Result<unit, ModelError list> =
    guarded inputs path (fun target -> withDraft target ignore)

let writeBytes (inputs: string list) (path: string) (content: Stream -> unit) : Result<unit, ModelError list> =
    let fill (draft: string) =
        use file = File.OpenWrite draft
        content file
        file.Flush true

    guarded inputs path (fun target ->
        withDraft target (fun draft ->
            fill draft

            if File.Exists target && not (OperatingSystem.IsWindows()) then
                File.SetUnixFileMode(draft, File.GetUnixFileMode target)

            File.Move(draft, target, true)))

let write (inputs: string list) (path: string) (content: TextWriter -> unit) : Result<unit, ModelError list> =
    writeBytes inputs path (fun file ->
        use writer =
            new StreamWriter(file, UTF8Encoding false, leaveOpen = true, NewLine = "\n")

        content writer)
