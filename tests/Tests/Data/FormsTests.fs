module FairCoverage.Tests.Data.FormsTests

open System
open System.IO
open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files
open FairCoverage.Tests.Data.Forms

let private pieces =
    [| "a"
       "B"
       "é"
       "ß"
       "0"
       "7"
       ","
       "\""
       "'"
       "|"
       " x"
       "\ty"
       "\nz"
       "="
       "€" |]

let private randomSheet (rows: int) (random: Random) =
    let name () =
        "k" + String.Concat(random.GetItems(pieces, random.Next 4))

    let names = Array.init (2 + rows / 4) (fun _ -> name ())

    { Header = [ "id"; "color"; "n"; "w"; "sets" ]
      Rows =
        [ for row in 1..rows ->
              [ Word $"0{row}{name ()}"
                Word $"c{random.Next 3}"
                Number(decimal (1 + random.Next 5000))
                Number(decimal (random.Next 1_000_000) / 100m)
                Items(List.ofArray (random.GetItems(names, random.Next(1, 5)))) ] ] }

let private elementsOf table =
    ElementsSpec(table, Id = "id", Color = [ "color" ], Count = "n", Weight = "w")

/// The instance, worked out from the cells with none of the reader's code.
let private expected sheet =
    let rows =
        [ for row in sheet.Rows do
              match row with
              | [ _; Word color; Number count; Number weight; Items sets ] -> color, int64 count, float weight, sets
              | _ -> failtest "The row has other cells." ]

    let colors =
        rows |> List.map (fun (color, _, _, _) -> color) |> List.distinct |> List.sort

    let sets = rows |> List.collect (fun (_, _, _, sets) -> sets) |> List.distinct
    let order = sets |> List.mapi (fun index name -> name, index) |> dict

    colors,
    sets,
    [ for names, alike in
          rows
          |> List.groupBy (fun (_, _, _, names) -> List.distinct names |> List.sortBy (fun name -> order[name])) ->
          names,
          [ for color in colors ->
                alike
                |> List.sumBy (fun (own, count, _, _) -> if own = color then count else 0L) ],
          alike |> List.sumBy (fun (_, count, weight, _) -> float count * weight) ]

let private mutate (random: Random) (path: string) =
    let bytes = ResizeArray(File.ReadAllBytes path)
    let marks = "\",;\n\r.-e0 \000"B

    for _ in 0 .. random.Next 4 do
        let at = random.Next bytes.Count

        match random.Next 8 with
        | 0 -> bytes.RemoveRange(at + 1, bytes.Count - at - 1)
        | 1 -> bytes.InsertRange(at, bytes.GetRange(at, min 20 (bytes.Count - at)))
        | 2
        | 3 -> bytes.Insert(at, marks[random.Next marks.Length])
        | 4 -> bytes[at] <- marks[random.Next marks.Length]
        | _ -> bytes[at] <- byte (random.Next 256)

    ofBytes (bytes.ToArray())

[<Tests>]
let tests =
    testList
        "data forms"
        [ for sample in Samples.all do
              for form, write in Forms.all do
                  test $"{sample.Name}, saved as {form}" {
                      Expect.equal
                          (contents (sample.Load write))
                          (Samples.colors, sample.Sets, sample.Rows)
                          "the instance"
                  }

          for index, (form, write) in List.indexed Forms.all do
              test $"random tables read back from {form}" {
                  for seed in 1..4 do
                      let random = Random(100 * index + seed)
                      let sheet = randomSheet (random.Next(2, 40)) random
                      Expect.equal (contents (loadLists (elementsOf (write sheet)))) (expected sheet) $"seed {seed}"
              }

          test "a table of many blocks is the same at any number of threads" {
              let sheet = randomSheet 20_000 (Random 1)
              let truth = expected sheet

              for form in [ "CRLF"; "UTF-16"; "Windows-1252"; "quoted line breaks"; "gzip"; "Parquet" ] do
                  let elements = elementsOf ((Map Forms.all).[form] sheet)

                  for threads in [ 1; 4 ] do
                      let found = DataLoader.Load(elements, ListSets "sets", threads = threads)
                      Expect.isTrue (contents found = truth) $"{form} on {threads} threads"
          }

          test "a damaged file gives an instance or an input error" {
              let random = Random 1
              let mutable refused = 0

              for form in
                  [ "clean"
                    "UTF-16"
                    "thousands points"
                    "every cell quoted"
                    "gzip"
                    "xlsx"
                    "Parquet" ] do
                  for sample in Samples.all do
                      let saved = Collections.Generic.Dictionary<Sheet, string>()

                      let damaged sheet : TableSource =
                          if not (saved.ContainsKey sheet) then
                              saved[sheet] <- ((Map Forms.all).[form] sheet :?> FileTable).Path

                          if random.Next 4 = 0 then
                              FileTable saved[sheet]
                          else
                              mutate random saved[sheet]

                      for _ in 1..40 do
                          try
                              Expect.isGreaterThan (sample.Load damaged).Instance.ElementCount 0L "the elements"
                          with :? InputException as refusal ->
                              Expect.isNotNull refusal.Errors[0].File refusal.Message
                              refused <- refused + 1

              Expect.isGreaterThan refused 500 "the damage is real"
          } ]
