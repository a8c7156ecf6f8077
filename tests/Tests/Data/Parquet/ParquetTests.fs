module FairCoverage.Tests.Data.ParquetTests

open System
open System.IO
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files
open FairCoverage.Tests.Data.ParquetPages

let private exported options sql =
    FileTable(Forms.export $"FORMAT parquet, {options}" sql)

let private rowsIn (table: TableSource) =
    [ for sets, counts, _ in rowsOf (loadLists (ElementsSpec table)).Instance -> sets, List.sum counts ]

let private towns = [ "Zürich Nord"; "Zürich Süd"; "Zürich Südost"; "Évry" ]
let private townColumn = textColumn "sets" towns

let private inEveryPageForm column =
    [ for isVersion2 in [ false; true ] do
          for codec in [ Codec.Uncompressed; Codec.HadoopLz4 ] ->
              fileOf
                  [ { column with
                        IsVersion2 = isVersion2
                        Codec = codec } ] ]

let private expectSets truth column =
    for table in inEveryPageForm column do
        Expect.equal (setsIn table) truth $"{column.Coding}"

let private encrypted (isFooterPlain: bool) =
    let path = newPath ".parquet"
    let key = Array.create 16 7uy

    use columnKey =
        (new ParquetSharp.ColumnEncryptionPropertiesBuilder("secret")).Key(key).Build()

    use builder =
        (new ParquetSharp.FileEncryptionPropertiesBuilder(key)).EncryptedColumns [| columnKey |]

    use encryption =
        (if isFooterPlain then
             builder.SetPlaintextFooter()
         else
             builder)
            .Build()

    use properties =
        (new ParquetSharp.WriterPropertiesBuilder()).Encryption(encryption).Build()

    let columns =
        [| for name in [ "secret"; "sets" ] -> ParquetSharp.Column(typeof<string>, name) |]

    use writer = new ParquetSharp.ParquetFileWriter(path, columns, properties)
    let group = writer.AppendRowGroup()

    for _ in columns do
        use values = group.NextColumn().LogicalWriter<string>()
        values.WriteBatch [| "a" |]

    writer.Close()
    FileTable path

let private encodings =
    [ test "every codec and format version gives the instance of the query itself" {
          let sql =
              """SELECT i * 7 AS id, i % 3 = 0 AS flag, (i % 977 + i / 8)::DOUBLE AS weight, 'ü' || i AS sets
                 FROM range(6000) AS t(i)"""

          let read table =
              contents (loadLists (ElementsSpec(table, Id = "id", Color = [ "flag" ], Weight = "weight")))

          let truth = read (ReaderTable("query", fun () -> Forms.query sql))

          for codec in [ "uncompressed"; "snappy"; "gzip"; "brotli"; "zstd"; "lz4_raw" ] do
              for version in [ "v1"; "v2" ] do
                  let options = $"COMPRESSION {codec}, PARQUET_VERSION {version}, ROW_GROUP_SIZE 4096"
                  Expect.equal (read (exported options sql)) truth options
      }

      test "text reads alike in each of its encodings" {
          let deltaLength (texts: byte list list) =
              deltas (List.map List.length texts) @ List.concat texts

          // The second prefix ends in the middle of a letter.
          let shared = [ 0; 2; 12; 0 ]
          let suffixes = List.map2 List.skip shared (List.map utf8 towns)
          expectSets towns townColumn

          expectSets
              towns
              { townColumn with
                  Coding = Coding.DeltaLength
                  Values = deltaLength (List.map utf8 towns) }

          expectSets
              towns
              { townColumn with
                  Coding = Coding.DeltaBytes
                  Values = deltas shared @ deltaLength suffixes }
      }

      test "booleans in runs and numbers split by byte" {
          let flags = column "sets" Physical.Boolean [] 3 (withLength (runs [ 1; 0; 1 ]))

          for table in inEveryPageForm { flags with Coding = Coding.Rle } do
              Expect.equal (rowsIn table) [ [ "true" ], 2L; [ "false" ], 1L ] ""

          let split = [ 70_000; -3 ] |> List.map int32Bytes |> List.transpose |> List.concat

          expectSets
              [ "70000"; "-3" ]
              { column "sets" Physical.Int32 [] 2 split with
                  Coding = Coding.ByteStreamSplit }
      }

      test "levels in the deprecated bit packing are refused, not misread" {
          let optional =
              { textColumn "sets" [ "a"; "b" ] with
                  Path = [ "sets", Repetition.Optional, isText ]
                  LevelCoding = Coding.BitPacked
                  Levels = [ 0, 1; 0, 0; 0, 1 ] }

          expectRefusal 0 [ "BIT_PACKED" ] (fun () -> setsIn (fileOf [ optional ]))

          expectSets
              towns
              { townColumn with
                  LevelCoding = Coding.BitPacked }
      } ]

