/// Writes Parquet byte by byte from the format's specification, for the forms that DuckDB does not write.
module FairCoverage.Tests.Data.ParquetPages

open System
open System.Text

/// A value in Thrift's compact protocol, which holds the metadata.
type Thrift =
    | Flag of bool
    | Int of int
    | Long of int
    | Name of string
    | Many of Thrift list
    | Record of (int * Thrift) list

let rec private varint (number: int) =
    if number < 128 then
        [ byte number ]
    else
        byte (number % 128 + 128) :: varint (number / 128)

let private zigzag (number: int) =
    varint ((number <<< 1) ^^^ (number >>> 31))

let utf8 (text: string) =
    List.ofArray (Encoding.UTF8.GetBytes text)

let int32Bytes (number: int) =
    List.ofArray (BitConverter.GetBytes number)

let private typeOf value =
    match value with
    | Flag true -> 1
    | Flag false -> 2
    | Int _ -> 5
    | Long _ -> 6
    | Name _ -> 8
    | Many _ -> 9
    | Record _ -> 12

let rec private serialize value =
    match value with
    | Flag _ -> []
    | Int number
    | Long number -> zigzag number
    | Name text -> varint (utf8 text).Length @ utf8 text
    | Many items -> byte (items.Length * 16 + typeOf items.Head) :: List.collect serialize items
    | Record fields ->
        [ for id, field in fields do
              yield! byte (typeOf field) :: zigzag id @ serialize field
          0uy ]

type Physical =
    | Boolean = 0
    | Int32 = 1
    | Int64 = 2
    | Int96 = 3
    | Float = 4
    | Bytes = 6
    | Fixed = 7

type Coding =
    | Plain = 0
    | Rle = 3
    | BitPacked = 4
    | DeltaLength = 6
    | DeltaBytes = 7
    | ByteStreamSplit = 9

type Codec =
    | Uncompressed = 0
    | Lzo = 3
    | HadoopLz4 = 5

type Repetition =
    | Required = 0
    | Optional = 1
    | Repeated = 2

/// A column of one page.
type Column =
    {
        /// The groups above the values and then the values themselves, each with further fields of its schema element.
        Path: (string * Repetition * (int * Thrift) list) list
        Type: Physical
        Coding: Coding
        LevelCoding: Coding
        Codec: Codec
        IsVersion2: bool
        /// The repetition and definition level of each entry.
        Levels: (int * int) list
        Values: byte list
    }

let plainTexts (texts: string list) =
    texts |> List.collect (fun text -> int32Bytes (utf8 text).Length @ utf8 text)

/// Runs of one small value each, in the hybrid of run lengths and bit packing.
let runs (values: int list) =
    values |> List.collect (fun value -> [ 2uy; byte value ])

let withLength (bytes: byte list) = int32Bytes bytes.Length @ bytes

/// DELTA_BINARY_PACKED for 2 to 33 numbers that lie close together: one block, with a byte for each difference.
let deltas (numbers: int list) =
    let steps = numbers |> List.pairwise |> List.map (fun (one, next) -> next - one)
    let least = List.min steps

    List.concat
        [ List.collect varint [ 128; 4; numbers.Length ]
          zigzag numbers.Head
          zigzag least
          [ 8uy; 0uy; 0uy; 0uy ]
          [ for step in steps -> byte (step - least) ]
          List.replicate (32 - steps.Length) 0uy ]

/// Required values, stored plainly.
let column (name: string) (physical: Physical) (annotation: (int * Thrift) list) (count: int) (values: byte list) =
    { Path = [ name, Repetition.Required, annotation ]
      Type = physical
      Coding = Coding.Plain
      LevelCoding = Coding.Rle
      Codec = Codec.Uncompressed
      IsVersion2 = false
      Levels = List.replicate count (0, 0)
      Values = values }

let isText = [ 6, Int 0 ]
let isList = [ 6, Int 3 ]

let textColumn name (texts: string list) =
    column name Physical.Bytes isText texts.Length (plainTexts texts)

