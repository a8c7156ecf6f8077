/// A small table for each kind of sets, with the instance that it must give.
module FairCoverage.Tests.Data.Samples

open FairCoverage.Data
open FairCoverage.Tests.Data.Forms

type Sample =
    {
        Name: string
        /// Loads the sample, with each of its tables written by the given function.
        Load: (Sheet -> TableSource) -> LoadedData
        Sets: string list
        Rows: (string list * int64 list * float) list
    }

let colors = [ "Jüngere"; "Ältere" ]

let private people (header: string list) (cells: Cell list list) (write: Sheet -> TableSource) =
    let own =
        [ [ Word "007"; Word "Ältere"; Number 2m; Number 1.5m ]
          [ Word "7"; Word "Jüngere"; Number 1200m; Number 2m ]
          [ Word "Zoë"; Word "Jüngere"; Number 1m; Number 1234.25m ] ]

    let table =
        write
            { Header = [ "id"; "group"; "people"; "value" ] @ header
              Rows = List.map2 (@) own cells }

    fun (coordinates: CoordinateColumns) ->
        ElementsSpec(
            table,
            Id = "id",
            Color = [ "group" ],
            Count = "people",
            Weight = "value",
            Coordinates = coordinates
        )

let private inSets first second third =
    [ first, [ 0L; 2L ], 3.0
      second, [ 1200L; 0L ], 2400.0
      third, [ 1L; 0L ], 1234.25 ]

let all =
    [ { Name = "list"
        Load =
          fun write ->
              let cells = [ [ Items [ "café"; "a, \"b\"" ] ]; [ Items [ "café" ] ]; [ Items [] ] ]
              Files.load (people [ "likes" ] cells write null) (ListSets "likes")
        Sets = [ "café"; "a, \"b\"" ]
        Rows = inSets [ "café"; "a, \"b\"" ] [ "café" ] [] }
      { Name = "columns"
        Load =
          fun write ->
              let cells =
                  [ [ Number 1m; Word "Tea"; Word "yes" ]
                    [ Number 0m; Word ""; Word "TRUE" ]
                    [ Number 1m; Word ""; Word "No" ] ]

              Files.load (people [ "Café"; "TEA"; "Milk" ] cells write null) (ColumnRangeSets("Café", "Milk"))
        Sets = [ "Café"; "TEA"; "Milk" ]
        Rows = inSets [ "Café"; "TEA"; "Milk" ] [ "Milk" ] [ "Café" ] }
      { Name = "values"
        Load =
          fun write ->
              let cells =
                  [ [ Word "Cook"; Word "Köln" ]
                    [ Word "Cook"; Word "?" ]
                    [ Word ""; Word "Köln" ] ]

              ValueSets([ [ "job" ]; [ "job"; "city" ] ], [ "?" ])
              |> Files.load (people [ "job"; "city" ] cells write null)
        Sets = [ "job=Cook"; "job=Cook & city=Köln" ]
        Rows = inSets [ "job=Cook"; "job=Cook & city=Köln" ] [ "job=Cook" ] [] }
      { Name = "pairs"
        Load =
          fun write ->
              let pairs =
                  { Header = [ "site"; "person"; "meters" ]
                    Rows =
                      [ [ Word "Süd"; Word "007"; Number 1000.5m ]
                        [ Word "Süd"; Word "7"; Number 1000.75m ]
                        [ Word "Nord"; Word "Zoë"; Number 0m ]
                        [ Word "West"; Word "7"; Number 25000m ] ] }

              Files.load
                  (people [] [ []; []; [] ] write null)
                  (PairSets(write pairs, "site", "person", "meters", 1000.5))
        Sets = [ "Süd"; "Nord"; "West" ]
        Rows = inSets [ "Süd" ] [] [ "Nord" ] }
      { Name = "radius"
        Load =
          fun write ->
              // A hundredth of a degree of latitude is 1.11 km.
              let cells =
                  [ for lat in [ 50.91m; 50.925m; 50.96m ] -> [ Number lat; Number -6.95m ] ]

              let position = LatLonColumns("lat", "lon")

              let sites =
                  { Header = [ "site"; "lat"; "lon" ]
                    Rows =
                      [ [ Word "01"; Number 50.9m; Number -6.95m ]
                        [ Word "Süd"; Number 50.92m; Number -6.95m ] ] }

              Files.load (people [ "lat"; "lon" ] cells write position) (RadiusSets(write sites, "site", position, 1.2))
        Sets = [ "01"; "Süd" ]
        Rows = inSets [ "01"; "Süd" ] [ "Süd" ] [] } ]
