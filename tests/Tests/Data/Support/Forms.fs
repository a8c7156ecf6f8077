/// One table, written in every form that people save.
module FairCoverage.Tests.Data.Forms

open System
open System.Globalization
open System.IO
open System.Text
open ClosedXML.Excel
open DuckDB.NET.Data
open FairCoverage.Data

type Cell =
    | Word of string
    | Number of decimal
    | Items of string list

type Sheet =
    { Header: string list
      Rows: Cell list list }

let private numberIn (pattern: string) (point: string) (group: string) (number: decimal) =
    number.ToString(pattern, NumberFormatInfo(NumberDecimalSeparator = point, NumberGroupSeparator = group))

let private plain = numberIn "0.########" "." ""

let private textOf (number: decimal -> string) cell =
    match cell with
    | Word word -> word
    | Number value -> number value
    | Items items -> String.concat ";" items

let private quoted (text: string) =
    "\"" + text.Replace("\"", "\"\"") + "\""

let private escaped (delimiter: string) (text: string) =
    if text.Contains delimiter || text.IndexOfAny [| '"'; '\n' |] >= 0 then
        quoted text
    else
        text

let private linesWith (delimiter: string) number (write: string -> string) sheet =
    sheet.Header :: List.map (List.map (textOf number)) sheet.Rows
    |> List.map (List.map write >> String.concat delimiter)

let private linesOf delimiter number =
    linesWith delimiter number (escaped delimiter)

let private commaLines = linesOf "," plain
let private join lines = String.concat "\n" lines + "\n"
let csv (sheet: Sheet) = join (commaLines sheet)

let private text (write: Sheet -> string) sheet : TableSource = Files.ofText (write sheet)

let private encoded (encoding: Encoding) (withMark: bool) sheet : TableSource =
    Files.ofBytes (Array.append (if withMark then encoding.GetPreamble() else [||]) (encoding.GetBytes(csv sheet)))

let private gzipped sheet : TableSource =
    csv sheet |> Encoding.UTF8.GetBytes |> Files.gzip |> Files.ofBytes :> TableSource

let private withHeader change sheet =
    { sheet with
        Header = List.map change sheet.Header }

let private withColumns names cells sheet =
    { Header = sheet.Header @ names
      Rows = sheet.Rows |> List.map (fun row -> row @ cells) }

let textForms: (string * (Sheet -> TableSource)) list =
    [ "clean", text csv
      "UTF-8 with a mark", encoded Encoding.UTF8 true
      "UTF-16", encoded Encoding.Unicode true
      "UTF-16 big-endian", encoded Encoding.BigEndianUnicode true
      "UTF-16 with no mark", encoded Encoding.Unicode false
      "UTF-32", encoded Encoding.UTF32 true
      "Windows-1252", encoded (CodePagesEncodingProvider.Instance.GetEncoding 1252) false
      "semicolons", text (linesOf ";" plain >> join)
      "tabs", text (linesOf "\t" plain >> join)
      "bars", text (linesOf "|" plain >> join)
      "a sep line", text (fun sheet -> join ("sep=^" :: linesOf "^" plain sheet))
      "CRLF", text (fun sheet -> (csv sheet).Replace("\n", "\r\n"))
      "CR", text (fun sheet -> (csv sheet).Replace("\n", "\r"))
      "CRCRLF", text (commaLines >> String.concat "\r\r\n")
      "no last line end", text (commaLines >> String.concat "\n")
      "every cell quoted", text (linesWith "," plain quoted >> join)
      "quoted line breaks", text (withColumns [ "long\nnote" ] [ Word "one,\n\"two\"\n\nthree" ] >> csv)
      "titles", text (fun sheet -> "Export of 3 May\n\n" + csv sheet)
      "padded titles", text (fun sheet -> "Export" + String(',', sheet.Header.Length - 1) + "\n" + csv sheet)
      "empty rows", text (fun sheet -> "\n" + String.concat "\n\n,,\n  \n" (commaLines sheet) + "\n,,\n")
      "padded cells", text (linesWith "," plain (fun cell -> " " + escaped "," cell + " \u00A0") >> join)
      "trailing delimiters", text (commaLines >> List.map (fun line -> line + ",") >> join)
      "exponents", text (linesOf "," (numberIn "0.0#########E+00" "." "") >> join)
      "decimal commas", text (linesOf ";" (numberIn "0.0000####" "," "") >> join)
      "thousands commas", text (linesOf "," (numberIn "#,0.0000####" "." ",") >> join)
      "thousands points", text (linesOf ";" (numberIn "#,0.0000####" "," ".") >> join)
      "thousands spaces", text (linesOf "\t" (numberIn "#,0.0000####" "," "\u202F") >> join)
      "decomposed accents", text (fun sheet -> (csv sheet).Normalize NormalizationForm.FormD)
      "a header in capitals", text (withHeader (fun name -> name.ToUpperInvariant()) >> csv)
      "a repeated name that is not used", text (withColumns [ "extra"; "extra" ] [ Word "1"; Word "2" ] >> csv)
      "the header again", text (fun sheet -> csv sheet + List.head (commaLines sheet))
      "gzip", gzipped ]