let private types =
    [ test "logical types" {
          for value, truth in
              [ "255::UTINYINT", "255"
                "(-128)::TINYINT", "-128"
                "4294967295::UINTEGER", "4294967295"
                "18446744073709551615::UBIGINT", "18446744073709551615"
                "-0.05::DECIMAL(4, 3)", "-0.05"
                "1200::DECIMAL(18, 0)", "1200"
                "'-123456789012345678901234567890.12345'::DECIMAL(38, 6)", "-123456789012345678901234567890.12345"
                "DATE '1969-12-31'", "1969-12-31"
                "TIME '09:30:00.25'", "09:30:00.25"
                "TIMESTAMP_MS '1960-02-01 09:30:00.5'", "1960-02-01 09:30:00.5"
                "TIMESTAMP '2024-02-01 00:00:00'", "2024-02-01"
                "TIMESTAMP_NS '2024-02-01 09:30:00.1234567'", "2024-02-01 09:30:00.1234567"
                "TIMESTAMPTZ '2024-02-01 09:30:00+02'", "2024-02-01 07:30:00"
                "INTERVAL '2 months 3 days 1.5 seconds'", "2m 3d 1500ms"
                "UUID '00112233-4455-6677-8899-aabbccddeeff'", "00112233-4455-6677-8899-aabbccddeeff"
                "'b'::ENUM('a', 'b')", "b"
                "'12'::JSON", "12"
                "'tea'::BLOB", "tea"
                @"'\xFF\x00'::BLOB", "ff00" ] do
              for cell in [ value; $"[NULL, {value}]" ] do
                  let table =
                      exported "COMPRESSION snappy" $"FROM (VALUES (NULL), ({cell})) AS t(sets)"

                  Expect.equal (rowsIn table) [ [], 1L; [ truth ], 1L ] cell
      }

      test "half floats, INT96, enums and decimals of any length" {
          let isHalf = [ 2, Int 2; 10, Record [ 15, Record [] ] ]
          expectSets [ "1.5"; "65504" ] (column "sets" Physical.Fixed isHalf 2 [ 0uy; 0x3Euy; 0xFFuy; 0x7Buy ])

          let noon = List.ofArray (BitConverter.GetBytes 43_200_000_000_000L)
          expectSets [ "2000-01-01 12:00:00" ] (column "sets" Physical.Int96 [] 1 (noon @ int32Bytes 2_451_545))
          expectSets [ "red" ] (column "sets" Physical.Bytes [ 6, Int 4 ] 1 (plainTexts [ "red" ]))

          let isDecimal = [ 6, Int 5; 7, Int 2; 8, Int 9 ]
          expectSets [ "-2.56" ] (column "sets" Physical.Bytes isDecimal 1 (withLength [ 0xFFuy; 0uy ]))
      }

      test "lists of one, two and three levels, with nulls at each" {
          let list = "sets", Repetition.Optional, isList

          for path, levels in
              [ [ "sets", Repetition.Repeated, isText ], [ 0, 1; 1, 1; 0, 0; 0, 0; 0, 1 ]
                [ list; "array", Repetition.Repeated, isText ], [ 0, 2; 1, 2; 0, 0; 0, 1; 0, 2 ]
                [ list; "bag", Repetition.Repeated, []; "item", Repetition.Optional, isText ],
                [ 0, 3; 1, 2; 1, 3; 0, 0; 0, 1; 0, 2; 1, 3 ] ] do
              for table in
                  inEveryPageForm
                      { textColumn "sets" [ "a"; "b"; "c" ] with
                          Path = path
                          Levels = levels } do
                  Expect.equal (rowsIn table) [ [ "a"; "b" ], 1L; [], 2L; [ "c" ], 1L ] $"{path.Length} levels"
      }

      test "a list may be longer than a batch, and a struct may be null" {
          let sql =
              "FROM (VALUES ({'tags': range(5000)}), (NULL), ({'tags': NULL}), ({'tags': [7]})) AS t(who)"

          let data =
              load (ElementsSpec(exported "COMPRESSION zstd" sql)) (ListSets "who.tags")

          let sizes = [ for sets, counts, _ in rowsOf data.Instance -> sets.Length, counts ]
          Expect.equal sizes [ 5000, [ 1L ]; 0, [ 2L ]; 1, [ 1L ] ] ""
      } ]

