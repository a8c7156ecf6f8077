/// TOML text as a tree that keeps each key's line, and each number as it was written.
module internal FairCoverage.TomlTree

open System
open System.Collections.Generic
open System.Text.RegularExpressions
open Tomlyn
open Tomlyn.Parsing
open Tomlyn.Syntax

[<Literal>]
let MaxDepth = 16

[<RequireQualifiedAccess; ReferenceEquality>]
type Value =
    | Text of string
    | Integer of int64
    | Fraction of written: string
    | Flag of bool
    | Array of Value list
    | Table of OrderedDictionary<string, Item>
    | Date

and [<ReferenceEquality>] Item = { Line: int; Value: Value }

type Items = OrderedDictionary<string, Item>

let private lineOf (node: SyntaxNodeBase) = node.Span.Start.Line + 1

let private partsOf (key: KeySyntax) =
    let name (part: BareKeyOrStringValueSyntax) =
        match part with
        | :? BareKeySyntax as bare -> bare.Key.Text
        | _ -> (part :?> StringValueSyntax).Value

    name key.Key :: [ for dotted in key.DotKeys -> name dotted.Key ]

let tryItem (key: string) (items: Items) =
    if items.ContainsKey key then Some items[key] else None

/// The table at a path, which is made if it is new. Tomlyn has already refused keys that clash.
let private tableAt (line: int) (root: Items) (path: string list) =
    let step (items: Items) (name: string) =
        if not (items.ContainsKey name) then
            items[name] <-
                { Line = line
                  Value = Value.Table(Items()) }

        match items[name].Value with
        | Value.Table inner -> inner
        | Value.Array(_ :: _ as tables) ->
            match List.last tables with
            | Value.Table latest -> latest
            | _ -> Items()
        | _ -> Items()

    List.fold step root path

let private put (line: int) (root: Items) (path: string list) (value: Value) =
    let parents = List.take (path.Length - 1) path
    (tableAt line root parents)[List.last path] <- { Line = line; Value = value }

/// Adds a table to the list at a path, as [[path]] does.
let private extend (line: int) (root: Items) (path: string list) =
    let parent = tableAt line root (List.take (path.Length - 1) path)
    let added = [ Value.Table(Items()) ]

    match tryItem (List.last path) parent with
    | Some({ Value = Value.Array tables } as item) ->
        parent[List.last path] <-
            { item with
                Value = Value.Array(tables @ added) }
    | _ -> put line root path (Value.Array added)

let private add (valueOf: ValueSyntax -> Value) (items: Items) (pair: KeyValueSyntax) =
    put (lineOf pair) items (partsOf pair.Key) (valueOf pair.Value)

// The linter reads this file without Tomlyn, so it misses the calls under the type tests.
// fsharplint:disable-next-line UnneededRecKeyword
let rec private valueOf (node: ValueSyntax) =
    match node with
    | :? StringValueSyntax as text -> Value.Text text.Value
    | :? IntegerValueSyntax as integer -> Value.Integer integer.Value
    | :? FloatValueSyntax as number -> Value.Fraction(number.Token.Text.Replace("_", ""))
    | :? BooleanValueSyntax as flag -> Value.Flag flag.Value
    | :? ArraySyntax as array -> Value.Array [ for item in array.Items -> valueOf item.Value ]
    | :? InlineTableSyntax as table ->
        let items = Items()

        for item in table.Items do
            add valueOf items item.KeyValue

        Value.Table items
    | _ -> Value.Date

let private treeOf (document: DocumentSyntax) =
    let root = Items()

    for pair in document.KeyValues do
        add valueOf root pair

    for table in document.Tables do
        let line, path = lineOf table, partsOf table.Name

        if table :? TableArraySyntax then
            extend line root path

        let items = tableAt line root path

        for pair in table.Items do
            add valueOf items pair

    root

/// What to change, for the slips that people make most.
let private advice (line: string) =
    let has (pattern: string) =
        Regex.IsMatch(line, pattern, RegexOptions.NonBacktracking)

    if has "[“”‘’]" then
        " Use straight quotes (\") instead of curly ones."
    elif has "\u00A0" then
        " This line has a no-break space, as text pasted from a web page does. Type a plain space instead."
    elif has "\"[^\"]*\\\\" then
        " Write a path with / or in single quotes, since \\ starts an escape in double quotes."
    elif has @"=\s*\d+,\d" then
        " Write numbers with a decimal point and no commas."
    elif has @"=\s*(\.\d|[\d.]+\s*%)" then
        " Write a share as a number such as 0.55."
    elif has @"=\s*\p{L}[^""']*$" then
        " Put text in quotes; true and false are in lower case."
    elif not (has @"[=\[]") then
        " A model file has lines of key = value. For a table of data, `faircov init` writes a model."
    else
        ""

/// The parser quotes what it cannot read, so its words are left out where that could be a password.
let private invalid (text: string) (complaint: string) =
    if not (Secrets.mayBeIn text) then
        "This is not valid TOML: "
        + complaint.Substring(0, min 200 complaint.Length).TrimEnd '.'
        + "."
    elif complaint.Contains "already defined" then
        "This is not valid TOML: the key is already defined."
    else
        "This is not valid TOML."

/// The first fault of each line, since the parser's later complaints about it follow from that one.
/// A file with no key at all is something else, such as a table, and one fault says so.
let private faults (text: string) (document: DocumentSyntax) =
    let lines = text.Split '\n'

    document.Diagnostics
    |> Seq.distinctBy _.Span.Start.Line
    |> Seq.truncate (if text.Contains '=' then 5 else 1)
    |> Seq.map (fun fault ->
        let line = Math.Clamp(fault.Span.Start.Line, 0, lines.Length - 1)
        line + 1, invalid text fault.Message + advice lines[line])
    |> List.ofSeq

/// The first line on which the brackets are too deep, since the parser does not say where it gave up.
let private tooDeepAt (text: string) =
    let step (line, depth) (c: char) =
        match c with
        | '\n' -> line + 1, depth
        | '['
        | '{' -> line, depth + 1
        | ']'
        | '}' -> line, depth - 1
        | _ -> line, depth

    text |> Seq.scan step (1, 0) |> Seq.maxBy (snd >> min (MaxDepth + 1)) |> fst

/// The top-level table, or the lines and messages of the faults.
let parse (text: string) : Result<Items, (int * string) list> =
    try
        let document =
            SyntaxParser.Parse(text, TomlSerializerOptions(MaxDepth = MaxDepth), "", true)

        if document.HasErrors then
            Error(faults text document)
        else
            Ok(treeOf document)
    with :? TomlException as failure ->
        if failure.Message.Contains "depth" then
            Error
                [ tooDeepAt text, $"Lists and tables are nested more than {MaxDepth} deep, the limit for a model file." ]
        else
            Error [ failure.Line.GetValueOrDefault 1, invalid text failure.Message ]