let addSheet (name: string) (firstRow: int) (sheet: Sheet) (book: XLWorkbook) =
    let page = book.AddWorksheet name

    for row, cells in List.indexed (List.map Word sheet.Header :: sheet.Rows) do
        for column, cell in List.indexed cells do
            match cell with
            | Number number -> page.Cell(firstRow + row, column + 1).Value <- XLCellValue.op_Implicit (float number)
            | other when textOf plain other = "" -> ()
            | other -> page.Cell(firstRow + row, column + 1).Value <- XLCellValue.op_Implicit (textOf plain other)

    page

let workbook (fill: XLWorkbook -> unit) =
    let path = Files.newPath ".xlsx"
    use book = new XLWorkbook()
    fill book
    book.SaveAs path
    path

/// Runs SQL in DuckDB.
let query (sql: string) : Data.Common.DbDataReader =
    let connection =
        DuckDBClientFactory.Instance.CreateConnection(ConnectionString = "DataSource=:memory:")

    connection.Open()
    connection.CreateCommand(CommandText = sql).ExecuteReader Data.CommandBehavior.CloseConnection

/// Has DuckDB write the result of a query, and returns the path.
let export (options: string) (sql: string) =
    let path = Files.newPath ".parquet"
    (query $"COPY ({sql}) TO '{path}' ({options})").Dispose()
    path

let private selectFrom sheet =
    let column index cell =
        match cell with
        | Word _ -> $"c{index}"
        | Number _ -> $"c{index}::DOUBLE"
        | Items _ -> $"string_split(c{index}, ';')"

    let columns =
        List.zip sheet.Header sheet.Rows.Head
        |> List.mapi (fun index (name, cell) -> $"{column index cell} AS {quoted name}")
        |> String.concat ", "

    let types =
        sheet.Header
        |> List.mapi (fun index _ -> $"'c{index}': 'VARCHAR'")
        |> String.concat ", "

    let file = Files.ofText (csv sheet)
    $"SELECT {columns} FROM read_csv('{file.Path}', auto_detect = false, header = true, columns = {{{types}}})"

let private parquet sheet =
    export "FORMAT parquet" (selectFrom sheet)

let private folderOf (write: Sheet -> string) sheet : TableSource =
    let folder = Directory.CreateDirectory(Files.newPath "").FullName
    File.WriteAllText(Path.Combine(folder, "_SUCCESS"), "done")
    File.WriteAllText(Path.Combine(folder, ".part-9.crc"), "checksum")

    for index, rows in List.indexed (List.splitInto 2 sheet.Rows) do
        File.Move(write { sheet with Rows = rows }, Path.Combine(folder, $"part-{9 + index}"))

    FileTable folder

let typedForms: (string * (Sheet -> TableSource)) list =
    [ "xlsx", (fun sheet -> FileTable(workbook (addSheet "Data" 1 sheet >> ignore)))
      "xlsx with a title and a sheet of notes",
      fun sheet ->
          FileTable(
              workbook (fun book ->
                  addSheet "Notes" 1 { Header = [ "About" ]; Rows = [] } book |> ignore
                  (addSheet "Data" 3 sheet book).Cell(1, 1).Value <- XLCellValue.op_Implicit "Export")
          )
      "Parquet", (fun sheet -> FileTable(parquet sheet))
      "Parquet parts", folderOf parquet
      "CSV parts", folderOf (fun sheet -> (Files.ofText (csv sheet)).Path)
      "a database", (fun sheet -> ReaderTable("query", fun () -> query (selectFrom sheet))) ]

let all = textForms @ typedForms
