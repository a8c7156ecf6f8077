/// The files that a DuckDB query names. They are inputs too, and so are never overwritten.
module internal FairCoverage.QueryFiles

open System.IO
open System.Text.RegularExpressions

let private quoted (query: string) =
    [ for found in Regex.Matches(query, "'((?:[^']|'')*)'|\"([^\"]*)\"", RegexOptions.NonBacktracking) ->
          found.Groups[1].Value.Replace("''", "'") + found.Groups[2].Value ]

/// A pattern is followed in the last part of a path only.
let private matching (path: string) =
    let full = Path.GetFullPath path

    try
        List.ofArray (Directory.GetFiles(Path.GetDirectoryName full, Path.GetFileName full))
    with Paths.FileFault _ ->
        []

let ofModel (model: Model) : string list =
    [ for _, table in Checks.tables model do
          match Table.origin table with
          | TableSource.Sql query when (Table.options table).Engine.IsNone ->
              for text in quoted query do
                  if Paths.isWellFormed text && Regex.IsMatch(text, @"\.\w+$") then
                      yield! matching (Paths.resolve model.Folder text)
          | _ -> () ]
