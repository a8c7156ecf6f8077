/// Keeps a connection string that was put in the wrong place out of messages and written models.
module internal FairCoverage.Secrets

open System
open System.Text.RegularExpressions

let private matches (pattern: string) (text: string) =
    Regex.IsMatch(
        text,
        pattern,
        RegexOptions.NonBacktracking
        ||| RegexOptions.IgnoreCase
        ||| RegexOptions.CultureInvariant
    )

let isName (text: string) : bool = Data.SqlTable.IsVariableName text

/// What is no name is dropped, so that nothing can print it later. The checks refuse the empty text that is left.
let nameOrEmpty (text: string) : string = if isName text then text else ""

let isConnectionString (text: string) : bool =
    matches @"://[^/\s]*@|password\s*=|[;&?]\s*pwd\s*=" text

/// True for the keys under which other programs take a connection.
let isConnectionKey (key: string) : bool =
    matches "^conn|passw|pwd|secret|token|credential|^(dsn|url|uri|host|server|user|username|database)$" key

/// For the text of a model file that cannot be parsed, and so has no keys to go by.
let mayBeIn (toml: string) : bool =
    let rest =
        Regex.Replace(toml, """connection_env *= *("\w+"|'\w+')[ ,}]*(?=\n|\z|\w+ =)""", "")

    isConnectionString rest
    || matches @"(\bconn|passw|pwd|secret|token|credential|\bdsn|\bur[il])\w*[""']?\s*=" rest

let advice: string =
    "A model never holds a connection string. Put it in an environment variable, and give that name as connection_env."

let aboutName: string =
    "must be the name of an environment variable: letters, digits and _ in quotes. "
    + "Put the connection string in that variable."
