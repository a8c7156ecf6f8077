namespace FairCoverage

open System.Collections.Generic
open FairCoverage.Engine
open FairCoverage.TomlTree

/// One table of a model file as it is read. A key is known by being asked for, so no second list of keys can drift.
type internal Section(path: string, line: int, items: Items) =
    let asked = List<string>()
    let faults = List<ModelError>()
    let absent = List<string * string>()
    let children = List<Section>()
    let listedLines = List<string * int>()

    let dotted (key: string) =
        if path = "" then key else path + "." + key

    let error (key: string) (message: string) =
        { Errors.atKey (dotted key) message with
            Line = Some(int64 (if items.ContainsKey key then items[key].Line else line)) }

    member val Title = (if path = "" then "the top level" else "[" + path + "]") with get, set

    member _.Keys: string list = List.ofSeq items.Keys

    member _.Path = path

    member _.Asked: string seq = asked

    member this.WithDescendants: Section list =
        this
        :: [ for child in children do
                 yield! child.WithDescendants ]

    /// The line of this table and of each key in it.
    member _.Lines: (string * int) list =
        [ for KeyValue(key, item) in items -> dotted key, item.Line ]
        @ List.ofSeq listedLines

    member _.Has(key: string) =
        asked.Add key
        items.ContainsKey key

    member _.Fail(key: string, message: string) = faults.Add(error key message)

    member this.Optional(key: string, decode: Decode.Decoder<'T>) : 'T option =
        if this.Has key then
            match decode items[key].Value with
            | Ok value -> Some value
            | Error message ->
                this.Fail(key, key + " " + message)
                None
        else
            None

    /// `meaning` says what to write, should the key be missing.
    member this.Required(key: string, decode: Decode.Decoder<'T>, meaning: string) : 'T option =
        if not (items.ContainsKey key) then
            absent.Add(key, meaning)

        this.Optional(key, decode)

    /// The table under a key; an empty one if there is none.
    member this.Child(key: string) : Section =
        let table =
            function
            | Value.Table inner -> Ok inner
            | other -> Decode.expected ("a table, such as [" + dotted key + "] on a line of its own") other

        let child =
            match this.Optional(key, table) with
            | Some inner -> Section(dotted key, items[key].Line, inner)
            | None -> Section(dotted key, line, Items())

        children.Add child
        child

    /// The tables of a list such as [[select.limit]]. Their paths end in their number, from 1.
    member this.Children(key: string) : Section list =
        let title = "[[" + dotted key + "]]"

        let table =
            function
            | Value.Table inner -> Ok inner
            | other -> Decode.expected "a table" other

        let tables =
            function
            | Value.Array _ as list -> Decode.listOf table list
            | other ->
                Decode.expected $"a list of tables, as [{{ ... }}] or each under {title} in double brackets" other

        [ for index, inner in List.indexed (defaultArg (this.Optional(key, tables)) []) do
              let first = Seq.tryHead inner.Values |> Option.defaultValue items[key]
              let child = Section($"{dotted key}.{index + 1}", first.Line, inner, Title = title)
              children.Add child
              listedLines.Add(child.Path, first.Line)
              child ]

    /// Accepts every key that `read` asks for, and none of its complaints.
    member _.Allow(read: Section -> unit) =
        let scratch = Section(path, line, items)
        read scratch
        asked.AddRange scratch.Asked

    /// Everything wrong with this table. `others` are all the tables, one of which may be the home of a stray key.
    member this.Errors(others: Section list) : ModelError list =
        let unknown =
            items.Keys
            |> Seq.filter (asked.Contains >> not)
            |> Seq.truncate 50
            |> List.ofSeq

        let nearest key = Spelling.Nearest(key, asked)

        let advice key =
            match others |> List.filter (fun other -> Seq.contains key other.Asked) with
            | [ home ] when home.Path = "" -> " It belongs at the top of the file, before any table."
            | [ home ] -> " It belongs in " + home.Title + "."
            | [] when Secrets.isConnectionKey key -> " " + Secrets.advice
            | _ -> ""

        let shown (key: string) =
            if Secrets.isConnectionString key then "..." else key

        [ yield! faults

          for key in unknown do
              let message =
                  $"Unknown key \"{shown key}\" in {this.Title}. The nearest known key is \"{nearest key}\"."

              { error key (message + advice key) with
                  Key = Some(dotted (shown key)) }

          for key, meaning in absent do
              if unknown |> List.forall (fun other -> nearest other <> key) then
                  error key $"{this.Title} needs the key {key}: {meaning}." ]
