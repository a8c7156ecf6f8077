module FairCoverage.Tests.Data.ConditionTests

open Expecto
open FairCoverage.Data
open FairCoverage.Tests.Data.Files

let private texts (values: string list) = CellCondition(Texts = values)

let private numbers (values: float list) = CellCondition(Numbers = values)

let private where (column: string) (condition: CellCondition) (text: string) =
    FileTable((ofText text).Path, Where = [ ColumnCondition(column, condition) ])

let private cells = "sets,v\na, North \nb,4.0\nc,04\nd,\ne,NA\nf,south\n"

let private ratings = "sets,v\na,3\nb,4\nc,5.0\nd,\ne,6\n"

let private picked (data: LoadedData) =
    [ for group in data.Picked["rule"] -> List.ofSeq group.Names ]

let private withDetails (details: string) (query: SetQuery) =
    (ListSets "sets").WithDetails(DetailsSpec(ofText details, "set"), [ query ])
    |> load (ElementsSpec(ofText "sets\na\nb\nc\n"))

[<Tests>]
let tests =
    testList
        "conditions"
        [ test "text matches regardless of case, padding and zero decimals" {
              Expect.equal (setsIn (where "v" (texts [ "NORTH"; "4" ]) cells)) [ "a"; "b" ] "rows"
          }

          test "numbers match by value, and ranges are inclusive" {
              Expect.equal (setsIn (where "v" (numbers [ 5.0; 3.0 ]) ratings)) [ "a"; "c" ] "values"

              Expect.equal
                  (setsIn (where "v" (CellCondition(AtLeast = 4.0, AtMost = 5.0)) ratings))
                  [ "b"; "c" ]
                  "range"

              Expect.equal
                  (setsIn (where "v" (CellCondition(Texts = [ "south" ], Numbers = [ 4.0 ])) cells))
                  [ "b"; "c"; "f" ]
                  "both"
          }

          test "text where a number is compared is an error with its line" {
              expectRefusal 2 [ "not a number" ] (fun () -> setsIn (where "v" (numbers [ 4.0 ]) cells))
          }

          test "nothing is matched or left out silently" {
              expectRefusal 0 [ "No row has v"; "elements.where" ] (fun () -> setsIn (where "v" (texts [ "x" ]) cells))
              let data = loadLists (ElementsSpec(where "v" (texts [ "north"; "suoth" ]) cells))

              for phrase in [ "\"suoth\""; "1 row with an empty cell"; "\"NA\" as missing" ] do
                  expectWarning phrase data
          }

          test "a totals row that where rules out is no error" {
              Expect.equal (setsIn (where "v" (texts [ "x" ]) "n,sets,v\n1,a,x\nTotal,,\n")) [ "a" ] "rows"
          }

          test "rows that are left out keep their numbers, may repeat an id, and take their pairs along" {
              let people = where "v" (texts [ "in" ]) "id,v,n\np,out,1\nq,out,2\nq,in,4\n"

              let rows id pairs =
                  rowsOf (load (ElementsSpec(people, Id = id, Count = "n")) (PairSets(ofText pairs, "s", "e"))).Instance

              Expect.equal (rows "id" "s,e\na,p\nb,q\n") [ [ "b" ], [ 4L ], 4.0 ] "by id"
              Expect.equal (rows null "s,e\na,1\nb,3\n") [ [ "b" ], [ 4L ], 4.0 ] "by number"
          }

          test "yes makes the members" {
              let read (least: float) =
                  load
                      (ElementsSpec(ofText "a,b\n5,1\n4,4\n2,\n"))
                      (ColumnRangeSets("a", "b", Yes = CellCondition(AtLeast = least)))

              Expect.equal [ for sets, _, _ in rowsOf (read 4.0).Instance -> sets ] [ [ "a" ]; [ "a"; "b" ]; [] ] "rows"
              expectWarning "yes asks for a value at least 9" (read 9.0)
          }

          test "details group the sets, and say which have none" {
              let data =
                  withDetails "set,zone\na,East\nb,east\nz,west\n" (SetQuery("rule", Each = "zone"))

              Expect.equal (picked data) [ [ "a"; "b" ] ] "groups"
              expectWarning "no details for 1 set" data
              expectWarning "1 name (\"z\") that no set has" data
          }

          test "details that disagree are an error" {
              expectRefusal 3 [ "another value" ] (fun () ->
                  withDetails "set,zone\na,x\na,y\n" (SetQuery("rule", Each = "zone")))
          }

          test "one condition reads both the sites and the details, and sites keep their row numbers" {
              let sites =
                  where "use" (texts [ "y" ]) "x,y,use,open\n0,0,n,1\n1,0,y,1\n2,0,y,1\n3,0,y,0\n"

              let both =
                  [ ColumnCondition("open", numbers [ 1.0 ])
                    ColumnCondition("zone", texts [ "a" ]) ]

              let data =
                  RadiusSets(sites, null, XyzColumns("x", "y"), 1.0)
                      .WithDetails(
                          DetailsSpec(ofText "set,zone\n2,b\n3,a\n4,a\n", "set"),
                          [ SetQuery("rule", Where = both) ]
                      )
                  |> load (ElementsSpec(ofText "x,y\n1,0\n", Coordinates = XyzColumns("x", "y")))

              Expect.equal (picked data) [ [ "3" ] ] "sets"
          } ]
