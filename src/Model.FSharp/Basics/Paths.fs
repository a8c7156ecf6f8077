/// Paths as users write them, and as they would like to read them.
module internal FairCoverage.Paths

open System
open System.IO

let exists (path: string) =
    File.Exists path || Directory.Exists path

let isWellFormed (path: string) =
    not (String.IsNullOrWhiteSpace path)
    && String.forall (Char.IsControl >> not) path

let fullFolder (folder: string) =
    Path.TrimEndingDirectorySeparator(Path.GetFullPath folder)

/// A path of a model under its folder. One with Windows separators is found on other systems too.
let resolve (folder: string option) (path: string) =
    let under (path: string) =
        Path.Combine(defaultArg folder "", path)

    let forward = under (path.Replace('\\', '/'))

    if exists (under path) || not (exists forward) then
        under path
    else
        forward

/// Relative to a folder when the file lies below it.
let shownFrom (folder: string) (path: string) =
    if Path.IsPathFullyQualified path then
        let relative = Path.GetRelativePath(folder, path)

        if relative.StartsWith("..", StringComparison.Ordinal) then
            Path.GetFullPath path
        else
            relative
    else
        path

let shown (path: string) = shownFrom "." path

/// The path with every symbolic link in it followed.
let real (path: string) =
    // The system gives up on a chain of links at about this length too.
    let rec follow (linksLeft: int) (path: string) =
        match Path.GetDirectoryName path with
        | null -> path
        | parent ->
            let folder = follow linksLeft parent
            let here = Path.Combine(folder, Path.GetFileName path)

            match FileInfo(here).LinkTarget with
            | null -> here
            | _ when linksLeft = 0 -> raise (IOException "Its symbolic links form a loop.")
            | target -> follow (linksLeft - 1) (Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)))

    follow 40 (fullFolder path)

let extension (path: string) =
    Path.GetExtension(path).ToLowerInvariant()

/// What the system throws when it cannot use a path.
let (|FileFault|_|) (failure: exn) =
    match failure with
    | :? IOException
    | :? UnauthorizedAccessException -> Some failure.Message
    | _ -> None
