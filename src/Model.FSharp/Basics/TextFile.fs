/// Reads the small files that people edit, however their editor saved them.
module internal FairCoverage.TextFile

open System
open System.IO
open System.Text
open System.Text.Unicode

/// The encoding to assume when there is no byte order mark.
let private unmarkedEncoding (bytes: byte array) : Encoding =
    if bytes.Length >= 2 && bytes[0] <> 0uy && bytes[1] = 0uy then
        Encoding.Unicode
    elif bytes.Length >= 2 && bytes[0] = 0uy && bytes[1] <> 0uy then
        Encoding.BigEndianUnicode
    elif Utf8.IsValid(ReadOnlySpan bytes) then
        Encoding.UTF8
    else
        CodePagesEncodingProvider.Instance.GetEncoding 1252

let plainLineEnds (text: string) =
    text.TrimStart('\uFEFF').Replace("\r\n", "\n").Replace('\r', '\n')

let private decode (bytes: byte array) =
    use reader = new StreamReader(new MemoryStream(bytes), unmarkedEncoding bytes, true)
    plainLineEnds (reader.ReadToEnd())

/// Stops soon after the limit, since a pipe does not tell its length.
let private readUpTo (limit: int) (path: string) =
    use file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
    use bytes = new MemoryStream()
    let chunk = Array.zeroCreate<byte> 65536
    let mutable length = file.Read(chunk, 0, chunk.Length)

    while length > 0 && bytes.Length <= int64 limit do
        bytes.Write(chunk, 0, length)
        length <- file.Read(chunk, 0, chunk.Length)

    bytes.ToArray()

/// The text of a file of at most so many megabytes. `kind` is what messages call it.
let read (kind: string) (megabytes: int) (path: string) : Result<string, ModelError list> =
    let refuse message =
        Error [ Errors.inFile path None message ]

    if Directory.Exists path then
        refuse $"This is a folder. Name the {kind} in it."
    elif not (File.Exists path) then
        refuse $"There is no such {kind}. Check the path."
    else
        try
            let bytes = readUpTo (megabytes <<< 20) path

            if bytes.Length > (megabytes <<< 20) then
                refuse $"This is larger than {megabytes} MB, the limit for a {kind}. Check that it is the right file."
            else
                let text = decode bytes

                if text.Contains '\000' then
                    refuse $"This is not text, so it is not a {kind}. Check that it is the right file."
                else
                    Ok text
        with Paths.FileFault reason ->
            refuse $"The {kind} cannot be read. {reason}"