// Frames of a few bytes each, whose LZ4 blocks are all literals.
let private compress codec (bytes: byte list) =
    let frame (part: byte list) =
        List.rev (int32Bytes part.Length)
        @ List.rev (int32Bytes (part.Length + 1))
        @ byte (part.Length * 16) :: part

    if codec = Codec.HadoopLz4 then
        bytes |> List.chunkBySize 14 |> List.collect frame
    else
        bytes

// The deprecated packing fills each byte from its highest bit. Only for levels of one bit.
let private bitPacked (levels: int list) =
    levels
    |> List.chunkBySize 8
    |> List.map (List.mapi (fun at bit -> bit <<< (7 - at)) >> List.sum >> byte)

let private rowCount column =
    column.Levels |> List.filter (fst >> (=) 0) |> List.length

let private page column =
    let count test =
        column.Path
        |> List.filter (fun (_, repetition, _) -> test repetition)
        |> List.length

    let levels greatest pick =
        match List.map pick column.Levels with
        | _ when greatest = 0 -> []
        | all when column.IsVersion2 -> runs all
        | all when column.LevelCoding = Coding.BitPacked -> bitPacked all
        | all -> withLength (runs all)

    let present = count ((<>) Repetition.Required)
    let repetitions = levels (count ((=) Repetition.Repeated)) fst
    let definitions = levels present snd
    let size = repetitions.Length + definitions.Length + column.Values.Length

    let numbered numbers =
        Record(numbers |> List.mapi (fun at number -> at + 1, Int number))

    let write pageType details (body: byte list) =
        serialize (Record [ 1, Int pageType; 2, Int size; 3, Int body.Length; details ])
        @ body

    if column.IsVersion2 then
        let nulls = column.Levels |> List.filter (snd >> (>) present) |> List.length

        let details =
            [ column.Levels.Length
              nulls
              rowCount column
              int column.Coding
              definitions.Length
              repetitions.Length ]

        write 3 (8, numbered details) (repetitions @ definitions @ compress column.Codec column.Values)
    else
        let details =
            [ column.Levels.Length
              int column.Coding
              int column.LevelCoding
              int column.LevelCoding ]

        write 0 (5, numbered details) (compress column.Codec (repetitions @ definitions @ column.Values))

let private schemaElements column =
    column.Path
    |> List.mapi (fun depth (name, repetition, annotation) ->
        let shape =
            if depth = column.Path.Length - 1 then
                1, Int(int column.Type)
            else
                5, Int 1

        Record([ shape; 3, Int(int repetition); 4, Name name ] @ annotation))

let private chunk column (offset: int) (length: int) =
    let metadata =
        [ 1, Int(int column.Type)
          2, Many [ Int(int column.Coding); Int(int column.LevelCoding) ]
          3, Many [ for name, _, _ in column.Path -> Name name ]
          4, Int(int column.Codec)
          5, Long column.Levels.Length
          6, Long length
          7, Long length
          9, Long offset ]

    Record [ 2, Long offset; 3, Record metadata ]

/// A file of one row group, which has as many rows as the first column.
let bytesOf (columns: Column list) =
    let magic = utf8 "PAR1"
    let pages = List.map page columns
    let lengths = List.map List.length pages
    let offsets = List.scan (+) magic.Length lengths |> List.take pages.Length
    let rows = Long(rowCount columns.Head)
    let root = Record [ 4, Name "schema"; 5, Int columns.Length ]

    let group =
        Record
            [ 1, Many(List.map3 chunk columns offsets lengths)
              2, Long(List.sum lengths)
              3, rows ]

    let footer =
        serialize (
            Record
                [ 1, Int 1
                  2, Many(root :: List.collect schemaElements columns)
                  3, rows
                  4, Many [ group ] ]
        )

    Array.ofList (magic @ List.concat pages @ footer @ int32Bytes footer.Length @ magic)

let fileOf columns = Files.ofBytes (bytesOf columns)