let private refusals =
    [ test "a column that cannot be read is refused by name, and only if it is used" {
          let other = textColumn "other" towns
          let farFuture = List.collect int32Bytes (List.replicate 4 Int32.MaxValue)

          for cause, broken in
              [ "LZO", { other with Codec = Codec.Lzo }
                "cannot be read",
                { other with
                    Values = List.take 20 other.Values }
                "cannot be read", column "other" Physical.Int32 [ 6, Int 6 ] 4 farFuture ] do
              let table = fileOf [ broken; townColumn ]
              Expect.equal (setsIn table) towns cause
              let errors = errorsOf (fun () -> load (ElementsSpec table) (ListSets "other"))
              Expect.stringContains (List.exactlyOne errors).Message cause ""
      }

      test "a column must have as many values as there are rows" {
          for cause, values in [ "fewer values", towns.Tail; "more values", "Bern" :: towns ] do
              let table = fileOf [ textColumn "id" towns; textColumn "sets" values ]
              expectRefusal 0 [ "\"sets\""; cause ] (fun () -> setsIn table)
      }

      test "a map between first and last is not read as empty" {
          let table = exported "COMPRESSION snappy" "SELECT 1 AS a, MAP {1: 2} AS b, 1 AS c"
          expectRefusal 0 [ "\"b\" is a map" ] (fun () -> load (ElementsSpec table) (ColumnRangeSets("a", "c")))
      }

      test "encryption is named" {
          expectRefusal 0 [ "encrypted" ] (fun () -> setsIn (encrypted false))
          let partly = encrypted true
          Expect.equal (setsIn partly) [ "a" ] "a column in the clear"
          expectRefusal 0 [ "\"secret\" is encrypted" ] (fun () -> load (ElementsSpec partly) (ListSets "secret"))
          Expect.equal (setsIn (ofText "PARENT,sets\n1,a\n")) [ "a" ] "text that starts like such a file"
      }

      test "a damaged file gives a result or an input error" {
          let sql = "SELECT i AS n, ['k' || i % 5, 'é'] AS sets FROM range(50) AS t(i)"

          let whole =
              File.ReadAllBytes (exported "COMPRESSION uncompressed, PARQUET_VERSION v2" sql).Path

          expectRefusal 0 [ "Parquet" ] (fun () -> setsIn (ofBytes whole[.. whole.Length / 2]))

          let isRefused at =
              try
                  loadLists (ElementsSpec(ofBytes (Array.updateAt at (whole[at] ^^^ 0x5Auy) whole), Count = "n"))
                  |> ignore

                  false
              with :? InputException ->
                  true

          let refused = [ 0 .. whole.Length - 1 ] |> List.filter isRefused
          Expect.isGreaterThan refused.Length (whole.Length / 10) "most of the metadata matters"
      } ]

[<Tests>]
let tests = testList "Parquet" (encodings @ types @ refusals)
